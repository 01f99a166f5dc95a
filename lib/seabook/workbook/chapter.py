"""An executed notebook as Markdown for pandoc, with its pictures, by way of nbconvert."""

import base64
import json
import mimetypes
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from nbconvert import MarkdownExporter
from nbconvert.preprocessors import Preprocessor
from nbformat import NotebookNode, v4

from seabook.inputs.fields import find_file

from .math.formulas import Formulas
from .places import place_of

_IMAGE = re.compile(r"(?<!\\)(!\[[^\]]*\]\()<?([^)>\"]+?)>?( +\"[^\"]*\")?\)")
_PICTURES = {"image/svg+xml": "svg", "image/png": "png", "image/jpeg": "jpg", "image/gif": "gif"}
_NOT_XML = re.compile(rb"[\x00-\x08\x0b\x0c\x0e-\x1f]")  # Matplotlib copies these from a label into its SVG
_PLOT = "application/vnd.seabook.plot"  # as seabook.report.live writes it
# Every cell is Markdown by then, and the stock template takes longer to compile than a chapter to convert.
_TEMPLATE = "{% for cell in nb.cells %}{{ cell.source }}\n\n{% endfor %}"
_LOOSE = re.compile(
    r"""(?P<code>^[ ]*(?P<fence>`{3,}|~{3,}).*?^[ ]*(?P=fence))
      | ^\#{1,6}[ ] | ^(?=[^\n]*\|[^\n]*\n[ |:]*-[-|: ]*$)""",
    re.M | re.S | re.X,
)


@dataclass(frozen=True)
class Rendered:
    markdown: str
    pictures: dict[str, bytes]  #: by path, such as figures/record.svg
    formulas: dict[str, dict[str, Any]] = field(default_factory=dict)  #: by the key that stands for each
    plots: dict[str, str] = field(default_factory=dict)  #: the live form of a picture, by its path

    def packed(self) -> bytes:
        pictures = {name: content.decode("latin-1") for name, content in self.pictures.items()}
        return json.dumps(vars(self) | {"pictures": pictures}).encode()

    @classmethod
    def unpacked(cls, packed: bytes) -> "Rendered":
        fields = json.loads(packed)
        return cls(**fields | {"pictures": {name: text.encode("latin-1") for name, text in fields["pictures"].items()}})


def attach_pictures(notebook: NotebookNode, folders: list[Path]) -> set[Path]:
    """Move into the notebook the local pictures that its Markdown cells show, and return their paths."""
    paths: set[Path] = set()
    for cell in notebook.cells:

        def attach(match: re.Match[str], cell: NotebookNode = cell) -> str:
            path = find_file(unquote(match[2]), folders)
            kind = mimetypes.guess_type(path)[0] if path else None
            if path is None or kind not in _PICTURES:
                return match[0]
            paths.add(path)
            name = f"picture{len(cell.setdefault('attachments', {}))}"
            cell.attachments[name] = {kind: base64.b64encode(path.read_bytes()).decode()}
            return f"{match[1]}attachment:{name})"

        if cell.cell_type == "markdown":
            cell.source = _IMAGE.sub(attach, cell.source)
    return paths


def render(notebook: NotebookNode, show_code: bool) -> Rendered:
    exporter = MarkdownExporter(default_preprocessors=[], raw_template=_TEMPLATE)
    exporter.register_preprocessor(_AsProse(), enabled=True)
    markdown, resources = exporter.from_notebook_node(notebook, {"pictures": {}, "show_code": show_code})
    return Rendered(markdown, resources["pictures"], resources["formulas"], resources["plots"])


