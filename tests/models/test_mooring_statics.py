"""A moored vessel at rest, against MoorPy, published values and balances of force."""

import re

import numpy as np
import pytest
from claims import claim
from moorings import CHAIN, GRAVITY, barge, in_moorpy, random_system, ring, spar, volturnus
from seabook.errors import InputError, SeabookWarning
from seabook.inputs.keys import assign_all
from seabook.models import Line, Mooring, Vessel
from seabook.models.mooring_loads import turned

pytestmark = pytest.mark.filterwarnings("ignore::seabook.errors.SeabookWarning")

WINDAGE = {"front_area_m2": 40, "side_area_m2": 100, "centre_m": [3, 0, 5]}
LONGER = {f"lines.{n}.segments.0.length_m": 266 for n in range(4)}
CURRENT = {"front_area_m2": 16, "side_area_m2": 48, "centre_m": [0, 0, 1]}


@claim(
    "Offsets, tensions and stiffness of 10 seeded, unsymmetric moorings with clumps and friction",
    "MoorPy, from its own guess",
    "Within {within:%}",
    within=0.003,
)
def test_random_systems_against_moorpy(within):
    rng = np.random.default_rng(17)
    for _ in range(10):
        keys, load = random_system(rng)
        mooring = Mooring(**keys)
        ours, peer = mooring.equilibrium(**load), in_moorpy(mooring, load["force_n"])
        peer.initialize()
        peer.solveEquilibrium(tol=1e-4, maxIter=2000)
        body = peer.bodyList[0]
        assert ours.displacement[:3] == pytest.approx(body.r6[:3], abs=within * np.hypot(*body.r6[:2]))
        fairleads = [np.linalg.norm(peer.pointList[point - 1].getForces(xyz=True)) for point in body.attachedP]
        assert ours.tensions == pytest.approx(fairleads, rel=within)
        if not keys["seabed_friction"]:  # MoorPy's formula for the stiffness takes it to be symmetric
            body.type = -1
            turn = turned(ours.pose[5])
            matrix, theirs = turn @ ours.stiffness().to_numpy() @ turn.T, peer.getCoupledStiffnessA(lines_only=True)
            scale = np.sqrt(np.outer(np.diag(theirs), np.diag(theirs)))
            assert matrix / scale == pytest.approx(theirs / scale, abs=within)


@claim(
    "VolturnUS-S: pretension, stiffness, and offset and tension under 2 MN; heave and pitch periods without the lines",
    "Its WAMIT input; MoorPy",
    "Within {within:%}; {periods:%}",
    needs="data",
    within=0.005,
    periods=0.015,
)
def test_volturnus_at_rest(within, periods):
    mooring = Mooring(**volturnus())
    assert list(mooring.at_rest.tensions) == pytest.approx([2436e3] * 3, rel=within)
    stiffness = mooring.at_rest.stiffness().to_numpy()
    assert np.diag(stiffness) == pytest.approx([7.192e4, 7.192e4, 6.076e4, 2.587e8, 2.587e8, 2.524e8], rel=within)
    assert stiffness[[0, 4, 1, 3], [4, 0, 3, 1]] == pytest.approx([1.145e6, 1.145e6, -1.145e6, -1.145e6], rel=within)
    for force, offset, tension in ((2e6, 20.53, 4014e3), (-2e6, -30.13, 3471e3)):
        state = mooring.equilibrium(force_n=[force, 0], held=["heave", "roll", "pitch"])
        assert (state.values["offset_m"][0], state.tensions.max()) == pytest.approx((offset, tension), rel=within)
    free = mooring.vessel.natural_periods_s
    assert (free["heave"], free["pitch"]) == pytest.approx((20.6, 28.7), rel=periods)


def test_the_spar_has_its_published_stiffness_when_it_floats_at_its_draft():
    assert Mooring(**spar(mass_kg=None)).at_rest.stiffness().loc["surge", "surge"] == pytest.approx(41_180, rel=0.001)


def test_the_hull_keeps_its_draft_or_its_mass_under_the_pull_of_its_lines():
    level = Mooring(**barge())
    pull = sum(shape.force[2] for shape in level.at_rest.hanging)
    assert level.at_rest.pose == pytest.approx(np.zeros(6), abs=1e-8)
    assert level.vessel.body.mass == pytest.approx(24 * 8 * 2 * 1025 - pull / GRAVITY)
    weighed = Mooring(**assign_all(barge(mass_kg=level.vessel.body.mass), {"hull.draft_m": None}))
    assert weighed.vessel.hydrostatics.draft == pytest.approx(2)


def test_tendons_hold_a_hull_of_a_given_mass_under_its_free_draft():
    tendon = {"length_m": 27.99, "weight_in_water_n_per_m": 300, "ea_n": 1e9}
    keys = assign_all(barge([tendon], mass_kg=3e5), {"hull.draft_m": None})
    for line in keys["lines"]:
        line |= {"fairlead_m": [*line["fairlead_m"][:2], 0], "anchor_m": line["fairlead_m"][:2]}
    mooring = Mooring(**keys)
    tension, draft = mooring.at_rest.tensions[0], mooring.vessel.hydrostatics.draft
    assert 4 * tension == pytest.approx(GRAVITY * (24 * 8 * draft * 1025 - 3e5))
    assert mooring.at_rest.stiffness().loc["sway", "sway"] == pytest.approx(4 * tension / 28, rel=0.03)


