"""The front of a report: its first page, its document control and its design basis."""

import pandas as pd
import pytest
from desk import Desk
from pydantic import Field
from pypdf import PdfReader
from seabook.errors import InputError
from seabook.inputs import Case, validate
from seabook.inputs.case_file import read_case
from seabook.inputs.describe import case_entries, written_entries
from seabook.inputs.keys import split_unit
from seabook.models import Limits, Vessel
from seabook.models.base import Caveat
from seabook.report import design_basis
from seabook.report.session import restart
from seabook.studies.vessel_response.inputs import Inputs as VesselInputs
from seabook.workbook import first_page
from seabook.workbook.settings import Settings

PARAMETERS = """
load_kg = 1000.0  # Mass on the hook
ea_n = 1e8  # Axial stiffness of the wire
yield_pa = 3.55e8  # Yield stress
wall_m = 0.012  # Wall thickness; of the boom
reach = 10  # Reach, in feet. From the pedestal.
slings = [{"length_m": 5, "mass_kg": 9000}]  # Slings
"""
CODE = """
from seabook import report
from seabook.models import Limits
from seabook.models.verdicts import Verdicts
report.findings("The hook **holds** in port.\\n\\nAt sea it does not.")
limits = Limits(pull_n={"at_most": 5e5}, swing_m={"at_most": 2})
runs = {"Port": limits.judge({"pull_n": 1e5, "swing_m": 1.5}), "Storm": limits.judge({"pull_n": 500_100, "swing_m": 1})}
report.limits(Verdicts.worst_of(runs))
for number in range(3):
    fig, ax = report.subplots(height=4.6)
    ax.plot([0, number])
    report.figure(fig, f"plot_{number}", "A tall plot.")
    report.text("Some words on it. " * 110)
"""


def page_text(path, number):
    return " ".join(PdfReader(path).pages[number].extract_text().replace("\u200b", "").split())


@pytest.fixture(scope="module")
def crane(tmp_path_factory):
    desk = Desk(tmp_path_factory.mktemp("front") / "crane")
    desk.notebook("10_crane", PARAMETERS, "# Crane", CODE)
    case = {"load_kg": 25_500, "ea_n": 3.2e8, "slings": [{"length_m": 6, "mass_kg": 7500}] * 2}
    desk.write(
        "params/crane/a.yaml",
        case | {"assumed": {"ea_n": "not *known*."}, "input_sources": {"load_kg": "Drawing <b>7</b>"}},
    )
    history = [{"revision": "A", "description": "For #review"}, {"revision": 2, "date": "May", "checked_by": "QA [x]"}]
    desk.write("params/book.yaml", {"client": "A & B_c", "project": "P$1$", "revisions": history, "conclusion": "Go."})
    desk.seabook("build")
    return desk


@pytest.mark.parametrize("name", ["crane/a/report.pdf", "book.pdf"])
def test_the_first_page_has_the_conclusion_each_verdict_with_its_case_and_the_document_control(crane, name):
    first = page_text(crane / "reports" / name, 0)
    assert "The hook holds in port." in first and ("Go." in first) == (name == "book.pdf")
    assert "Pull 500.1 kN ≤ 500 kN 1.01 not met Storm." in first and "Swing 1.5 m ≤ 2 m 0.75 met Port." in first
    assert "Client A & B_c Project P$1$" in first and "Revision 2" in first and "Date May" in first
    assert "Prepared by Checked by Approved by QA [x] Summary of findings" in first
    assert "A For #review 2 May QA [x]" in crane.pdf(name)
    assert name == "book.pdf" or "1 of 2 limits" not in first  # the table says it


def test_the_design_basis_is_in_engineers_units_with_sources_and_marks_what_is_assumed(crane):
    text = crane.pdf("crane/a/report.pdf")
    assert "Mass on the hook 25.5 t Drawing <b>7</b>" in text and "320 MN Assumed (1)" in text
    assert "355 MPa Default" in text and "12 mm Default" in text and "Reach, in feet 10 Default" in text
    assert "(1) Not *known*." in text and "Number Length (m) Mass (t) 1 6 7.5 2 6 7.5" in text and "load_kg" not in text
    assert (crane / "reports/crane/a/report.html").read_text("utf-8").count('<tr class="assumed"') == 1
    keys = pd.read_csv(crane / "reports/crane/a/tables/input_keys.csv", index_col="key")
    assert list(keys.origin[["load_kg", "ea_n", "wall_m"]]) == ["given", "assumed", "default"] and len(keys) == 6


def test_text_fills_the_page_on_which_a_figure_finds_no_room(crane):
    """Each figure is half a page tall, and the paragraph after it takes a third."""
    for page in PdfReader(crane / "reports/crane/a/report.pdf").pages[:-1]:
        heights = []

        def note(text, matrix, text_matrix, *_, heights=heights):
            if text.strip():
                heights.append(text_matrix[4] * matrix[1] + text_matrix[5] * matrix[3] + matrix[5])

        page.extract_text(visitor_text=note)
        assert min(height for height in heights if height > 60) < 70 + 0.25 * 700  # above the footer


