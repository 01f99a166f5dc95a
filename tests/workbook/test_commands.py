import json
from types import SimpleNamespace

import pytest
from papermill import PapermillExecutionError
from seabook.cli.console import Display
from seabook.workbook.scheduler import _next_in_line
from support import ROOT

LINE = "segments:\n  - {length_m: 100, weight_in_water_n_per_m: 500, ea_n: 1e9}\nspan_m: 80\nrise_m: 0\n"


def test_run_works_without_a_workbook_and_keeps_other_files(desk):
    desk.write("case.yaml", LINE)
    desk.write("out/notes.txt", "mine")
    desk.seabook(
        "run", "line_statics", "case.yaml", "-p", "segments.0.length_m", "1.2e2", "-p", "rise_m", "-0", "--out", "out"
    )
    document = json.loads((desk / "out/results.json").read_bytes())
    results = document["results"]
    assert results["end_a_tension_n"] ** 2 - results["horizontal_tension_n"] ** 2 == pytest.approx(30_000**2)
    assert document["inputs"]["hose"] is None and document["inputs"]["seabed_below_a_m"] is None
    assert not any("Bergen" in check["source"] for check in document["verification"])
    assert (desk / "out/notes.txt").read_text() == "mine" and not (desk / "reports").exists()


def test_a_changed_example_drops_its_published_values(desk):
    desk.seabook("run", "concept_screening", "-p", "weights.Friction", "0", "--show-code")
    document = desk.document("concept_screening/gbf_transport")
    assert document["results"]["scores"] == {"Skid beams": 7, "Airbags": -8}
    assert not any("Overkamp" in check["source"] for check in document["verification"])
    assert "read_sheet(case" in desk.pdf("concept_screening/gbf_transport/report.pdf")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["run", "free_decoy"], "Did you mean 'free_decay'?"),
        (["run", "free_decay", "nowhere.yaml"], "no case file 'nowhere.yaml'"),
        (["run", "free_decay", "-p", "scael", "3"], "unknown key `scael`. Did you mean 'scale'?"),
        (["run", "free_decay", "-p", "scale=3"], "two words"),
        (
            ["run", "line_statics", "-p", "segments", "[{length_m: 1, weight_in_water_n_per_m: 1, ea_n: 1}]"],
            "`span_m` is missing",
        ),
        (["build"], "not a workbook"),
        (["build", "--jobs", "0"], "--jobs"),
        (["check", "nowhere.yaml"], "nowhere.yaml: cannot be read"),
    ],
)
def test_bad_usage_exits_with_2(desk, arguments, message):
    assert message in desk.seabook(*arguments, status=2)
    assert not (desk / "reports").exists()


def test_check_and_list(desk):
    desk.write("good.yaml", LINE)
    desk.write("bad.yaml", LINE.replace("100", "-100"))
    assert "ok" in desk.seabook("check", "good.yaml", cold=True)
    assert "bad.yaml: `segments.0.length_m` must be a number of at least" in desk.seabook(
        "check", "good.yaml", "bad.yaml", status=2
    )
    assert "segments.ea_n N required Axial stiffness." in " ".join(desk.seabook("list", "line_statics").split())


def test_new_adds_studies_and_overwrites_nothing(desk):
    desk.seabook("new", ".", "free_decay")
    assert [path.name for path in (desk / "notebooks").iterdir()] == ["01_free_decay.ipynb"]
    desk.seabook("new", ".", "line_statics")
    assert desk.seabook("check").count("ok ") == 5 and (desk / "schemas/line_statics.json").exists()
    desk.write("params/free_decay/gbf_pitch.yaml", "title: mine")
    assert "would be overwritten" in desk.seabook("new", ".", status=2)
    assert (desk / "params/free_decay/gbf_pitch.yaml").read_text() == "title: mine"


def test_new_brings_along_the_cases_and_data_that_a_study_rests_on(desk):
    desk.seabook("new", ".", "parameter_sweep")
    assert "params/parameter_sweep/free_decay.yaml" in desk.seabook("check")


def findings(notebook):
    return next(output["data"]["text/markdown"] for cell in notebook.cells for output in cell.get("outputs", []))


def test_run_all_puts_the_findings_first(desk):
    executed = desk.papermill(ROOT / "notebooks/02_concept_screening.ipynb", "--cwd", ROOT / "notebooks")
    assert "**Skid beams** ranks first" in findings(executed)


def test_plain_papermill_takes_a_value_from_a_stored_report_and_nothing_from_the_example(desk):
    desk.write("params/line_statics/a.yaml", LINE.replace("80", "{from_case: survey/site, result: span}"))
    arguments = ROOT / "notebooks/03_line_statics.ipynb", "-f", "params/line_statics/a.yaml"
    with pytest.raises(PapermillExecutionError, match="seabook build --force survey/site"):
        desk.papermill(*arguments)
    desk.write("reports/survey/site/results.json", {"results": {"span": 80}})
    executed = desk.papermill(*arguments)
    assert "3 of 3 consistency checks" in findings(executed) and "seabed" not in findings(executed)
    assert "| span of survey" in json.dumps(executed)


def test_long_work_says_how_far_it_is_and_the_time_left(capsys):
    clock = [0.0]
    with Display(debug=False) as display:
        display._bars.get_time = lambda: clock[0]
        for clock[0] in range(0, 70, 10):
            display.advance("crane/storm", clock[0] / 300)
    assert [line.strip() for line in capsys.readouterr().out.splitlines()] == [
        "running  crane/storm",
        "crane/storm: 10% done, about 4 min left",
        "crane/storm: 20% done, about 4 min left",
    ]


def test_a_study_s_other_cases_wait_for_its_first_if_there_is_other_work():
    lift, mooring = (SimpleNamespace(study=SimpleNamespace(name=name)) for name in ("lift", "mooring"))
    assert _next_in_line([lift, mooring], [lift], set()) == 1
    assert _next_in_line([lift], [lift], set()) == 0
    assert _next_in_line([mooring, lift], [lift], {"lift"}) == 1
