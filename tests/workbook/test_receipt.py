"""A build with nothing to do repeats the last one's lines, but only while all that it looked at is as it was."""

import os
import shutil
import subprocess
import sys

import pytest
from desk import Desk
from seabook.cli import commands, receipt
from seabook.cli.receipt import Receipt
from seabook.workbook.store import Store

BUILD = ["build", "--format", "html"]


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    desk = Desk(tmp_path_factory.mktemp("receipt") / "workbook")
    desk.notebook("calc", "x = 1.0\nnotes = ''", "import helper")
    desk.write("lib/helper.py", "")
    desk.write("data/notes.txt", "one")
    desk.write("../base.yaml", "x: 2")
    desk.write("params/calc/a.yaml", "extends: ../../../base.yaml\nnotes: data/notes.txt")
    desk.write("params/calc/data/other.txt", "")
    desk.seabook(*BUILD)
    return desk


@pytest.fixture
def built(original, tmp_path, monkeypatch):
    """A copy with a receipt of its own. Its build runs in this process, as it has nothing to do."""
    shutil.copytree(original.root.parent, tmp_path / "copy")
    desk = Desk(tmp_path / "copy/workbook")
    monkeypatch.chdir(desk.root)
    monkeypatch.setattr(sys, "argv", ["seabook", *BUILD])
    monkeypatch.setattr(sys, "path", list(sys.path))
    commands.app(BUILD, standalone_mode=False)
    assert Receipt(BUILD).lines()
    return desk


def test_the_build_after_one_that_worked_loads_no_library_and_prints_what_a_whole_one_does(original):
    def build(*options):
        command = [sys.executable, "-X", "importtime", "-m", "seabook", *BUILD, *options]
        return subprocess.run(command, cwd=original.root, capture_output=True, text=True, check=True)

    original.write("../base.yaml", "x: 3")
    assert "ran      calc/a" in build().stdout
    quick, whole = build(), build("--debug")
    assert "pydantic" not in quick.stderr and "pydantic" in whole.stderr
    assert quick.stdout == whole.stdout == "current  calc/a\nThe book needs no new binding: reports/book.html\n"


@pytest.mark.parametrize(
    "name",
    [
        "params/calc/a.yaml",
        "../base.yaml",
        "data/notes.txt",
        "lib/helper.py",
        "notebooks/calc.ipynb",
        "reports/book.html",
        "reports/.seabook/stamp.json",
        "reports/calc/a/report.html",
        "reports/calc/a/results.json",
        "reports/calc/a/.seabook/stamp.json",
    ],
)
def test_a_file_that_is_changed_or_gone_voids_it(built, name):
    before = (built / name).stat()
    (built / name).write_bytes((built / name).read_bytes()[:-1] + b"#")
    os.utime(built / name, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert Receipt(BUILD).lines() is None
    (built / name).unlink()
    assert Receipt(BUILD).lines() is None


@pytest.mark.parametrize(
    "name",
    [
        "params/calc/b.yaml",
        "params/book.yaml",
        "params/other/a.yaml",
        "params/calc/data/notes.txt",  # which the case now finds first
        "notebooks/other.ipynb",
        "reports/calc/a/.seabook/ready/stamp.json",
    ],
)
def test_a_file_that_comes_where_the_build_looked_voids_it(built, name):
    built.write("data/unread.txt", "")
    assert Receipt(BUILD).lines()
    built.write(name, "")
    assert Receipt(BUILD).lines() is None


def test_damage_that_shows_in_no_time_voids_it(built, monkeypatch):
    path = built / "reports/calc/a/report.html"
    before = path.stat()
    path.write_bytes(path.read_bytes()[:-1] + b"#")
    monkeypatch.setattr(receipt, "_stat", lambda name: before if name == str(path) else os.stat(name))  # noqa: PTH116
    assert Receipt(BUILD).lines() is None


def test_other_options_and_other_packages_have_none(built, tmp_path):
    assert Receipt([*BUILD, "--strict"]).lines() is None
    (tmp_path / "site/new-1.0.dist-info").mkdir(parents=True)
    sys.path.append(str(tmp_path / "site"))
    assert Receipt(BUILD).lines() is None


def test_a_case_that_is_saved_as_a_build_ends_is_left_for_the_next(built, monkeypatch):
    write = Receipt.write

    def after_a_save(self, idle_build):
        built.write("../base.yaml", "x: 5")
        write(self, idle_build)

    monkeypatch.setattr(Receipt, "write", after_a_save)
    before = Store(built / "reports/calc/a").stamp
    assert commands.app(BUILD, standalone_mode=False) == 0
    assert Store(built / "reports/calc/a").stamp == before and Receipt(BUILD).lines() is None
