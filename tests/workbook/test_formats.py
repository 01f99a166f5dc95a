"""Which formats are made and kept, and what the Excel file holds."""

import json
import math
import random
import shutil
import struct
import zipfile
from unittest.mock import Mock

import openpyxl
import pytest
from desk import Desk
from seabook.errors import InputError, SeabookError
from seabook.workbook import book
from seabook.workbook.layout import Workbook
from seabook.workbook.office import excel
from seabook.workbook.office.tables import SavedTable, Table, tables_of
from seabook.workbook.settings import read_settings

TEXTS = ["007", "12", "=1+1", "-5", "@a", "https://example.org", "True", "<r><t>x</t></r>", "a\nb", "'quoted"]
CELL = f"""import pandas as pd
from seabook import report
names = {TEXTS!r}
frame = pd.DataFrame({{"=name": names, "x_m": 0.1 + 0.2, "count": range(len(names)), "holds": True}})
report.table(frame, "results", "Names, by *row*.")
report.save_table(pd.DataFrame({{"mixed": [1.5, "1.10", None, "+1"]}}), "history")
report.result(pull_n={{"Bow": x_m / 3}}, unity_checks={{"pull_n": 0.5}})"""
CASE = "reports/calc/a"


def build(desk, *formats):
    listener, workbook = Mock(), Workbook(desk.root)
    settings = read_settings(workbook, {"formats": list(formats)})
    outcomes = book.build(workbook, settings, [], listener, force=False, workers=1, extra={})
    said = [f"{outcome.state} {outcome.job.id}: {outcome.reason}" for outcome in outcomes]
    return "\n".join(said + [call.args[0] for call in listener.say.call_args_list])


def exports(desk):
    paths = [*(desk / CASE).glob("report.*"), *(desk / "reports").glob("book.*")]
    return {path.name: path.read_bytes() for path in paths}


def rows(path):
    return {sheet.title: [list(row) for row in sheet.values] for sheet in openpyxl.load_workbook(path)}


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    desk = Desk(tmp_path_factory.mktemp("built"))
    desk.notebook("calc", "x_m = 1.0", CELL)
    desk.write("params/calc/a.yaml", {"x_m": 2, "title": "=A1", "assumed": {"x_m": "a guess"}})
    build(desk, "xlsx")
    return desk


@pytest.fixture
def built(original, desk):
    shutil.copytree(original.root, desk.root, dirs_exist_ok=True)
    return desk


def test_a_format_is_kept_while_it_is_current_and_no_longer(built):
    first = exports(built)
    assert first.keys() == {"report.xlsx", "book.xlsx"}
    assert "exported calc/a: report.html is not made yet" in build(built, "html")
    assert exports(built).keys() == {*first, "report.html", "book.html"} and first.items() <= exports(built).items()
    assert "needs no new binding: reports/book.xlsx" in build(built, "xlsx")
    built.write("params/book.yaml", {"revision": "B"})
    said = build(built, "xlsx")
    assert "exported calc/a: the style changed" in said and "Removed reports/book.html" in said
    assert exports(built).keys() == first.keys() and exports(built) != first


def test_a_damaged_file_comes_back_with_the_same_bytes_and_a_stranger_is_named(built):
    whole = exports(built)
    (built / CASE / "report.xlsx").write_bytes(b"")
    (built / "reports/book.xlsx").unlink()
    built.write("reports/book.docx", "the user's own")
    said = build(built, "xlsx")
    assert "report.xlsx is empty" in said and "book.docx is not from this run" in said
    assert exports(built) == whole | {"book.docx": b"the user's own"}


def test_a_failed_export_leaves_the_last_good_files(built, monkeypatch):
    whole = exports(built)
    built.write("params/book.yaml", {"revision": "B"})
    monkeypatch.setattr(excel, "LONGEST_TEXT", 5)
    with pytest.raises(SeabookError, match="longer than the 5 characters"):
        build(built, "xlsx")
    assert exports(built) == whole


def test_a_chapter_that_is_not_current_has_no_sheets(built):
    built.write("params/calc/a.yaml", {"nonsense": 1})
    build(built, "xlsx")
    sheets = rows(built / "reports/book.xlsx")
    assert list(sheets) == ["Contents"] and "Out of date" in sheets["Contents"][1][3]


@pytest.mark.parametrize(
    ("settings", "complaint"),
    [
        ({"formats": ["doc"]}, "formats"),
        ({"formats": []}, "formats"),
        ({"word_template": "lost.docx"}, "there is no file 'lost.docx'"),
        ({"formats": "docx", "word_template": "book.yaml"}, "Word template .* cannot be read"),
    ],
)
def test_bad_settings_are_refused(desk, settings, complaint):
    desk.write("params/book.yaml", settings)
    with pytest.raises(InputError, match=complaint):
        read_settings(Workbook(desk.root))