def test_a_long_book_names_each_chapters_worst_limit_and_lists_all_in_an_appendix():
    limits = Limits(pull_n={"at_most": 10}, swing_m={"at_most": 2})
    clean, broken = (limits.judge({"pull_n": pull, "swing_m": 2.2 if pull > 10 else 1}).records() for pull in (5, 30))
    front = first_page.front_matter(Settings(), [*[("Calm", clean)] * 9, ("Rough", broken)], None)
    (row,) = [line for line in front["verdicts"].splitlines() if "#c10" in line]
    assert "0 of 2 | Pull | 3" in row and "Calm" not in front["verdicts"]
    assert front["all_verdicts"].count("](#c") == 20


def test_document_control_is_empty_unless_it_is_given_and_its_history_is_consistent():
    front = first_page.front_matter(Settings(), [], None)
    assert front["details"] == [] and front["revisions"] == "" and front["signatures"].endswith("|  |  |  |")
    history = [{"revision": "A", "approved_by": "Office 1"}, {"revision": "B"}]
    assert validate(Settings, {"revisions": history}, "book").issue.approved_by is None
    assert validate(Settings, {"revisions": history, "revision": "A"}, "book").issue.approved_by == "Office 1"
    with pytest.raises(InputError, match="`revision` is C, which `revisions` does not list"):
        validate(Settings, {"revisions": history, "revision": "C"}, "book")
    with pytest.raises(InputError, match="lists A twice"):
        validate(Settings, {"revisions": history * 2}, "book")


def test_a_source_never_vouches_for_a_value_that_was_changed(desk):
    sources = {"hull": "Drawing 1", "kg_m": "Inclining test", "depth_m": "Chart"}
    base = {"hull": {"length_m": 1, "beam_m": 2}, "kg_m": 3, "depth_m": 4, "input_sources": sources}
    desk.write("a.yaml", base)
    desk.write("b.yaml", {"extends": "a.yaml", "hull": {"beam_m": 5}, "kg_m": 6})
    assert read_case(desk / "b.yaml")["input_sources"] == {"depth_m": "Chart"}
    assert "input_sources" not in VesselInputs.changed(base, {"kg_m": 6})


@pytest.mark.parametrize(
    ("key", "value", "shown"),
    [
        ("load_kg", {"from": 5000, "to": 9000, "count": 5}, "5 to 9 (5 values) t"),
        ("gap_m", {"from": 0.01, "to": 0.05, "count": 5}, "10 to 50 (5 values) mm"),
        ("load_kg", {"Crate": 6000, "count": 3}, "Crate 6,000; count 3 kg"),
        ("load_kg", {"Crate": 6000, "pull_n": 5e4}, "Crate 6,000; pull 50 kN kg"),
        ("load_kg", [800, 1200], "800; 1,200 kg"),
        ("cost_per_kg", 6000, "6,000"),
        ("moment_kn_m", 0.05, "0.05"),
        ("speed_kn", 12, "12"),
    ],
)
def test_no_number_is_converted_whose_unit_is_in_doubt(key, value, shown):
    size, unit = design_basis._unit(split_unit(key)[1], value)
    assert f"{design_basis._in_words(value, size, 7)} {unit}".strip() == shown


def test_a_verdict_on_many_seas_names_the_worst_and_those_without_a_value_share_a_row():
    seas = pd.DataFrame({"pull_n": [4, 12, 7], "gap_m": [3, 2, 1]})
    limits = Limits(roll_deg={"at_most": 5}, pull_n={"at_most": 10}, gap_m={"at_least": 0.5}, yaw_deg={"at_most": 5})
    lacking = dict.fromkeys(["roll_deg", "yaw_deg"], Caveat("missing", "Not solved."))
    verdicts = limits.judge(seas, lacking).located(seas, ["Calm", "Swell", "Storm"])
    tally, *_, pull, gap, others = first_page.verdicts([("A", verdicts.records())], book=False).splitlines()
    assert "Swell" in pull and "Storm" in gap and "Roll and yaw" in others and "2 not evaluated" in tally


def test_the_fixed_inputs_of_a_sweep_leave_out_what_varies():
    base = {"title": "A", "hull": {"length_m": 1, "beam_m": 2}, "radii_of_gyration_m": [3, 4, 5], "kg_m": 6}
    entries = list(written_entries(base, VesselInputs, ["hull.beam_m", "radii_of_gyration_m.0", "kg_m"]))
    assert [(entry.key, entry.value, entry.unit) for entry in entries] == [
        ("hull.length_m", 1, "m"),
        ("radii_of_gyration_m", ["varied", 4, 5], "m"),
    ]


def test_a_models_keys_among_an_analysts_inputs_read_as_in_a_shipped_chapter():
    class Inputs(Case, Vessel.Keys):
        hook_load: float = Field(2, description="Load on the hook, in tonnes.")

    hull = {"shape": "box", "length_m": 24, "beam_m": 8, "draft_m": 2}
    given = {"hull": hull, "kg_m": 2, "radii_of_gyration_m": [3, 6, 6], "depth_m": 20, "frequencies_rad_s": [0.3, 1]}
    case = restart().case = validate(Inputs, given, "case")
    quantities = {design_basis._quantity(entry, "") for entry in case_entries(case, given)}
    assert {"Depth of the water", "Load on the hook, in tonnes (hook_load)"} <= quantities
