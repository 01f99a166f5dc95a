"""Bodies and wires at rest and in waves, against the lever rule, pendulums, Archimedes and the water's own motion."""

import numpy as np
import pytest
from claims import claim
from scipy.optimize import brentq
from seabook.errors import InputError, SeabookWarning
from seabook.models import Limits, Sea, Vessel
from seabook.physics.floating import Member
from seabook.physics.floating.immersed import immersed
from seabook.studies.vessel_response import results
from support import barge_case

pytestmark = pytest.mark.filterwarnings("ignore::seabook.errors.SeabookWarning")

G, RHO = 9.80665, 1025
LOAD = {"mass_kg": 4000, "centre_m": [0, 0, 8], "radii_of_gyration_m": [1, 1, 1]}
WEIGHT = 4000 * G
SUNK = LOAD | {"centre_m": [0, 7, -5]}
TUBE = {"body": "load", "from_m": [-2, 7, -5], "to_m": [2, 7, -5], "diameter_m": 1}
CORNERS = [(1, 1), (1, -1), (-1, 1), (-1, -1)]


def barge(**changes):
    return Vessel(**barge_case(**changes))


def wire(start, end, body="load", to_body="hull", **keys):
    return {"body": body, "from_m": start, "to_body": to_body, "to_m": end, "ea_n": 5e7} | keys


def tensions(vessel):
    return list(vessel.rigging.values["wire_tension_at_rest_n"].values())


def load_at_rest(vessel):
    return vessel.rigging.values["bodies_at_rest"]["load"]


def held_periods(vessel):
    """Of the further bodies with the hull held, slowest first."""
    system = vessel.system()
    squares = np.linalg.eigvals(np.linalg.solve(system.mass[6:, 6:], system.stiffness[6:, 6:])).real
    return 2 * np.pi / np.sqrt(np.sort(squares[squares > 1e-6]))


def lowered(**changes):
    return barge(**{"bodies": {"load": SUNK}, "wires": [wire([0, 7, -5], [0, 7, 15])], "members": [TUBE]} | changes)


def moored(**keys):
    ends = [([12 * x, 4 * y, 2], [92 * x, 84 * y, -10]) for x, y in CORNERS]
    return barge(wires=[wire(*pair, "hull", None, **keys) for pair in ends])


@claim(
    "Tension and periods of a submerged load", "Its weight in water, and the pendulum", "Within {within}", within=1e-6
)
def test_a_submerged_load_hangs_by_its_weight_in_water_and_swings_with_its_added_mass(within):
    vessel, water = lowered(), RHO * np.pi
    tension = G * (4000 - water)
    assert tensions(vessel) == pytest.approx([tension], rel=within) and vessel.doubts() == []
    assert vessel.hydrostatics.carried == pytest.approx(4000 - water)
    across, along = (2 * np.pi * np.sqrt(mass * 20 / tension) for mass in (4000 + water, 4000))
    assert held_periods(vessel)[:2] == pytest.approx([across, along], rel=within)


def test_a_compact_load_takes_its_volume_and_added_mass_by_key():
    vessel = lowered(bodies={"load": SUNK | {"volume_m3": 2, "added_mass_kg": [500, 1500, 9000]}}, members=[])
    tension = G * (4000 - 2 * RHO)
    squares = [5500 * 20 / tension, 4500 * 20 / tension, 13_000 * 20 / 5e7]
    assert held_periods(vessel) == pytest.approx(2 * np.pi * np.sqrt(squares))


def test_a_flooded_member_has_no_buoyancy_and_moves_its_water():
    vessel = lowered(bodies={"load": SUNK | {"volume_m3": 0}}, members=[TUBE | {"flooded": True}])
    assert tensions(vessel) == pytest.approx([WEIGHT])
    assert held_periods(vessel)[0] == pytest.approx(2 * np.pi * np.sqrt((4000 + 2 * RHO * np.pi) * 20 / WEIGHT))


