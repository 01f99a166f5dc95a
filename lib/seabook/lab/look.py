"""The widgets that forms and sliders are made of, and text that stays text in them."""

import re
from collections.abc import Callable, Iterable
from html import escape
from pathlib import Path
from typing import Any

import ipywidgets as widgets


class Kit:
    """Makes widgets that share their layout and style, since each of those is one more widget to send to the page."""

    def __init__(self) -> None:
        self._layout, self._styles = widgets.Layout(), dict[type, Any]()

    def make(self, kind: Any, css_class: str, **traits: Any) -> Any:
        if kind in self._styles:
            traits["style"] = self._styles[kind]
        widget = kind(layout=self._layout, _dom_classes=[f"sb-{css_class}"], **traits)
        if hasattr(widget, "style"):
            self._styles[kind] = widget.style
        return widget

    def button(self, text: str, act: Callable[[], object], css_class: str = "button", **traits: Any) -> Any:
        button = self.make(widgets.Button, css_class, description=text, **traits)
        button.on_click(lambda _: act())
        return button

    def page(self, *parts: Any) -> Any:
        """The parts below each other, with the style sheet."""
        style = f"<style>{Path(__file__).with_name('lab.css').read_text('utf-8')}</style>"
        return self.make(widgets.Box, "page", children=[self.make(widgets.HTML, "words", value=style), *parts])


def as_html(message: str) -> str:
    """A message letter for letter, but for the keys between backticks, which are set as code."""
    return re.sub(r"`([^`]+)`", r"<code>\1</code>", escape(message))


def notices(errors: Iterable[str] = (), doubts: Iterable[str] = ()) -> str:
    kinds = {"error": errors, "doubt": doubts}
    return "".join(f"<div class='sb-{kind}'>{as_html(text)}</div>" for kind, texts in kinds.items() for text in texts)
