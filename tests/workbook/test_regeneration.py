import json
import re
import shutil

import pytest
from desk import Desk, wait_for
from seabook.errors import InputError
from seabook.inputs.references import references_in, resolved
from seabook.workbook.cases import case_job
from seabook.workbook.layout import Workbook

CELL = """from seabook import report
import helper
fig, ax = report.subplots()
ax.plot([0, x])
report.figure(fig, "line", "A line.")
report.result(y=helper.FACTOR * x + float(open("params/data/offset.txt").read()), fixed=1)"""


@pytest.fixture
def chain(desk):
    desk.notebook("calc", "x = 1.0", CELL)
    desk.notebook("use", "z = 0.0", "from seabook import report\nreport.result(twice=2 * z)")
    desk.write("helper.py", "FACTOR = 2")
    desk.write("params/data/offset.txt", "0")
    desk.write("params/calc/a.yaml", "x: 3")
    desk.write("params/use/b.yaml", "z: {from_case: calc/a, result: y}")
    return desk


def ran(output):
    return sorted(re.findall(r"^ran +(\S+)", output, re.M))


def test_a_case_reruns_when_what_it_rests_on_changes_and_only_then(chain):
    assert "checked once it has run" in chain.seabook("check")
    output = chain.seabook("build", "use")
    assert ran(output) == ["calc/a", "use/b"] and " s, first run)" in output
    assert chain.results("use/b") == {"twice": 12}

    chain.write("params/calc/a.yaml", "# a remark\nx:   3\n")
    chain.write("helper.py", "FACTOR = 2")
    chain.write("unused.py", "1")
    notebook = json.loads((chain / "notebooks/calc.ipynb").read_bytes())
    notebook["cells"][1]["execution_count"] = 7
    chain.write("notebooks/calc.ipynb", notebook)
    before = chain.snapshot(".")
    assert "The book needs no new binding" in chain.seabook("build") and chain.snapshot(".") == before

    chain.write("helper.py", "FACTOR = 2.0 + 0")
    assert "code changed (helper.py)" in chain.seabook("list")
    output = chain.seabook("build")
    assert ran(output) == ["calc/a"] and "no result moved" in output and "because code changed (helper.py)" in output

    chain.write("params/data/offset.txt", "1.5")
    assert "data changed (params/data/offset.txt)" in chain.seabook("list")
    output = chain.seabook("build", "calc")
    assert "y: 6 → 7.5 (+25%)" in output and "fixed" not in output
    assert "Out of date: results of calc/a changed" in chain.pdf("book.pdf")
    assert ran(chain.seabook("build")) == ["use/b"] and chain.results("use/b") == {"twice": 15}

    chain.write("params/book.yaml", "author: Team 4")
    output = chain.seabook("build")
    assert ran(output) == [] and output.count("exported") == 2 and "Team 4" in chain.pdf("calc/a/report.pdf")

    chain.write("params/calc/a.yaml", "x: 4")
    chain.notebook("calc", "x = 1.0", CELL, "## More")
    assert "the notebook changed; inputs changed (x)" in chain.seabook("list")


def test_the_same_inputs_give_the_same_bytes_anywhere(chain, tmp_path):
    shutil.copytree(chain.root, tmp_path / "elsewhere")
    other = Desk(tmp_path / "elsewhere")
    chain.seabook("build", "--jobs", "1", cold=True)  # with a seed of its own for the order of sets
    other.seabook("build", "--jobs", "2")
    for name in ("book.pdf", "book.html", "calc/a/report.pdf", "calc/a/results.json", "calc/a/figures/line.svg"):
        assert (chain / "reports" / name).read_bytes() == (other / "reports" / name).read_bytes(), name
    assert "running" not in Desk(other.root.rename(tmp_path / "moved")).seabook("build")


def test_parallel_cases_keep_their_own_figures(desk):
    cell = "from seabook import report\nfig, ax = report.subplots()\nax.set_title(name)\nreport.figure(fig, 'f', 'F')"
    desk.notebook("plot", "name = ''", cell)
    for number in range(6):
        desk.write(f"params/plot/c{number}.yaml", f"name: title{number}")
    desk.seabook("build", "--jobs", "6", "--format", "html")
    for number in range(6):
        assert f"title{number}" in (desk / f"reports/plot/c{number}/figures/f.svg").read_text("utf-8")


def test_watch_builds_on_save(chain):
    chain.seabook("build", "--format", "html")
    with chain.start("build", "--watch", "--format", "html") as process:
        try:
            assert any(line.startswith("Watching") for line in process.stdout)
            chain.write("params/calc/a.yaml", "x: 5")
            wait_for(lambda: chain.results("use/b") == {"twice": 20})
        finally:
            process.terminate()


def test_cycles_and_missing_results_are_errors(chain):
    chain.write("params/calc/a.yaml", "x: {from_case: use/b, result: twice}")
    assert "in a cycle: calc/a → use/b → calc/a" in chain.seabook("build", status=2)
    chain.write("params/calc/a.yaml", "x: {from_case: use/bb, result: twice}")
    assert "Did you mean 'use/b'?" in chain.seabook("check", status=2)
    chain.write("params/calc/a.yaml", "x: 1")
    chain.write("params/use/b.yaml", "z: {from_case: calc/a, result: fixd}")
    assert "Did you mean 'fixed'?" in chain.seabook("build", status=2)


def test_a_case_of_another_workbook_brings_the_cases_that_it_rests_on(chain, tmp_path_factory):
    elsewhere = Desk(tmp_path_factory.mktemp("elsewhere"))
    elsewhere.write("params/use/c.yaml", "z: {from_case: calc/c, result: y}")
    elsewhere.write("params/calc/c.yaml", "x: 4")
    elsewhere.notebook("calc", "x = 1.0", "from seabook import report\nreport.result(y=3 * x)")
    assert ran(chain.seabook("run", "use", str(elsewhere / "params/use/c.yaml"))) == ["calc/c", "use/c"]
    assert chain.results("use/c") == {"twice": 24} and not (elsewhere / "reports").exists()


def test_a_case_takes_an_input_of_another(tmp_path):
    (tmp_path / "results.json").write_text('{"inputs": {"hull": {"beam_m": 22}}, "results": {"span_m": 3}}')
    keys = {name: {"from_case": "calc/a", "result": key} for name, key in (("a", "inputs.hull"), ("b", "span_m"))}
    assert resolved(keys, references_in(keys, "b"), "b", lambda case: tmp_path) == {"a": {"beam_m": 22}, "b": 3}


def test_a_case_extends_another(desk):
    base = {
        "title": "Base",
        "record": "run.csv",
        "hose": {"a": 1, "b": 2},
        "drop": 1,
        "published": [1],
        "assumed": ["hose.a", "hose.b"],
    }
    desk.write("params/common/_base.yaml", base)
    desk.write("params/common/run.csv", "")
    desk.write("params/free_decay/child.yaml", "extends: ../common/_base.yaml\nhose: {b: 3}\ndrop: null")
    written = case_job(Workbook(desk.root), "free_decay/child").written
    assert written == {"record": "../common/run.csv", "hose": {"a": 1, "b": 3}, "assumed": {"hose.a": ""}}

    desk.write("params/common/_base.yaml", "extends: free_decay/child")
    with pytest.raises(InputError, match=r"cycle .*child\.yaml → _base\.yaml → child\.yaml"):
        assert case_job(Workbook(desk.root), "free_decay/child").written
