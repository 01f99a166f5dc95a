"""An excavator that is not the shipped one."""

import numpy as np
import pytest
from seabook.errors import InputError, SeabookWarning
from seabook.inputs import validate
from seabook.inputs.keys import assign_all
from seabook.inputs.scale import doubts_about
from seabook.models import Limits, Sea, Vessel
from seabook.models.trials import TRIALS
from seabook.models.verdicts import Verdicts
from seabook.studies.tool_workability.inputs import Inputs
from seabook.studies.tool_workability.rig import Rig, added, sea_states
from seabook.studies.tool_workability.workability import Workability
from support import barge_case

BACKHOE = {key: value for key, value in barge_case().items() if key != "depth_m"} | {
    "excavator": {"foot_m": [9, 0, 5], "boom_m": 11, "stick_m": 7, "width_m": 0.6, "height_m": 0.8, "wall_m": 0.025},
    "tool": {"above_seabed_m": 1, "volume_m3": 0.5, "areas_m2": [2, 1, 2]},
    "joints": [{"name": "Pin", "plane": "vertical", "turns": "stick", "clearance_m": 0.001, "across_m": 0.5}],
    "moorings": {"afloat": None, "legs": {"jacked_up": True}},
    "criteria": {"total_m": 0.5},
    "depths_m": 12,
    "hs_m": [0.5, 2],
    "tp_s": [6, 8],
    "headings_deg": [30, 180, 330],
}
SPUDS = {"spuds_m": [[-11, 0], [9, 3], [9, -3]], "ei_n_m2": 4e9, "guides_m": [0.2, 3]}
SPUDS |= {"vertical_stiffness_n_per_m": 5e7, "preload_n": 8e5}


def typed(**changes):
    return validate(Inputs, assign_all(BACKHOE, changes), "case")


def assessed(more=None, trials=(), **changes):
    """The workability, and the verdicts by mooring."""
    case = typed(**changes)
    vessel, rig, states = Vessel.from_case(case, depth_m=12), Rig.from_case(case), sea_states(case)
    sea, limits = Sea.from_case(case, hs_m=1, tp_s=8), Limits.from_case(case) + (more or Limits())
    bending = rig.bending(vessel, sea, states)
    motions = {t: added(rig.backlash_m, bending, rig.pontoon([vessel], sea, states, t)) for t in (None, *trials)}
    work = Workability(rig, states, motions.pop(None), limits)
    return work, work.verdicts(motions)


def test_the_tool_of_another_excavator_moves_as_that_point_of_the_barge():
    work, _ = assessed()
    assert work.values["backlash_m"] == pytest.approx(0.002 * 7)
    with pytest.warns(SeabookWarning, match="viscous damping"):
        point = Vessel(**barge_case()).response(Sea(hs_m=1, tp_s=8, heading_deg=30), [9 + np.sqrt(11**2 - 7**2), 0, -9])
    carried = work.motion.pontoon_m.sel(mooring="afloat", hs_m=1, tp_s=8, heading_deg=30).item()
    assert carried == pytest.approx(np.linalg.norm(point.most_probable_maximum_m), rel=0.005)
    heights = work.limiting_hs_m().sel(mooring="afloat", depth_m=12).values
    assert heights[:, 0] == pytest.approx(heights[:, 2], abs=1e-3)
    again = assessed(hs_m=heights[1, 1])[0].motion.total_m
    assert again.sel(mooring="afloat", hs_m=heights[1, 1], tp_s=8, heading_deg=180) == pytest.approx(0.5, rel=0.01)


def test_an_arm_that_cannot_reach_the_seabed_is_refused():
    with pytest.raises(InputError, match="depth of 30 m"):
        typed(depths_m=[12, 30]).check_data()


def test_each_mooring_has_its_verdict_and_the_worst_says_how_often_it_is_broken():
    work, verdicts = assessed(trials=TRIALS, **{"moorings.spuds": SPUDS})
    seas = work.every_sea(0).query("mooring == 'afloat'")
    worst = Verdicts.worst_of(verdicts)["criteria.total_m"]
    assert verdicts["Legs"].all_met and (worst.verdict, worst.value) == ("not met", seas["total_m"].max())
    sea = "Depth {depth_m:g} m, Hs {hs_m:g} m, Tp {tp_s:g} s, heading {heading_deg:g}°".format(
        **seas.reset_index().sort_values("total_m").iloc[-1]
    )
    assert worst.note == f"Afloat. {sea}. It is broken in {(seas['total_m'] > 0.5).mean():.0%} of the seas."
    assert [name for name, judged in verdicts.items() if len(judged) == 3] == ["Spuds"]
    assert verdicts["Spuds"]["moorings.spuds.preload_n"].verdict == "not met"
    assert work.by_criterion.spud_lift_off.notnull().any(["depth_m", "tp_s", "heading_deg"]).values.tolist() == [
        0,
        0,
        1,
    ]


def test_an_added_limit_reaches_the_limiting_height_and_one_without_a_value_is_not_evaluated():
    work, verdicts = assessed(Limits(pontoon_m={"at_most": 0.1}, noise_pa={"at_most": 1}))
    at_one_metre = work.motion.pontoon_m.sel(mooring="afloat", hs_m=1)  # without drag it is proportional to Hs
    assert work.limiting_hs_m().sel(mooring="afloat").values == pytest.approx(0.1 / at_one_metre.values)
    assert verdicts["Legs"]["noise_pa"].verdict == "not evaluated"


