"""A case as a form, with the buttons that save it and run its report."""

import os
import subprocess
import sys
import threading
from collections.abc import Callable
from html import escape
from typing import Any
from urllib.parse import quote

import ipywidgets as widgets

from seabook.errors import InputError, suggest
from seabook.markup import count
from seabook.workbook.settings import read_settings

from .draft import ChangedOnDisk, Draft
from .fields import Group, Page
from .look import notices
from .schema import Schema
from .yaml_text import Keys


class Form:
    def __init__(self, draft: Draft) -> None:
        self.draft, self._page = draft, Page(draft, self._put)
        self._process: subprocess.Popen[str] | None = None
        self._reported = ""  # the text of the case that was last run
        kit = self._page.kit
        self.root = Group(self._page, None, (), Schema.of(draft.job.study.model))
        self.root.build()
        self.save = kit.button("Save", lambda: self._attempt(draft.save))
        self.overwrite = kit.button("Overwrite", lambda: self._attempt(lambda: draft.save(overwrite=True)))
        self.reload = kit.button("Reload", lambda: self._attempt(draft.load), tooltip="Read the file, and drop edits")
        self.run = kit.button("Save and run", lambda: self._attempt(self._run), button_style="primary")
        self.stop = kit.button("Stop", lambda: self._process.terminate() if self._process else None)
        self.title, self.status, self.log = (kit.make(widgets.HTML, name) for name in ("title", "status", "log"))
        self.links = kit.make(widgets.Output, "links")  # JupyterLab opens a relative link only in an output
        self.bar = kit.make(widgets.Box, "bar")
        self.widget = kit.page(self.title, self.root.widget, self.status, self.bar, self.log, self.links)
        self._attempt(lambda: None)

    def _put(self, keys: Keys, value: Any) -> None:
        self._attempt(lambda: self.draft.put(keys, value))

    def _attempt(self, act: Callable[[], None]) -> None:
        """Do something to the case, and show how it then stands. JupyterLab would hide an error in its log."""
        self._failure: Exception | None = None
        try:
            act()
        except Exception as error:
            self._failure = error
        self.root.refresh()
        self._show_state()

    def _show_state(self) -> None:
        draft, job = self.draft, self.draft.job
        state = "Saved" if draft.is_saved else "Not saved"
        if not draft.path.exists():
            others = job.workbook.case_files(job.study)
            state = f"A new case. {suggest(job.name, others) if others else ''}"
        self.title.value = f"<b>{escape(job.study.title)}</b> <code>{escape(job.origin)}</code> {escape(state)}"
        failures = [str(self._failure)] if self._failure else []
        is_outdated = self.links.outputs and self._reported != draft.text
        doubts = draft.doubts + ["The case has changed since the report below was made."] * bool(is_outdated)
        self.status.value = notices(draft.errors + failures, doubts)
        self.save.disabled = draft.is_saved
        buttons = [self.stop if self._process else self.run, self.save, self.reload]
        self.bar.children = buttons + [self.overwrite] * isinstance(self._failure, ChangedOnDisk)

    def _run(self) -> None:
        draft, job = self.draft, self.draft.job
        if self._process:
            return
        draft.save()
        if draft.errors:
            raise InputError(f"Saved, but not run: mend the {count(len(draft.errors), 'error')} first.")
        reports = [job.out / f"report.{suffix}" for suffix in read_settings(job.workbook).formats]
        links = " · ".join(f"[{path.name}]({quote(os.path.relpath(path).replace(os.sep, '/'))})" for path in reports)
        self.links.outputs, self.log.value, self._reported = (), "Starting…", draft.text
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", "seabook", "run", job.study.name, str(draft.path)],
            cwd=job.workbook.root,
            env=os.environ | {"PYTHONIOENCODING": "utf-8", "TTY_COMPATIBLE": "0", "FORCE_COLOR": ""},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            errors="replace",
        )
        threading.Thread(target=self._follow, args=(self._process, links), daemon=True).start()

    def _follow(self, process: "subprocess.Popen[str]", links: str) -> None:
        printed = ""
        with process:
            for line in process.stdout or ():
                printed += line
                self.log.value = f"<pre>{escape(printed)}</pre>"
        if process.returncode:
            self.log.value = f"<pre>{escape(printed)}</pre>{notices(['No report was made.'])}"
        else:
            self.links.outputs = ({"output_type": "display_data", "data": {"text/markdown": links}, "metadata": {}},)
        self._process = None
        self._show_state()
