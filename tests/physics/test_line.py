import numpy as np
import pytest
from claims import claim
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
from seabook.physics.line.catenary import GROUNDED, HORIZONTAL, X, Z, along, solve_catenary, trace_catenary
from seabook.physics.line.exact import solve_exact

THESIS_HOSE = Hose(300, 22.86, 0.3, 0.4733, 137, 2.0408e7, 1200, 32, 8, 3, 427)


def reactions(shape):
    return (*shape.end_tensions, shape.horizontal)


def on_a_mesh(*problem):
    return refine(*problem)[-1]


both_solvers = pytest.mark.parametrize("solve", [solve_exact, on_a_mesh])


@both_solvers
def test_elastic_catenary_in_closed_form(solve):
    length, w, ea, h, v = 400.0, 900.0, 3e7, 8e4, -1e5
    top = v + w * length
    span = h / w * (np.arcsinh(top / h) - np.arcsinh(v / h)) + h * length / ea
    rise = (np.hypot(h, top) - np.hypot(h, v)) / w + (top**2 - v**2) / (2 * w * ea)
    shape = solve(Line((Segment(length, w, ea),)), span, rise)
    assert reactions(shape) == pytest.approx((np.hypot(h, v), np.hypot(h, top), h), rel=1e-5)
    assert shape.sag == pytest.approx((h - np.hypot(h, v)) / w - v**2 / (2 * w * ea), abs=2e-3)
    assert np.nanmax(shape.curvature) == pytest.approx(w / h / (1 + h / ea), rel=1e-3)


@both_solvers
def test_chain_on_the_seabed_in_closed_form(solve):
    w, h, depth, length = 1200.0, 3e5, 100.0, 600.0
    hanging = np.sqrt(depth**2 + 2 * depth * h / w)
    span = length - hanging + h / w * np.arcsinh(w * hanging / h)
    shape = solve(Line((Segment(length, w, 1e15),)), span, depth, 0.0)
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
@both_solvers
def test_limiting_lines(solve, weight, span, rise, seabed, expected):
    shape = solve(Line((Segment(100, weight, 1e10),)), span, rise, seabed)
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


@claim("Reactions of 60 seeded random lines, less any that MoorPy lets through the seabed",
       "MoorPy, with its seabed made sharp", "Within {rel:%}", rel=1e-4)  # fmt: skip
@pytest.mark.parametrize("seed", range(60))
def test_reactions_agree_with_moorpy(seed, rel):
    rng = np.random.default_rng(seed)
    line, segments, weights, span, rise = random_line(rng)
    seabed = 0.0 if seed % 2 else None
    shape = solve_exact(line, span, rise, seabed)
    # MoorPy needs a start near the answer. It gets one that is metres off, and has to find its own way.
    at = np.cumsum([0] + [s[0] for s in segments])
    guess = np.column_stack([np.interp(at, shape.mesh.arc, c) for c in (shape.x, shape.z)])
    guess[1:-1] += rng.uniform(0.5, 2, (len(segments) - 1, 2))
    guess[0], guess[-1] = (0, 0), (span, rise)
    system = moorpy_system(segments, weights, guess, seabed)
    expected = moorpy_reactions(system, 1e-6)
    if seabed is not None and system.lineList[0].fA[2] < -1:
        pytest.skip("MoorPy lets this highly stretched line leave its anchor downward, through the seabed")
    assert reactions(shape) == pytest.approx(expected, rel=rel, abs=0.1 * rel * max(expected))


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


@claim("Reactions and laid length of a chain on the seabed, with friction too", "The elastic catenary in closed form",
       "Within {rel} of each", rel=1e-8)  # fmt: skip
@pytest.mark.parametrize("friction", [0.0, 0.3, 2.0])
def test_a_chain_with_friction_in_closed_form(friction, rel):
    length, w, ea, h, v = 600.0, 1200.0, 3e7, 3e5, 2.4e5
    laid = length - v / w
    at_anchor = max(h - friction * w * laid, 0)
    stretch = (h**2 - at_anchor**2) / (2 * friction * w * ea) if friction else h * laid / ea
    span = laid + stretch + h / w * np.arcsinh(v / h) + h * v / w / ea
    problem = np.array([[length, w, ea, 0]]), span, (np.hypot(h, v) - h) / w + v**2 / (2 * w * ea), 0.0, friction
    forces = solve_catenary(*problem, 0.0, 0.0)
    assert (*forces[:4], forces.laid_length) == pytest.approx((h, v, at_anchor, 0, laid), rel=rel)
    (near_touchdown,) = along(trace_catenary(*problem, forces), np.array([laid - 10]))
    assert near_touchdown[[HORIZONTAL, GROUNDED]] == pytest.approx([h - 10 * friction * w, 1])


def awkward_line(rng):
    """Heavy, buoyant and weightless segments, with loads anywhere, from slack to taut and from level to upright."""
    weights = rng.choice([1, 1, 1, -0.5, 0], rng.integers(1, 7))
    segments = [
        Segment(rng.uniform(5, 300), w * 10 ** rng.uniform(1, 3.5), 10 ** rng.uniform(6.5, 11)) for w in weights
    ]
    joints = np.cumsum([0] + [segment.length for segment in segments])
    places = rng.choice([*joints, *rng.uniform(0, joints[-1], 4)], rng.integers(0, 4))
    loads = [PointLoad(at, rng.choice([1, -1]) * 10 ** rng.uniform(3, 5.5)) for at in places]
    chord = joints[-1] * rng.choice([rng.random(), rng.uniform(0.8, 1.03)])
    angle = rng.choice([rng.uniform(-1.5, 1.5), *rng.uniform(0, 0.5, 2), 0, np.pi / 2])
    span, rise = chord * np.round([np.cos(angle), np.sin(angle)], 12)
    depth = max(-rise, 0) + rng.choice([0, 0, rng.uniform(0, 0.1 * joints[-1]), np.inf])
    return Line(tuple(segments), tuple(loads)), span, rise, depth


