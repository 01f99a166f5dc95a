"""The rows of a form. Each shows one key of a `Draft`, and a group makes its rows only once it is opened."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from html import escape
from typing import Any

import ipywidgets as widgets

from seabook.inputs.keys import split_unit
from seabook.models.labels import words

from .draft import Draft
from .look import Kit, as_html, notices
from .schema import Schema
from .yaml_text import ABSENT, Keys, inline, members, value_at, with_value


@dataclass
class Page:
    """What the rows of one form share."""

    draft: Draft
    put: Callable[[Keys, Any], None]
    kit: Kit = field(default_factory=Kit)


class Row:
    """One key. Its value is the file's, or else inherited from an extended case, or else the default."""

    widget: Any

    def __init__(self, page: Page, parent: "Group | None", keys: Keys, schema: Schema) -> None:
        self.page, self.parent, self.keys, self.schema = page, parent, keys, schema
        self.key = ".".join(map(str, keys))
        self.is_entry = parent is not None and parent.layout != "block"
        name = str(keys[-1]) if keys else ""
        self.name = name if self.is_entry else words(name, {"kg_m": "KG"})
        self.unit: str = split_unit(name)[1] or (parent.unit if parent and self.is_entry else "")
        self.value, self.origin = self.look_up()
        self.layout: str = schema.layout(self.value) if keys else "block"

    def look_up(self) -> tuple[Any, str]:
        written, merged = (value_at(data, self.keys) for data in (self.page.draft.written, self.page.draft.merged))
        if isinstance(written, dict) and isinstance(merged, dict):
            return written | merged, "written"
        default = value_at(self.parent.value, self.keys[-1:]) if self.parent else ABSENT
        sources = {"written": written, "inherited": merged, "default": default}
        fallback = self.schema.entry.get("default"), "default"
        return next(((value, origin) for origin, value in sources.items() if value is not ABSENT), fallback)

    @property
    def is_copied(self) -> bool:
        """Whether a change within it has to write all of it, since the file would replace it and not add to it."""
        in_list = isinstance(self.value, list) or any(isinstance(key, int) for key in self.keys)
        return self.origin == "default" or (self.origin == "inherited" and in_list)

    def write(self, value: Any) -> None:
        if self.parent and self.parent.is_copied:
            self.parent.write(with_value(self.parent.value, self.keys[-1:], value))
        else:
            self.page.put(self.keys, None if value is ABSENT and self.origin == "inherited" else value)

    def remover(self) -> Any:
        return self.page.kit.button("", lambda: self.write(ABSENT), "remove", icon="times", tooltip="Remove")

    def remarks(self, within: bool) -> str:
        """Its help, and the errors and doubts that name it first, or a key ``within`` it."""

        def is_about(message: str) -> bool:
            named = re.search(r"`([^`]+)`", message)
            return bool(named and (named[1] == self.key or (within and named[1].startswith(f"{self.key}."))))

        tag = {"inherited": "Inherited"}.get(
            self.origin, "Left out" * (self.origin == "written" and self.value is None)
        )
        meaning = as_html(" ".join(self.schema.entry.get("description", "").split()))
        errors, doubts = (filter(is_about, messages) for messages in (self.page.draft.errors, self.page.draft.doubts))
        return f"<span class='sb-help'>{f'<i>{tag}</i> ' * bool(tag)}{meaning}</span>{notices(errors, doubts)}"

    def refresh(self) -> None:
        self.value, self.origin = self.look_up()


class Field(Row):
    """A value that is typed, or picked from a list."""

    def build(self) -> None:
        kit, self._is_showing = self.page.kit, False
        is_prose = self.keys == ("description",) or (isinstance(self.value, str) and re.search(r".{60}|\n", self.value))
        kind = widgets.Dropdown if self.schema.choices else widgets.Textarea if is_prose else widgets.Text
        options = {} if self.schema.choices else {"continuous_update": False}
        self.input, self.words = kit.make(kind, "input", tooltip=self.key, **options), kit.make(widgets.HTML, "words")
        self.input.observe(self._typed, "value")
        parts = [self.input, self.words, *([self.remover()] if self.is_entry else [])]
        self.widget = kit.make(widgets.Box, "field", children=parts)

    def _typed(self, change: Any) -> None:
        if self._is_showing:
            return
        if not (text := change.new.strip()):
            self.write("" if self.is_entry else ABSENT)
        else:
            self.write(next((c for c in self.schema.choices if _shown(c) == text), None) or self.schema.read(text))

    def refresh(self) -> None:
        super().refresh()
        is_default = self.origin == "default" and not self.is_entry
        text = "" if is_default else _shown(self.value)
        hint = _shown(self.value) if is_default and self.value not in (None, []) else ""
        self._is_showing = True
        if self.schema.choices:
            listed = dict.fromkeys(filter(None, [*map(_shown, self.schema.choices), text]))
            self.input.options = [(hint and f"{hint} (default)", ""), *((choice, choice) for choice in listed)]
        else:
            self.input.placeholder = hint or ("[…, …]" if self.schema.types == {"array"} else "\u200b")
        self.input.value = text
        self._is_showing = False
        label = f"<span class='sb-name' title='{escape(self.key)}'>{escape(self.name)}</span>"
        self.words.value = f"{label}<span class='sb-unit'>{self.unit}</span>{self.remarks(within=True)}"


