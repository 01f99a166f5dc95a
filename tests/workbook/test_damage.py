"""An output or a stamp that is empty, cut, corrupt or replaced by an older one is noticed and remade."""

import json
import os
import shutil

import pytest
from damage import DAMAGES
from desk import Desk
from seabook.workbook import book, stamps, store
from seabook.workbook.cases import case_job
from seabook.workbook.layout import Workbook
from seabook.workbook.plan import Plan
from seabook.workbook.settings import Settings
from seabook.workbook.store import Store

CELL = """import pandas as pd
from pathlib import Path
from seabook import report
from seabook.readers.hydro.wamit_folder import files_in
files_in(Path("params/calc"))
report.table(pd.DataFrame({"x_m": [x]}), "values", "The values.")
report.result(y=2 * x)"""
CASE = "reports/calc/a"
STAMP = ".seabook/stamp.json"


class Listener:
    def __init__(self):
        self.said = []

    def say(self, message):
        self.said.append(message)

    def expect_work(self):
        pass

    def advance(self, name, done):
        pass

    def finish(self, outcome):
        self.said.append(f"{outcome.state} {outcome.job.id}: {outcome.reason}")


def build(desk, *names):
    listener = Listener()
    book.build(Workbook(desk.root), Settings(), names, listener, force=False, workers=1, extra={})
    return "\n".join(listener.said)


def complaint(desk):
    job = case_job(Workbook(desk.root), "calc/a")
    return Plan.of([job]).states()[job.id].reason or stamps.why_export(job, stamps.style_digest(Settings()))


def outputs(desk):
    return {path: content for path, content in desk.snapshot(".").items() if ".seabook" not in path.parts}


@pytest.fixture(scope="module")
def versions(tmp_path_factory):
    """A built workbook, and the reports that it had for an earlier input."""
    desk, older = Desk(tmp_path_factory.mktemp("built")), tmp_path_factory.mktemp("older")
    desk.notebook("calc", "x = 1.0", CELL)
    desk.write("params/calc/a.yaml", "x: 1")
    desk.seabook("build")
    shutil.copytree(desk / "reports", older / "reports")
    desk.write("params/calc/a.yaml", "x: 3")
    desk.seabook("build")
    return desk.root, older


@pytest.fixture
def built(versions, desk):
    shutil.copytree(versions[0], desk.root, dirs_exist_ok=True)
    return desk


def overwrite(path, content):
    """The file keeps its time, as under a failing drive or a restored backup."""
    before = path.stat()
    path.write_bytes(content)
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))


@pytest.mark.parametrize(
    "name", ["report.html", "report.pdf", "results.json", "notebook.ipynb", "tables/values.csv", STAMP]
)
def test_every_kind_of_damage_to_a_report_is_noticed(built, versions, name):
    path = built / CASE / name
    whole = path.read_bytes()
    for content in [(versions[1] / CASE / name).read_bytes(), *(damage(whole) for damage in DAMAGES.values())]:
        assert complaint(built) is None
        overwrite(path, content)
        assert name in complaint(built) or name == STAMP
        overwrite(path, whole)


def test_a_data_file_that_comes_into_a_searched_folder_is_noticed(built):
    built.write("params/calc/_base.yaml", "x: 2")
    assert complaint(built) is None
    built.write("params/calc/hull.pot", "")
    assert complaint(built) == "files came or went in params/calc/"


def test_no_changed_bit_in_a_stamp_passes(tmp_path):
    kept = Store(tmp_path)
    with kept.locked():
        (kept.draft() / "a").write_text("text")
        kept.publish({"style": "plain"})
    whole = (tmp_path / STAMP).read_bytes()
    assert kept.stamp["style"] == "plain"
    flipped = [whole[:place] + bytes([whole[place] ^ 1]) + whole[place + 1 :] for place in range(len(whole))]
    for content in [*flipped, b"{}", b"[]", b"null", b'{"made": 1}', b"[" * 100_000]:
        (tmp_path / STAMP).write_bytes(content)
        assert kept.stamp is None


def test_a_large_file_is_checked_by_its_size_and_time(built, monkeypatch):
    monkeypatch.setattr(store, "LARGE_BYTES", 0)
    path = built / CASE / "report.pdf"
    os.utime(path, (0, 0))
    assert complaint(built) is None
    path.write_bytes(DAMAGES["corrupt"](path.read_bytes()))
    assert complaint(built) == "report.pdf is damaged or was replaced"


def test_a_pdf_and_the_book_are_remade_without_a_run(built, versions):
    notebook = json.loads((built / "notebooks/calc.ipynb").read_bytes())
    notebook["metadata"]["seabook"] = {"only_when_named": True}
    built.write("notebooks/calc.ipynb", notebook)
    whole = outputs(built)
    (built / CASE / "report.pdf").write_bytes(b"")
    shutil.copy2(versions[1] / "reports/book.pdf", built / "reports")
    said = build(built)
    assert "exported calc/a: report.pdf is empty" in said and "book.pdf is damaged or was replaced" in said
    assert outputs(built) == whole
    assert complaint(built) is None and "needs no new binding" in build(built)


@pytest.mark.parametrize("has_stamp", [True, False])
def test_a_damaged_chapter_that_is_not_run_is_bound_as_missing(built, has_stamp):
    notebook = json.loads((built / "notebooks/calc.ipynb").read_bytes())
    notebook["metadata"]["seabook"] = {"only_when_named": True}
    built.write("notebooks/calc.ipynb", notebook)
    built.write(f"{CASE}/results.json", "{}")
    if not has_stamp:
        built.write(f"{CASE}/{STAMP}", "")
    assert "1 of 1 chapters marked as not current" in build(built)
    assert "Missing: this case has no report" in built.pdf("book.pdf")


def test_stamps_from_before_they_were_sealed_open_and_are_renewed(built):
    whole = outputs(built)
    built.write(f"{CASE}/tables/dropped.csv", "a table that the case no longer makes")
    for path in (built / CASE / STAMP, built / "reports" / STAMP):
        stamp = json.loads(path.read_bytes())
        del stamp["seal"], stamp["outputs"]
        path.write_text(json.dumps(stamp | {"made": [*stamp["made"], "tables/dropped.csv"]}))
    (built / CASE / "results.json").write_bytes(b"")
    (built / "reports/book.html").write_bytes(b"")
    assert "ran calc/a: Seabook or Python changed" in build(built)
    assert outputs(built) == whole and complaint(built) is None
