"""`Line`: one vocabulary, its checks, and its shape at rest."""

import numpy as np
import pytest
from matplotlib.figure import Figure
from seabook.errors import InputError, SeabookWarning
from seabook.inputs.line import LineKeys, Make
from seabook.inputs.scale import doubts_about
from seabook.models import Limits, Line

pytestmark = pytest.mark.filterwarnings("error::seabook.errors.SeabookWarning")

CHAIN = {"length_m": 850, "diameter_m": 0.333, "mass_kg_per_m": 685, "ea_n": 3.27e9}
WIRE = {"length_m": 100, "weight_in_water_n_per_m": 100, "ea_n": 2e8}
PIPE = {"length_m": 320.04, "diameter_m": 0.4733, "bore_m": 0.3, "mass_kg_per_m": 137, "ea_n": 2.0408e7}
HOSE = {
    "length_m": 300, "section_length_m": 22.86, "inner_diameter_m": 0.3, "outer_diameter_m": 0.4733,
    "mass_kg_per_m": 137, "ea_n": 2.0408e7, "contents_density_kg_m3": 1200, "modules": 32, "modules_per_section": 8,
    "start_section": 3, "module_lift_kg": 427,
}  # fmt: skip
BUOY = {"from_m": 50, "mass_kg": 400, "volume_m3": 1}


def test_a_chain_by_its_mass_against_the_elastic_catenary_with_touchdown():
    weight, ea, pull, lift = 9.80665 * (685 - 1025 * np.pi / 4 * 0.333**2), 3.27e9, 1.35e6, 2.0e6
    tension = np.hypot(pull, lift)
    span = 850 - lift / weight + pull / weight * np.arcsinh(lift / pull) + pull * 850 / ea
    rise = (tension - pull) / weight + lift**2 / (2 * weight * ea)
    rest = Line(segments=[CHAIN]).at_rest(span_m=span, rise_m=rise, seabed_below_a_m=0)
    assert (rest.end_a_tension_n, rest.end_b_tension_n) == pytest.approx((pull, tension), rel=1e-4)
    assert rest.max_strain_percent == pytest.approx(100 * tension / ea, rel=2e-3)


def test_a_catenary_in_closed_form_with_its_tables_and_plot():
    parameter = 40.0
    span = 2 * parameter * np.arcsinh(50 / parameter)
    halves = [WIRE | {"length_m": 30, "ea_n": 5e9, "name": "Tail"}, WIRE | {"length_m": 70, "ea_n": 5e9}]
    rest = Line(segments=halves).at_rest(span, 0, 50)
    assert (rest.horizontal_tension_n, rest.min_bend_radius_m) == pytest.approx((4000, parameter), rel=1e-4)
    assert rest.clearance_m == pytest.approx(50 + parameter - np.hypot(50, parameter), abs=1e-3)
    assert list(rest.segments.index) == ["Tail", "Segment 2"]
    assert list(rest.segments["max_tension_n"]) == pytest.approx([np.hypot(4000, 5000)] * 2, rel=1e-3)
    assert rest.nodes["x_m"].iloc[-1] == pytest.approx(span) and "Smallest bend radius" in rest._repr_markdown_()
    ax = Figure().subplots()
    assert rest.plot(ax) is ax and ax.get_legend_handles_labels()[1] == ["Tail", "Segment 2", "Seabed"]
    with pytest.raises(AttributeError, match="end_c_tension_n"):
        _ = rest.end_c_tension_n


def test_a_hose_is_its_segment_with_modules_or_with_attachments():
    stretch = {"count": 32, "from_m": 68.58, "to_m": 160.02}
    pipe = Line(segments=[PIPE], contents_density_kg_m3=1200)
    lines = (
        Line(hose=HOSE | {"buoyancy": "discrete"}),
        pipe.changed(modules=[stretch | {"lift_n": 427 * 9.80665, "buoyancy": "discrete"}]),
        pipe.changed(attachments=[stretch | {"mass_kg": 598, "volume_m3": 1}]),
    )
    first, *others = (line.at_rest(100, 75, 7.5) for line in lines)
    assert first.line_weight_n == pytest.approx(130_200, abs=10)  # van Bergen (2022), Table 6.15
    for rest in others:
        assert rest.end_a_tension_n == pytest.approx(first.end_a_tension_n, rel=1e-5)
        assert rest.sag_bend_m == pytest.approx(first.sag_bend_m, abs=1e-3)


