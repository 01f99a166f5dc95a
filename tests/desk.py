"""Drives the ``seabook`` command in a folder, as a user does."""

import json
import subprocess
import sys
import time

import nbformat
from nbformat import v4
from pypdf import PdfReader

SEABOOK = [sys.executable, "-m", "seabook"]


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

    def seabook(self, *arguments, status=0, timeout=400, **options):
        """What the command printed: standard output if it succeeded, else standard error."""
        with self.start(*arguments, **options) as process:
            out, err = process.communicate(timeout=timeout)
        assert process.returncode == status, out + err
        assert "Traceback" not in err or "--debug" in arguments
        return err if status else out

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


def wait_for(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.05)