@claim("A hanging body as heavy as water", "The water's own motion", "Within {within:%}", within=2e-3)
@pytest.mark.parametrize(
    ("body", "members"),
    [({"volume_m3": np.pi}, []), ({}, [TUBE | {"from_m": [-0.6, 6.8, -5.3], "to_m": [0.6, 7.2, -4.7]}])],
)
def test_a_body_as_heavy_as_water_moves_with_the_water(body, members, within):
    volume = body.get("volume_m3") or np.pi / 4 * np.linalg.norm([1.2, 0.4, 0.6])
    vessel = barge(bodies={"load": SUNK | body | {"mass_kg": RHO * volume}}, members=members)
    k = brentq(lambda k: G * k * np.tanh(12 * k) - 0.5**2, 1e-3, 1)
    moves = vessel.raos([0], [0.5]).sel(dof=["load surge", "load heave"]).values[0, 0]
    assert moves == pytest.approx(np.array([-1j * np.cosh(5 * k), np.sinh(5 * k)]) / np.sinh(12 * k), rel=within)


def test_a_spar_finds_its_draft_and_heaves_as_the_closed_form_has_it():
    spar = {"body": "load", "from_m": [0, 9, -3], "to_m": [0, 9, 5], "diameter_m": 1}
    vessel = barge(bodies={"load": LOAD | {"centre_m": [0, 9, -2]}}, members=[spar])
    draft = 4000 / (RHO * np.pi / 4)
    assert load_at_rest(vessel)["z_m"] == pytest.approx(2 - draft + 1, abs=1e-5)
    k = brentq(lambda k: G * k * np.tanh(12 * k) - 0.8**2, 1e-3, 1)
    expected = np.cosh(k * (12 - draft)) / np.cosh(12 * k) / (1 - 0.8**2 * draft / G)
    # The closed form leaves out that the wave varies across the spar, by (k r)² / 8.
    assert vessel.raos([0], [0.8]).sel(dof="load heave").item() == pytest.approx(expected, rel=1e-3)


def test_the_wet_part_of_a_cylinder_is_that_which_random_points_find():
    random = np.random.default_rng(1)
    ends = [*random.uniform(-1.5, 1.5, (6, 2, 3)), np.array([[0, 0, 0.3], [2, 1, 0.3]])]
    for start, end in ends:
        member = Member(1, start, end, 1.6)
        along, area, angle = random.random((3, 100_000, 1))
        first, second = member.normals()
        across = 0.8 * np.sqrt(area) * (np.cos(2 * np.pi * angle) * first + np.sin(2 * np.pi * angle) * second)
        points, whole = start + along * (end - start) + across, np.pi * 0.64 * np.linalg.norm(end - start)
        wet, is_wet = immersed(member), points[:, 2] < 0
        assert wet.volumes.sum() / whole == pytest.approx(is_wet.mean(), abs=0.005)
        assert wet.volumes @ wet.places / whole == pytest.approx(is_wet @ points / len(points), abs=0.01)
        deeper = immersed(Member(1, start - [0, 0, 1e-6], end - [0, 0, 1e-6], 1.6))
        assert wet.areas.sum() == pytest.approx((deeper.volumes.sum() - wet.volumes.sum()) / 1e-6, abs=1e-3)


def test_two_wires_share_a_load_by_the_lever_rule():
    vessel = barge(bodies={"load": LOAD}, wires=[wire([x, 0, 9], [x, 0, 15]) for x in (-1, 3)])
    assert tensions(vessel) == pytest.approx([0.75 * WEIGHT, 0.25 * WEIGHT]) and vessel.doubts() == []