def test_awkward_lines_converge_from_any_guess_and_give_their_stiffness():
    for seed in range(600):
        rng = np.random.default_rng(seed)
        line, span, rise, depth = awkward_line(rng)
        pieces, ground = line.pieces, (-depth, 0.7 * (seed % 2))
        cold = solve_catenary(pieces, span, rise, *ground, 0.0, 0.0)
        scale = np.abs([*cold[:4], *pieces[:, 3], *pieces[:, 0] * pieces[:, 1], 1]).max()
        warm = solve_catenary(pieces, span, rise, *ground, scale * 10 ** rng.uniform(-5, 3), scale * rng.normal())
        assert cold.converged and warm.converged and warm[:4] == pytest.approx(cold[:4], abs=1e-5 * scale), seed
        trace = trace_catenary(pieces, span, rise, *ground, cold)
        points = along(trace, np.linspace(0, line.length, 200))
        assert points[-1, [X, Z]] == pytest.approx([span, rise], abs=1e-3), seed
        assert -depth - 1e-3 < trace[:, Z].min() < points[:, Z].min() + 1e-3, seed
        assert trace[:, Z].max() > points[:, Z].max() - 1e-3, seed
        if cold.horizontal > 1e-3 * scale and rise > -depth and span > 1:
            steps = 1e-5 * np.array([[1, 0], [-1, 0], [0, 1], [0, -1]])
            moved = np.array([solve_catenary(pieces, span + x, rise + z, *ground, 0.0, 0.0)[:2] for x, z in steps])
            slopes = ((moved[::2] - moved[1::2]) / 2e-5).T.ravel()
            assert cold[4:8] == pytest.approx(slopes, abs=1e-3 * np.abs(slopes).max()), seed


def test_awkward_lines_agree_with_a_string_of_many_elements():
    for seed in range(150):
        line, *ends = awkward_line(np.random.default_rng(seed))
        exact, string = solve_exact(line, *ends), solve_shape(mesh_line(line, 3000), *ends)
        scale = np.abs(string.mesh.weight).sum() + string.max_tension + 1
        forces = [(shape.horizontal, *shape.end_pulls, shape.max_tension) for shape in (exact, string)]
        assert forces[0] == pytest.approx(forces[1], abs=1e-3 * scale), seed


def test_exact_hoses_are_what_finer_meshes_tend_to():
    rng = np.random.default_rng(0)
    layout = rng.integers(0, 33, 40), rng.integers(3, 9, 40), rng.integers(0, 4, 40)
    hoses, ends = Hose(300, 22.86, 0.3, 0.4733, 137, 2.0408e7, 1200, *layout, 427), (rng.uniform(150, 280, 40), 100)
    for depth in (np.inf, 7.5, 0.0):
        exact, fine = survey(hoses, *ends, 5, depth, exact=True), survey(hoses, *ends, 400, depth)
        fine["first_node_height"] *= 80
        for key, values in exact.items():
            assert values == pytest.approx(fine[key], abs=5e-3 * np.abs(values).max() + 1e-6), (key, depth)


@both_solvers
def test_a_lazy_wave_can_touch_down_twice(solve):
    line = Line((Segment(900, 500, 1e9),), spread_loads=(SpreadLoad(250, 350, -1.2e5),))
    shape = solve(line, 720, 150, 0.0)
    assert np.count_nonzero(np.diff(shape.grounded.astype(int)) == -1) == 2
    assert shape.end_tensions[1] == pytest.approx(shape.horizontal + 500 * 150, rel=2e-4)


def test_an_end_below_the_seabed_is_refused():
    with pytest.raises(InputError, match="seabed"):
        solve_shape(THESIS_HOSE.mesh(1), 100, -10, 5)


@claim("Height of the hose on ten meshes", "van Bergen (2022), Table 6.8", "Within {gap_m} m", gap_m=0.01)
def test_van_bergen_table_6_8(gap_m):
    published = [122.03, 122.60, 121.67, 121.81, 121.54, 121.56, 121.46, 121.45, 121.41, 121.38]
    computed = [solve_shape(THESIS_HOSE.mesh(n), 100, 75).z.max() for n in range(1, 11)]
    assert computed == pytest.approx(published, abs=gap_m)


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


def test_the_ends_of_an_exact_hose_carry_its_weight_less_the_lift_of_its_modules():
    hose = survey(THESIS_HOSE, 200, 75, 5, exact=True)
    at_a = hose["horizontal_tension"] * np.tan(hose["end_a_angle"])
    at_b = np.sqrt(hose["end_b_tension"] ** 2 - hose["horizontal_tension"] ** 2)
    mass = 14 * 22.86 * (137 + np.pi / 4 * (1200 * 0.3**2 - 1025 * 0.4733**2)) - 32 * 427
    assert at_b - at_a == pytest.approx(9.80665 * mass)