def test_the_density_of_the_water_counts_wherever_it_is_given():
    in_hose, in_line = Line(hose=HOSE | {"water_density_kg_m3": 1000}), Line(hose=HOSE, water_density_kg_m3=1000)
    gain = 25 * 9.80665 * np.pi / 4 * 0.4733**2 * 320.04
    expected = Line(hose=HOSE).weight_in_water_n + gain
    assert (in_hose.weight_in_water_n, in_line.weight_in_water_n) == pytest.approx((expected, expected))


def test_a_hose_moves_from_the_shape_that_it_has_at_rest():
    hose = Line(hose=HOSE | {"buoyancy": "discrete"})
    run = hose.simulate(end_a={"at_m": [0, 0, 7.5]}, end_b={"at_m": [100, 0, 82.5]}, hold_s=1)
    assert run.values["max_end_a_tension_n"] == pytest.approx(hose.at_rest(100, 75, 7.5).end_a_tension_n, rel=0.01)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"segments": [WIRE]}, "`segments.0.diameter_m` is missing"),
        ({"segments": [WIRE | {"weight_in_water_n_per_m": -100, "diameter_m": 0.1}]}, "floats so strongly"),
        ({"segments": [CHAIN], "clump_weights": [{"at_m": 9, "weight_in_water_n": 1e5}]}, "`clump_weights` have no"),
    ],
)
def test_a_line_that_lacks_what_dynamics_needs(keys, message):
    with pytest.raises(InputError, match=message):
        Line(**keys).simulate(end_a={"at_m": [0, 0, 50]}, end_b={"at_m": [80, 0, 50]})


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({}, "give one of `segments`, `hose`"),
        ({"segments": [CHAIN | WIRE]}, "`weight_in_water_n_per_m` and `mass_kg_per_m` are both given"),
        ({"segments": [CHAIN | {"diameter_m": None}]}, "`segments.0` needs `diameter_m` with `mass_kg_per_m`"),
        ({"segments": [PIPE | {"bore_m": 300}]}, "`bore_m` must be below `diameter_m`"),
        ({"segments": [CHAIN], "water_density_kg_m3": 1.025}, "`water_density_kg_m3` must be a number of at least 500"),
        ({"hose": HOSE | {"water_density_kg_m3": 1.025}}, "`hose.water_density_kg_m3` must be"),
        ({"hose": HOSE, "contents_density_kg_m3": 900}, "`hose.contents_density_kg_m3` differ"),
        ({"segments": [WIRE], "attachments": [BUOY | {"to_m": 101}]}, "`attachments.0.to_m` must be from 0 to"),
        ({"segments": [CHAIN], "flow_m_s": 2}, "`flow_m_s` needs"),
    ],
)
def test_an_impossible_line(keys, message):
    with pytest.raises(InputError, match=message):
        Line(**keys)


@pytest.mark.parametrize(
    ("ends", "message"), [((-1, 0), "`span_m` must be"), ((8e4, 0), "twice the line's"), ((50, -9, 2), "below the")]
)
def test_impossible_ends(ends, message):
    with pytest.raises(InputError, match=message):
        Line(segments=[WIRE]).at_rest(*ends)


