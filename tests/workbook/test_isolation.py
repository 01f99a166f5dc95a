"""Work that is done ahead or kept from before leaves no trace in a report."""

import json
import os
import shutil
import signal
import subprocess
import sys

import psutil
import pytest
from desk import wait_for
from pypdf import PdfReader
from seabook.tracking import PACKAGE
from seabook.workbook import launcher
from seabook.workbook.book import build
from seabook.workbook.chapter import Rendered
from seabook.workbook.export import Chapter, export
from seabook.workbook.kept import Kept
from seabook.workbook.layout import Study, Workbook
from seabook.workbook.settings import Settings

linux = pytest.mark.skipif(sys.platform != "linux", reason="kernels are forked only on Linux")

MEDDLING = """import numpy as np, pandas as pd
from seabook import report
from seabook.models import Sea
import helper, os, matplotlib.pyplot as plt
report.result(y=helper.FACTOR * x, is_clean=not hasattr(np, "mark") and "MARK" not in os.environ)
np.mark = os.environ["MARK"] = "left behind"
report.result(columns=pd.get_option("display.max_columns"))
print(hash("a"))
plt.plot([0, x])
plt.rcParams["lines.linewidth"] = 9"""
WRITES_STYLE = """report.result(width=matplotlib.rcParams["patch.linewidth"])
if x == 1:
    open("matplotlibrc", "w").write("patch.linewidth: 7")"""


class Silence:
    advance = expect_work = finish = say = staticmethod(lambda *_: None)


def built(desk, *names):
    settings = Settings(formats=["html"])
    outcomes = build(Workbook(desk.root), settings, names, Silence(), force=True, workers=1, extra={})
    assert {outcome.state for outcome in outcomes} == {"ran"}, [outcome.reason for outcome in outcomes]


def made(desk, case):
    """A report's files, and what its stamp says that they were made from."""
    files = {path.name: content for path, content in desk.snapshot(case).items()}
    stamp = json.loads(files.pop("stamp.json"))
    return files, {key: value for key, value in stamp.items() if key not in ("outputs", "seal")}


@linux
def test_a_forked_kernel_gives_the_bytes_and_the_stamp_of_a_plain_one(desk, monkeypatch):
    desk.notebook("calc", "x = 0", MEDDLING, "np.savetxt(f'draw{x}.txt', np.random.rand(1))")
    desk.write("lib/helper.py", "FACTOR = 2")
    desk.write("params/calc/a.yaml", "x: 1")
    desk.write("params/calc/b.yaml", "x: 2")
    forks, fork = [], launcher.Kernels.fork
    monkeypatch.setattr(launcher.Kernels, "fork", lambda *given: forks.append(fork(*given)) or forks[-1])
    built(desk)
    assert len(forks) == 2 and all(forks)
    assert desk.results("calc/b") == {"y": 4, "is_clean": True, "columns": 20}
    assert (desk / "draw1.txt").read_text() != (desk / "draw2.txt").read_text()
    forked = made(desk, "calc/b")
    assert {"lib/helper.py", "seabook:models/sea.py", "seabook:report/figures.py"} <= forked[1]["files"].keys()
    monkeypatch.setattr(launcher.Kernels, "_start_common", lambda *_: None)
    built(desk, "calc/b")
    assert forks[-1] is None and made(desk, "calc/b") == forked


@linux
def test_a_template_is_not_used_once_a_file_that_it_loaded_has_changed(desk):
    desk.notebook("calc", "x = 0", "import matplotlib\nfrom seabook import report", WRITES_STYLE)
    desk.write("params/calc/a.yaml", "x: 1")
    desk.write("params/calc/b.yaml", "x: 2")
    built(desk)
    assert [desk.results(f"calc/{case}")["width"] for case in "ab"] == [1.0, 7.0]


@linux
def test_watch_sees_edited_code_and_leaves_no_process(desk, tmp_path):
    library = shutil.copytree(PACKAGE, tmp_path / "lib" / "seabook", ignore=shutil.ignore_patterns("*.nbc"))
    cell = "from seabook import markup, report\nimport helper\nreport.result(y=[x, helper.A, getattr(markup, 'B', 0)])"
    desk.notebook("calc", "x = 0", cell)
    desk.write("lib/helper.py", "A = 1")
    desk.write("params/calc/a.yaml", "x: 1")
    environment = os.environ | {"PYTHONPATH": str(library.parent), "PYTHONUNBUFFERED": "1"}
    with desk.start("build", "--watch", "--format", "html", env=environment, stderr=subprocess.STDOUT) as process:

        def result_and_processes_ahead():
            assert any(line.startswith("Watching") for line in process.stdout)
            wait_for(lambda: len(psutil.Process(process.pid).children(recursive=True)) == 3)
            return desk.results("calc/a")["y"], psutil.Process(process.pid).children(recursive=True)

        try:
            assert result_and_processes_ahead()[0] == [1, 1, 0]
            desk.write("lib/helper.py", "A = 22")
            assert result_and_processes_ahead()[0] == [1, 22, 0]
            with (library / "markup.py").open("a") as module:
                module.write("B = 3\n")
            result, ahead = result_and_processes_ahead()
            assert result == [1, 22, 3]
        finally:
            process.send_signal(signal.SIGKILL)
    wait_for(lambda: not {other.pid for other in ahead} & living(), 60)


