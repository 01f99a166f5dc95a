"""Where things are in a workbook: its studies, their cases and their reports."""

import ast
import hashlib
import json
import re
import sys
from dataclasses import dataclass
from functools import cached_property
from importlib import import_module
from itertools import takewhile
from pathlib import Path
from typing import Any

from seabook.errors import InputError, suggest
from seabook.inputs import Case
from seabook.inputs.case_file import workbook_root
from seabook.inputs.parameters import Parameter, parse_cell, with_parameters
from seabook.tracking import PACKAGE

SHIPPED = PACKAGE / "_shipped" if (PACKAGE / "_shipped").is_dir() else PACKAGE.parents[1]
"""The workbook that comes with Seabook: inside an installed package, or the checkout itself."""
_OPENING_IMPORT = re.compile(r"from seabook(\.\S+)? import .+|import (seabook|numpy|pandas)(\.\S+)?( as \w+)?")
_WITH_SOLVERS = re.compile(r"seabook\.(models|physics|studies|sweeps)\b")


@dataclass(frozen=True)
class Study:
    """A notebook. Its ``seabook`` metadata may name a typed input model and the order of its cases."""

    name: str
    path: Path

    @cached_property
    def notebook(self) -> dict[str, Any]:
        try:
            notebook = json.loads(self.path.read_bytes())
            for cell in notebook["cells"]:
                cell["source"] = "".join(cell["source"])
        except (ValueError, KeyError, TypeError) as error:
            raise InputError(f"{self.path}: is not a notebook ({error}). Open it in JupyterLab and save it.") from error
        return dict(notebook)

    @property
    def settings(self) -> dict[str, Any]:
        return dict(self.notebook.get("metadata", {}).get("seabook", {}))

    @property
    def only_when_named(self) -> bool:
        """Whether a plain build leaves its cases alone, as too slow or in need of another program."""
        return bool(self.settings.get("only_when_named"))

    @property
    def digest(self) -> str:
        """Of what the notebook says and does. Running it in JupyterLab and saving does not change this."""
        cells = [(c["cell_type"], c["source"], _tags(c), c.get("attachments") or {}) for c in self.notebook["cells"]]
        return hashlib.sha256(json.dumps([cells, self.settings.get("inputs")], sort_keys=True).encode()).hexdigest()

    @property
    def title(self) -> str:
        """The heading that opens the notebook, or else its name."""
        first = next((c["source"] for c in self.notebook["cells"] if c["cell_type"] == "markdown"), "")
        heading = re.match(r"\s*# +(.+)", first)
        return heading[1].strip() if heading else self.name.replace("_", " ").capitalize()

    @property
    def parameters_cell(self) -> str:
        return next((c["source"] for c in self.notebook["cells"] if "parameters" in _tags(c)), "")

    @cached_property
    def opening_imports(self) -> tuple[str, ...]:
        """The imports of Seabook, NumPy and pandas that come before any other code, and so can be done ahead.

        Those of Python's own library are passed over, since a module of the user's may have such a name.
        """
        statements = list[str]()
        for cell in self.notebook["cells"]:
            if cell["cell_type"] != "code" or ("parameters" in _tags(cell) and "import" not in cell["source"]):
                continue
            try:
                code = [ast.unparse(node) for node in ast.parse(cell["source"]).body if not _is_standard_import(node)]
            except (SyntaxError, ValueError, RecursionError):  # such as a magic
                break
            imports = list(takewhile(_OPENING_IMPORT.fullmatch, code))
            statements += imports
            if imports != code:
                break
        return tuple(statements)

    @property
    def uses_solvers(self) -> bool:
        return any(map(_WITH_SOLVERS.search, self.opening_imports))

    @cached_property
    def parameters(self) -> dict[str, Parameter]:
        try:
            return parse_cell(self.parameters_cell)
        except SyntaxError as error:
            raise InputError(f"{self.path}, line {error.lineno} of the parameters cell: {error.msg}.") from error

    @cached_property
    def typed_model(self) -> type[Case]:
        module, _, name = self.settings.get("inputs", "seabook.inputs:Case").partition(":")
        try:
            model: type[Case] = getattr(import_module(module), name)
        except Exception as error:
            raise InputError(f"{self.path}: cannot load its input model {module}:{name} ({error!r}).") from error
        return model

    @cached_property
    def model(self) -> type[Case]:
        """The typed model, with any further keys of the parameters cell."""
        return with_parameters(self.typed_model, self.parameters)


