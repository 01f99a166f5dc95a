"""The chapters of the last book as pandoc converted them, which assets/kept.lua takes in place of their text."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from seabook.cache import is_writable, read_sealed, write_sealed

from .stamps import digest

_WRITERS = ("html5", "typst")


@contextmanager
def reusing(folder: Path, work: Path, entries: Sequence[Mapping[str, Any]], style: str) -> Iterator[None]:
    """Lay out in ``work`` what ``folder`` has of the manifest's chapters, and afterwards keep what was converted."""
    files = []
    for number, entry in enumerate(entries, 1):
        key = digest([style, number, entry])
        for writer in _WRITERS:
            kept, laid_out = folder / f"{number}.{writer}", work / f"c{number}" / f"{writer}.json"
            if content := read_sealed(kept, key + writer):
                laid_out.write_bytes(content)
            files.append((kept, key + writer, laid_out, content))
    yield
    if is_writable(folder):
        for kept, key, laid_out, before in files:
            if laid_out.exists() and (converted := laid_out.read_bytes()) != before:
                write_sealed(kept, key, converted)
