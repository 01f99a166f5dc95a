"""A case from its file to its inputs: what it extends, what it takes from other cases, and its validation."""

import warnings
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from pydantic_core import to_jsonable_python

from seabook.errors import InputError, SeabookWarning, suggest
from seabook.inputs import Case, Work, validate
from seabook.inputs.case_file import folders_of, read_case
from seabook.inputs.describe import defaults
from seabook.inputs.fields import find_file
from seabook.inputs.keys import assign_all, leaves
from seabook.inputs.plain_form import as_plain
from seabook.inputs.references import Reference, references_in, resolved
from seabook.inputs.scale import doubts_about

from .layout import SHIPPED, Study, Workbook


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
        is_shipped = self.is_example and self.path and not self.path.is_relative_to(self.workbook.params)
        file = self.workbook.short(self.path) if self.path and not is_shipped else self.id
        return f"{file} with -p" if self.changes else file

    @cached_property
    def folders(self) -> list[Path]:
        """Where a relative path is looked up, in order."""
        beside = folders_of(self.path) if self.path else []
        typed = [Path.cwd()] if self.changes else []
        return list(dict.fromkeys([*typed, *beside, self.workbook.root]))

    @cached_property
    def written(self) -> dict[str, Any]:
        """The case's keys, with those of the cases that it extends and of the command line."""
        data = read_case(self.path) if self.path else {}
        if self.is_example and self.changes:
            return self.study.model.changed(data, self.changes)
        for name in {key.partition(".")[0] for key in self.changes if "." in key} - data.keys():
            # -p limits.90 1.5 changes one entry of the parameters cell's mapping, and keeps the others.
            if name in self.study.parameters and name not in self.study.typed_model.model_fields:
                own = self.study.parameters[name]
                if (own.default is None or own.is_derived) and not own.is_none:
                    problem = f"the notebook computes `{name}`, so one entry of it cannot be changed"
                    raise InputError(f"{self.origin}: {problem}. Give it as a case does: -p {name} '{{key: value}}'.")
                data[name] = as_plain(own.default)
        return assign_all(data, self.changes)

    @cached_property
    def references(self) -> dict[str, Reference]:
        return references_in(self.written, self.origin)

    def source(self, name: str) -> "Job":
        """The case that a reference names: this workbook's, or else that of the workbook that holds the case file."""
        try:
            return case_job(self.workbook, name)
        except InputError:
            if not self.path or not (home := Workbook.around(self.path.parent)).params.is_dir():
                raise
        other = case_job(home, name)
        return replace(other, workbook=self.workbook, out=self.workbook.reports / other.id)

    def given(self) -> dict[str, Any]:
        """The written keys, with what they take from the stored results of other cases."""
        return resolved(self.written, self.references, self.origin, lambda name: self.source(name).out)

    def files(self, given: Mapping[str, Any]) -> dict[str, Path]:
        """Every text among the inputs that names a file, with the file."""
        texts = {value for _, value in leaves(given) if isinstance(value, str) and 0 < len(value) < 1000}
        return {text: path for text in sorted(texts) if (path := find_file(text, self.folders))}

    def checked(self, given: Mapping[str, Any]) -> tuple[Case, Work | None, list[str]]:
        """The typed case with its estimated work, and the doubts that its report will repeat."""
        if not self.study.parameters_cell and given.keys() - Case.model_fields.keys():
            notebook = self.workbook.short(self.study.path)
            problem = "has no cell tagged `parameters` to take these keys, or that cell is empty"
            raise InputError(f"{self.origin}: {notebook} {problem}. Tag a cell that sets each of them.")
        case = validate(self.study.model, given, self.origin, self.folders)
        try:
            with warnings.catch_warnings(record=True, action="always", category=SeabookWarning) as raised:
                if work := case.estimate_work():
                    work.check(case.work_limit_h)
                case.check_data()
        except InputError as error:
            raise InputError(f"{self.origin}: {error}") from None
        of_data = [str(warning.message) for warning in raised if warning.category is SeabookWarning]
        return case, work, list(dict.fromkeys(doubts_about(case) + of_data))

    def injected(self, case: Case, given: Mapping[str, Any]) -> dict[str, Any]:
        """Papermill's parameters. Every key of a typed model is set, so none is left from the cell's example."""
        typed = self.study.typed_model
        values = to_jsonable_python(defaults(typed)) if typed is not Case else {}
        files = self.files(given)
        for key in (key for key, value in given.items() if value is not None):
            if key in values:
                values[key] = given[key]
            elif key in self.study.parameters:
                # The notebook opens its files itself, from the root: give it the path of one beside the case.
                plain = as_plain(getattr(case, key))
                found = {as_plain(Path(text.replace("\\", "/"))): path for text, path in files.items()} | files
                moved = {k: self.workbook.short(found[v]) for k, v in leaves(plain, key) if v in found}
                values |= assign_all({key: plain}, moved)
        return dict(values)

    def for_table(self, case: Case, given: Mapping[str, Any]) -> dict[str, Any]:
        """The given values of a notebook without a typed model, as its design basis shows them."""
        own = {key for key, value in given.items() if isinstance(value, int | float) or key in self.study.parameters}
        return case.model_dump(mode="json", include={key for key in own if given[key] is not None})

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
