"""Bad cases are refused before any kernel starts, with the key and the mend."""

import pytest
from seabook.errors import InputError
from seabook.inputs import validate
from seabook.inputs.keys import assign_all
from seabook.workbook.cases import case_job
from seabook.workbook.layout import Workbook
from support import ROOT

BAD = {
    "free_decay/gbf_pitch": [
        ({"stiffness": 3}, "unknown key `stiffness`. Did you mean 'stiffness_si'?"),
        ({"scale": -1}, "`scale` must be a number above 0, not -1."),
        ({"scale": True}, "`scale` must be a number above 0, not true."),
        ({"scale": "1,5"}, "Write it with a decimal point"),
        ({"scale": float("nan")}, "`scale` must be a number above 0"),
        ({"density_ratio": 1025}, "of at least 0.5 and at most 2, not 1025"),
        ({"unit": "degrees"}, "`unit` must be 'm', 'cm', 'mm', 'rad' or 'deg'"),
        ({"unit": None}, "`unit` is missing"),
        ({"cycles": "params/data/gbf_pitch_cycle.csv"}, "Did you mean 'gbf_pitch_cycles.csv'?"),
        ({"record": "README.md"}, "`record` and `cycles` are both given"),
        ({"initial_amplitude": None}, "add `initial_amplitude`"),
        ({"stiffness_si": None}, "`inertia_si` needs `stiffness_si`"),
        ({"assumed": ["scael"]}, "Did you mean 'scale'?"),
    ],
    "concept_screening/gbf_transport": [
        ({"weights.Frction": 1}, "Did you mean 'Friction'?"),
        ({"weights.risk": 1}, "name the same criterion"),
        ({"weights.Risk": -1}, "`weights.Risk` must be a number of at least 0"),
        ({"weights": {"Risk": 0}}, "at least one above 0"),
        ({"lower_is_better": ["Rsk"]}, "Did you mean 'Risk'?"),
        (
            {"weights": None, "pairwise": {"Risk": {"Friction": 3, "Maintenance": "1/2"}}},
            "does not compare 'Friction' with 'Maintenance'",
        ),
        ({"requirements": [{"column": "Risk", "above": 5}]}, "no option meets the `requirements`"),
        ({"requirements": [{"column": "Risk"}]}, "`requirements.0` needs a bound"),
        ({"matrix": {"A": {"Risk": "good"}}}, "`matrix.A.Risk` must be a number"),
    ],
    "concept_screening/munitions_removal": [
        ({"matrix": None}, "5a Semi-submersible: Semi-submersible, none, Towed"),
        ({"chart.rejected.Power": {"Umbilcal": ""}}, "Did you mean 'Umbilical'?"),
        ({"chart.names": {"x": "Spuds"}}, "`chart.names.x` fits 6 concepts"),
    ],
    "line_statics/jumper_hose": [
        ({"hose.modules": 200}, "`modules` must be at most 88"),
        ({"hose.modules": 2.5}, "`hose.modules` must be a whole number"),
        ({"hose.lenght_m": 2}, "unknown key `hose.lenght_m`. Did you mean 'length_m'?"),
        ({"hose.inner_diameter_m": 0.5}, "must be below `outer_diameter_m`"),
        ({"rise_m": -10}, "`rise_m` must be at least -7.5"),
        ({"span_m": 1e5}, "at most twice the line's 320.04 m"),
        (
            {"clump_weights": [{"at_m": 400, "weight_in_water_n": 1}]},
            "`clump_weights.0.at_m` must be from 0 to the line's length",
        ),
    ],
    "hose_sweep/published": [
        (
            {"designs.0.modules": {"from": 5, "to": 2}},
            "`designs.0.modules`: the range's `to` must be a number of at least 5",
        ),
        ({"designs.0.height_m": {"from": 0, "to": 1e12}}, "the limit is 1,000,000"),
        ({"designs.0.height_m": {"from": 0, "to": 1e5}}, "the limit is 10,000,000"),
        ({"designs.1.length_m": -3}, "`designs.1.length_m` must be a number above 0"),
        ({"limits.0.quantity": "angle"}, "`limits.0.quantity` must be 'end_a_angle_deg'"),
        ({"variants": {"v": {"hose.mass": 1}}}, "`variants.v`: unknown key `hose.mass`"),
    ],
}


@pytest.mark.parametrize(("case", "changes", "message"), [(case, *bad) for case, own in BAD.items() for bad in own])
def test_a_bad_case(case, changes, message):
    job = case_job(Workbook(ROOT), case)
    with pytest.raises(InputError, match=f"^params/{case}.yaml: ") as error:
        job.validated(assign_all(job.written, changes))
    assert message in str(error.value)


def test_numbers_that_another_yaml_reader_left_as_text():
    job = case_job(Workbook(ROOT), "line_statics/jumper_hose")
    case = validate(job.study.model, assign_all(job.written, {"hose.ea_n": "1e6", "rise_m": "−5"}), "case")
    assert (case.hose.ea_n, case.rise_m) == (1e6, -5)