@pytest.mark.parametrize(
    ("frequencies", "verdict", "note"),
    [
        ({"from": 0.2, "to": 2.0, "step": 0.15}, "met", ""),
        ({"from": 0.2, "to": 0.95, "step": 0.15}, "not converged", "Widen `frequencies_rad_s`"),
        ([0.2, 0.8, 1.4, 2.0], "not converged", "Solve more `frequencies_rad_s`"),
    ],
)
def test_a_limit_is_not_met_on_frequencies_that_miss_the_sea(frequencies, verdict, note):
    changes = {"frequencies_rad_s": frequencies, "hs_m": 0.5, "tp_s": 6, "headings_deg": 180, "criteria.total_m": 1.5}
    judged = assessed(trials=TRIALS, **changes)[1]["Afloat"]["criteria.total_m"]
    assert judged.value < 1.5 and judged.verdict == verdict and note in judged.note


def test_where_every_sea_breaks_no_limit_is_evaluated():
    work, verdicts = assessed(hs_m=3, tp_s=2.5)
    assert {verdict.verdict for verdict in verdicts["Legs"]} == {"not evaluated"}
    assert np.isnan(work.values["workable_share"]["legs"])


def test_a_sea_with_swell_is_refused_rather_than_ignored():
    case = typed()
    sea = Sea(hs_m=1, tp_s=8, swell={"hs_m": 1, "tp_s": 14})
    with pytest.raises(InputError, match="no `swell`"):
        Rig.from_case(case).pontoon([Vessel(**barge_case())], sea, sea_states(case))


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"excavator.width_m": 600, "excavator.height_m": 800, "excavator.wall_m": 25}, "`width_m` and `height_m`.*mm"),
        ({"excavator.wall_m": 25}, "`wall_m`.*mm"),
        ({"excavator.modulus_pa": 210_000}, "modulus_pa"),
        ({"excavator.stick_m": 7000}, "excavator.stick_m"),
        ({"joints.0.clearance_m": 1}, "`clearance_m`.*mm"),
    ],
)
def test_an_impossible_size_is_refused_by_its_key(changes, message):
    with pytest.raises(InputError, match=message):
        typed(**changes).check_data()


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("excavator.boom_m", 11_000),
        ("tool.volume_m3", 500),
        ("joints.0.clearance_m", 0.2),
        ("criteria.total_m", 500),
        ("moorings.spuds.ei_n_m2", 4e6),
        ("moorings.spuds.preload_n", 800),
        ("moorings.spuds.vertical_stiffness_n_per_m", 5e4),
    ],
)
def test_an_unlikely_size_is_named_by_its_key(key, value):
    assert doubts_about(typed(**{"moorings.spuds": SPUDS})) == []
    (doubt,) = doubts_about(typed(**{"moorings.spuds": SPUDS, key: value}))
    assert doubt.startswith(f"`{key}`")


def test_the_work_and_the_memory_are_bounded():
    typed().estimate_work().check()
    grid = {"hs_m": {"from": 0.1, "to": 3, "count": 30}, "tp_s": {"from": 3, "to": 15, "count": 30}}
    grid |= {"headings_deg": {"from": 0, "to": 355, "step": 5}, "depths_m": {"from": 5, "to": 12, "count": 12}}
    huge = typed(**grid, spreading_exponent=30, **{"moorings.spuds": SPUDS})
    with pytest.raises(InputError, match="work_limit_h"):
        huge.estimate_work().check()
    with pytest.raises(InputError, match="fit in 2 GB"):
        huge.check_data()


def test_a_report_on_seas_that_all_break_is_written_and_says_so(desk):
    changes = {"hs_m": 3, "tp_s": 2.5, "headings_deg": 90, "joints": None, "moorings": {"spuds": SPUDS}}
    desk.write("params/tool_workability/own.yaml", assign_all(BACKHOE, changes))
    desk.seabook("run", "tool_workability", "own")
    document = desk.document("tool_workability/own")
    assert [limit["verdict"] for limit in document["limits"]] == ["not evaluated"] * 3
    assert document["results"]["bending_m"] is None and document["results"]["workable_share"] == {"spuds": None}


def test_no_limit_is_met_on_spuds_that_lift_off():
    verdicts = assessed(moorings={"spuds": SPUDS | {"preload_n": 5e4}}, criteria={"total_m": 3})[1]["Spuds"]
    assert [verdict.verdict for verdict in verdicts] == ["not evaluated", "not evaluated", "not met"]
    assert "A spud lifts off" in verdicts["criteria.total_m"].note
    assert "`moorings.spuds.preload_n`" in doubts_about(typed(moorings={"spuds": SPUDS | {"preload_n": None}}))[0]


def test_a_wire_of_the_pontoon_limits_the_work_where_it_goes_slack():
    case = typed(moorings={"afloat": None}, criteria={"total_m": 3.9}, hs_m=[0.2, 0.4], tp_s=8, headings_deg=180)
    wires = [{"from_m": [x, 0, 2], "to_m": [9 * x, 0, -10], "ea_n": 1e7, "tension_n": 2e4} for x in (-12, 12)]
    vessel, rig, states = Vessel(**barge_case(wires=wires)), Rig.from_case(case), sea_states(case)
    sea = Sea.from_case(case, hs_m=1, tp_s=8)
    motion = added(rig.backlash_m, rig.bending(vessel, sea, states), rig.pontoon([vessel], sea, states))
    work = Workability(rig, states, motion, Limits.from_case(case))
    seas = vessel.in_seas(Sea(hs_m=work.by_criterion.slack_wire.item(), tp_s=8, heading_deg=180))
    assert seas.wire_states["share_of_play"].max() == pytest.approx(1, rel=0.02)
    assert "A wire goes slack" in work.verdicts({})["Afloat"]["criteria.total_m"].note