@dataclass(frozen=True)
class Workbook:
    """A folder with ``notebooks/`` and ``params/``. Studies that it lacks come from the shipped workbook."""

    root: Path

    @classmethod
    def around(cls, folder: Path) -> "Workbook":
        """The workbook that a folder lies in; failing that, the folder as an empty one."""
        return cls(workbook_root(folder))

    @property
    def params(self) -> Path:
        return self.root / "params"

    @property
    def reports(self) -> Path:
        return self.root / "reports"

    @property
    def import_path(self) -> list[str]:
        """Where notebooks find the user's own modules."""
        return [str(self.root / folder) for folder in ("notebooks", "", "lib")]

    @cached_property
    def studies(self) -> dict[str, Study]:
        """In the order of their notebooks' file names."""
        studies = _studies(SHIPPED) | _studies(self.root)
        return dict(sorted(studies.items(), key=lambda item: item[1].path.name))

    def study(self, name: str) -> Study:
        if name not in self.studies:
            raise InputError(f"there is no study '{name}'. {suggest(name, self.studies)}")
        return self.studies[name]

    def case_files(self, study: Study) -> dict[str, Path]:
        """A study's cases by name. A file whose name starts with _ is only there to be extended."""
        paths, found = _yaml_files(self.params / study.name), dict[str, Path]()
        order = study.settings.get("cases", []) if paths else []
        for path in sorted(paths, key=lambda p: order.index(p.stem) if p.stem in order else len(order)):
            if path.stem in found:
                raise InputError(f"{path}: {found[path.stem].name} has the same case name. Rename one.")
            found[path.stem] = path
        return found

    def check_folders(self) -> None:
        """Refuse cases that no study would ever run."""
        if not self.params.is_dir():
            raise InputError(
                f"{self.root} is not a workbook: it has no params folder. Make one with `seabook new DIR`."
            )
        for folder in sorted(self.params.iterdir()):
            if folder.name not in (*self.studies, "data") and folder.name[0] not in "._" and _yaml_files(folder):
                mend = f"Add notebooks/{folder.name}.ipynb or rename the folder. {suggest(folder.name, self.studies)}"
                raise InputError(f"params/{folder.name}: no study has this name. {mend}")

    def short(self, path: Path) -> str:
        """A path as messages give it."""
        return path.relative_to(self.root).as_posix() if path.is_relative_to(self.root) else str(path)


def _is_standard_import(node: ast.stmt) -> bool:
    if isinstance(node, ast.ImportFrom):
        return node.module in sys.stdlib_module_names
    return isinstance(node, ast.Import) and all(alias.name in sys.stdlib_module_names for alias in node.names)


def _tags(cell: dict[str, Any]) -> list[str]:
    return list(cell.get("metadata", {}).get("tags", []))


def _yaml_files(folder: Path) -> list[Path]:
    paths = sorted(folder.iterdir()) if folder.is_dir() else []
    return [p for p in paths if p.suffix.lower() in (".yaml", ".yml") and p.name[0] not in "._"]


def _studies(root: Path) -> dict[str, Study]:
    studies: dict[str, Study] = {}
    for path in sorted((root / "notebooks").glob("[!.]*.ipynb")):
        name = re.sub(r"^\d+[_ -](?=.)", "", path.stem)
        if name in studies:
            raise InputError(f"{path}: {studies[name].path.name} is also the study '{name}'. Rename one.")
        studies[name] = Study(name, path)
    return studies
