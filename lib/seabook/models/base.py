"""What all models and their results have in common."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from os import PathLike, fspath
from pathlib import Path
from typing import Any, ClassVar, Generic, Literal, NamedTuple, Self, TypeVar

import pandas as pd
from pydantic import BaseModel

from seabook.errors import InputError, warn
from seabook.inputs import Block, DataFile, validate
from seabook.inputs.case_file import workbook_root
from seabook.inputs.describe import case_entries
from seabook.inputs.fields import brief
from seabook.inputs.keys import assign_all
from seabook.inputs.published import CheckKind
from seabook.inputs.scale import doubts_about
from seabook.markup import is_number, number, pipe_table, plain

from .labels import quantities

K = TypeVar("K", bound=Block)
D = TypeVar("D")


def as_written(value: Any) -> Any:
    """A value as a case file would hold it: arrays and tuples become lists, and blocks and models their keys."""
    if isinstance(value, Model):
        value = value.keys
    if isinstance(value, BaseModel):
        return {name: as_written(item) for name, item in value if name in value.model_fields_set}
    if isinstance(value, DataFile | PathLike):
        return fspath(value.path if isinstance(value, DataFile) else value)
    if hasattr(value, "to_numpy"):
        value = value.to_numpy()
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, Mapping):
        return {name: as_written(item) for name, item in value.items()}
    return [as_written(item) for item in value] if isinstance(value, list | tuple | range) else value


def checked(block: type[K], keys: Mapping[str, Any], origin: str) -> K:
    """Check keys from Python as those of a case file are checked: errors are raised, and doubts are warned of."""
    if not isinstance(written := as_written(keys), dict):
        raise InputError(f"{origin} must be a mapping of `key: value`, not {brief(keys)}.")
    typed = validate(block, written, origin, [Path.cwd(), workbook_root(Path.cwd())])
    warn(*doubts_about(typed))
    return typed


class Model(Generic[K]):
    """Something that is described by the keys of a case, which `keys` holds once they are checked."""

    Keys: ClassVar[type[Block]]
    keys: K

    def __init__(self, **keys: Any) -> None:
        self.keys = checked(self.Keys, keys, type(self).__name__)  # type: ignore[assignment]

    @classmethod
    def from_case(cls, case: Block, **changes: Any) -> Self:
        """The model that a case, or a block of one, describes. Its other keys are left aside."""
        given = {name: value for name, value in case if name in cls.Keys.model_fields and name in case.model_fields_set}
        return cls._from_checked(assign_all(as_written(given), as_written(changes)))

    @classmethod
    def _from_checked(cls, keys: Mapping[str, Any]) -> Self:
        """A model whose doubts the report of its case has already named by that case's own keys."""
        model = cls.__new__(cls)
        model.keys = validate(cls.Keys, keys, cls.__name__, [Path.cwd()])  # type: ignore[assignment]
        return model

    def changed(self, **changes: Any) -> Self:
        """A copy with some keys changed. A dotted key reaches into a block, and None removes a key."""
        return type(self)(**assign_all(as_written(self.keys), as_written(changes)))

    def _shown(self) -> dict[str, Any]:
        """The keys as they are shown to the user."""
        return dict(as_written(self))

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(f'{key}={value!r}' for key, value in self._shown().items())})"

    def _repr_markdown_(self) -> str:
        entries = case_entries(self.keys, self._shown())
        rows = [(entry.key, plain(entry.value, 7)[:200], entry.unit) for entry in entries if entry.origin == "given"]
        return pipe_table([type(self).__name__, "Value", "Unit"], rows)


@dataclass(frozen=True)
class Caveat:
    """What keeps the value of a quantity from being taken as it stands, which `Limits.judge` heeds.

    A ``missing`` value is not evaluated, and an ``unconverged`` one is not converged. A ``sample`` is no more than
    a part of what should have been searched, so it can break a limit but not meet one. A ``remark`` only explains.
    """

    kind: Literal["missing", "unconverged", "sample", "remark"]
    reason: str
    """A whole sentence, which says what would mend it."""


def marked(data: D, caveat: Caveat | None) -> D:
    """A Dataset with a caveat on all its values among its ``attrs``, where `Limits.judge` finds it."""
    return data.assign_attrs(caveat=caveat.kind, reason=caveat.reason) if caveat else data  # type: ignore[attr-defined]


class Check(NamedTuple):
    """A computed value beside a reference, as `report.verify_all` takes it. See `report.verify` for the kinds."""

    quantity: str
    source: str
    reference: float
    computed: float
    tolerance: float
    note: str = ""
    kind: CheckKind = "consistency"

    @property
    def is_met(self) -> bool:
        """Whether the computed value lies within the tolerance of the reference."""
        return bool(abs(self.computed - self.reference) <= self.tolerance + 1e-12 * abs(self.reference))

    @property
    def miss(self) -> str:
        """The warning if it is not met."""
        values = f"{number(self.computed)} against {number(self.reference)} ± {number(self.tolerance, 2)}"
        return f"Check not met. {self.quantity}: {values}. {self.note}".strip()


class Result:
    """What a model returns. Its single values have keys that end in their unit, and show as a table in Jupyter."""

    NAMES: ClassVar[Mapping[str, str]] = {}
    """Words for the keys that do not speak for themselves."""

    @property
    def values(self) -> dict[str, Any]:
        """The single values by key, as `report.result` and `Limits.judge` take them: by default, the fields."""
        named = {field.name: getattr(self, field.name) for field in fields(self)}  # type: ignore[arg-type]
        return {key: value for key, value in named.items() if value is None or is_number(value)}

    @property
    def caveats(self) -> Mapping[str, Caveat]:
        """By key, the values that are not to be relied on."""
        return {}

    def caveats_for(self, limits: Any) -> Mapping[str, Caveat]:
        """Its `caveats`, and any that depend on how near its values are to these `Limits`."""
        return self.caveats

    def table(self) -> pd.DataFrame:
        """The single values with their names, in the units that engineers use."""
        return quantities(self.values, self.NAMES)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({plain({key: value for key, value in self.values.items() if is_number(value)})})"

    def _repr_markdown_(self) -> str:
        rows = [(name, plain(value), unit) for name, value, unit in self.table().itertuples(index=False)]
        return pipe_table(["Quantity", "Value", "Unit"], rows, [False, True])
