"""What can be swept: a study's model or a user's function, each as a map from points to rows of outputs."""

import inspect
import sys
from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import suppress
from copy import deepcopy
from dataclasses import asdict, dataclass, field, is_dataclass, replace
from datetime import date, time, timedelta
from functools import cache, cached_property
from importlib import import_module
from pathlib import Path
from pkgutil import iter_modules
from typing import Any, get_args

import numpy as np
import pandas as pd
from pydantic import BaseModel

from seabook.errors import InputError, SeabookError, suggest, warn
from seabook.inputs import Range, Work, validate
from seabook.inputs.case_file import extended
from seabook.inputs.fields import find_file
from seabook.inputs.keys import assign_all
from seabook.inputs.kinds import Mismatch, like
from seabook.inputs.references import references_in
from seabook.inputs.scale import doubts_about
from seabook.inputs.sweep import SweepKeys
from seabook.inputs.validation import block_in
from seabook.physics.sampling import evenly

from . import run_warnings
from .points import count_runs

_SHARE_OF_REPORT = 0.1
"""A study's estimate is for a report, with its variants and checks. One run is taken to cost this share of it."""


@dataclass(frozen=True)
class Model(ABC):
    """What a sweep runs at each point."""

    name: str
    base: dict[str, Any]
    folders: tuple[Path, ...]
    runs: int  #: of the whole sweep
    work_limit_h: float
    vectorised: bool
    told: set[str] = field(default_factory=set)  #: the kinds of warning that the report already has

    def show_fixed(self, varied: Collection[str]) -> None:
        """Show the design basis of all but these dotted keys."""
        from seabook.report.design_basis import show_fixed  # a worker needs none of the report's imports

        show_fixed(self.base, None if ":" in self.name else _inputs_of(self.name), varied)

    def work(self, seconds: float) -> Work:
        """So much work, with the advice that suits a sweep."""
        return Work(seconds, f"It has {self.runs:,} runs: take fewer in `vary`, `samples` or `sobol_samples`.")

    def seconds_per_run(self, points: pd.DataFrame) -> float:
        """What is known beforehand of the mean cost of these points. The first runs are timed as well."""
        return 0.0

    @abstractmethod
    def prepared(self, points: pd.DataFrame) -> "Model":
        """The model, ready to run these points. Raises `InputError` if none of them could run."""

    @abstractmethod
    def _one(self, point: Mapping[str, Any]) -> Any: ...

    @abstractmethod
    def _many(self, points: pd.DataFrame) -> pd.DataFrame: ...

    def run(self, points: pd.DataFrame) -> pd.DataFrame:
        """The outputs of each point, and in ``error`` why it has none."""
        if not self.vectorised:
            return pd.DataFrame([self._row(point) for point in points.to_dict("records")], points.index)
        raised = run_warnings.listen()
        try:
            rows = self._many(points).set_axis(points.index)
            return rows.assign(**{run_warnings.COLUMN: "\n".join(raised)}) if raised else rows
        except (Exception, SystemExit) as error:
            return halve(self.run, points, reason(error))

    def _outputs(self, point: Mapping[str, Any]) -> dict[str, Any]:
        return dict(flatten(self._one(point)))

    def _row(self, point: Any) -> dict[str, Any]:
        raised = run_warnings.listen()
        try:
            row = self._outputs(point) | {"error": ""}
        except (Exception, SystemExit) as error:
            row = {"error": reason(error)}
        return row | {run_warnings.COLUMN: "\n".join(raised)} if raised else row


