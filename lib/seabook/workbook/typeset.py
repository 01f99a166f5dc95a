"""Sets Typst source as a PDF. A book's chapters are set apart, so that a binding sets only those that changed.

The book then takes in their pages, and adds to each its header, its footer, its links and the targets of links.
"""

import importlib.util
import io
import json
import os
import re
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any

import typst

from seabook.errors import SeabookError
from seabook.tracking import file_digest

from .kept import Kept

_BUNDLED_SCRIPTS = re.compile("[\x00-\u04ff\u1e00-\u22ff]*")
_END_OF_STYLE = "\n// The document starts here.\n"  # a line of report.typ
_LABEL = re.compile(r"<((?:c|part-)\d[\w-]*)>")
_TAGS = re.compile(rb"/StructTreeRoot \d+ 0 R\s*/MarkInfo\s*<<[^>]*>>")
_MOST_THREADS = 4


def bundled_fonts() -> str:
    matplotlib = Path(str(getattr(importlib.util.find_spec("matplotlib"), "origin", ""))).parent
    return str(matplotlib / "mpl-data" / "fonts" / "ttf")


def typeset(work: Path, kept: Kept) -> list[str]:
    """Make ``out.pdf`` from ``out.typ`` and any ``cN/chapter.typ``. Returns warnings.

    Only bundled fonts are used, for the same bytes everywhere, unless the text needs others.
    """
    source, chapters = (work / "out.typ").read_text("utf-8"), sorted(work.glob("c*/chapter.typ"))
    text = source + "".join(chapter.read_text("utf-8") for chapter in chapters)
    families, warnings = list[str](), list[str]()
    if not _BUNDLED_SCRIPTS.fullmatch(text):
        from seabook.report import fonts  # slow to import and seldom needed

        families, missing = fonts.fallback(text)
        warnings = [fonts.missing_warning(missing, "the PDF")] if missing else []
    compiler_of = partial(
        typst.Compiler,
        root=str(work),
        font_paths=typst.Fonts(include_system_fonts=bool(families), font_paths=[bundled_fonts()]),
        sys_inputs={"fonts": json.dumps(families)},
    )
    style = source.partition(_END_OF_STYLE)[0]

    def lay_out(chapter: Path) -> None:
        folder, body = chapter.parent, chapter.read_text("utf-8")
        pictures = [file_digest(picture) for picture in sorted((folder / "figures").iterdir())]
        key = [style, body, pictures, families]
        stored = kept.get(f"{folder.name}.pdf", key, partial(_set_apart, work, folder.name, style, body, compiler_of))
        places, _, pdf = stored.partition(b"\n")
        (folder / "places.json").write_bytes(places)
        (folder / "chapter.pdf").write_bytes(pdf)

    try:
        with ThreadPoolExecutor(min(os.cpu_count() or 1, _MOST_THREADS)) as pool:
            list(pool.map(lay_out, chapters))
        pdf: Any = compiler_of(str(work / "out.typ")).compile()
    except RuntimeError as error:
        raise SeabookError(f"the PDF could not be typeset: {error}") from error
    (work / "out.pdf").write_bytes(_untagged(pdf) if chapters else pdf)
    return warnings


def _set_apart(work: Path, name: str, style: str, body: str, compiler_of: Callable[[str], Any]) -> bytes:
    """A line of JSON with the links and the labels on each page of a chapter, in points; and then its PDF."""
    from pypdf import PdfReader  # slow to import, and a single report does without it

    labels = "".join(f'"{label}", ' for label in dict.fromkeys(_LABEL.findall(body)))
    path = work / f"{name}.typ"
    path.write_text(f"{style}\n#let link = sb-link-by-name\n{body}\n#sb-find-labels({labels})", "utf-8")
    compiler = compiler_of(str(path))
    pdf = compiler.compile()
    pages: list[dict[str, Any]] = [{"links": _links(page), "labels": []} for page in PdfReader(io.BytesIO(pdf)).pages]
    for place in json.loads(compiler.query("<sb-labels>", field="value", one=True)):
        pages[place.pop("page") - 1]["labels"].append(place)
    return json.dumps(pages).encode() + b"\n" + pdf


def _links(page: Any) -> list[dict[str, Any]]:
    links = []
    for annotation in (reference.get_object() for reference in page.annotations or ()):
        if "/A" in annotation and (target := annotation["/A"].get("/URI")):  # and not to a footnote on the same page
            left, bottom, right, top = map(float, annotation["/Rect"])
            size = {"width": right - left, "height": top - bottom}
            links.append({"target": str(target), "x": left, "y": float(page.mediabox.top) - top, **size})
    return links


def _untagged(pdf: bytes) -> bytes:
    """Typst tags a page that it takes in as one picture, which would hide its text from a screen reader."""
    before, start, catalog = pdf.rpartition(b"/Type /Catalog")
    return before + start + _TAGS.sub(lambda entries: b" " * len(entries[0]), catalog)
