"""Binds chapters into one file for each format that is asked for, with pandoc and Typst."""

import json
import re
import shutil
import subprocess
import tempfile
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import nbformat
import pypandoc

from seabook.errors import SeabookError
from seabook.markup import count
from seabook.tracking import current_digest

from . import appendices, first_page, page, provenance
from .chapter import Rendered, render
from .kept import NOTHING_KEPT, Kept
from .math.formulas import Formulas
from .settings import Settings
from .stamps import digest
from .typeset import bundled_fonts, typeset

if TYPE_CHECKING:
    from .office.tables import SavedTable

ASSETS = Path(__file__).with_name("assets")
_rendered: dict[tuple[str, bool], Rendered] = {}  # the book takes up what this command has rendered for the reports


@dataclass(frozen=True)
class Chapter:
    """One case. It has no document and no text if it has never run."""

    id: str  #: study/case
    document: dict[str, Any] | None = None  #: the contents of results.json
    rendered: Rendered | None = None
    notice: str = ""  #: why it is not current
    tables: Sequence["SavedTable"] = ()  #: only read for Excel

    @classmethod
    def load(
        cls, name: str, folder: Path, settings: Settings, notice: str = "", kept: Kept = NOTHING_KEPT
    ) -> "Chapter":
        path = folder / "notebook.ipynb"
        notebook = cache(lambda: nbformat.v4.reads(path.read_text("utf-8")))  # nbconvert validates it
        document = json.loads((folder / "results.json").read_bytes())
        tables: Sequence[SavedTable] = ()
        if "xlsx" in settings.formats and not notice:
            from .office.tables import saved_tables

            tables = saved_tables(folder / "tables", notebook())
        key = current_digest(path), settings.show_code

        def rendered() -> Rendered:
            if key not in _rendered:
                _rendered[key] = render(notebook(), settings.show_code)
            return _rendered[key]

        if not kept.folder:
            return cls(name, document, rendered(), notice, tables)
        text = kept.get(f"{digest(name)[:16]}.text", key, lambda: rendered().packed())
        return cls(name, document, Rendered.unpacked(text), notice, tables)

    @property
    def study_title(self) -> str:
        return str(self.document["provenance"]["study_title"]) if self.document else self.id

    @property
    def limits(self) -> list[dict[str, Any]] | None:
        """Its verdicts; None if it is not current, so that they count for nothing."""
        return self.document.get("limits") if self.document and not self.notice else None

    @property
    def title(self) -> str:
        if not self.document:
            return self.id
        return self.document["inputs"].get("title") or f"{self.study_title}: {self.document['case']}"


def export(
    chapters: Sequence[Chapter],
    settings: Settings,
    target: Path,
    *,
    book: bool,
    parts: Sequence[str] = (),
    left_out: str = "",
    changes: str = "",
    kept: Kept = NOTHING_KEPT,
) -> list[str]:
    """Write ``target`` with the suffix of each format. ``parts`` has a title for each chapter. Returns warnings."""
    with tempfile.TemporaryDirectory(prefix="export-", dir=target.parent) as folder:
        work = Path(folder)
        manifest = _lay_out(chapters, settings, work, book, parts, left_out, changes)
        writers: dict[str, Callable[[], list[str] | None]] = {
            "html": partial(_write_html, work, chapters),
            "pdf": partial(_write_pdf, work, kept),
            "docx": partial(_write_word, work, manifest, settings),
            "xlsx": partial(_write_excel, work, manifest, chapters),
        }
        with kept.converted(work, manifest["chapters"]), ThreadPoolExecutor(2) as pool:
            written = [pool.submit(writers[suffix]) for suffix in settings.formats]
            warnings = [warning for future in written for warning in future.result() or ()]
        for suffix in settings.formats:
            (work / f"out.{suffix}").replace(target.with_suffix(f".{suffix}"))
    return warnings


def _write_html(work: Path, chapters: Sequence[Chapter]) -> None:
    html = ["--to=html5", "--mathml", "--toc", "--toc-depth=2"]
    _pandoc(work, "bind.lua", *html, "--template=report.html", "--output=out.html")
    page.finish(work / "out.html", [chapter.rendered for chapter in chapters])


def _write_pdf(work: Path, kept: Kept) -> list[str]:
    _pandoc(work, "bind.lua", "--to=typst-citations-smart", "--template=report.typ", "--output=out.typ")
    return typeset(work, kept)


def _write_word(work: Path, manifest: Mapping[str, Any], settings: Settings) -> list[str]:
    from .office import word
    from .office.template import Template

    template = Template(settings.word_template.path if settings.word_template else None, settings.paper)
    word.rasterise(work, [bundled_fonts()])
    _pandoc(work, "word.lua", f"--variable=text-width:{template.text_width.pt}", "--to=docx", "--output=body.docx")
    control = settings.model_dump(include={"client", "project", "document_number", "author"})
    values = {name: value or "" for name, value in (control | settings.issue.model_dump()).items()}
    values |= {name: manifest[name] for name in ("title", "subtitle", "footer")}
    return word.write(work / "body.docx", template, values, work / "out.docx")