def living():
    return {other.pid for other in psutil.process_iter(["status"]) if other.info["status"] != psutil.STATUS_ZOMBIE}


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["import numpy as np", "from seabook import report\nx = 1\nimport pandas"], 2),
        (["import helper\nfrom seabook import report"], 0),
        (["import calendar\nfrom functools import partial\nfrom seabook import report"], 1),
        (["import numpy, helper"], 0),
        (["import seabook_extras"], 0),
        (["%matplotlib inline", "import numpy"], 0),
        (["if False:\n    import seabook.models.vessel"], 0),
    ],
)
def test_only_the_imports_that_open_a_notebook_are_done_ahead(desk, cells, expected):
    desk.notebook("calc", "x = 0", *cells)
    assert len(Study("calc", desk / "notebooks/calc.ipynb").opening_imports) == expected


def test_a_book_from_kept_chapters_is_the_book_from_their_text(tmp_path):
    method = "## Method\n\n" + "The same words in each chapter. " * 20
    table = "::: {.table #tbl-a}\n| a | b |\n|---|--:|\n| x--y | -1 |\n\nTable: Values\n:::"

    def book(name, first, folder):
        texts = [first, f"{method}\n\n## Results\n\nSee [](#tbl-a) and [@overkamp2019].\n\nMore.\n\n{table}", "Alone."]
        chapters = [Chapter(study, None, Rendered(text, {})) for study, text in zip("aab", texts, strict=True)]
        export(chapters, Settings(), tmp_path / name, book=True, kept=Kept(folder))
        return [(tmp_path / f"{name}.{suffix}").read_bytes() for suffix in ("html", "pdf")]

    kept = tmp_path / "kept"
    assert b"Section\xc2\xa01.1" in book("first", method, kept)[0]
    untouched = [(kept / name).stat().st_ino for name in ("3.typst", "c3.pdf")]
    (kept / "3.html5").write_bytes((kept / "3.html5").read_bytes().replace(b"Alone", b"Wrong"))
    moved = f"## Before\n\nText.\n\n{method}"
    again = book("again", moved, kept)
    assert b"Section\xc2\xa01.2" in again[0] and again == book("afresh", moved, None)
    assert [(kept / name).stat().st_ino for name in ("3.typst", "c3.pdf")] == untouched


def test_the_pages_of_a_kept_chapter_get_their_numbers_links_and_pictures_anew(tmp_path):
    def book(paragraphs, word):
        picture = f'<svg xmlns="http://www.w3.org/2000/svg" width="99" height="20"><text y="15">{word}</text></svg>'
        picture = picture.replace("<text", '<text font-family="DejaVu Sans"')
        second = "See [](#fig-a) and <https://example.org/a>.\n\n" + "Text.\n\n" * 60
        second += "## Shape\n\n![A word.](figures/a.svg){#fig-a}"
        texts = [Rendered("Words.\n\n" * paragraphs, {}), Rendered(second, {"figures/a.svg": picture.encode()})]
        chapters = [Chapter(name, None, text) for name, text in zip(("first", "second"), texts, strict=True)]
        export(chapters, Settings(formats=["pdf"]), tmp_path / "book", book=True, kept=Kept(tmp_path / "kept"))
        return PdfReader(tmp_path / "book.pdf")

    shorter = len(book(1, "keel").pages)
    pdf = book(60, "mast")
    texts = [" ".join(page.extract_text().split()) for page in pdf.pages]
    assert len(texts) == shorter + 1
    assert all(text.endswith(f"{number} / {len(texts)}") for number, text in enumerate(texts, 1))
    [opening] = [number for number, text in enumerate(texts) if "See Figure 2.1" in text]
    following = texts[opening + 1].replace(" ", "")
    assert following.startswith("2second") and "2.1Shapemast" in following
    to_figure, *_, to_site = (annotation.get_object() for annotation in pdf.pages[opening].annotations)
    assert to_figure["/Dest"].get_object()[0] == pdf.pages[opening + 1].indirect_reference
    assert to_site["/A"]["/URI"] == "https://example.org/a"
    [shape] = next(entry for entry in pdf.outline if isinstance(entry, list))
    assert shape.title.endswith("Shape") and pdf.get_destination_page_number(shape) == opening + 1
    assert "/StructTreeRoot" not in pdf.root_object
