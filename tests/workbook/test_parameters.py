"""A case's values in an analyst's own parameters cell."""

import json
import random

import numpy as np
import pandas as pd
import pytest
from seabook.errors import InputError
from seabook.inputs import Case, validate
from seabook.inputs.kinds import like
from seabook.inputs.parameters import parse_cell, with_overrides, with_parameters
from seabook.inputs.plain_form import as_plain
from seabook.readers.yaml_file import parse_value
from seabook.sweeps.models import FunctionModel

IMPORTS = """import datetime as dt, numpy as np, pandas as pd
from datetime import date
from decimal import Decimal
from pathlib import Path
"""
OWN_TYPES = """import collections, dataclasses, enum
Point = collections.namedtuple("Point", "x y")
Soil = enum.Enum("Soil", {"SAND": "sand", "CLAY": "clay"})
Pile = dataclasses.make_dataclass("Pile", ["length_m", "driven"])
"""


def evaluated(code):
    namespace = {}
    exec(IMPORTS + OWN_TYPES + f"value = {code}", namespace)
    return namespace["value"]


def checked(cell, case):
    model = with_parameters(Case, parse_cell(IMPORTS + cell))
    return validate(model, parse_value(case, "case.yaml"), "case.yaml")


@pytest.mark.parametrize(
    ("default", "written", "expected"),
    [
        ("5.0", "7", "7.0"),
        ("5", "7.0", "7"),
        ("5", "2.5", "2.5"),
        ("2 * np.pi", "3", "3.0"),
        ("date(2024, 1, 1)", "2025-5-1", "date(2025, 5, 1)"),
        ("dt.datetime(2024, 1, 1)", "2025-05-01 6:30", "dt.datetime(2025, 5, 1, 6, 30)"),
        ("pd.Timestamp('2024-01-01T00:00Z')", "2025-05-01T02:00+02:00", "pd.Timestamp('2025-05-01T00:00Z')"),
        ("np.datetime64('2024-01-01')", "2025-05-01", "np.datetime64('2025-05-01')"),
        ("dt.time(6)", "18:30", "dt.time(18, 30)"),
        ("dt.timedelta(hours=1)", "90 min", "dt.timedelta(hours=1.5)"),
        ("Path('data') / 'a.csv'", r"runs\b.csv", "Path('runs/b.csv')"),
        ("(1.0, 2.0)", "[3, 4, 5]", "(3.0, 4.0, 5.0)"),
        ("('A', 3, 2.5)", "[012, 4, 6]", "('012', 4, 6.0)"),
        ("[0, 22.5]", "[0, 90]", "[0.0, 90.0]"),
        ("['auto', 1]", "[2.5, none, 3]", "[2.5, 'none', 3]"),
        ("{1, 2}", "[3]", "{3}"),
        ("frozenset({'a'})", "{b}", "frozenset({'b'})"),
        ("range(3)", "[2, 4, 6]", "range(2, 8, 2)"),
        ("{0: 2.0, 90: 1.0}", "{0: 2.5, 45: 1}", "{0: 2.5, 45: 1.0}"),
        ("{0.5: 'a'}", "{1: 1.10}", "{1.0: '1.10'}"),
        ("{(0, 1): True}", "{[2, 3]: false}", "{(2, 3): False}"),
        ("{date(2024, 1, 1): 1}", "{2025-05-01: 2}", "{date(2025, 5, 1): 2}"),
        ("{'a': 1.0}", "{b: 2, name: x}", "{'b': 2.0, 'name': 'x'}"),
        ("[{'at': (0.0, 0.0), 'on': date(2024, 1, 1)}]", "[{at: [1, 2]}, {on: 2025-05-01}]",
         "[{'at': (1.0, 2.0)}, {'on': date(2025, 5, 1)}]"),
        ("np.linspace(0, 1, 5)", "[1, 2]", "np.array([1.0, 2.0])"),
        ("np.arange(3)", "[1, 2.5]", "np.array([1.0, 2.5])"),
        ("np.arange(3)", "{from: 0, to: 90, step: 45}", "np.array([0, 45, 90])"),
        ("np.eye(2)", "[[1, 2], [3, 4]]", "np.array([[1.0, 2.0], [3.0, 4.0]])"),
        ("np.float64(1)", "2", "np.float64(2)"),
        ("pd.Series({0: 1.0})", "{90: 2}", "pd.Series({90: 2.0})"),
        ("1j", "1 + 2j", "1 + 2j"),
        ("Decimal('1')", "0.10", "Decimal('0.10')"),
    ],
)  # fmt: skip
def test_a_value_takes_the_type_of_its_default(default, written, expected):
    value = checked(f"x = {default}", f"x: {written}").x
    assert repr(value) == repr(evaluated(expected))
    sent_to_kernel = json.loads(json.dumps(as_plain(value)))
    assert repr(like(evaluated(default), sent_to_kernel)) == repr(value)


