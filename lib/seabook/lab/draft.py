"""A case file while it is being edited: its text, what is wrong with it, and its way back to the disk."""

import codecs
import os
import shutil
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any
from uuid import uuid4

from seabook.errors import InputError
from seabook.inputs import validate
from seabook.inputs.case_file import extended
from seabook.inputs.references import references_in, resolved
from seabook.inputs.scale import doubts_about
from seabook.inputs.validation import InvalidCase
from seabook.readers.text import detect_encoding
from seabook.readers.yaml_file import parse_mapping, read_mapping
from seabook.workbook.cases import Job
from seabook.workbook.layout import Workbook

from .yaml_text import Keys, edited, inline


class ChangedOnDisk(InputError):
    """Something else has written the file since it was read."""


class Draft:
    """``written`` has the keys of the file itself, and ``merged`` also those of the cases that it extends."""

    def __init__(self, case: str | Path, study: str | None = None) -> None:
        workbook, path = Workbook.around(Path.cwd()), Path(case)
        if path.suffix.lower() in (".yaml", ".yml"):
            path = (workbook.root / path if not path.exists() and path.parts[0] == "params" else path).absolute()
            home = Workbook.around(path.resolve().parent)
            workbook = home if home.params.is_dir() else workbook
            if not study and path.parent.name not in workbook.studies:
                raise InputError(f"{case}: its folder names no study. Add study='NAME'.")
            its_study = workbook.study(study or path.parent.name)
        else:
            study, _, name = path.as_posix().partition("/")
            its_study = workbook.study(study)
            files = workbook.case_files(its_study)
            name = name or next(iter(files), "default")
            path = files.get(name, workbook.params / study / f"{name}.yaml")
        sys.path += [folder for folder in workbook.import_path if folder not in sys.path]  # for a user's input model
        self.path = path.resolve()
        self.job = Job.of(workbook, its_study, self.path)
        self.load()

    def _on_disk(self) -> bytes | None:
        return self.path.read_bytes() if self.path.exists() else None

    def load(self) -> None:
        """Read the file, and forget any edits."""
        content = self._on_disk()
        self._saved_keys = read_mapping(self.path) if content else {}
        encoding = detect_encoding(self.path)[0] if content else "utf-8"
        has_mark = (content or b"").startswith(codecs.BOM_UTF8)
        self._encoding = "utf-8-sig" if has_mark else encoding.removesuffix("-sig")
        text = (content or b"").decode(self._encoding)
        self._line_end = "\r\n" if "\r\n" in text else "\r" if "\r" in text else "\n"
        self._content = self._warned_of = content
        self._saved_text = text.replace("\r\n", "\n").replace("\r", "\n")
        self._take(self._saved_text)

    @property
    def is_saved(self) -> bool:
        return self._content is not None and self.text == self._saved_text

    def put(self, keys: Keys, value: Any) -> None:
        """Set, add or remove one value."""
        text = edited(self.text, keys, value)
        is_undone = inline(parse_mapping(text, self.job.origin)) == inline(self._saved_keys)
        self._take(self._saved_text if is_undone else text)

    def _take(self, text: str) -> None:
        self.text, self.written = text, parse_mapping(text, self.job.origin)
        self.merged, self.errors, self.doubts = self.written, list[str](), list[str]()
        try:
            self._check()
        except InputError as error:
            self.errors = [str(error)]
        self.errors = [error.removeprefix(f"{self.job.origin}: ") for error in self.errors]

    def _check(self) -> None:
        job = self.job
        try:
            self.merged = given = extended(self.written, job.folders, job.origin, [self.path])
        except InputError as error:
            raise InputError(f"`extends`: {str(error).removeprefix(f'{job.origin}: ')}") from None
        waiting = []
        for key, reference in references_in(given, job.origin).items():
            try:
                folder = job.source(reference.case).out
            except InputError as error:
                raise InputError(f"`{key}`: {error}") from None
            if (folder / "results.json").exists():
                given = resolved(given, {key: reference}, job.origin, lambda name: job.source(name).out)
            else:
                waiting.append(key)
                self.doubts.append(f"`{key}` is checked once {reference.case} has run, which Run sees to.")
        try:
            self.doubts += doubts_about(validate(job.study.model, given, job.origin, job.folders))
        except InvalidCase as error:
            awaited = tuple(f"{key}." for key in waiting)
            self.errors = [line for line, at in error.lines.items() if not f"{at}.".startswith(awaited)]

    def save(self, overwrite: bool = False) -> None:
        """Replace the file in one step. ``overwrite`` holds only for the content that the last refusal was about."""
        on_disk = self._on_disk()
        if on_disk != self._content and not (overwrite and on_disk == self._warned_of):
            self._warned_of = on_disk
            raise ChangedOnDisk(f"Not saved: {self.job.origin} has changed on disk. Reload it, or overwrite it.")
        if self.is_saved and on_disk == self._content:
            return
        if on_disk is not None and not os.access(self.path, os.W_OK):
            raise InputError(f"Not saved: {self.job.origin} is read-only.")
        text = self.text.replace("\n", self._line_end)
        content = text.encode()
        with suppress(UnicodeEncodeError):  # a code page that lacks a new letter gives way to UTF-8
            content = text.encode(self._encoding)
        self.path.parent.mkdir(parents=True, exist_ok=True)
        temporary = self.path.with_name(f".{uuid4().hex}.tmp")
        try:
            with temporary.open("xb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            if on_disk is not None:
                shutil.copymode(self.path, temporary)
            temporary.replace(self.path)
        finally:
            temporary.unlink(missing_ok=True)
        self._content, self._saved_text, self._saved_keys = content, self.text, self.written
