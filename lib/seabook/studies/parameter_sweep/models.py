"""What can be swept: a study's model or a user's function, each as a map from points to rows of outputs."""

import inspect
import sys
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping
from copy import deepcopy
from dataclasses import asdict, dataclass, field, is_dataclass, replace
from importlib import import_module
from pathlib import Path
from typing import Any, get_args

import numpy as np
import pandas as pd
from pydantic import BaseModel

from seabook.errors import InputError, SeabookError, suggest
from seabook.inputs import Case, Range, validate
from seabook.inputs.case_file import extended
from seabook.inputs.fields import find_file
from seabook.inputs.keys import assign_all
from seabook.inputs.references import references_in
from seabook.inputs.validation import block_in
from seabook.physics.sampling import evenly

from .inputs import Inputs

MODELS = {
    "free_decay": "free_decay.analysis",
    "concept_screening": "concept_screening.analysis",
    "line_statics": "line_statics.analysis",
    "hose_sweep": "hose_sweep.analysis",
    "slipway_launch": "slipway_launch.analysis",
    "vessel_response": "vessel_response.analysis",
    "tool_workability": "tool_workability.analysis",
    "spud_fatigue": "spud_fatigue.analysis",
    "weather_windows": "weather_windows.analysis",
    "line_dynamics": "line_dynamics.analysis",
    "towed_recovery": "towed_recovery.analysis",
    "motion_forecast": "motion_forecast.analysis",
    "wavemaker": "wavemaker.analysis",
    "motion_platform": "motion_platform.analysis",
    "hose": "line_statics.hoses",
}
"""A module under `seabook.studies` with ``Inputs``, and ``evaluate(case)`` or ``evaluate_many(case, varied)``."""


@dataclass(frozen=True)
class Model(ABC):
    name: str
    base: dict[str, Any]
    folders: tuple[Path, ...]
    vectorised: bool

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
        try:
            return self._many(points).set_axis(points.index)
        except (Exception, SystemExit) as error:
            return halve(self.run, points, reason(error))

    def _row(self, point: Any) -> dict[str, Any]:
        try:
            row = dict(flatten(self._one(point)))
        except (Exception, SystemExit) as error:
            return {"error": reason(error)}
        return row | {"error": ""}


def halve(run: Callable[[pd.DataFrame], pd.DataFrame], points: pd.DataFrame, why: str) -> pd.DataFrame:
    """Close in on the points that spoil a whole chunk, so that the others still count."""
    if len(points) == 1:
        return pd.DataFrame({"error": [why]}, points.index)
    return pd.concat([run(points.iloc[: len(points) // 2]), run(points.iloc[len(points) // 2 :])])


def reason(error: BaseException) -> str:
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
    anchor: Mapping[str, Any] = field(default_factory=dict)  #: a valid point, which completes the base

    @property
    def _module(self) -> Any:
        return import_module(f"seabook.studies.{MODELS[self.name]}")

    def _case(self, point: Mapping[str, Any]) -> Case:
        case: Case = validate(self._module.Inputs, assign_all(self.base, point), self.name, self.folders)
        return case

    def prepared(self, points: pd.DataFrame) -> Model:
        trials: Any = points.iloc[evenly(len(points), 500)].to_dict("records")
        errors = []
        for point in trials:
            try:
                case = self._case(point)
            except InputError as error:
                errors.append(error)
                continue
            for key in points.columns if self.vectorised else ():
                if points[key].dtype.kind not in "if" or _range(self._module.Inputs, key) is None:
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
        return self._module.evaluate(self._case(point))

    def _many(self, points: pd.DataFrame) -> pd.DataFrame:
        error = pd.Series("", points.index, dtype=object)
        for key in points.columns:
            valid, whole = _range(self._module.Inputs, key) or (Range(), False)
            error[~valid.allows(points[key].to_numpy(), whole)] = f"`{key}` must be {valid.wording(whole)}."
        sound = points[error == ""]
        if sound.empty:
            return error.to_frame("error")
        case = self._case(self.anchor)
        rows = self._module.evaluate_many(case, {key: sound[key].to_numpy() for key in sound.columns})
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
            own = [key for key, item in vars(loaded).items() if callable(item) and key[0] != "_"]
            raise InputError(f"`model`: {module} has no function '{name}'. {suggest(name, own)}")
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
        return self.function(**deepcopy(assign_all(self.base, point)))

    def _many(self, points: pd.DataFrame) -> pd.DataFrame:
        returned = self._one({key: points[key].to_numpy() for key in points.columns})
        return pd.DataFrame(dict(flatten(returned, arrays=True)), points.index).assign(error="")


def load_model(case: Inputs) -> Model:
    base = extended(case.base, case.folders, "`base`")
    if key := next(iter(references_in(base, "`base`")), None):
        raise InputError(f"the case that `base` extends takes `{key}` from another case. Repeat that key under `base`.")
    if ":" in case.model:
        base.pop("assumed", None)
        return FunctionModel(case.model, base, tuple(case.folders), case.vectorised)
    if case.model not in MODELS:
        raise InputError(
            f"`model`: there is no model '{case.model}'. {suggest(case.model, MODELS)} Write your own function as "
            "module:function."
        )
    module = import_module(f"seabook.studies.{MODELS[case.model]}")
    return StudyModel(case.model, base, tuple(case.folders), hasattr(module, "evaluate_many"))