def test_a_pretension_takes_the_place_of_a_length():
    keys = barge([CHAIN | {"length_m": 200}, CHAIN | {"length_m": None}])
    mooring = Mooring(**keys | {"lines": [line | {"pretension_n": 6e4} for line in keys["lines"]]})
    length = mooring.at_rest.lines["length_m"].iloc[0]
    alone = Line(segments=[CHAIN | {"length_m": length}]).at_rest(np.hypot(172, 172), 30, 0)
    assert [*mooring.at_rest.tensions, alone.end_b_tension_n] == pytest.approx([6e4] * 5, rel=1e-6)


def test_the_steady_loads_and_the_lines_balance_on_a_hull_that_turns():
    mooring = Mooring(**barge(windage=WINDAGE, current_drag=CURRENT))
    state = mooring.equilibrium(wind_m_s=30, wind_deg=60, current_m_s=1.2, current_deg=100, yaw_moment_n_m=1e5)
    yaw, loads = state.pose[5], state.loads
    assert yaw > 0.05
    along, across = 0.5 * 1.225 * 900 * np.array([40 * np.cos(np.pi / 3 - yaw), 100 * np.sin(np.pi / 3 - yaw)])
    wind = (along + 1j * across) * np.exp(1j * yaw)
    assert loads.loc["Wind", ["surge", "sway", "yaw"]].tolist() == pytest.approx(
        [wind.real, wind.imag, 3 * across], 1e-3
    )
    forces = np.array([-shape.force @ shape.axes for shape in state.hanging])
    moment = np.cross([shape.fairlead - state.centre for shape in state.hanging], forces).sum(axis=0)
    assert [*forces.sum(axis=0)[:2], moment[2]] == pytest.approx(-loads.sum()[["surge", "sway", "yaw"]], rel=1e-3)


def test_a_table_of_one_side_stands_for_both():
    headings = np.arange(0, 181, 5.0)
    cos, sin = np.cos(np.radians(headings)), np.sin(np.radians(headings))
    table = {"headings_deg": headings, "surge": cos, "sway": sin, "yaw": 3 / 24 * sin, "length_m": 24}
    tabled = Mooring(**barge(windage=WINDAGE | {"centre_m": [0, 0, 5], "table": table}))
    for heading in (50, 235):
        poses = [m.equilibrium(wind_m_s=25, wind_deg=heading).pose for m in (tabled, Mooring(**barge(windage=WINDAGE)))]
        assert poses[0] == pytest.approx(poses[1], rel=0.005)


def test_a_current_across_taut_lines_puts_half_their_drag_on_the_hull():
    tendon = {"length_m": 27.995, "diameter_m": 0.5, "mass_kg_per_m": 202, "ea_n": 2e9}
    keys = barge([tendon], current_drag=CURRENT)
    for line in keys["lines"]:
        line |= {"fairlead_m": [*line["fairlead_m"][:2], 0], "anchor_m": line["fairlead_m"][:2]}
    loads = Mooring(**keys).equilibrium(current_m_s=0.5, current_deg=90).loads
    assert loads.loc["Current on the lines", "sway"] == pytest.approx(4 * 512.5 * 1.2 * 0.5 * 0.25 * 14, rel=0.01)
    assert loads.loc["Current on the hull", "sway"] == pytest.approx(512.5 * 48 * 0.25)


def test_the_stiffness_is_the_slope_of_the_load_offset_curve():
    mooring = Mooring(Vessel(**{k: v for k, v in barge().items() if k != "lines"}), lines=barge()["lines"])
    curve = mooring.offsets([0, 100, 2e5], [0, 45]).set_index(["direction_deg", "force_n"])
    assert 100 / curve.loc[(0, 100), "x_m"] == pytest.approx(mooring.at_rest.stiffness().iloc[0, 0], rel=0.01)
    assert curve.loc[(45, 2e5), "max_tension_n"] == pytest.approx(2e5 + 273 * 30, rel=0.03)


def test_seeded_systems_find_their_rest_with_any_line_broken():
    rng = np.random.default_rng(3)
    for _ in range(12):
        keys, load = random_system(rng)
        mooring = Mooring(**keys)
        for name in mooring.line_names:
            state = mooring.equilibrium(broken=name, **load)
            pull = sum(shape.force @ shape.axes for shape in state.hanging)
            assert pull[:2] == pytest.approx(load["force_n"], rel=1e-5)