@claim("Tensions of slings under a hook", "The triangle of forces", "Within {within}", within=1e-6)
def test_slings_under_a_hook_follow_the_triangle_of_forces(within):
    hook = {"mass_kg": 100, "centre_m": [0, 0, 13], "radii_of_gyration_m": [0.2, 0.2, 0.2]}
    slings = [wire([x, 0, 9], [0, 0, 13], to_body="hook") for x in (-4, 3)]
    vessel = barge(bodies={"load": LOAD, "hook": hook}, wires=[*slings, wire([0, 0, 13], [0, 0, 20], "hook")])
    assert tensions(vessel) == pytest.approx([3 / 7 * np.sqrt(2) * WEIGHT, 5 / 7 * WEIGHT, 4100 * G], rel=within)
    assert vessel.hydrostatics.top_weight == pytest.approx(4100 * (20 - 2.4))


@claim(
    "Tensions of three slings of which one is slack", "The lever rule", "Within {within:%} of the weight", within=1e-3
)
def test_where_statics_leave_it_open_wires_share_by_stiffness_and_never_push(within):
    wires = [wire([x, 0, 9], [x, 0, 15], ea_n=ea) for x, ea in ((-2, 5e7), (0, 1e8), (2, 5e7))]
    assert tensions(barge(bodies={"load": LOAD}, wires=wires)) == pytest.approx(WEIGHT * np.array([1, 2, 1]) / 4)
    # A rigid beam on three springs would need a push of a tenth of its weight from the farthest.
    vessel = barge(bodies={"load": LOAD | {"centre_m": [1.4, 0, 8]}}, wires=wires)
    assert tensions(vessel) == pytest.approx([0, 0.3 * WEIGHT, 0.7 * WEIGHT], abs=within * WEIGHT)
    assert "Wire 1 has no tension at rest" in " ".join(vessel.doubts())


def test_a_load_tilts_until_its_centre_is_under_the_hook_and_its_points_go_with_it():
    slings = [wire([2 * x, y, 9], [0, 0, 14]) for x, y in CORNERS]
    vessel = barge(bodies={"load": LOAD | {"centre_m": [0.8, 0, 8]}}, wires=slings)
    rest = load_at_rest(vessel)
    assert [rest["x_m"], rest["z_m"]] == pytest.approx([0, 14 - np.hypot(6, 0.8)], abs=1e-4)
    assert rest["turn_deg"] == pytest.approx(np.degrees(np.arctan(0.8 / 6)), abs=0.01)
    assert vessel.rigging.point("load", [0, 0, 14]).position == pytest.approx([0, 0, 12], abs=1e-3)
    assert "`bodies.load` is not at rest as it is drawn" in vessel.doubts()[0]


def test_a_tugger_keeps_its_tension_and_pulls_the_load_aside():
    tugger = wire([0, 0, 8], [5000, 0, 8], to_body=None, tension_n=0.2 * WEIGHT)
    vessel = barge(bodies={"load": LOAD}, wires=[wire([0, 0, 8], [0, 0, 18]), tugger])
    assert tensions(vessel) == pytest.approx([np.hypot(1, 0.2) * WEIGHT, 0.2 * WEIGHT], rel=1e-4)
    assert load_at_rest(vessel)["x_m"] == pytest.approx(10 * np.sin(np.arctan(0.2)), rel=1e-4)
    assert "pull the hull sideways with 7.85\xa0kN" in " ".join(vessel.doubts())


@pytest.mark.parametrize("stated", [None, WEIGHT, 3 * WEIGHT])
def test_a_strong_tugger_swings_the_load_on_a_hoist_that_keeps_its_length(stated):
    tugger = wire([0, 0, 8], [50_000, 0, 8], to_body=None, tension_n=0.75 * WEIGHT)
    vessel = barge(bodies={"load": LOAD}, wires=[wire([0, 0, 8], [0, 0, 18], tension_n=stated), tugger])
    assert tensions(vessel) == pytest.approx([1.25 * WEIGHT, 0.75 * WEIGHT], rel=1e-3)
    assert [load_at_rest(vessel)[axis] for axis in ("x_m", "z_m")] == pytest.approx([6, 10], abs=0.02)


