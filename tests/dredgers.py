"""A dredger that is not the shipped one."""

from seabook.inputs import validate
from seabook.inputs.keys import assign_all
from seabook.models import Limits, Sea
from seabook.studies.spud_fatigue.inputs import Inputs
from seabook.studies.spud_fatigue.life import SpudLife, caveats, tried
from seabook.studies.spud_fatigue.stress import SpudStress
from seabook.studies.spud_fatigue.structure import Dredger
from support import barge_case

LADDER = {"hinge_m": [6, 0, 2.2], "length_m": 17, "mass_kg": 2.5e4, "centre_at_m": 10, "inertia_kg_m2": [2e4, 6e5, 6e5]}
LADDER |= {"diameter_m": 1, "hoist_at_m": 13, "hoist_top_m": [16, 0, 8], "hoist_ea_n": 2e8}
DREDGER = barge_case(
    spud={
        "keeper_m": [-13, 0, 2],
        "diameter_m": 0.9,
        "segments": [{"length_m": 10, "wall_m": 0.035}, {"length_m": 7, "wall_m": 0.02}],
    },
    ladder=LADDER | {"cutter_stiffness_n_per_m": [4e5, 5e4, 4e5]},
    barge_roll_damping=True,
    soil="pinned",
    hs_m=0.5,
    tp_s=7,
    heading_deg=140,
    limit_tp_s=[7, 9],
)


PLAIN = {"spud.segments": [{"length_m": 17, "wall_m": 0.03}]}


def typed(folder=None, **changes):
    return validate(Inputs, assign_all(DREDGER, changes), "case", [folder] if folder else [])


def stressed(folder=None, **changes):
    case = typed(folder, **changes)
    case.check_data()
    return SpudStress(Dredger.from_case(case), Sea.from_case(case))


def judged(folder=None, **changes):
    case, stress = typed(folder, **changes), stressed(folder, **changes)
    life = case.site and SpudLife(stress, case.climate().scatter(), case.site)
    limits, trials = Limits.from_case(case), tried(stress, stress.limiting_curves([7], [90, 180]), life)
    return limits.judge(trials[None], caveats(limits, trials))