class _AsProse(Preprocessor):
    """Turns every cell into the Markdown that the report prints for it."""

    def preprocess(self, nb: NotebookNode, resources: dict[str, Any]) -> tuple[NotebookNode, dict[str, Any]]:
        self._pictures: dict[str, bytes] = resources["pictures"]
        self._plots = resources["plots"] = dict[str, str]()
        self._formulas = Formulas()
        first = next((cell.id for cell in nb.cells if cell.cell_type == "markdown"), None)
        blocks, lead = list[str](), list[str]()
        for index, cell in enumerate(nb.cells):
            tags = set(cell.metadata.get("tags", []))
            self._place = place_of(nb, index)
            if "remove-cell" in tags:
                if cell.cell_type == "markdown":
                    self._formulas.take_macros(cell.source)
                continue
            if cell.cell_type == "markdown":
                # The opening heading is the study's title, which the first page prints.
                blocks.append(
                    self._prose(cell, re.sub(r"\A\s*# +.+", "", cell.source) if cell.id == first else cell.source)
                )
            elif cell.cell_type == "code":
                asked = resources["show_code"] and not tags & {"seabook", "parameters", "injected-parameters"}
                if (asked or "show-code" in tags) and cell.source.strip():
                    blocks.append(_fenced(cell.source, "python"))
                self._place = self._place.replace("in cell", "in the output of cell", 1)
                for output in _joined(cell.outputs) if "remove-output" not in tags else ():
                    is_lead = output.get("metadata", {}).get("seabook", {}).get("kind") == "lead"
                    (lead if is_lead else blocks).append(self._output(output))
        nb.cells = [v4.new_markdown_cell("\n\n".join(block for block in (*lead, *blocks) if block.strip()))]
        resources["formulas"] = self._formulas.records()
        return nb, resources

    def _picture(self, kind: str, content: bytes, name: str = "") -> str:
        path = f"figures/{name or f'figure-{len(self._pictures) + 1}'}.{_PICTURES[kind]}"
        self._pictures[path] = content
        return path

    def _prose(self, cell: NotebookNode, source: str) -> str:
        def unpack(match: re.Match[str]) -> str:
            bundle = cell.get("attachments", {}).get(unquote(match[2]).removeprefix("attachment:"), {})
            kind = next((kind for kind in _PICTURES if kind in bundle), None)
            return f"{match[1]}{self._picture(kind, base64.b64decode(bundle[kind]))})" if kind else match[0]

        return self._markdown(_IMAGE.sub(unpack, source))

    def _markdown(self, source: str) -> str:
        return _LOOSE.sub(_set_apart, self._formulas.from_markdown(source, self._place))

    def _output(self, output: NotebookNode) -> str:
        if output.output_type == "stream":  # standard error has warnings and progress bars: not for the reader
            return _fenced(output.text, "output") if output.name == "stdout" else ""
        data, role = output.get("data", {}), output.get("metadata", {}).get("seabook", {})
        kind, markdown = role.get("kind"), data.get("text/markdown")
        if kind == "lab_only":
            return ""
        caption = self._formulas.from_markdown(role.get("caption") or "&#8203;", self._place)
        picture = next((kind for kind in _PICTURES if kind in data), None)
        if picture and "text/latex" not in data:  # SymPy gives both, and JupyterLab shows the math
            content = data[picture].encode() if picture == "image/svg+xml" else base64.b64decode(data[picture])
            content = _NOT_XML.sub(b" ", content) if picture == "image/svg+xml" else content
            path = self._picture(picture, content, role.get("anchor", "")[4:])
            if _PLOT in data:
                self._plots[path] = data[_PLOT]
            if kind == "animation":
                return f"::: animation\n![]({path})\n\n{caption}\n:::"
            return f"![{caption}]({path}){{#{role.get('anchor', f'fig-{len(self._pictures)}')}}}"
        if kind == "table":
            body = self._formulas.from_markdown(markdown.partition("\n\n")[2], self._place)
            return f"::: {{.table #{role['anchor']}}}\n{body}\n\nTable: {caption}\n:::"
        if kind in ("findings", "note", "warning", "table-notes"):
            return f"::: {kind}\n{self._markdown(markdown.removeprefix('**Findings.** ').removeprefix('> '))}\n:::"
        if markdown is not None:
            return self._markdown(markdown)
        if "text/latex" in data and not ("text/html" in data and "{tabular}" in data["text/latex"]):
            return self._formulas.from_latex(data["text/latex"], self._place)
        if "text/html" in data:
            return _fenced(data["text/html"], "seabook-html")
        text = data.get("text/plain", "")
        return "" if re.match(r"[\[(]*(<|Text\()", text) else _fenced(text, "output")  # what a plot call returns


def _set_apart(match: re.Match[str]) -> str:
    """JupyterLab lets a heading or a table follow text at once, where pandoc needs an empty line."""
    return match[0] if match["code"] else f"\n{match[0]}"


def _joined(outputs: list[NotebookNode]) -> list[NotebookNode]:
    """Printed text in one piece, however the kernel happened to flush it."""
    joined: list[NotebookNode] = []
    for output in outputs:
        if output.get("name") == "stdout" and joined and joined[-1].get("name") == "stdout":
            joined[-1].text += output.text
        elif output.get("name") != "stderr":
            joined.append(output)
    return joined


def _fenced(text: str, language: str) -> str:
    text = re.sub(r"\x1b\[[\d;]*\w|[^\n]*\r(?!\n)", "", text).rstrip()
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", text))])
    return f"{fence}{language}\n{text}\n{fence}" if text else ""