def test_a_tether_takes_the_lift_that_moorings_of_a_stated_tension_leave():
    buoy = {"load": SUNK | {"volume_m3": 6, "added_mass_kg": [3000] * 3}}
    moorings = [wire([0, 7, -5], [x, 7, -8], to_body=None, tension_n=1000) for x in (-4, 4)]
    vessel = barge(bodies=buoy, wires=[wire([0, 7, -5], [0, 7, -10], to_body=None), *moorings])
    assert tensions(vessel) == pytest.approx([6 * RHO * G - WEIGHT - 2 * 600, 1000, 1000])


def test_stays_hold_a_mast_whose_weight_is_off_its_axis():
    stays = [wire([0, 0, 12], [4 * x, 4 * y, 4], tension_n=3e4) for x, y in CORNERS]
    foot = {"body": "load", "to_body": "hull", "at_m": [0, 0, 4], "stiffness_n_per_m": [1e9] * 3}
    found = tensions(barge(bodies={"load": LOAD | {"centre_m": [0.5, 0, 8]}}, springs=[foot], wires=stays))
    assert 2 * (found[2] - found[0]) * 4 / np.sqrt(96) * 8 == pytest.approx(0.5 * WEIGHT, rel=1e-3)


def test_a_hook_does_not_turn_while_its_load_swings_under_it():
    hook = {"mass_kg": 80, "centre_m": [0, 0, 14], "radii_of_gyration_m": [0.2, 0.2, 0.1]}
    slings = [wire([2 * x, y, 9], [0, 0, 13.5], to_body="hook") for x, y in CORNERS]
    bodies = {"load": LOAD | {"centre_m": [0.5, 0.3, 8]}, "hook": hook}
    vessel = barge(bodies=bodies, wires=[wire([0, 0, 14.5], [0, 0, 25], "hook"), *slings])
    assert vessel.rigging.values["bodies_at_rest"]["hook"]["turn_deg"] < 0.01
    assert load_at_rest(vessel)["turn_deg"] == pytest.approx(np.degrees(np.arctan(np.hypot(0.5, 0.3) / 5.5)), abs=0.01)


def test_legs_without_tension_are_told_what_they_must_pull():
    legs = [wire([10 * x, 4 * y, 0], [10 * x, 4 * y, -10], "hull", None) for x, y in CORNERS]
    vessel = barge(mass_kg=barge().hydrostatics.displacement - 5e5 / G, wires=legs)
    assert "pull it down with 500\xa0kN in all" in " ".join(vessel.doubts())


def test_no_limit_is_met_on_a_wire_that_swings_far():
    vessel = barge(bodies={"load": LOAD}, wires=[wire([0, 0, 8], [0, 0, 23])])
    calm, rough = (vessel.in_seas(Sea(hs_m=height, tp_s=8, heading_deg=180)) for height in (0.005, 0.5))
    assert Limits(max_heave_m=5).judge(calm).all_met
    assert "Wire 1 swings by" in Limits(max_heave_m=5).judge(rough)["max_heave_m"].note


def test_no_limit_is_met_on_a_body_that_the_troughs_lay_bare():
    buoy = {"load": LOAD | {"centre_m": [0, 40, 0.5], "volume_m3": 8, "added_mass_kg": [4000] * 3}}
    legs = [wire([0, 40, 0.5], [10 * x, 40 + 10 * y, -10], to_body=None) for x, y in CORNERS]
    vessel = barge(bodies=buoy, wires=legs)
    calm, rough = (vessel.in_seas(Sea(hs_m=height, tp_s=9, heading_deg=180)) for height in (0.2, 0.8))
    assert not calm.beyond_theory() and "pass through the surface: it has 0.26 m to go" in rough.unsound.reason


