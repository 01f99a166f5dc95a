import numpy as np
import pytest
from peers import moorpy_reactions, moorpy_system
from seabook.errors import InputError
from seabook.physics.line import (
    Hose,
    Line,
    PointLoad,
    Segment,
    SpreadLoad,
    hose_line,
    mesh_line,
    refine,
    solve_shape,
    survey,
)

THESIS_HOSE = Hose(300, 22.86, 0.3, 0.4733, 137, 2.0408e7, 1200, 32, 8, 3, 427)


def reactions(shape):
    return (*shape.end_tensions, shape.horizontal)


def test_elastic_catenary_in_closed_form():
    length, w, ea, h, v = 400.0, 900.0, 3e7, 8e4, -1e5
    top = v + w * length
    span = h / w * (np.arcsinh(top / h) - np.arcsinh(v / h)) + h * length / ea
    rise = (np.hypot(h, top) - np.hypot(h, v)) / w + (top**2 - v**2) / (2 * w * ea)
    shape = refine(Line((Segment(length, w, ea),)), span, rise)[-1]
    assert reactions(shape) == pytest.approx((np.hypot(h, v), np.hypot(h, top), h), rel=1e-5)
    assert shape.sag == pytest.approx((h - np.hypot(h, v)) / w - v**2 / (2 * w * ea), abs=2e-3)
    assert np.nanmax(shape.curvature) == pytest.approx(w / h / (1 + h / ea), rel=1e-3)


def test_chain_on_the_seabed_in_closed_form():
    w, h, depth, length = 1200.0, 3e5, 100.0, 600.0
    hanging = np.sqrt(depth**2 + 2 * depth * h / w)
    span = length - hanging + h / w * np.arcsinh(w * hanging / h)
    shape = refine(Line((Segment(length, w, 1e15),)), span, depth, 0.0)[-1]
    assert reactions(shape) == pytest.approx((h, h + w * depth, h), rel=2e-5)
    assert shape.laid_length == pytest.approx(length - hanging, abs=0.6)


@pytest.mark.parametrize(
    ("weight", "span", "rise", "seabed", "expected"),
    [
        (100, 50, 40, 0.0, (0, 4000, 0)),  # slack on the bottom: B holds only what hangs
        (100, 0, 20, None, (4000, 6000, 0)),  # a vertical loop
        (0, 60.06, 80.08, None, (1e7, 1e7, 6e6)),  # weightless and taut
        (0, 30, 40, None, (0, 0, 0)),  # weightless and slack
        (100, 0, 100.1, 0.0, (1e7 - 5000, 1e7 + 5000, 0)),  # a vertical tendon
        (100, 100.1, 0, 0.0, (1e7, 1e7, 1e7)),  # stretched along the bottom
    ],
)
def test_limiting_lines(weight, span, rise, seabed, expected):
    shape = refine(Line((Segment(100, weight, 1e10),)), span, rise, seabed)[-1]
    assert reactions(shape) == pytest.approx(expected, rel=2e-4, abs=0.1)


def random_line(rng):
    count = rng.integers(1, 5)
    segments = [(rng.uniform(60, 300), rng.uniform(100, 2000), 10 ** rng.uniform(7, 9)) for _ in range(count)]
    if count > 2 and rng.random() < 0.6:
        segments[1] = (segments[1][0], -rng.uniform(100, 1500), segments[1][2])
    joints = np.cumsum([s[0] for s in segments])
    weights = rng.choice([0, 1], count - 1) * rng.uniform(-6e4, 6e4, count - 1)
    loads = tuple(PointLoad(at, weight) for at, weight in zip(joints[:-1], weights, strict=True))
    chord, angle = joints[-1] * rng.uniform(0.75, 1.01), rng.uniform(0.1, 0.8)
    line = Line(tuple(Segment(*s) for s in segments), loads)
    return line, segments, weights, chord * np.cos(angle), chord * np.sin(angle)


