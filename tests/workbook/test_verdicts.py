"""Verdicts, doubts and the bound on work, from a user's own study to the first page and the exit status."""

import json

import pytest
from pypdf import PdfReader
from seabook import report
from seabook.models import Limits
from seabook.workbook import first_page

INPUTS = '''
from typing import Annotated

from seabook.inputs import Case, Positive, Usual, Work


class Inputs(Case):
    load_kg: Annotated[Positive, Usual(least=100)]
    """Load on the hook."""
    lifts: Positive = 1
    """Number of lifts."""
    max_pull_n: Positive = 1e5
    """Pull that the wire may take."""
    max_swing_m: Positive | None = None
    """Swing that is allowed."""

    def stated_limits(self):
        keys = [key for key in ("max_pull_n", "max_swing_m") if getattr(self, key)]
        return [{"name": key, "quantity": key, "at_most": getattr(self, key)} for key in keys]

    def estimate_work(self):
        return Work(self.lifts, "Lower `lifts`.")
'''


@pytest.fixture
def crane(desk):
    """Its notebook judges the pull, and forgets the swing."""
    desk.write("crane_inputs.py", INPUTS)
    desk.notebook(
        "10_crane",
        "load_kg = 5000",
        "# Crane",
        "from crane_inputs import Inputs\nfrom seabook import report\nfrom seabook.models import Limits, Sea\n"
        "case = report.start(Inputs, globals())",
        "report.findings('The hook bears **{load} kg**.', load=case.load_kg)",
        "report.limits(Limits(max_pull_n=case.max_pull_n).judge({'max_pull_n': 10 * case.load_kg}))",
        "sea = Sea(hs_m=6, tp_s=6) if case.max_swing_m else None",
    )
    notebook = json.loads((desk / "notebooks/10_crane.ipynb").read_text())
    notebook["metadata"]["seabook"] = {"inputs": "crane_inputs:Inputs"}
    desk.write("notebooks/10_crane.ipynb", notebook)
    return desk


def test_each_verdict_reaches_the_results_the_first_page_and_the_exit_status(crane):
    crane.write("params/crane/light.yaml", {"load_kg": 5000})
    crane.write("params/crane/heavy.yaml", {"load_kg": 20_000, "max_swing_m": 2, "title": "A *heavy* <b>lift</b>"})
    assert "limits not met: largest pull; not evaluated: largest swing" in crane.seabook("build")
    limits = crane.document("crane/heavy")["limits"]
    assert [[own[key] for key in ("name", "value", "limit", "unity_check", "verdict")] for own in limits] == [
        ["max_pull_n", 2e5, 1e5, 2, "not met"],
        ["max_swing_m", None, 2, None, "not evaluated"],
    ]
    heavy = crane.pdf("crane/heavy/report.pdf")
    assert "Every limit is met" in crane.pdf("crane/light/report.pdf") and "Every limit is met" not in heavy
    assert "Largest pull 200 kN ≤ 100 kN 2.00 not met" in heavy and "No cell of the notebook" in heavy
    assert crane.document("crane/heavy")["warnings"][0].startswith("`hs_m` gives 6 m")
    cover = " ".join(PdfReader(crane / "reports/book.pdf").pages[0].extract_text().split())
    assert "Of 3 limits: 1 met, 1 not met and 1 not evaluated" in cover and "A *heavy* <b>lift</b>" in cover
    assert "1 Largest pull 200 kN ≤ 100 kN 2.00 not met" in cover and "2 Largest pull 50 kN" in cover
    assert "<b>lift" not in (crane / "reports/book.html").read_text("utf-8")

    assert "crane/heavy: limits not met" in crane.seabook("build", "--strict", status=3)
    crane.seabook("build", "crane/light", "--strict")
    crane.seabook("run", "crane", "light", "-p", "max_swing_m", "1", "--out", "out", "--strict", status=3)
    assert (crane / "out/report.pdf").exists()


def test_check_names_a_doubtful_key_gives_an_estimate_and_refuses_endless_work(crane):
    crane.write("params/crane/a.yaml", {"load_kg": 5, "lifts": 600})
    said = crane.seabook("check")
    assert "about 10 min of processor time" in said and "`load_kg` is 5" in said and "Is it in tonnes?" in said
    crane.write("params/crane/a.yaml", {"load_kg": 5000, "lifts": 1e6})
    for command in (["check"], ["run", "crane", "a"]):
        said = crane.seabook(*command, status=2)
        assert "about 12 days" in said and "Lower `lifts`" in said and "`work_limit_h`" in said
    crane.write("params/crane/a.yaml", {"load_kg": 5, "lifts": 1e6, "work_limit_h": 300})
    assert "will take about 12 days" in crane.seabook("run", "crane", "a")
    assert crane.document("crane/a")["warnings"][0].startswith("`load_kg` is 5")


def test_a_book_with_a_chapter_that_is_not_current_is_never_clean():
    met = Limits(tension_n=2).judge({"max_tension_n": 1}).records()
    assert "Every limit is met" in first_page.verdicts([("A", met), ("B", [])], book=True)
    assert "Every limit is met" not in first_page.verdicts([("A", met), ("B", None)], book=True)


@pytest.mark.parametrize(("pull", "shown"), [(1000.4, "1.01"), (1000, "1.00"), (70, "0.07"), (8.147, "0.01")])
def test_a_unity_check_is_shown_rounded_up(monkeypatch, pull, shown):
    tables = []
    monkeypatch.setattr("seabook.report.session._current", [])
    monkeypatch.setattr("seabook.report.conclusion.show_with_notes", lambda frame, *_, **__: tables.append(frame))
    report.limits(Limits(max_pull_n=1000).judge({"max_pull_n": pull}))
    assert tables[0]["Unity check"].tolist() == [shown]