def test_a_stated_tension_that_would_lift_the_load_gives_way_to_statics():
    vessel = lowered(wires=[wire([0, 7, -5], [0, 7, 15], tension_n=WEIGHT)])
    assert tensions(vessel) == pytest.approx(tensions(lowered()))
    assert "`wires.0.tension_n` is 39.2\xa0kN" in vessel.doubts()[0]


def test_a_tethered_buoy_pulls_on_the_seabed_and_one_on_a_hoist_floats_up():
    buoy = {"load": SUNK | {"volume_m3": 6, "added_mass_kg": [3000] * 3}}
    tethered = barge(bodies=buoy, wires=[wire([0, 7, -5], [0, 7, -10], to_body=None)])
    assert tensions(tethered) == pytest.approx([6 * RHO * G - WEIGHT]) and tethered.hydrostatics.carried == 0
    hoisted = lowered(bodies=buoy, members=[])
    assert tensions(hoisted) == [0] and load_at_rest(hoisted)["buoyancy_n"] == pytest.approx(WEIGHT)
    assert "lies in the surface" in " ".join(hoisted.doubts())


def test_the_draft_and_the_buoyancy_of_a_body_are_found_together():
    column = {"body": "load", "from_m": [0, 0, -4], "to_m": [0, 0, 6], "diameter_m": 2}
    bolts = {"body": "load", "to_body": "hull", "at_m": [0, 0, 3], "stiffness_n_per_m": [1e10] * 3}
    bolts["stiffness_n_m_per_rad"] = [1e10] * 3
    hull = barge_case()["hull"] | {"draft_m": None}
    vessel = barge(hull=hull, mass_kg=4e5, bodies={"load": LOAD}, members=[column], springs=[bolts])
    assert vessel.hydrostatics.draft == pytest.approx((404_000 / RHO - 4 * np.pi) / (24 * 8 + np.pi))


def test_a_boom_loads_its_topping_wire_by_its_moment_and_the_hull_by_its_weight():
    hinge = {"body": "load", "to_body": "hull", "at_m": [0, 0, 4], "stiffness_n_per_m": [1e10] * 3}
    hinge["stiffness_n_m_per_rad"] = [0, 1e10, 1e10]
    boom = {"load": LOAD | {"centre_m": [0, 4, 4]}}
    vessel = barge(bodies=boom, springs=[hinge], wires=[wire([0, 8, 4], [0, 0, 10], ea_n=5e9)])
    assert tensions(vessel) == pytest.approx([WEIGHT / 2 / 0.6])
    mass, place = vessel.rigging.carried
    assert [mass, *place] == pytest.approx([4000, 0, 4, 4], abs=1e-3)


@pytest.mark.parametrize("link", ["ball joint", "rod"])
def test_a_pendulum_on_a_joint_or_a_rod_has_its_period_and_weighs_at_its_pivot(link):
    joint = {"body": "load", "to_body": "hull", "at_m": [0, 0, 13], "stiffness_n_per_m": [1e10] * 3}
    rod = {"body": "load", "from_m": [0, 0, 8], "to_body": "hull", "to_m": [0, 0, 13], "ei_n_m2": 1e7}
    rod |= {"ends": ["pinned", "pinned"], "axial_stiffness_n_per_m": 1e9}
    vessel = barge(bodies={"load": LOAD}, **({"beams": [rod]} if link == "rod" else {"springs": [joint]}))
    length = 5 if link == "rod" else (5**2 + 1) / 5
    assert held_periods(vessel)[0] == pytest.approx(2 * np.pi * np.sqrt(length / G), rel=1e-5)
    assert vessel.rigging.carried[1][2] == pytest.approx(13)


def test_a_mass_that_slides_across_the_deck_costs_stability_as_a_free_surface_does():
    slide = {"body": "load", "to_body": "hull", "at_m": [0, 0, 8], "stiffness_n_per_m": [1e10, 2e4, 1e10]}
    vessel = barge(bodies={"load": LOAD}, springs=[slide | {"stiffness_n_m_per_rad": [1e10] * 3}])
    assert vessel.rigging.carried[1][2] == pytest.approx(8 + WEIGHT / 2e4, rel=1e-5)


