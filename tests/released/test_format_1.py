"""What users hold from the release of format 1 still works: its names, keys, notebooks, cases and results."""

import inspect
import json
from functools import reduce
from importlib import import_module

import pytest
import release
from desk import Desk
from seabook.inputs.describe import model_entries
from seabook.workbook.layout import Workbook
from support import ROOT

INTERFACE = release.interface()


@pytest.mark.parametrize("module", sorted({name.partition(":")[0] for name in INTERFACE["names"]}))
def test_every_public_name_takes_the_arguments_that_it_took(module):
    for name, arguments in INTERFACE["names"].items():
        if name.startswith(f"{module}:"):
            value = reduce(getattr, name.partition(":")[2].split("."), import_module(module))
            if arguments is not None:
                today = inspect.signature(value)
                assert list(today.parameters)[: len(arguments)] == [own.rstrip("?") for own in arguments], name
                needed = [own for own in arguments if not own.endswith("?")]
                by_place = [own for own in needed if today.parameters[own].kind != inspect.Parameter.KEYWORD_ONLY]
                today.bind(*by_place, **{own: own for own in needed if own not in by_place})


@pytest.mark.parametrize("study", INTERFACE["keys"])
def test_every_case_key_is_still_a_key(study):
    assert set(INTERFACE["keys"][study]) <= {entry.key for entry in model_entries(Workbook(ROOT).study(study).model)}


def test_the_released_cases_pass_the_check(desk):
    release.unpack(desk.root)
    assert "warning" not in desk.seabook("check")


def test_a_stored_report_is_bound_and_its_results_are_read(desk):
    release.unpack(desk.root, reports=True)
    desk.write("params/book.yaml", {"chapters": ["concept_screening/gbf_transport", "wavemaker"]})
    path = desk / "reports/wavemaker/flume/results.json"
    stored = json.loads(path.read_bytes())
    stored["results"]["amplitude_to_stroke"] = 0.5
    path.write_text(json.dumps(stored))
    assert "amplitude_to_stroke" in desk.seabook("build", "wavemaker")
    assert "Skid beams" in desk.pdf("book.pdf").partition("Out of date")[2]
    assert release.differences("wavemaker/flume", path.parent) == []


def test_a_changed_result_is_noticed(tmp_path):
    document = json.loads(release.stored()["reports/wavemaker/flume/results.json"])
    document["results"]["amplitude_to_stroke"] *= 1.001
    (tmp_path / "results.json").write_text(json.dumps(document))
    assert "`amplitude_to_stroke` was" in release.differences("wavemaker/flume", tmp_path)[0]


@pytest.fixture(scope="module")
def workbook(tmp_path_factory):
    desk = Desk(tmp_path_factory.mktemp("format1"))
    release.unpack(desk.root)
    desk.seabook("build", timeout=2400, cold=True)
    return desk


@pytest.mark.book
@pytest.mark.parametrize("case", release.cases())
def test_a_released_notebook_gives_the_same_results_and_a_sound_report(workbook, case):
    assert release.differences(case, workbook / "reports" / case) == []
    assert all(check["agrees"] or check["note"] for check in workbook.document(case)["verification"])
    assert "Summary of findings" in workbook.pdf(f"{case}/report.pdf")
