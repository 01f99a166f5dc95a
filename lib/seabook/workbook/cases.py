"""A case from its file to its inputs: what it extends, what it takes from other cases, and its validation."""

import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from pydantic_core import to_jsonable_python

from seabook.errors import InputError, suggest
from seabook.inputs import Case, validate
from seabook.inputs.describe import defaults
from seabook.inputs.fields import find_file
from seabook.inputs.keys import assign_all, leaves, look_up, merge
from seabook.readers.yaml_file import read_mapping

from .layout import SHIPPED, Study, Workbook

MAX_EXTENDS = 32


@dataclass(frozen=True)
class Reference:
    """``{from_case: study/case, result: key}`` in place of a value."""

    case: str
    result: str


@dataclass(frozen=True)
class Job:
    """One case of one study, and where its report goes."""

    workbook: Workbook
    study: Study
    name: str
    path: Path | None  #: the case file, if it has one
    out: Path
    changes: Mapping[str, Any] = field(default_factory=dict)  #: dotted keys from the command line
    is_example: bool = False  #: the user named no case

    @classmethod
    def of(cls, workbook: Workbook, study: Study, path: Path) -> "Job":
        return cls(workbook, study, path.stem, path, workbook.reports / study.name / path.stem)

    @property
    def id(self) -> str:
        return f"{self.study.name}/{self.name}"

    @property
    def origin(self) -> str:
        """What errors in the inputs are put down to."""
        file = self.workbook.short(self.path) if self.path else self.id
        return f"{file} with -p" if self.changes else file

    @cached_property
    def folders(self) -> list[Path]:
        """Where a relative path is looked up, in order."""
        beside = [self.path.parent, Workbook.around(self.path.parent).root] if self.path else []
        typed = [Path.cwd()] if self.changes else []
        return list(dict.fromkeys([*typed, *beside, self.workbook.root]))

    @cached_property
    def written(self) -> dict[str, Any]:
        """The case's keys, with those of the cases that it extends and of the command line."""
        data = written_keys(self.path, self.workbook) if self.path else {}
        if self.is_example and self.changes:
            return self.study.model.changed(data, self.changes)
        return assign_all(data, self.changes)

    @cached_property
    def references(self) -> dict[str, Reference]:
        """By the dotted key that each stands at."""
        found = {}
        for key, case in leaves(self.written):
            at, _, last = key.rpartition(".")
            if last == "from_case" and at:
                reference = look_up(self.written, at)
                if reference.keys() != {"from_case", "result"}:
                    raise InputError(f"{self.origin}: `{at}` must be {{from_case: study/case, result: key}}.")
                found[at] = Reference(str(case), str(reference["result"]))
        return found

    def given(self, results_of: Callable[[str], Any]) -> dict[str, Any]:
        """The written keys with each reference replaced by its value."""
        values = {}
        for key, reference in self.references.items():
            try:
                values[key] = look_up(results_of(reference.case), reference.result)
                if values[key] is None:
                    raise InputError("it has no value in that case.")
            except InputError as error:
                what = f"`{key}` takes '{reference.result}' from the results of {reference.case}"
                raise InputError(f"{self.origin}: {what}, but {error}") from None
        return assign_all(self.written, values)

    def files(self, given: Mapping[str, Any]) -> dict[str, Path]:
        """Every text among the inputs that names a file, with the file."""
        texts = {value for _, value in leaves(given) if isinstance(value, str) and 0 < len(value) < 1000}
        return {text: path for text in sorted(texts) if (path := find_file(text, self.folders))}

    def validated(self, given: Mapping[str, Any]) -> Case:
        """The typed case, once its keys and its data files have passed."""
        if not self.study.parameters_cell and given.keys() - Case.model_fields.keys():
            notebook = self.workbook.short(self.study.path)
            raise InputError(f"{self.origin}: {notebook} has no cell tagged `parameters` to take these keys. Tag one.")
        case = validate(self.study.model, given, self.origin, self.folders)
        try:
            case.check_data()
        except InputError as error:
            raise InputError(f"{self.origin}: {error}") from None
        return case

    def injected(self, case: Case, given: Mapping[str, Any]) -> dict[str, Any]:
        """Papermill's parameters. Every key of a typed model is set, so none is left from the cell's example."""
        typed = self.study.typed_model
        values = to_jsonable_python(defaults(typed)) if typed is not Case else {}
        dumped, files = case.model_dump(mode="json"), self.files(given)
        for key in (key for key, value in given.items() if value is not None):
            if key in values:
                values[key] = given[key]
            elif key in self.study.parameters:
                # The notebook opens its files itself, from the root: give it the path of one beside the case.
                moved = {
                    k: self.workbook.short(files[v])
                    for k, v in leaves(given[key], key)
                    if isinstance(v, str) and v in files
                }
                values |= assign_all({key: dumped[key]}, moved)
        return dict(values)

    def stored_inputs(self, case: Case, given: Mapping[str, Any]) -> dict[str, Any]:
        """For ``results.json``: every input, with lists, ranges and paths as the case wrote them."""
        dumped = case.model_dump(mode="json")
        return {key: _as_written(value, given.get(key)) for key, value in dumped.items()}