def test_any_slung_load_balances_with_no_wire_pushing_or_too_long():
    random = np.random.default_rng(5)
    for count in (1, 2, 3, 4, 5, 6):
        starts = random.uniform([-2, -2, 10], [2, 2, 11], (count, 3))
        ends = random.uniform([-3, -3, 15], [3, 3, 20], (count, 3))
        wires = [wire(start, end, ea_n=10 ** random.uniform(7, 9)) for start, end in zip(starts, ends, strict=True)]
        vessel = barge(bodies={"load": LOAD}, wires=wires)
        centre = vessel.rigging.rest.bodies[1].centre
        points = np.array([vessel.rigging.point("load", start).position for start in starts])
        spans = ends - [0, 0, 2] - points
        lengths = np.linalg.norm(spans, axis=1)
        pulls = spans * (tensions(vessel) / lengths)[:, None]
        assert min(tensions(vessel)) >= 0 and (lengths <= 1.002 * np.linalg.norm(ends - starts, axis=1)).all()
        assert pulls.sum(axis=0) == pytest.approx([0, 0, WEIGHT], abs=0.1)
        assert np.cross(points - centre, pulls).sum(axis=0) == pytest.approx([0, 0, 0], abs=0.1)


def test_wires_without_tension_hold_nothing_and_no_limit_is_met_on_them():
    vessel, sea = moored(), Sea(hs_m=0.5, tp_s=8, heading_deg=150)
    assert vessel.system().stiffness == pytest.approx(barge().system().stiffness)
    seas = vessel.in_seas(sea)
    assert "Wires 1, 2, 3 and 4 have no tension at rest" in vessel.doubts()[0]
    assert seas.values["max_wire_tension_n"]["wire 1"] is None and "1, 2, 3 and 4 go" in results.untrue(vessel, seas)
    limits = Limits([{"quantity": key, "at_most": 1e9} for key in ("max_surge_m", "natural_periods_s.roll")])
    for verdict in (
        Limits(max_surge_m=50).judge(seas)["max_surge_m"],
        limits.judge(results.values(vessel, None), results.caveats(vessel, None, limits))["natural_periods_s.roll"],
        Limits(rao_si={"at_most": 1e9}).judge(vessel.raos([150]))["rao_si"],
    ):
        assert verdict.verdict == "not evaluated" and "no tension at rest" in verdict.note
    on_wire = Limits([{"quantity": "max_wire_tension_n.wire 1", "at_most": 1e9}])
    assert "force of its snatch" in results.caveats(vessel, seas, on_wire)["max_wire_tension_n.wire 1"].reason


def test_a_wire_goes_slack_in_the_seas_whose_pull_passes_its_tension():
    vessel = lowered(bodies={"load": SUNK | {"mass_kg": 3400}})
    seas = vessel.in_seas(Sea(hs_m=0.3, tp_s=6), tp_s=[6, 20], headings_deg=[180, 90])
    pulls = 1000 * seas.statistics.query("quantity == 'wire 1, tension'")["most_probable_maximum"].to_numpy()
    is_slack = pulls > tensions(vessel)[0]
    assert 0 < is_slack.sum() < 4 and ((seas.wire_states["state"] == "goes slack") == is_slack).all()
    assert f"slack in {is_slack.sum()} of 4 sea states, most at Tp 6 s and heading 90°" in seas.beyond_theory()[0]
    assert seas.values["min_wire_tension_n"] == {"wire 1": 0}
    assert Limits(max_heave_m=5).judge(seas)["max_heave_m"].verdict == "not evaluated"