def halve(run: Callable[[pd.DataFrame], pd.DataFrame], points: pd.DataFrame, why: str) -> pd.DataFrame:
    """Close in on the points that spoil a whole chunk, so that the others still count."""
    if len(points) == 1:
        return pd.DataFrame({"error": [why]}, points.index)
    return pd.concat([run(points.iloc[: len(points) // 2]), run(points.iloc[len(points) // 2 :])])


def reason(error: BaseException) -> str:
    """Why a run failed, in one line."""
    text = str(error) if isinstance(error, SeabookError) else f"{type(error).__name__}: {error}"
    return " ".join(text.split())[:300]


def flatten(value: Any, key: str = "", arrays: bool = False) -> Iterator[tuple[str, Any]]:
    """The single values in what a model returns, by dotted key. A bare number is called ``value``."""
    if is_dataclass(value) and not isinstance(value, type):
        value = asdict(value)
    elif hasattr(value, "_asdict"):
        value = value._asdict()
    if isinstance(value, Mapping | pd.DataFrame) or (isinstance(value, pd.Series) and not arrays):
        for name, item in value.items():
            yield from flatten(item, f"{key}.{name}" if key else str(name), arrays)
    elif isinstance(value, tuple | list) and not key and not (arrays and np.ndim(value[0]) == 0):
        yield from flatten({f"value_{n}": item for n, item in enumerate(value, 1)}, key, arrays)
    elif arrays or value is None or np.isscalar(value) or getattr(value, "ndim", 1) == 0:
        name = "result.error" if key == "error" else key or "value"
        yield name, np.asarray(value) if arrays else np.nan if value is None else np.asarray(value).item()


@dataclass(frozen=True)
class StudyModel(Model):
    """A study whose `Inputs` have ``evaluate()`` or ``evaluate_many(varied)``."""

    anchor: Mapping[str, Any] = field(default_factory=dict)  #: a valid point, which completes the base

    def case_at(self, point: Mapping[Any, Any]) -> Any:
        """The study's own case at a point."""
        return validate(_inputs_of(self.name), assign_all(self.base, point), self.name, self.folders)

    def seconds_per_run(self, points: pd.DataFrame) -> float:
        seconds = []
        for point in points.to_dict("records"):
            with suppress(InputError):  # such a point fails at once
                whole = work.seconds if (work := self.case_at(point).estimate_work()) else 0.0
                seconds.append(whole if self.vectorised else 1e-3 + _SHARE_OF_REPORT * whole)
        return sum(seconds) / len(points)

    def prepared(self, points: pd.DataFrame) -> Model:
        trials: Any = points.iloc[evenly(len(points), 500)].to_dict("records")
        errors = []
        for point in trials:
            try:
                case = self.case_at(point)
            except InputError as error:
                errors.append(error)
                continue
            for key in points.columns if self.vectorised else ():
                if points[key].dtype.kind not in "if" or _range(type(case), key) is None:
                    raise InputError(f"the model {self.name} can vary only numbers, and `{key}` is none.")
            try:
                case.check_data()
            except InputError as error:
                errors.append(error)
                if len(errors) > 20:  # reading the data is slow
                    break
            else:
                return replace(self, anchor=point)
        raise InputError(f"`base` and `vary` do not make a valid case. {errors[0]}")

    def _one(self, point: Mapping[str, Any]) -> Any:
        case = self.case_at(point)
        warn(*doubts_about(case))
        if work := case.estimate_work():
            Work(_SHARE_OF_REPORT * work.seconds, work.advice).check(self.work_limit_h)
        return case.evaluate()

    def _many(self, points: pd.DataFrame) -> pd.DataFrame:
        case, error = self.case_at(self.anchor), pd.Series("", points.index, dtype=object)
        for key in points.columns:
            valid, whole = _range(type(case), key) or (Range(), False)
            error[~valid.allows(points[key].to_numpy(), whole)] = f"`{key}` must be {valid.wording(whole)}."
        sound = points[error == ""]
        if sound.empty:
            return error.to_frame("error")
        for point in [{}, *({key: end} for key in sound for end in (sound[key].min(), sound[key].max()))]:
            with suppress(InputError):
                warn(*doubts_about(self.case_at({**self.anchor, **point})))
        rows = case.evaluate_many({key: sound[key].to_numpy() for key in sound.columns})
        rows = rows.set_axis(sound.index).reindex(points.index)
        return rows.assign(error=rows["error"].fillna(error))


def _range(model: type[BaseModel], key: str) -> tuple[Range, bool] | None:
    """The valid range of a numeric key, and whether it takes only whole numbers."""
    head, _, rest = key.partition(".")
    info = model.model_fields[head]
    if rest:
        block = block_in(info.annotation)
        return _range(block, rest) if block else None
    options = [(info.annotation, *info.metadata), *map(get_args, get_args(info.annotation))]
    return next(((part, parts[0] is int) for parts in options for part in parts if isinstance(part, Range)), None)


@dataclass(frozen=True)
class FunctionModel(Model):
    """The function is found by its name in each process, unless it has come along as ``carried``."""

    carried: Callable[..., Any] | None = None

    @property
    def function(self) -> Callable[..., Any]:
        if self.carried:
            return self.carried
        module, _, name = self.name.rpartition(":")
        file = find_file(module if module.endswith(".py") else f"{module}.py", self.folders)
        if file and (module.endswith(".py") or module not in sys.modules):
            sys.path += [str(file.parent)] * (str(file.parent) not in sys.path)
            module = file.stem
        sys.path += [str(folder) for folder in self.folders if str(folder) not in sys.path]
        try:
            loaded = import_module(module)
        except Exception as error:
            mend = "Put the module beside the case, or in the workbook's root or lib folder."
            raise InputError(f"`model`: cannot import {module} ({reason(error)}). {mend}") from error
        if file and Path(loaded.__file__ or "").resolve() != file:
            raise InputError(f"`model`: another module is already called '{module}'. Rename {file.name}.")
        if not callable(function := getattr(loaded, name, None)):
            functions = [key for key, item in vars(loaded).items() if callable(item) and key[0] != "_"]
            raise InputError(f"`model`: {module} has no function '{name}'. {suggest(name, functions)}")
        return function

    def prepared(self, points: pd.DataFrame) -> Model:
        given = assign_all(self.base, dict.fromkeys(points.columns))
        signature = inspect.signature(self.function)
        takes_any = any(p.kind is p.VAR_KEYWORD for p in signature.parameters.values())
        for key in (key for key in given if key not in signature.parameters and not takes_any):
            raise InputError(f"{self.name} takes no `{key}`. {suggest(key, signature.parameters)}")
        try:
            signature.bind(**given)
        except TypeError as error:
            raise InputError(f"{self.name}: {error}. Add it to `base` or `vary`.") from None
        return self

    def run(self, points: pd.DataFrame) -> pd.DataFrame:
        return Model.run(replace(self, carried=self.function), points) if not self.carried else super().run(points)

    def _one(self, point: Mapping[str, Any]) -> Any:
        # A copy, so that a function that changes its arguments cannot change the next point's.
        arguments = deepcopy(assign_all(self.base, point))
        for name in self._typed_defaults.keys() & arguments.keys():
            if not (self.vectorised and any(key.partition(".")[0] == name for key in point)):
                arguments[name] = _like_default(name, self._typed_defaults[name], arguments[name])
        return self.function(**arguments)

    @cached_property
    def _typed_defaults(self) -> dict[str, Any]:
        """The function's defaults that show what type an argument has. Text may be a mere mark, such as "auto"."""
        defaults = {name: own.default for name, own in inspect.signature(self.function).parameters.items()}
        return {name: own for name, own in defaults.items() if not isinstance(own, str | bool | type | None)}

    def _many(self, points: pd.DataFrame) -> pd.DataFrame:
        returned = self._one({key: points[key].to_numpy() for key in points.columns})
        return pd.DataFrame(dict(flatten(returned, arrays=True)), points.index).assign(error="")


def _like_default(name: str, default: Any, value: Any) -> Any:
    """A function may well take more than its default shows, such as a number for a list, but not text for a date."""
    try:
        return like(default, value)
    except Mismatch as error:
        if isinstance(default, date | time | timedelta):
            raise InputError(f"`{name}` {error}") from None
        return value


@cache
def _inputs_of(name: str) -> Any:
    """The `Inputs` of a study, found by its name."""
    studies = import_module("seabook.studies")  # found by name, as the workbook finds them
    names = [module.name for module in iter_modules(studies.__path__) if module.ispkg] + ["hose"]
    if name not in names:
        or_function = "Write your own function as module:function."
        raise InputError(f"`model`: there is no model '{name}'. {suggest(name, names)} {or_function}")
    inputs = import_module(f"{studies.__name__}.{'line_statics.hoses' if name == 'hose' else f'{name}.inputs'}").Inputs
    if not hasattr(inputs, "evaluate") and not hasattr(inputs, "evaluate_many"):
        raise InputError(f"`model`: the study {name} cannot be swept. Give it a case for each point.")
    return inputs


def load_model(case: SweepKeys) -> Model:
    """The model that a sweep names, with its fixed inputs."""
    base = extended(case.base, case.folders, "`base`")
    if key := next(iter(references_in(base, "`base`")), None):
        raise InputError(f"the case that `base` extends takes `{key}` from another case. Repeat that key under `base`.")
    common = case.model, base, tuple(case.folders), count_runs(case), case.work_limit_h
    if ":" in case.model:
        base.pop("assumed", None)
        return FunctionModel(*common, case.vectorised)
    return StudyModel(*common, hasattr(_inputs_of(case.model), "evaluate_many"))