@pytest.mark.parametrize("seed", range(60))
def test_reactions_agree_with_moorpy(seed):
    rng = np.random.default_rng(seed)
    line, segments, weights, span, rise = random_line(rng)
    seabed = 0.0 if seed % 2 else None
    shape = refine(line, span, rise, seabed)[-1]
    # MoorPy needs a start near the answer. It gets one that is metres off, and has to find its own way.
    at = np.cumsum([0] + [s[0] for s in segments])
    guess = np.column_stack([np.interp(at, shape.mesh.arc, c) for c in (shape.x, shape.z)])
    guess[1:-1] += rng.uniform(0.5, 2, (len(segments) - 1, 2))
    guess[0], guess[-1] = (0, 0), (span, rise)
    system = moorpy_system(segments, weights, guess, seabed)
    expected = moorpy_reactions(system, 1e-6)
    if seabed is not None and system.lineList[0].fA[2] < -1:
        pytest.skip("MoorPy lets this highly stretched line leave its anchor downward, through the seabed")
    assert reactions(shape) == pytest.approx(expected, rel=1e-3, abs=1e-5 * max(expected))


@pytest.mark.parametrize("seed", range(200))
def test_any_line_is_in_balance_and_mirrors(seed):
    rng = np.random.default_rng(seed)
    line, *_, span, rise = random_line(rng)
    span, depth = span * rng.choice([1, 1, rng.random(), 0]), rng.choice([0, rng.uniform(0, 60), 1e4])
    mesh = mesh_line(line, int(rng.integers(3, 300)))
    shape = solve_shape(mesh, span, rise, depth)
    scale = np.abs(mesh.weight).sum() + shape.max_tension
    assert shape.imbalance < 1e-5 * scale
    assert (shape.x[-1], shape.z[-1]) == pytest.approx((span, rise), abs=1e-3)
    backward = type(mesh)(*(a[::-1].copy() for a in (mesh.length, mesh.ea, mesh.weight, mesh.kinked)))
    mirror = solve_shape(backward, span, -rise, depth + rise)
    assert mirror.end_tensions[::-1] == pytest.approx(shape.end_tensions, abs=1e-5 * scale)


def test_a_lazy_wave_can_touch_down_twice():
    line = Line((Segment(900, 500, 1e9),), spread_loads=(SpreadLoad(250, 350, -1.2e5),))
    shape = refine(line, 720, 150, 0.0)[-1]
    assert np.count_nonzero(np.diff(shape.grounded.astype(int)) == -1) == 2
    assert shape.end_tensions[1] == pytest.approx(shape.horizontal + 500 * 150, rel=2e-4)


def test_an_end_below_the_seabed_is_refused():
    with pytest.raises(InputError, match="seabed"):
        solve_shape(THESIS_HOSE.mesh(1), 100, -10, 5)


def test_van_bergen_table_6_8():
    published = [122.03, 122.60, 121.67, 121.81, 121.54, 121.56, 121.46, 121.45, 121.41, 121.38]
    computed = [solve_shape(THESIS_HOSE.mesh(n), 100, 75).z.max() for n in range(1, 11)]
    assert computed == pytest.approx(published, abs=0.01)


def test_discrete_and_smeared_modules_tend_to_the_same_hose():
    meshed = solve_shape(THESIS_HOSE.mesh(400), 100, 75)
    smeared, discrete = (refine(hose_line(THESIS_HOSE, d), 100, 75)[-1] for d in (False, True))
    assert reactions(smeared) == pytest.approx(reactions(meshed), rel=1e-3)
    assert reactions(discrete) == pytest.approx(reactions(smeared), rel=1e-2)


def test_survey_matches_single_solutions_and_marks_modules_that_do_not_fit():
    many = Hose(300, 22.86, 0.3, 0.4733, 137, 2.0408e7, 1200, np.array([32, 99]), 8, 3, 427)
    values = survey(many, 100, 75, 5)
    shape = solve_shape(THESIS_HOSE.mesh(5), 100, 75)
    assert values["sag_height"][0] == pytest.approx(shape.sag)
    assert (values["end_a_tension"][0], values["end_b_tension"][0]) == pytest.approx(shape.end_tensions)
    assert np.isnan(values["max_tension"][1])


def test_a_long_slack_chain_that_barely_leaves_the_bottom():
    shape = refine(Line((Segment(1000, 1000, 1e9),)), 800, 2, 0.0)[-1]
    assert shape.end_tensions[1] == pytest.approx(2000, rel=2e-3)


def test_a_dip_before_the_buoyancy_counts():
    hose = Hose(450, 22.86, 0.3, 0.4733, 137, 2.0408e7, 1200, 43, 3, 4, 427)
    values = survey(hose, 50, 125, 5)
    assert values["sag_height"][0] > 100
    assert (
        values["dip_height"][0] == pytest.approx(solve_shape(hose.mesh(5), 50, 125).sag)
        and values["dip_height"][0] < -10
    )