@pytest.mark.parametrize(
    ("default", "value", "expected"),
    [
        ("Point(0.0, 0.0)", [1, 2], "Point(x=1.0, y=2.0)"),
        ("Soil.SAND", "clay", "<Soil.CLAY: 'clay'>"),
        ("Pile(30.0, date(2024, 1, 1))", {"length_m": 40}, "Pile(length_m=40.0, driven=datetime.date(2024, 1, 1))"),
    ],
)
def test_the_notebooks_own_types_are_made_in_the_kernel(default, value, expected):
    assert repr(like(evaluated(default), value)) == expected


def test_an_annotation_speaks_for_an_empty_default():
    case = checked("a: dict[int, float] = {}\nb: date | None = None\nc: float = 1", "{a: {9: 1}, b: 2025-05-01, c: 2}")
    assert repr((case.a, case.b, case.c)) == "({9: 1.0}, datetime.date(2025, 5, 1), 2.0)"


@pytest.mark.parametrize(
    ("default", "written", "message"),
    [
        ("date(2024, 1, 1)", "01/05/2025", "`x` must be a date such as 2025-05-01, not '01/05/2025'"),
        ("date(2024, 1, 1)", "2025-05-01 06:00", "no time of day"),
        ("pd.Timestamp('2024-01-01T00:00Z')", "2025-05-01", "add Z or an offset"),
        ("dt.timedelta(hours=1)", "3", "a duration with its unit"),
        ("{0: 2.0}", "{north: 1}", "each must be a number, not 'north'"),
        ("{0: 2.0}", "{1: 1, 1.0: 2}", "twice|duplicate"),
        ("{0: [2.0]}", "{0: [1, '2,5']}", "item `0.1` must be a number, not '2,5'"),
        ("np.eye(2)", "[[1, 2], [3]]", "rows of one length"),
        ("np.zeros(2)", "3", "must be a list, not 3"),
    ],
)
def test_a_value_that_cannot_take_the_type_is_refused(default, written, message):
    with pytest.raises(InputError, match=message):
        checked(f"x = {default}", f"x: {written}")


def test_any_nested_default_comes_back_from_its_plain_form():
    chance = random.Random(1)
    singles = evaluated("[3, 2.5, 'a', True, date(2024, 2, 29), Path('a/b'), dt.timedelta(minutes=5), dt.time(6)]")

    def made(depth):
        if not depth:
            return chance.choice([*singles, np.array([[1.5, 2.0]])])
        first, second = made(depth - 1), made(depth - 1)
        keys = chance.sample(singles, 2)
        return chance.choice([[first, first], (first, second), {keys[0]: first, keys[1]: second}, {keys[0]}])

    for _ in range(200):
        default = made(3)
        assert repr(like(default, json.loads(json.dumps(as_plain(default))))) == repr(default)


@pytest.mark.parametrize(
    "cell",
    [
        "a = 1\nb = 2 * a",
        "é = 'é'; a = 1; b = 2 * a  # on one line",
        "a, c = 1, 2\nb = (c\n     * a)",
        "a = c = 1\nif a > 3:\n    b = 10\nelse:\n    b = 0",
        "def twice():\n    return 2 * a\na = 1\nb = twice()",
        "a = 1\r\nb = sum(a for _ in range(2))",
        "a = 1\nb = eval('2 * a')",
        "a = 1; a *= 2; b = a",
        "a = 1\nif True:\n    a = 2 * a\nb = a",
    ],
)
def test_what_the_cell_derives_follows_the_case(cell):
    namespace = {}
    exec(with_overrides(cell, {"a": "a = 5"}), namespace)
    assert namespace["b"] == 10 and "b" in parse_cell(cell)