@pytest.mark.parametrize(
    ("keys", "key", "unit"),
    [
        ({"segments": [CHAIN | {"ea_n": 3.27e6}]}, "segments.0.ea_n", "kN"),
        ({"segments": [WIRE | {"ea_n": 2e5}]}, "segments.0.ea_n", "kN"),
        ({"segments": [CHAIN | {"mass_kg_per_m": 0.685}]}, "segments.0.mass_kg_per_m", "t/m"),
        ({"segments": [CHAIN | {"diameter_m": 333}]}, "segments.0.diameter_m", "mm"),
        ({"segments": [CHAIN | {"breaking_load_n": 22_286}]}, "segments.0.breaking_load_n", "kN"),
        ({"segments": [WIRE | {"weight_in_water_n_per_m": 0.1}]}, "segments.0.weight_in_water_n_per_m", "kN/m"),
        ({"segments": [PIPE | {"ei_n_m2": 200}]}, "segments.0.ei_n_m2", "kN m²"),
        ({"segments": [PIPE], "contents_density_kg_m3": 1.025}, "contents_density_kg_m3", "t/m³"),
        ({"segments": [CHAIN], "attachments": [BUOY | {"mass_kg": 0.4}]}, "attachments.0.mass_kg", "tonnes"),
        ({"segments": [CHAIN], "modules": [{"from_m": 9, "lift_n": 70}]}, "modules.0.lift_n", "kN"),
        ({"hose": HOSE | {"module_lift_kg": 0.427}}, "hose.module_lift_kg", "tonnes"),
        ({"hose": HOSE | {"ei_n_m2": 200}}, "hose.ei_n_m2", "kN m²"),
        ({"hose": HOSE | {"inner_diameter_m": 300, "outer_diameter_m": 473}}, "hose.outer_diameter_m", "mm"),
    ],
)
def test_a_slip_of_unit_is_named_by_its_key_alone(keys, key, unit):
    with pytest.warns(SeabookWarning) as caught:
        Line(**keys)
    (message,) = (str(warning.message) for warning in caught)
    assert message.startswith(f"`{key}` ") and f"Is it in {unit}" in message


@pytest.mark.parametrize(
    "make",
    [
        {"diameter_m": 0.00045, "mass_kg_per_m": 0.0002, "ea_n": 477},  # nylon thread in a flume
        {"diameter_m": 0.158, "mass_kg_per_m": 154, "ea_n": 7e8},  # stud-link chain, as a rod of its volume
        {"diameter_m": 0.2, "mass_kg_per_m": 26, "ea_n": 2e8},  # polyester
        {"diameter_m": 0.16, "mass_kg_per_m": 57, "ea_n": 7e8, "ei_n_m2": 1e4},  # power cable
    ],
)
def test_real_lines_raise_no_doubt(make):
    assert doubts_about(Make(**make)) == doubts_about(LineKeys(segments=[make | {"length_m": 100}])) == []


def test_a_chain_on_the_diameter_of_its_bar_is_told_that_of_its_volume():
    (doubt,) = doubts_about(Make(diameter_m=0.084, mass_kg_per_m=154, ea_n=7e8))
    assert doubt.startswith("`diameter_m` ") and "0.158 m" in doubt


def test_a_large_strain_and_a_broken_segment_warn():
    with pytest.warns(SeabookWarning) as caught:
        rest = Line(segments=[WIRE | {"breaking_load_n": 2e6}]).at_rest(109.8, 0)
    assert rest.max_strain_percent == pytest.approx(9.8, abs=0.01)
    assert "9.8%" in str(caught[0].message) and "`segments.0.breaking_load_n`" in str(caught[1].message)


def test_each_limit_gets_its_own_verdict():
    limits = Limits(tension_n=1e5, end_a_tension_n=3e4, bend_radius_m=3, clearance_m=10)

    def verdicts(line, *ends):
        return [verdict.verdict for verdict in limits.judge(line.at_rest(*ends))]

    assert verdicts(Line(hose=HOSE), 100, 75, 7.5) == ["met", "not met", "met", "met"]
    assert verdicts(Line(hose=HOSE), 100, 75)[3] == "not evaluated"
    kinked = Line(segments=[WIRE], clump_weights=[{"at_m": 50, "weight_in_water_n": 5000}])
    assert verdicts(kinked, 80, 0)[2] == "not evaluated"


def test_a_tight_bend_has_its_exact_radius():
    """At the bottom of a catenary, the radius is the horizontal tension over the weight."""
    line = Line(segments=[WIRE | {"ea_n": 5e9}])
    for span in (0.3, 0.002):
        rest = line.at_rest(span, 0)
        assert 2 * rest.min_bend_radius_m * np.arcsinh(50 / rest.min_bend_radius_m) == pytest.approx(span, rel=1e-5)
