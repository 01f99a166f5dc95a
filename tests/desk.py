"""Drives the ``seabook`` command in a folder, as a user does."""

import json
import os
import subprocess
import sys
import tempfile
import time
from contextlib import chdir
from functools import cache
from pathlib import Path

import nbformat
from nbformat import v4
from pypdf import PdfReader

SEABOOK = [sys.executable, "-m", "seabook"]
_ENVIRONMENT = dict(os.environ)  # before any test has changed it


class Desk:
    def __init__(self, root):
        self.root = root
        root.mkdir(exist_ok=True)

    def __truediv__(self, name):
        return self.root / name

    def write(self, name, content):
        """Text as it is; anything else as JSON, which is YAML too."""
        (self / name).parent.mkdir(parents=True, exist_ok=True)
        (self / name).write_text(content if isinstance(content, str) else json.dumps(content), "utf-8")

    def notebook(self, name, parameters, *cells):
        """A cell that starts with # and a space, or with ##, is Markdown."""
        made = [v4.new_markdown_cell(c) if c.startswith(("# ", "##")) else v4.new_code_cell(c) for c in cells]
        first = v4.new_code_cell(parameters, metadata={"tags": ["parameters"]})
        kernel = {"name": "a-kernel-that-is-not-here", "display_name": "Elsewhere", "language": "python"}
        self.write(
            f"notebooks/{name}.ipynb",
            nbformat.writes(v4.new_notebook(cells=[first, *made], metadata={"kernelspec": kernel})),
        )

    def start(self, *arguments, **options):
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"}
        return subprocess.Popen([*SEABOOK, *arguments], cwd=self.root, **pipes | options)

    def seabook(self, *arguments, status=0, timeout=400, cold=False, **options):
        """What the command printed: standard output if it succeeded, else standard error.

        It is spared its imports, unless it is to start ``cold`` or has options for its process.
        """
        if cold or options or sys.platform != "linux":
            with self.start(*arguments, **options) as process:
                out, err = process.communicate(timeout=timeout)
            ended_with = process.returncode
        else:
            ended_with, out, err = _run_warm(arguments, self.root, timeout)
        assert ended_with == status, out + err
        assert "Traceback" not in err or "--debug" in arguments
        return err if status else out

    def papermill(self, notebook, *arguments):
        """The notebook as papermill's own command runs it here, in an ordinary kernel."""
        from papermill.cli import papermill

        out = self.root.parent / "out.ipynb"
        with chdir(self.root):
            papermill.main([str(word) for word in (notebook, out, *arguments)], standalone_mode=False)
        return nbformat.read(out, 4)

    def document(self, case):
        return json.loads((self / "reports" / case / "results.json").read_text("utf-8"))

    def results(self, case):
        return self.document(case)["results"]

    def pdf(self, name):
        """A PDF's text with its white space folded."""
        text = " ".join(page.extract_text() for page in PdfReader(self / "reports" / name).pages)
        return " ".join(text.replace("\u200b", "").split())

    def snapshot(self, folder):
        paths = (self / "reports" / folder).rglob("*")
        return {path: path.read_bytes() for path in paths if path.is_file()}


@cache
def _server():
    """It ends with this process, which holds its input."""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "encoding": "utf-8"}
    return subprocess.Popen([sys.executable, "-P", "warm.py"], cwd=Path(__file__).parent, env=_ENVIRONMENT, **pipes)


def _run_warm(arguments, folder, timeout):
    """A command's exit status, standard output and standard error."""
    with tempfile.TemporaryDirectory() as name:
        logs = [Path(name, "out"), Path(name, "err")]
        request = {"arguments": arguments, "folder": folder, "environment": dict(os.environ), "logs": logs}
        print(json.dumps(request | {"timeout": timeout}, default=str), file=_server().stdin, flush=True)
        return int(_server().stdout.readline()), *(log.read_text("utf-8") for log in logs)


def wait_for(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.05)