def _write_excel(work: Path, manifest: Mapping[str, Any], chapters: Sequence[Chapter]) -> None:
    """A chapter that is not current gets no sheets, since a number that is copied from one would carry no mark."""
    from .office import excel, tables

    cases = [
        (chapter.id, chapter.notice, [] if chapter.notice else tables.tables_of(chapter.document or {}, chapter.tables))
        for chapter in chapters
    ]
    excel.write(work / "out.xlsx", [["Title", manifest["title"]], *manifest["details"]], cases)


def _lay_out(
    chapters: Sequence[Chapter],
    settings: Settings,
    work: Path,
    book: bool,
    parts: Sequence[str],
    left_out: str,
    changes: str,
) -> dict[str, Any]:
    """Put all that pandoc and Typst may read into one folder, with the manifest that the filter follows."""
    for name in ("report.html", "report.typ", "references.bib"):
        shutil.copyfile(ASSETS / name, work / name)
    copies = {}
    for number, file in enumerate(filter(None, [settings.logo, *settings.bibliography])):
        copies[file] = f"user{number}{file.path.suffix.lower()}"
        shutil.copyfile(file.path, work / copies[file])
    entries = []
    for number, chapter in enumerate(chapters, 1):
        rendered = chapter.rendered or Rendered("", {})
        (work / f"c{number}" / "figures").mkdir(parents=True)
        for name, content in rendered.pictures.items():
            (work / f"c{number}" / name).write_bytes(content)
        entry: dict[str, Any] = {
            "id": chapter.id,
            "title": chapter.title,
            "study": chapter.study_title,
            "notice": chapter.notice,
        }
        entry["part"] = (
            "" if not parts or (number > 1 and parts[number - 2] == parts[number - 1]) else parts[number - 1]
        )
        entry["introduction"] = next((own.introduction for own in settings.parts if own.title == entry["part"]), "")
        entry["highlight"] = settings.highlights.get(chapter.id, "")
        entry["formulas"] = rendered.formulas
        entries.append(entry | {"markdown": rendered.markdown, "pictures": dict.fromkeys(rendered.pictures, True)})
    limits = [(chapter.title, chapter.limits) for chapter in chapters]
    behind = [chapter.id for chapter in chapters if chapter.notice]
    symbols = Formulas()
    manifest = {
        "book": book,
        "title": settings.title if book else chapters[0].title,
        "subtitle": (settings.subtitle if book else chapters[0].study_title) or "",
        **first_page.front_matter(settings, limits, None if book else chapters[0].id),
        "changes": changes,
        "notice": f"Incomplete: {count(len(behind), 'chapter')} not current ({', '.join(behind)})." if behind else "",
        "logo": copies[settings.logo] if settings.logo else "",
        "paper": settings.paper,
        "bibliography": ["references.bib", *(copies[file] for file in settings.bibliography)],
        "chapters": entries,
        "has_parts": any(parts),
        "left_out": left_out,
        "symbols": symbols.from_markdown(appendices.symbols(settings), "in `symbols` of params/book.yaml")
        if book
        else "",
        "symbol_formulas": symbols.records(),
        "comparisons": appendices.comparisons([None if own.notice else own.document for own in chapters])
        if book
        else "",
        "misprints": appendices.misprints(settings) if book else "",
        "provenance": provenance.markdown([chapter.document for chapter in chapters if chapter.document]),
    }
    (work / "manifest.json").write_text(json.dumps(manifest, ensure_ascii=False), "utf-8", "replace")
    return manifest


@cache
def _pandoc_path() -> str:
    bundled = next((Path(pypandoc.__file__).parent / "files").glob("pandoc*"), None)
    return str(bundled or pypandoc.get_pandoc_path())  # the locked version, not a newer one on the PATH


def _pandoc(work: Path, lua_filter: str, *arguments: str) -> None:
    """Pandoc only warns of a citation that it lacks; here that is a failure."""
    common = ["--from=markdown", f"--lua-filter={ASSETS / lua_filter}", "--standalone", "--wrap=none"]
    common += ["+RTS", "-H1m", "-A4m", "-O128m", "-RTS"]  # it then reuses its memory, and takes a fifth less time
    done = subprocess.run([_pandoc_path(), *common, *arguments], cwd=work, input=b"", capture_output=True, check=False)
    said = done.stderr.decode("utf-8", "replace").partition("stack traceback")[0]
    problems = [p for p in re.split(r"\[WARNING\] ", said) if p.strip() and not p.startswith("Duplicate")]
    if done.returncode or problems:
        message = re.sub(r"(?s)^Error running filter.*?seabook: ", "", "".join(problems)).strip()
        raise SeabookError(f"the report could not be typeset: {message[:1500]}")