class Group(Row):
    """A block, a list or a mapping. A block shows the keys that are given or required, and the others on request."""

    def build(self) -> None:
        kit = self.page.kit
        self.rows: dict[str | int, Field | Group] = {}
        self.is_open, self.shows_all = not self.keys, False
        self.toggle = kit.button(self.name, self._toggle, "toggle", tooltip=self.key)
        self.words, self.remove = kit.make(widgets.HTML, "words"), self.remover()
        self.head = kit.make(widgets.Box, "head", children=[self.toggle, self.words, self.remove])
        self.widget = kit.make(widgets.Box, "group")
        self.foot: Any = None

    def _build_foot(self) -> None:
        kit = self.page.kit
        self.more, self.add = kit.button("", self._show_all, "link"), kit.button("Add", self._add, "link", icon="plus")
        known = self.schema.form_for(self.value).get("propertyNames", {}).get("enum", [])
        self.new_name = kit.make(widgets.Text, "input", placeholder=", ".join(known) or "Name of a new entry")
        self.foot, self.body = kit.make(widgets.Box, "bar"), kit.make(widgets.Box, "body")

    def _toggle(self) -> None:
        self.is_open = not self.is_open
        self.refresh()

    def _show_all(self) -> None:
        self.shows_all = True
        self.refresh()

    def _add(self) -> None:
        if self.layout == "block":  # one block, where a list of them may stand
            return self.write([self.value or {}, {}])
        key = len(members(self.value)) if self.layout == "list" else self.new_name.value.strip()
        if key == "" or key in members(self.value):
            return None
        schema, like = self.schema.part(self.value, key), next(iter(members(self.value).values()), None)
        blank: Any = {"object": {}, "array": []}.get(schema.form_for(like).get("type") or "", "")
        self.new_name.value = ""
        Row(self.page, self, (*self.keys, key), schema).write(blank)
        if isinstance(row := self.rows.get(key), Group):
            row._toggle()

    def refresh(self) -> None:
        super().refresh()
        summary = inline(self.value) if self.value and not self.is_open else ""
        unit = f" ({self.unit})" if self.unit and not self.is_entry else ""
        title = value_at(self.value, ("name",)) if self.is_entry else ABSENT
        self.toggle.description = self.name + unit + ("" if title is ABSENT else f": {_shown(title)}")
        self.toggle.icon = "caret-down" if self.is_open else "caret-right"
        self.words.value = f"<span class='sb-summary'>{escape(summary[:120])}</span>{self.remarks(not self.is_open)}"
        self.remove.disabled = self.origin == "default" and not self.is_entry
        if self.is_open:
            self._refresh_rows()
        self.widget.children = [self.head] * bool(self.keys) + ([self.body] if self.is_open else [])

    def _refresh_rows(self) -> None:
        if self.foot is None:
            self._build_foot()
        form = self.schema.form_for(self.value)
        known, given = form.get("properties", {}), members(self.value)
        self.shows_all |= not given and not self.rows
        kept = [key for key in self.rows if key in known]  # a row stays where it is while it is edited
        names = dict.fromkeys([*kept, *given, *form.get("required", []), *(known if self.shows_all else [])])
        earlier, self.rows = self.rows, {}
        for name in names:
            keys, schema = (*self.keys, name), self.schema.part(self.value, name)
            layout, row = Row(self.page, self, keys, schema).layout, earlier.get(name)
            if row is None or (row.layout, row.schema) != (layout, schema):
                row = (Field if layout == "line" else Group)(self.page, self, keys, schema)
                row.build()
            row.refresh()
            self.rows[name] = row
        hidden = len(known.keys() - names)
        self.more.description = f"Other keys ({hidden})"
        can_add = self.layout != "block" or "array" in self.schema.types
        self.foot.children = [self.more] * (hidden > 0) + [self.new_name] * (self.layout == "mapping")
        self.foot.children += (self.add,) * can_add
        self.body.children = [*(row.widget for row in self.rows.values()), self.foot]


def _shown(value: Any) -> str:
    return value if isinstance(value, str) and (value.strip() or not value) else inline(value)
