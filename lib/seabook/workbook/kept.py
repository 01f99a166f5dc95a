"""The chapters of the last book at each stage of their binding: as Markdown, as pandoc wrote them, and as pages."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from seabook.cache import is_writable, read_sealed, write_sealed

from .stamps import digest

_WRITERS = ("html5", "typst")


@dataclass(frozen=True)
class Kept:
    """A folder of sealed files. Without one, nothing is kept."""

    folder: Path | None = None
    style: str = ""  #: a digest of all that bears on every chapter

    def get(self, name: str, key: Any, make: Callable[[], bytes]) -> bytes:
        """The file that was made for this key, or else a new one."""
        if not (content := self._read(name, key)):
            self._write(name, key, content := make())
        return content

    @contextmanager
    def converted(self, work: Path, entries: Sequence[Mapping[str, Any]]) -> Iterator[None]:
        """Lay out in ``work`` what assets/kept.lua takes in place of a chapter's text, and then keep what it made."""
        files = []
        for number, entry in enumerate(entries if self.folder else (), 1):
            key = digest(entry)
            for writer in _WRITERS:
                name, laid_out = f"{number}.{writer}", work / f"c{number}" / f"{writer}.json"
                if content := self._read(name, key):
                    laid_out.write_bytes(content)
                files.append((name, key, laid_out, content))
        yield
        for name, key, laid_out, before in files:
            if laid_out.exists() and (converted := laid_out.read_bytes()) != before:
                self._write(name, key, converted)

    def _read(self, name: str, key: Any) -> bytes | None:
        return read_sealed(self.folder / name, digest([self.style, name, key])) if self.folder else None

    def _write(self, name: str, key: Any, content: bytes) -> None:
        if self.folder and is_writable(self.folder):
            write_sealed(self.folder / name, digest([self.style, name, key]), content)


NOTHING_KEPT = Kept()
