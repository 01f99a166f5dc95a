"""A group of keys."""

from collections.abc import Iterator
from typing import Any

from pydantic import BaseModel, ConfigDict, model_validator


class Block(BaseModel):
    """A group of keys in a case file. It refuses unknown keys, and takes a null as not given."""

    model_config = ConfigDict(extra="forbid", frozen=True, use_attribute_docstrings=True, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _without_nulls(cls, data: Any) -> Any:
        if isinstance(data, dict):
            return {key: value for key, value in data.items() if value is not None or key not in cls.model_fields}
        return data

    def require_one(self, *keys: str) -> None:
        """For validators: exactly one of these keys must be given."""
        given = [key for key in keys if getattr(self, key) not in (None, [], {})]
        if len(given) != 1:
            found = f"`{given[0]}` and `{given[1]}` are both given" if given else "none is given"
            raise ValueError(f"give one of {', '.join(f'`{key}`' for key in keys)}; {found}.")

    def find_doubts(self) -> Iterator[tuple[str, str]]:
        """Values that are possible but unlikely beside the others: each key, and the sentence that follows its name."""
        return iter(())
