"""What a form needs to know of a key, from the JSON Schema of a study's inputs."""

from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

from pydantic import BaseModel
from pydantic.json_schema import GenerateJsonSchema

from seabook.errors import InputError
from seabook.inputs import Case
from seabook.readers.yaml_file import parse_value

from .yaml_text import ABSENT, members

_EXTENDS = {"type": "string", "description": "A case file whose keys this case starts from."}


class _Generator(GenerateJsonSchema):
    """Gives the defaults that factories make too, and lets a type without a schema take any value."""

    ignored_warning_kinds = {"skipped-choice", "non-serializable-default"}  # noqa: RUF012

    def get_default_value(self, schema: Any) -> Any:
        has_factory = "default_factory" in schema and not schema.get("default_factory_takes_data")
        value = schema["default_factory"]() if has_factory else super().get_default_value(schema)
        return value.model_dump(exclude_unset=True) if isinstance(value, BaseModel) else value

    def handle_invalid_for_json_schema(self, schema: Any, error_info: str) -> dict[str, Any]:
        return {}


@dataclass(frozen=True)
class Schema:
    """The forms that one value may take."""

    entry: dict[str, Any]
    definitions: dict[str, Any]

    @classmethod
    def of(cls, model: type[Case]) -> "Schema":
        """That of a whole case, with the study's keys before those that all cases share."""
        whole = model.model_json_schema(schema_generator=_Generator)
        keys = sorted(whole["properties"].items(), key=lambda item: item[0] in Case.model_fields)
        return cls(whole | {"properties": dict(keys) | {"extends": _EXTENDS}}, whole.get("$defs", {}))

    @cached_property
    def forms(self) -> list[dict[str, Any]]:
        if "$ref" in self.entry:
            return self._inner(self.definitions[self.entry["$ref"].rpartition("/")[2]]).forms
        if options := self.entry.get("anyOf") or self.entry.get("oneOf"):
            return [form for option in options for form in self._inner(option).forms if form.get("type") != "null"]
        return [self.entry]

    @property
    def types(self) -> set[str | None]:
        return {form.get("type") for form in self.forms}

    @property
    def choices(self) -> list[Any]:
        """All its values, if there are only a few."""
        lists = [[True, False] if form.get("type") == "boolean" else form.get("enum", []) for form in self.forms]
        return [choice for choices in lists for choice in choices] if all(lists) else []

    def _inner(self, entry: Any) -> "Schema":
        return Schema(entry if isinstance(entry, dict) else {}, self.definitions)

    def form_for(self, value: Any) -> dict[str, Any]:
        """The form that a value has. Of several blocks, it is the one that knows most of the value's keys."""
        kind = "object" if type(value) is dict else "array" if type(value) is list else None
        if value is None or value is ABSENT:
            return self.forms[0]
        fitting = [form for form in self.forms if kind and form.get("type") == kind] or [{"type": kind}]
        return max(fitting, key=lambda form: len(form.get("properties", {}).keys() & members(value).keys()))

    def part(self, value: Any, key: str | int) -> "Schema":
        """The schema of one entry of this value."""
        form = self.form_for(value)
        return self._inner(form.get("properties", {}).get(key) or form.get("items") or form.get("additionalProperties"))

    def layout(self, value: Any) -> Literal["line", "block", "list", "mapping"]:
        """Single values, ranges, references and lists of numbers are typed on one line."""
        form = self.form_for(value)
        if form.get("type") == "array":
            is_nested = any(isinstance(item, dict | list) for item in members(value).values())
            is_long = self.part(value, 0).types <= {"object", "array", "string"} and self.types != {"string", "array"}
            return "list" if is_nested or is_long else "line"
        if form.get("type") != "object" or {"from", "from_case"} & members(value).keys():
            return "line"
        return "block" if "properties" in form else "mapping"

    def read(self, text: str) -> Any:
        """What is typed in a field, as a value. It is YAML only where the key takes more than text."""
        takes_brackets = self.types != {"string"} or text.replace(" ", "").startswith("{from_case:")
        if self.types - {"string", "array", "object"} or "string" not in self.types or text[:1] in "[{":
            with suppress(InputError):  # it stays text then, and the check says what the key takes
                value = parse_value(text, "") if takes_brackets else text
                is_sentence = isinstance(value, dict | list) and text[:1] not in "[{"
                is_cut = isinstance(value, str | None) and "#" in text and text[:1] not in "'\""
                return text if is_sentence or is_cut else value
        return text
