"""What a report was made from, and why it is out of date once that has changed."""

import hashlib
import importlib.metadata
import json
import platform
import re
import sys
import time
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from seabook import __version__
from seabook.cache import folder as cache_folder
from seabook.cache import remember_small
from seabook.markup import listing
from seabook.tracking import (
    LISTING,
    PACKAGE,
    current_digest,
    file_digest,
    installed,
    is_library,
    listed_files,
    site_of,
    source_of,
)

from .cases import Job
from .layout import Workbook
from .settings import FORMATS, Format, Settings
from .store import Store

EXPORTS = tuple(f"report.{suffix}" for suffix in FORMATS)
"""The files of a report that can be made anew without running its case."""
RESTYLED = "the style changed"
_SYSTEM = ("/proc", "/sys", "/dev", "/etc", "/usr", "/lib", "/System", "/Library", "C:/Windows")
_CACHES = ("*.nb[ic]", "fontlist-*.json", "*.[ot]t[fc]")  # Numba's and Matplotlib's, wherever they are kept
_NOT_DATA = (".*", "*~", "*.yaml", "*.yml", "*.ipynb", "*.py", "*.log", "*.md", "*.json", "*.html", "*.pdf", "*.do?x")
_EXPORT_CODE = ("appendices", "chapter", "export", "first_page", "page", "provenance", "typeset", "../markup")
_EXPORT_PACKAGES = ("typst", "pypandoc-binary", "plotly")


def digest(value: Any) -> str:
    return hashlib.sha256(json.dumps(value, default=str).encode()).hexdigest()


@cache
def version(distribution: str) -> str | None:
    try:
        package = importlib.metadata.distribution(distribution)
    except importlib.metadata.PackageNotFoundError:
        return None
    line = re.search(r"^Version: (\S+)", package.read_text("METADATA") or "", re.MULTILINE)
    return line[1] if line else package.version  # which parses the package's whole description


def run_stamp(
    job: Job, given: Mapping[str, Any], read: Collection[Path], wrote: set[Path], started_ns: int
) -> dict[str, Any]:
    """The stamp of a run that began at ``started_ns`` and read these files."""
    named, files, packages = set(job.files(given).values()) - wrote, set[Path](), set()
    kept = (job.out / ".seabook", cache_folder())
    for path, is_installed, owners in map(_origin, read):
        packages.update(owners)
        if path and _is_own(path, job.workbook, is_installed) and not any(map(path.is_relative_to, kept)):
            files.add(path)
    listed = [path.parent for path in read if path.name == LISTING and not path.is_relative_to(job.workbook.reports)]
    return _identity(job, given) | {
        "folders": {job.workbook.short(folder): _names_digest(folder) for folder in sorted(listed)},
        "packages": {name: version(name) for name in sorted(packages - {"seabook"})},
        # A named file that Python never opened may well be one that a compiled library wrote during the run.
        "files": {
            _portable(p, job.workbook): _signature(p, started_ns if p in files else None) for p in sorted(files | named)
        },
    }


def why_stale(job: Job, given: Mapping[str, Any]) -> str | None:
    """Why a case has to run; None if its stored run still holds."""
    store = Store(job.out)
    if not (stamp := store.stamp):
        return "its stamp in .seabook is damaged" if store.has_stamp_file else "not run yet"
    now, reasons = _identity(job, given), []
    if not stamp.keys() >= {"outputs", "folders"} or stamp.get("software") != now["software"]:
        return "Seabook or Python changed"
    if stamp["notebook"] != now["notebook"]:
        reasons.append("the notebook changed")
    keys = [key for key in stamp["inputs"] | now["inputs"] if stamp["inputs"].get(key) != now["inputs"].get(key)]
    if keys and stamp["written"] == now["written"]:
        reasons.append(f"results of {listing(sorted({r.case for r in job.references.values()}))} changed")
    elif keys or stamp["written"] != now["written"]:
        reasons.append(f"inputs changed ({listing(keys or list(job.references), 4)})")
    elif stamp["named"] != now["named"]:
        reasons.append("a data file moved")
    changed = [name for name, signature in stamp["files"].items() if not _same(_locate(name, job.workbook), signature)]
    for kind, is_code in (("data", False), ("code", True)):
        if names := [
            name.replace(":", "/") if name.startswith("seabook:") else name
            for name in changed
            if name.endswith(".py") == is_code
        ]:
            reasons.append(f"{kind} changed ({listing(names, 3)})")
    if folders := [name for name, was in stamp["folders"].items() if _names_digest(job.workbook.root / name) != was]:
        reasons.append(f"files came or went in {listing((f'{name}/' for name in folders), 3)}")
    if upgraded := [name for name, was in stamp["packages"].items() if version(name) != was]:
        reasons.append(f"packages changed ({listing(upgraded, 3)})")
    if faults := store.faults(stamp, [name for name in stamp["made"] if name not in EXPORTS]):
        reasons.append(listing(faults.values(), 3))
    return "; ".join(reasons) or None


@dataclass(frozen=True)
class Style:
    """How stored runs are to be exported."""

    formats: list[Format]  #: those asked for
    digests: dict[Format, str]  #: of all that turns an executed notebook into each format

    def due(self, store: Store, stem: str) -> dict[Format, str]:
        """Why each of a folder's exports has to be made anew or, if it is not asked for, has to go."""
        stamp, reasons = store.stamp or {}, {}
        last_digests = stamp["style"] if isinstance(stamp.get("style"), dict) else {}
        for suffix in FORMATS:
            name, is_asked = f"{stem}.{suffix}", suffix in self.formats
            if name not in stamp.get("outputs", {}):
                reasons[suffix] = f"{name} is not made yet" if is_asked else ""
            elif is_asked and (faults := store.faults(stamp, [name])):
                reasons[suffix] = faults[name]
            elif last_digests.get(suffix) != self.digests[suffix]:
                reasons[suffix] = RESTYLED
        return {suffix: reason for suffix, reason in reasons.items() if reason}

    def stamped(self, stamp: Mapping[str, Any], stem: str, due: Collection[Format]) -> dict[str, Any]:
        """The stamp with which to publish a part of a set: it keeps every file but the exports that were due."""
        gone = [f"{stem}.{suffix}" for suffix in due]
        outputs = {name: signature for name, signature in stamp.get("outputs", {}).items() if name not in gone}
        return {**stamp, "style": self.digests, "outputs": outputs}