def test_an_annotation_may_use_what_an_earlier_cell_imports():
    annotation = evaluated(parse_cell("start: pd.Timestamp | None = None")["start"].annotation_code)
    assert like(None, "2025-05-01", annotation) == pd.Timestamp(2025, 5, 1)


def test_a_default_that_a_later_one_replaces_sets_no_type():
    assert with_overrides("a = 1.0\na = [1.0]\nb = a", {"a": "case"}) == "a = 1.0\na = [1.0]\ncase\nb = a"


def test_one_entry_of_a_computed_mapping_is_not_changed_at_the_cost_of_the_others(desk):
    desk.notebook("own", "hs_m = 2.0\nlimits = {0: hs_m, 90: 1.0}", "")
    said = desk.seabook("run", "own", "-p", "limits.90", "1.25", status=2)
    assert "the notebook computes `limits`" in said


def test_a_check_runs_none_of_the_cells_own_calls(tmp_path):
    made = tmp_path / "made"
    cell = f"%matplotlib inline\na = Path({str(made)!r}).write_text('x')\nb = open({str(made)!r}, 'w')"
    assert checked(cell, "a: 1").a == 1 and not made.exists()


def test_a_swept_function_gets_the_types_of_its_defaults():
    function = evaluated("lambda heading, limits={0: 2.0}, start=date(2024, 1, 1): limits[heading] * start.month")
    base = {"limits": {"90": 1.5}, "start": "2025-05-01"}
    model = FunctionModel("own:function", base, (), 1, 1, False, carried=function)
    rows = model.run(pd.DataFrame({"heading": [90, 90], "start": ["2025-04-01", "soon"]}))
    assert rows["value"][0] == 6 and "`start` must be a date" in rows["error"][1]


def test_the_report_and_its_results_hold_the_values_that_the_notebook_ran_with(desk):
    cell = IMPORTS + (
        "load_t = 10\nradius_m = 5.0\nmoment_t_m = load_t * radius_m  # At the pedestal\n"
        "start = date.today()\nend = start + dt.timedelta(days=3)\nlimits = {0: 2.0, 90: 1.0}\n"
        "table = Path('missing.csv')\nframe = pd.read_csv(table)\nperiods_s = np.linspace(4, 6, 3)\n"
        "slew = 30\nslew = np.radians(slew)"
    )
    code = (
        "from seabook import report\nperiods_s *= 0\n"
        "report.result(moment=moment_t_m, month=end.month, limit=limits[0] + limits[90], radius=frame.radius[0])\n"
        "assert slew == np.pi / 2"
    )
    desk.notebook("own", cell, code)
    desk.write("params/own/radii.csv", "radius\n12\n")
    desk.write("params/own/a.yaml", "slew: 90\nload_t: 25\nstart: 2025-05-30\ntable: ./radii.csv")
    desk.seabook("run", "own", "a", "-p", "limits.90", "1.25", "--out", "reports/own/a")

    assert desk.results("own/a") == {"moment": 125, "month": 6, "limit": 3.25, "radius": 12}
    inputs = desk.document("own/a")["inputs"]
    assert [inputs[key] for key in ("moment_t_m", "start", "end")] == [125, "2025-05-30", "2025-06-02"]
    assert inputs["limits"] == {"0": 2, "90": 1.25} and inputs["periods_s"] == [4, 5, 6]
    assert "`slew` from 90 into 1.57" in desk.document("own/a")["warnings"][0]
    text = desk.pdf("own/a/report.pdf")
    for row in ("(moment_t_m) 125 Derived", "end 2025-06-02 Derived", "periods_s 4, 5, 6 s Default", "0: 2; 90: 1.25"):
        assert row in text
