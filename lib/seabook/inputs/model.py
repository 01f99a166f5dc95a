"""What every case has in common."""

from collections.abc import Mapping, Sequence
from typing import Any, ClassVar, Literal, Self

from pydantic import Field, model_validator

from seabook.errors import InputError
from seabook.readers.rows import TableFormat

from .block import Block
from .fields import Name, Positive
from .keys import assign_all, is_published, look_up, with_reasons
from .published import Conclusion, Published
from .work import DEFAULT_LIMIT_H, Work


class Case(Block):
    """The keys that any case may give."""

    subject: ClassVar[tuple[str, ...]] = ()
    """Keys that name what is studied. Setting one from the command line starts from an empty case."""

    title: Name | None = None
    """Title of the report and of its chapter."""
    description: Name | None = None
    """A paragraph on the structure, the test or the decision."""
    assumed: dict[str, Name] = Field(default_factory=dict)
    """Inputs that are assumed rather than known, by dotted key, each with its reason."""
    input_sources: dict[str, Name] = Field(default_factory=dict)
    """Where inputs come from, by dotted key, such as a drawing's number. The design basis prints it."""
    published: list[Published] = Field(default_factory=list)
    """Published values to compare with."""
    published_conclusions: list[Conclusion] = Field(default_factory=list)
    """Conclusions of a source, each with the conditions on the results that would confirm it."""
    work_limit_h: Positive = DEFAULT_LIMIT_H
    """Processor hours that the case may take. A case that is estimated to take more is refused."""

    @model_validator(mode="before")
    @classmethod
    def _assumed_as_list(cls, data: Any) -> Any:
        if isinstance(data, dict) and "assumed" in data:
            return data | {"assumed": with_reasons(data["assumed"])}
        return data

    @model_validator(mode="after")
    def _named_keys_exist(self) -> Self:
        values = self.model_dump() if self.assumed or self.input_sources else {}
        for block in ("assumed", "input_sources"):
            for key in getattr(self, block):
                try:
                    look_up(values, key)
                except InputError as error:
                    raise ValueError(f"`{block}` names '{key}', but {error}") from None
        return self

    @classmethod
    def changed(cls, example: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
        """A study's example case with some dotted keys changed.

        A new `subject` keeps nothing of the example. Any other change drops the published values, which
        belong to the example as it stands.
        """
        data = {} if changes.keys() & set(cls.subject) else dict(example)
        if changes.keys() - Case.model_fields.keys():
            data = {key: value for key, value in data.items() if not is_published(key)}
        return assign_all(data, changes)

    def check_data(self) -> None:
        """Read the case's files and raise `InputError` for what is wrong in them. Runs before any kernel."""

    def estimate_work(self) -> Work | None:
        """The work of the whole report, found at once and in little memory. None if no key can make it long."""
        return None

    def stated_limits(self) -> Sequence[Mapping[str, Any]]:
        """Every limit that the case gives, as `Limits` takes them. One that no cell judges is not evaluated."""
        return ()


class TableCase(Case):
    """A case that reads tables, with the keys that settle what a file leaves open."""

    sheet: Name | None = None
    """Sheet of a spreadsheet, or table in a zip archive, that has several."""
    encoding: str | None = None
    """Code page of a text file that is not Unicode, such as cp1250."""
    delimiter: Literal[",", ";", "\t", "|", " "] | None = None
    """What separates the cells, if it is not found by itself."""
    decimal: Literal[".", ","] | None = None
    """Decimal mark, for a file in which 1,234 could be either."""
    day_first: bool | None = None
    """Whether 01/02/2024 is the first of February."""

    @property
    def table_format(self) -> TableFormat:
        return TableFormat(self.sheet, self.encoding, self.delimiter, self.decimal, self.day_first)