def case_job(workbook: Workbook, name: str) -> Job:
    """The job of ``study/case``."""
    study_name, _, case = name.removesuffix(".yaml").partition("/")
    study = workbook.study(study_name)
    files = workbook.case_files(study)
    if case not in files:
        known = [f"{study_name}/{stem}" for stem in files]
        raise InputError(f"there is no case '{name}'. {suggest(name, known)}")
    return Job.of(workbook, study, files[case])


def find_case(workbook: Workbook, study: Study, named: Path) -> Path:
    """A case file by its path, or one of the workbook's or the shipped cases by its bare name."""
    known = Workbook(SHIPPED).case_files(study) | workbook.case_files(study)
    if not named.is_file() and str(named) not in known:
        raise InputError(
            f"there is no case file '{named}'. Give its path, or the name of a case. {suggest(named.stem, known)}"
        )
    return named.resolve() if named.is_file() else known[str(named)]


def example_job(workbook: Workbook, study: Study, changes: Mapping[str, Any]) -> Job:
    """The study's first case: the workbook's, else the shipped one, else the parameters cell as it stands."""
    files = workbook.case_files(study) or Workbook(SHIPPED).case_files(study)
    if files and not changes.keys() & set(study.typed_model.subject):
        return replace(Job.of(workbook, study, next(iter(files.values()))), changes=changes, is_example=True)
    name = "custom" if changes else "default"
    return Job(workbook, study, name, None, workbook.reports / study.name / name, changes)


def _as_written(value: Any, written: Any) -> Any:
    if isinstance(value, dict) and isinstance(written, dict):
        return {key: _as_written(item, written.get(key)) for key, item in value.items()}
    if isinstance(value, list) and isinstance(written, list):
        return [_as_written(*pair) for pair in zip(value, written, strict=False)]
    return written if isinstance(value, list) and written is not None else value


def written_keys(path: Path, workbook: Workbook, chain: Sequence[Path] = ()) -> dict[str, Any]:
    """The keys of a case file, laid over those of the case that it `extends`."""
    if path in chain or len(chain) > MAX_EXTENDS:
        names = " → ".join(p.name for p in [*chain, path])
        raise InputError(
            f"{workbook.short(chain[0])}: `extends` goes round in a cycle or past {MAX_EXTENDS} files: {names}."
        )
    data = read_mapping(path)
    name = data.pop("extends", None)
    if name is None:
        return data
    root = Workbook.around(path.parent).root
    folders = [path.parent, root, root / "params", workbook.root]
    parent = find_file(str(name), folders) or find_file(f"{name}.yaml", folders)
    if parent is None:
        mend = suggest(name, [p.name for p in path.parent.glob("*.y*ml") if p != path])
        raise InputError(f"{workbook.short(path)}: `extends` names '{name}', but there is no such file. {mend}")
    base = written_keys(parent, workbook, [*chain, path])
    for key in ("title", "description", "published"):  # these speak of one case alone
        base.pop(key, None)
    if isinstance(assumed := base.get("assumed"), list | dict):
        reasons = assumed if isinstance(assumed, dict) else dict.fromkeys(map(str, assumed), "")
        base["assumed"] = {key: why for key, why in reasons.items() if not _sets(data, key)}
    if isinstance(data.get("assumed"), list):
        data["assumed"] = dict.fromkeys(map(str, data["assumed"]), "")
    # An inherited path still means the file beside the case that gave it.
    moved = {}
    for key, text in leaves(base):
        found = (
            find_file(text, [parent.parent, Workbook.around(parent.parent).root])
            if isinstance(text, str) and text
            else None
        )
        if found and found != find_file(text, folders[:2]):
            moved[key] = Path(os.path.relpath(found, path.parent)).as_posix()
    return dict(merge(assign_all(base, moved), data))


def _sets(data: Any, key: str) -> bool:
    """Whether laying ``data`` over a case replaces the value at a dotted key."""
    head, _, rest = key.partition(".")
    return not isinstance(data, dict) or (head in data and (not rest or _sets(data[head], rest)))