def why_export(job: Job, style: Style) -> str | None:
    """Why a current run has to be exported again; None if its exports hold."""
    return listing(dict.fromkeys(style.due(Store(job.out), "report").values())) or None


def strays(store: Store, stem: str) -> list[str]:
    """A warning for each file that looks like an export, but that is left alone since no stamp says that it is one."""
    names = [f"{stem}.{suffix}" for suffix in FORMATS if (store.folder / f"{stem}.{suffix}").exists()]
    stamped = (store.stamp or {}).get("made", ())
    return [
        f"{name} is not from this run, and may be out of date. Move or delete it."
        for name in names
        if name not in stamped
    ]


def style_digest(settings: Settings) -> Style:
    """The style of these settings. A Word template bears on the Word files alone."""
    here = Path(__file__).parent
    files = [*(here / f"{name}.py" for name in _EXPORT_CODE), *sorted((here / "assets").iterdir())]
    files += sorted([*(here / "math").glob("*.py"), *(here / "office").glob("*.py")])
    files += [file.path for file in (settings.logo, *settings.bibliography) if file]
    of_the_book = {
        "title",
        "subtitle",
        "chapters",
        "parts",
        "highlights",
        "symbols",
        "misprints",
        "conclusion",
        "changes_since",
    }
    shared = settings.model_dump(exclude={*of_the_book, "cell_time_limit_s", "formats", "word_template"})
    common = digest([shared, [current_digest(file) for file in files], *map(version, _EXPORT_PACKAGES)])
    template = settings.word_template and current_digest(settings.word_template.path)
    digests = dict.fromkeys(FORMATS, common)
    digests["docx"] = digest([common, template, version("python-docx")])
    digests["xlsx"] = digest([common, version("xlsxwriter")])
    return Style(settings.formats, digests)


def _identity(job: Job, given: Mapping[str, Any]) -> dict[str, Any]:
    return {
        "software": [__version__, platform.python_version()],
        "notebook": job.study.digest,
        "written": digest([job.id, sorted(job.written.items())]),
        "inputs": {key: digest(value) for key, value in given.items()},
        "named": {text: _portable(path, job.workbook) for text, path in job.files(given).items()},
    }


@cache
def _owners() -> Mapping[str, list[str]]:
    return remember_small("packages", installed(), importlib.metadata.packages_distributions)


@lru_cache(maxsize=20_000)  # every kernel reads the same thousands of modules
def _origin(opened: Path) -> tuple[Path | None, bool, list[str]]:
    """The source of a file, unless a version stands for it; whether it is installed; and the packages that own it."""
    path = source_of(opened)
    if (site := site_of(path)) is None or path.is_relative_to(PACKAGE):
        return None if is_library(path) else path, site is not None, []
    owners = _owners().get(path.parts[site + 1].partition(".")[0], [])
    return None if owners or path.suffix != ".py" else path, True, owners


def _is_own(path: Path, workbook: Workbook, is_installed: bool) -> bool:
    """Whether a file is the user's or Seabook's, rather than part of Python, the system or a cache."""
    if "__pycache__" in path.parts or any(map(path.match, _CACHES)) or not path.is_file():
        return False
    if is_installed or path.is_relative_to(PACKAGE):
        return True
    if path.is_relative_to(workbook.root):
        return not any(part.startswith(".") for part in path.relative_to(workbook.root).parts[:-1])
    hidden = any(part.startswith(".") or part in ("matplotlib", "AppData") for part in path.parts)
    return path.suffix == ".py" or not (
        hidden or any(map(path.is_relative_to, (*_SYSTEM, sys.prefix, sys.base_prefix)))
    )


def _portable(path: Path, workbook: Workbook) -> str:
    """A name that survives moving the workbook or reinstalling Seabook."""
    return f"seabook:{path.relative_to(PACKAGE).as_posix()}" if path.is_relative_to(PACKAGE) else workbook.short(path)


@lru_cache(maxsize=20_000)  # every case names the same files of the library
def _locate(name: str, workbook: Workbook) -> Path:
    return PACKAGE / name.removeprefix("seabook:") if name.startswith("seabook:") else workbook.root / name


def _names_digest(folder: Path) -> str | None:
    """Of the names of the data files in a folder that a reader has searched."""
    try:
        return digest([path.name for path in listed_files(folder) if not any(map(path.match, _NOT_DATA))])
    except OSError:
        return None


def _signature(path: Path, started_ns: int | None) -> list[Any]:
    status = path.stat()
    if started_ns and started_ns < status.st_ctime_ns <= time.time_ns():
        return [0, 0, ""]  # saved during the run, which may have read either version
    return [status.st_size, status.st_ctime_ns, file_digest(path)]


def _same(path: Path, signature: list[Any]) -> bool:
    try:
        size, changed_ns, content = signature
        if size > 2**24 and (status := path.stat()).st_size == size and status.st_ctime_ns == changed_ns:
            return True  # only a large file is trusted on its size and time alone
        return bool(current_digest(path) == content)
    except OSError:
        return False