@pytest.mark.parametrize(
    ("changes", "error"),
    [
        ({"lines.1.segments.0.length_m": 200}, r"`lines.1` \(Bow starboard\) cannot reach its anchor: it is 200 m"),
        ({f"lines.{n}.fairlead_m": [0, 0, 2] for n in range(4)} | LONGER, "free to spin.*yaw"),
        ({f"lines.{n}.fairlead_m": [9, 0, 2] for n in range(4)} | LONGER, "free to spin.*yaw"),
        ({"lines": barge()["lines"][:1]}, "in still water the vessel (has no equilibrium in s|is free to spin)"),
        ({f"lines.{n}.segments.0.length_m": 400 for n in range(4)}, "no equilibrium in s.*slack|free to spin"),
        ({"kg_m": 6}, "no stable equilibrium in roll"),
        ({"lines.0.pretension_n": 50, "lines.0.segments.0.length_m": None}, "no length gives.*Is it in kN"),
        ({"lines.0.pretension_n": 1.5e6, "lines.0.segments.0.length_m": None}, "`pretension_n` that would break it"),
        ({"lines.0.pretension_n": 5e4}, "Leave `length_m` out of exactly one segment"),
        ({"lines.0.segments.0.length_m": None}, r"`segments.0.length_m` is missing"),
        ({"lines.0.name": "Stern port"}, "2 of the `lines` and `cables` are called 'Stern port'"),
        ({"lines.0.fairlead_m": [12, 4, -40]}, r"\(Bow port\) has its `fairlead_m` under the seabed"),
        ({f"lines.{n}.segments.0.mass_kg_per_m": 32e3 for n in range(4)}, "the lines pull the hull under"),
        ({"load_cases": {"Gale": {"wind_m_s": 20}}}, "`load_cases.Gale.wind_m_s` needs `windage`"),
        ({"load_cases": {"Ebb": {"current_m_s": 1}}}, "`load_cases.Ebb` needs `current_drag`"),
        ({"load_cases": {"Storm": {"hs_m": 25, "tp_s": 9}}}, "`load_cases.Storm.hs_m` gives 25 m"),
        (
            {
                "load_cases": {"Storm": {"hs_m": 2, "tp_s": 9}},
                "lines.2.clump_weights": [{"at_m": 9, "weight_in_water_n": 9e3}],
            },
            r"`load_cases.Storm`: `lines.2` \(Stern port\), in waves or a current: `clump_weights` have no mass",
        ),
    ],
)
def test_bad_input_names_the_line_or_the_motion(changes, error):
    with pytest.raises(InputError, match=error):
        Mooring(**assign_all(barge(), changes))


def test_lines_that_do_not_balance_are_warned_of():
    with pytest.warns(SeabookWarning, match="do not balance: in still water they pull the vessel"):
        Mooring(**assign_all(barge(), {"lines.0.segments.0.length_m": 244.8, "lines.3.segments.0.length_m": 258}))


CABLE = {"length_m": 90, "diameter_m": 0.15, "mass_kg_per_m": 40, "ea_n": 4e8}


@pytest.mark.parametrize(
    ("changes", "doubt"),
    [
        ({}, None),
        ({"cables.0.segments.0.ei_n_m2": 3e3}, None),
        ({"cables.0.segments.0.ei_n_m2": 3e5}, r"\(Power\) hangs as if it had no `ei_n_m2`"),
        ({"cables.0.fairlead_m": [12, 0, 8]}, r"\(Power\) has 8.3 m above water, where it weighs 1,480.N more"),
        ({"lines.0.fairlead_m": [12, 4, -2]}, r"\(Bow port\) has its fairlead far off the hull"),
        ({"hull.middle_x_m": 12}, r"\(Stern port\) has its fairlead far off the hull"),
        ({"tcg_m": 0.1}, "lists or trims by"),
    ],
)
def test_what_the_statics_leave_out_is_said_where_it_matters(changes, doubt):
    cable = {"name": "Power", "fairlead_m": [12, 0, 0], "anchor_m": [91, 0], "segments": [CABLE]}
    doubts = " ".join(Mooring(**assign_all(barge(cables=[cable]), changes)).doubts())
    assert re.search(doubt, doubts) if doubt else not doubts


def test_a_rest_is_found_as_clump_weights_lift_off():
    keys = barge()
    for line in keys["lines"]:
        line["clump_weights"] = [{"at_m": 200, "weight_in_water_n": 5e4}]
    assert Mooring(**keys).offsets(np.linspace(2e3, 2e5, 60), np.arange(0, 90, 3)).notna().all(axis=None)


@pytest.mark.parametrize(("place", "case"), [(0, {"wind_m_s": 30}), (10, {"hs_m": 1, "tp_s": 4})])
def test_a_hull_that_weathervanes_finds_its_heading_and_says_so(place, case):
    lines = ring(6, 0.3, 0, 241, [CHAIN])
    for line in lines:
        line["fairlead_m"][0] += place
        line["anchor_m"][0] += place
    with pytest.warns(SeabookWarning, match="turns by .* weathervanes"):
        state = Mooring(**barge(lines=lines, windage=WINDAGE)).equilibrium(**case, heading_deg=70)
    assert state.bow_deg == pytest.approx(np.degrees(state.pose[5]), abs=1)
    forces = np.array([shape.force @ shape.axes for shape in state.hanging])
    assert forces.sum(axis=0)[:2] == pytest.approx(state.loads.sum()[:2], abs=0.02 * np.hypot(*state.loads.sum()[:2]))