def test_wires_that_stay_taut_meet_their_limits():
    vessel = moored(tension_n=4e5)
    seas = vessel.in_seas(Sea(hs_m=0.2, tp_s=9, heading_deg=180))
    pull = seas.values["most_probable_maximum_si"]["wire 1, tension"]
    assert vessel.doubts() == [] and seas.values["max_wire_tension_n"]["wire 1"] == pytest.approx(4e5 + pull)
    assert Limits(max_heave_m=5).judge(seas).all_met and not results.untrue(vessel, seas)


def test_a_hanging_load_does_not_hold_a_hull_upright_and_tendons_do():
    assert results.capsizes(barge(kg_m=4, bodies={"load": LOAD}, wires=[wire([0, 0, 9], [0, 0, 15])]))
    tendons = [wire([10 * x, 4 * y, 0], [10 * x, 4 * y, -10], "hull", None, tension_n=1e5) for x, y in CORNERS]
    assert not results.capsizes(barge(kg_m=5, wires=tendons))


HINGE = {"body": "load", "to_body": "hull", "at_m": [0, 0, 9], "stiffness_n_per_m": [1e5] * 3}


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"bodies": {"load": LOAD}}, "`bodies.load` falls"),
        ({"bodies": {"load": LOAD}, "wires": [wire([0, 0, 7], [0, 0, 15])]}, "`bodies.load` topples"),
        ({"bodies": {"load": LOAD}, "wires": [wire([0.1, 0, 7], [0, 0, 15])]}, "`bodies.load` topples"),
        ({"bodies": {"load": LOAD | {"centre_m": [0, 7, -30]}}, "wires": [wire([0, 7, -29], [0, 7, 9])]}, "seabed"),
        ({"bodies": {"load": LOAD}, "wires": [wire([0, 0, 9], [0, 0, 15], ea_n=5e3)]}, "`wires.0.ea_n`.*kN"),
    ],
)
def test_a_body_that_cannot_rest_is_refused(changes, message):
    with pytest.raises(InputError, match=message):
        barge(**changes)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"bodies": {"load": LOAD}, "wires": [wire([0, 0, 9], [0, 0, 15], ea_n=5e5)]}, "`wires.0.ea_n`.*kN"),
        ({"wires": [wire([12, 0, 2], [90, 0, -10], "hull", None, ea_n=2e4, tension_n=500)]}, "`wires.0.ea_n`.*kN"),
        ({"springs": [{"at_m": [0, 0, 2], "stiffness_n_per_m": [20, 20, 0]}]}, "`springs.0.stiffness_n_per_m`.*kN/m"),
        ({"bodies": {"load": LOAD}, "springs": [HINGE]}, "`springs.0.stiffness_n_per_m`.*kN/m"),
        ({"beams": [{"from_m": [0, 0, 0], "to_m": [0, 0, -10], "ei_n_m2": 6e5}]}, "`beams.0.ei_n_m2`.*kN"),
        ({"bodies": {"load": SUNK}, "wires": [wire([0, 7, -4], [0, 7, 9])]}, "no buoyancy.*`bodies.load.volume_m3`"),
        ({"bodies": {"load": SUNK | {"volume_m3": 1}}, "wires": [wire([0, 7, -4], [0, 7, 9])]}, "sphere is assumed"),
        ({"members": [TUBE | {"body": "hull", "diameter_m": 2}]}, "`members` of the hull displace 3%"),
    ],
)
def test_what_is_out_of_scale_or_left_unsaid_is_named(changes, message):
    with pytest.warns(SeabookWarning, match=message):
        barge(**changes)


def test_a_period_at_which_the_sea_breaks_is_refused_as_in_a_case():
    sea = Sea(hs_m=3, tp_s=9)
    with pytest.raises(InputError, match="a wave of 3 s breaks"):
        barge().response(sea, tp_s=[2, 3])
    assert "break at a period of 3 s" in " ".join(barge().in_seas(sea, tp_s=[3, 9]).doubts())
