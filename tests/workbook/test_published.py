"""Checks by their kind, and the conclusions of a source, from a case to the report and the book."""

import pytest
import xarray as xr
from seabook import report
from seabook.errors import InputError, SeabookError
from seabook.inputs import Case, validate
from seabook.report.session import restart

RESULTS = {"std_n": {"free": 2.0, "controlled": 3.0}, "winner": "Skid beams", "empty": None}


def verdict_on(*conditions):
    conclusion = {"claim": "It holds.", "source": "Report 1", "holds_if": list(conditions)}
    session = restart()
    session.case = validate(Case, {"published_conclusions": [conclusion]}, "case")
    report.result(**RESULTS)
    report.verification()
    return session.results["published_conclusions"][0]


@pytest.mark.parametrize(
    ("conditions", "verdict", "here"),
    [
        ([{"result": "std_n.controlled", "above": "std_n.free"}], "confirmed", "3, above 2"),
        ([{"result": "std_n.controlled", "below": "std_n.free"}], "not confirmed", "3, not below 2"),
        ([{"result": "std_n.free", "above": "1e0", "below": 2}], "not confirmed", "2, above 1 and not below 2"),
        (
            [{"result": "winner", "equals": "Airbags", "name": "Winner"}, {"result": "std_n.free", "equals": 2}],
            "partly confirmed",
            "Winner: Skid beams, not Airbags; 2",
        ),
        ([{"result": "empty.part", "above": 0}, {"result": "std_n.free", "above": 0}], "not tested", None),
        ([], "not tested", ""),
    ],
)
def test_a_conclusion_is_tested_on_the_results(conditions, verdict, here):
    row = verdict_on(*conditions)
    assert row["verdict"] == verdict
    assert here is None or row["here"] == here


@pytest.mark.parametrize(
    ("condition", "error"),
    [
        ({"result": "std_n.fre", "above": 1}, r"holds_if.0.result` asks for 'std_n.fre'.*'free'"),
        ({"result": "std_n.free", "above": "nothing"}, r"holds_if.0.above` asks for 'nothing'"),
        ({"result": "winner", "above": 1}, "must be a single number"),
        ({"result": "winner"}, "give `above`, `below` or both"),
    ],
)
def test_a_condition_that_cannot_be_tested_is_named(condition, error):
    with pytest.raises(InputError, match=error):
        verdict_on(condition)


def test_an_unknown_kind_of_check_is_refused():
    with pytest.raises(SeabookError, match="independent"):
        report.verify("Period (s)", "Basin", 1, 1, 0, kind="independant")


def test_a_single_value_of_xarray_is_a_number_in_a_check_a_result_and_a_sentence():
    session, periods = restart(), xr.DataArray([1.0, 2.54321], {"mode": ["heave", "roll"]})
    report.result(period_s=periods.max())
    assert report.verify("Period (s)", "Basin", 2.5, periods.sel(mode="roll"), 0.1)
    assert session.results["period_s"] == session.checks[0]["computed"] == 2.54321
    assert report.fill("{period}", period=periods.max()) == "2.543"
    with pytest.raises(SeabookError, match="single numbers"):
        report.verify("Period (s)", "Basin", 2.5, periods, 0.1)


def test_only_independent_values_count_as_agreement(desk):
    cells = ["report.result(period_s=2.0)", "report.verify('Period (s)', 'Half the step', 2, 2, 0.1)"]
    desk.notebook(
        "10_swing", "length_m = 1", "# Swing", "from seabook import report", *cells, "report.findings('Two.')"
    )
    row = {"quantity": "Period (s)", "result": "period_s", "value": 2}
    published = [
        row | {"source": "Fitted (2001)", "kind": "calibration"},
        row | {"source": "Measured (2002)"},
        row | {"source": "Measured (2003)", "value": 3, "note": "Another rope."},
    ]
    slow = {"claim": "It is *slow*.", "source": "Measured (2003)", "holds_if": {"result": "period_s", "above": 2.5}}
    desk.write("params/swing/rope.yaml", {"published": published, "published_conclusions": [slow]})
    desk.seabook("build")
    kinds = [check["kind"] for check in desk.document("swing/rope")["verification"]]
    assert kinds == ["consistency", "calibration", "independent", "independent"]
    text = desk.pdf("book.pdf")
    assert "1 of 2 independent values in agreement; 1 of 1 consistency check met; 1 of 1 calibration within" in text
    assert "Of 3 published values, 2 are independent of the model, and 1 of those agree" in text
    assert "1 not confirmed" in text and "It is *slow*." in text