def test_the_command_refuses_a_broken_template_before_it_runs(desk):
    desk.write("ours.dotx", "no archive")
    assert "ours.dotx cannot be read" in desk.seabook("run", "line_statics", "--word-template", "ours.dotx", status=2)
    assert not (desk / "reports").exists()


def test_the_sheets_hold_numbers_as_numbers_and_text_as_text(original):
    path = original / CASE / "report.xlsx"
    sheets = rows(path)
    assert list(sheets)[:5] == ["Contents", "Inputs", "Results", "Limits", "Verification"]
    assert ["x_m", 2, "m", "a guess"] in sheets["Inputs"] and ["title", "=A1", None, None] in sheets["Inputs"]
    assert sheets["Results"][1:] == [["pull_n.Bow", 2 / 3, "N"], ["unity_checks.pull_n", 0.5, None]]
    body = [[text, 0.1 + 0.2, place, True] for place, text in enumerate(TEXTS)]
    assert sheets["results (2)"] == [["=name", "x_m", "count", "holds"], *body]
    assert sheets["history (2)"] == [["mixed"], [1.5], ["1.10"], [None], ["+1"]]
    assert ["results (2)", "calc/a", 10, "Names, by row. (tables/results.csv)"] in sheets["Contents"]
    for sheet in openpyxl.load_workbook(path):
        cells = [cell for row in sheet for cell in row]
        assert sheet.freeze_panes == "A2" and all(cell.data_type != "f" for cell in cells)
        assert sheet.title == "Contents" or not any(cell.hyperlink for cell in cells)
    assert b"1980-01-01" in zipfile.ZipFile(path).read("docProps/core.xml")


def test_a_count_or_a_ratio_gets_no_unit_that_is_not_its_own():
    results = {"wait_s": {"mean": 9.5, "seeds": 20}, "heave_m_per_m": 1.2, "damping_n_s_per_m": 3, "b2_per_m": 4}
    document = {"inputs": {"published": [{"value": 1}]}, "results": results, "limits": [], "verification": []}
    inputs, table, *_ = tables_of(document | {"warnings": []}, [])
    assert [row[2] for row in table.rows] == ["s", "", "", "N s/m", "1/m"] and not inputs.rows


def test_a_limit_keeps_its_unit_and_verdict(original):
    limit = {"label": "Pull", "name": "pull_n", "quantity": "max_pull_n", "value": None, "sign": "≤", "limit": 5.0}
    document = json.loads((original / CASE / "results.json").read_bytes())
    document |= {
        "limits": [limit | {"unity_check": None, "verdict": "not evaluated", "note": ""}],
        "warnings": ["Mind"],
    }
    tables = {table.name: list(table.rows) for table in tables_of(document, [])}
    assert tables["Limits"] == [["Pull", "pull_n", None, "≤", 5.0, "N", None, "not evaluated", ""]]
    assert tables["Warnings"] == [["Mind"]]


def test_any_number_comes_back_to_the_last_bit(tmp_path):
    chance = random.Random(1)
    numbers = [struct.unpack("d", chance.randbytes(8))[0] for _ in range(300)] + [chance.random() for _ in range(300)]
    numbers = [*filter(math.isfinite, numbers), 1e16, 1e-5, 100.0, -7]
    content = "\n".join(["x", *map(repr, numbers), "12345678901234567890", "inf"]).encode()
    excel.write(tmp_path / "a.xlsx", [], [("a", "", [SavedTable("x", content, "", ()).read()])])
    assert [row[0] for row in rows(tmp_path / "a.xlsx")["x"]] == ["x", *numbers, "12345678901234567890", "inf"]


@pytest.mark.parametrize("length", [0, 3, 4, 7])
def test_a_table_that_is_too_large_goes_on_over_further_sheets(tmp_path, monkeypatch, length):
    monkeypatch.setattr(excel, "MOST_ROWS", 4)
    monkeypatch.setattr(excel, "MOST_COLUMNS", 2)
    cells = [[10 * row + column for column in range(3)] for row in range(length)]
    excel.write(tmp_path / "a.xlsx", [], [("a", "", [Table("a/b" * 20, "All.", ["p", "q", "r"], iter(cells))])])
    (_, contents), *sheets = rows(tmp_path / "a.xlsx").items()
    assert len(sheets) == 2 * max(math.ceil(length / 3), 1) and all(len(name) <= 31 for name, _ in sheets)
    pairs = [zip(left, right, strict=True) for (_, left), (_, right) in zip(sheets[::2], sheets[1::2], strict=True)]
    joined = [[left + right for left, right in pair] for pair in pairs]
    assert all(part[0] == ["p", "q", "r"] for part in joined) and [row for part in joined for row in part[1:]] == cells
    assert length < 7 or contents[-1][3] == "All. Rows 7 to 7. Columns 3 to 3."
