import csv
import html
import re

import matplotlib.pyplot as plt
from pypdf import PdfReader

HOSTILE = [
    "<script>alert(1)</script>",
    '#read("x")',
    "$x$",
    "![](file)",
    "=1+1",
    "a|b *c* -- @fig-x [@k] \\",
    "_u $\\bad{$",
]


def test_a_plain_notebook_becomes_a_chapter(desk):
    desk.notebook(
        "10_crane",
        'load_t = 10  # Hook load\ntable = "loads.csv"\nslew = True',
        "# Crane check\n\nThe moment is\n\n$$M = F r \\tag{1}$$\n\nby [equation (1)](#eq-1) and "
        "[Rule](#ref-rule).\n\n![Sketch](sketch.png)",
        "import matplotlib.pyplot as plt, pandas as pd\nframe = pd.read_csv(table) * load_t\nplt.plot(frame.radius)",
        "frame",
        "pd.DataFrame({f'column_{j}': [1000 * i + j for i in range(150)] for j in range(30)})",
        "print('printed', load_t)\nframe.style",
    )
    plt.imsave(desk / "notebooks/sketch.png", [[0, 1]])
    desk.write("params/crane/loads.csv", "radius\n1234\n")
    desk.write("params/crane/heavy.yaml", "load_t: 2.5\ntable: loads.csv")
    desk.write(
        "params/logo.svg",
        '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><rect width="9" height="9"/></svg>',
    )
    desk.write("params/own.bib", "@book{rule, title={Lifting rules}, author={Society}, year={2020}}")
    cover = {"title": "Lift study", "author": "Team 4", "document_number": "LS-7", "revision": 2.5}
    desk.write("params/book.yaml", cover | {"logo": "logo.svg", "bibliography": "own.bib"})
    desk.seabook("build")

    text = desk.pdf("book.pdf")
    for part in (
        "Lift study",
        "Team 4",
        "LS-7, revision 2.5",
        "Crane check: heavy",
        "by equation (1.1)",
        "Lifting Rules",
        "printed 2.5",
        "3,085",
    ):
        assert part in text
    assert "Hook load (load_t) 2.5 Given" in text and "slew yes Default" in text
    assert all(str(1000 * i + j) in text for i in (1, 75, 149) for j in range(30))
    assert sum(len(page.images) for page in PdfReader(desk / "reports/book.pdf").pages) == 2

    desk.write("params/crane/heavy.yaml", "laod_t: 2.5\nslew: 3")
    errors = desk.seabook("build", status=2)
    assert "unknown key `laod_t`. Did you mean 'load_t'?" in errors and "`slew` must be true or false" in errors


def test_users_text_stays_text(desk):
    title = " ".join(HOSTILE)
    matrix = {name: {HOSTILE[2]: i, HOSTILE[4]: i % 2} for i, name in enumerate(HOSTILE)}
    desk.write(
        "params/concept_screening/x.yaml",
        {"title": title, "description": title, "matrix": matrix, "weights": dict.fromkeys(HOSTILE[2:5:2], 1)},
    )
    desk.write("params/book.yaml", {"title": title, "author": title, "document_number": "1. a // b ... -1"})
    desk.seabook("build")
    for name in ("book", "concept_screening/x/report"):
        page = (desk / f"reports/{name}.html").read_text("utf-8")
        visible = html.unescape(re.sub(r"<[^>]*>", "", page))
        assert "<script>alert" not in page and visible.count(title) >= 3
        text = desk.pdf(f"{name}.pdf")
        assert all(text.count(part) >= 4 for part in HOSTILE) and "1. a // b ... -1" in text
    assert "<!-- $x$ -->" in (desk / "reports/concept_screening/x/figures/scores.svg").read_text("utf-8")
    rows = list(csv.reader((desk / "reports/concept_screening/x/tables/scores.csv").open(encoding="utf-8")))
    assert rows[0][2] == rows[5][0] == "'=1+1"
    assert desk.results("concept_screening/x")["scores"].keys() == set(HOSTILE)


def test_a_failing_cell_is_named_and_its_old_chapter_is_marked(desk):
    desk.notebook("ratio", "n = 1", "## Division", "from seabook import report\nreport.findings('Ratio {r}', r=12 / n)")
    desk.write("params/ratio/a.yaml", "n: 4")
    desk.write("params/ratio/b.yaml", "n: 2")
    desk.seabook("build")
    before = desk.snapshot("ratio/a")
    for case, n in (("a", 0), ("b", 1), ("c", 0)):
        desk.write(f"params/ratio/{case}.yaml", f"n: {n}")

    errors = desk.seabook("build", status=1)
    assert "ratio/a failed in cell 3, under 'Division'" in errors and "ZeroDivisionError" in errors
    assert desk.snapshot("ratio/a") == before and (desk / "reports/ratio/a.failed.ipynb").exists()
    text = desk.pdf("book.pdf")
    summary = text[: text.index("Contents")]
    assert "Incomplete: 2 chapters not current" in summary and "Ratio 12" in summary and "Ratio 3" not in summary
    assert "Ratio: a (not current)" in text and "Out of date: its last run failed" in text and "Missing:" in text
    assert "its last run failed" in desk.seabook("list")

    desk.write("params/ratio/a.yaml", "n: 4")
    (desk / "params/ratio/c.yaml").unlink()
    assert "running" not in desk.seabook("build")
    assert "not current" not in desk.pdf("book.pdf")


def test_math_and_references_that_cannot_be_typeset_fail_the_case(desk):
    desk.notebook("math", "", "## A\n\n$$\\nosuchmacro{x}$$")
    desk.notebook("link", "", "## A\n\nSee [it](#fig-nothing).")
    assert "in cell 2 (`## A`): \\nosuchmacro is not a command" in desk.seabook("run", "math", status=1)
    assert "refers to 'fig-nothing'" in desk.seabook("run", "link", status=1)


def test_loose_markdown_odd_parameters_and_a_file_that_the_notebook_writes(desk):
    prose = (
        "## A\nHs 2 m @Tp 8 s costs $5 or $6 <!-- hidden -->, with $ x^2 $ in $\\rm{kN}$:\n"
        "\\begin{align}a &= b \\\\ c &= d\\end{align}\n- item\n## B\ntext\n| p | q |\n|---|---|\n| 1 | 2 |"
    )
    code = (
        "import pandas as pd\nframe = pd.DataFrame({'year': [2019] * n, 'hs': 1000.26}, index=range(45, 45 + n))\n"
        "frame.to_csv(out)\nprint('code', repr(code), 'x' * 300)\nframe"
    )
    masses = "## C\n" + " ".join(f"{'i' * (i % 7 + 1)} 12,507.3 t" for i in range(200))
    desk.notebook("loose", "n = 3\ncode = 'a'\nout = 'x.csv'", prose, code, masses)
    desk.write("params/loose/a.yaml", "n: 2e0\ncode: 012\nout: made.csv")
    desk.write("made.csv", "old")
    desk.seabook("build")
    text = desk.pdf("loose/a/report.pdf")
    for part in ("@Tp 8 s costs $5 or $6", "2 B", "p q 1 2", "code '012'", "46 2019 1,000.26", "code 012 Given"):
        assert part in text
    assert not any(part in text for part in ("hidden", "{align}", "x^2", "x" * 150))
    assert text.count("12,507.3 t") == 200  # no line ends within a number
    assert "running" not in desk.seabook("build")
