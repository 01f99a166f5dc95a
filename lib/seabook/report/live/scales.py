"""An axis: its range and ticks, and the values along it as they are stored and as they read on hover."""

import base64
from datetime import UTC
from typing import Any

import numpy as np
from matplotlib import category, dates, ticker

from seabook.physics import Array

from .styles import Spec, colour, font, require, words

_DIGITS = 6
_DATES = (dates.AutoDateFormatter, dates.ConciseDateFormatter, dates.DateFormatter)
_NUMBERS = (ticker.ScalarFormatter, ticker.LogFormatter, ticker.NullFormatter)


def packed(values: Array, is_precise: bool = False) -> Spec:
    """An array of one or two dimensions as plotly's typed array."""
    kind = "f8" if is_precise else "f4"
    content = np.where(np.isfinite(values), values, np.nan).astype(f"<{kind}").tobytes()
    return {"dtype": kind, "bdata": base64.b64encode(content).decode(), "shape": ",".join(map(str, values.shape))}


def digits_for(low: float, high: float) -> int:
    """The significant digits that tell values in this range apart, which are more if it lies far from zero."""
    return _DIGITS + int(np.clip(np.log10(max(abs(low), abs(high), 1e-300) / (abs(high - low) or np.inf) + 1), 0, 9))


class Scale:
    """The axis with this letter of some axes. If it has no label, that of an axis which shares it serves on hover."""

    def __init__(self, ax: Any, letter: str, otherwise: str = "") -> None:
        self.axis, self.letter = getattr(ax, f"{letter}axis"), letter
        self.limits = getattr(ax, f"get_{letter}lim")()
        require(self.axis.get_scale() in ("linear", "log"), "a scale")
        self.is_log, self.formatter = self.axis.get_scale() == "log", self.axis.get_major_formatter()
        self.is_date = isinstance(self.formatter, _DATES)
        is_plain = not self.axis.have_units() or isinstance(self.axis.units, category.UnitData)
        require(self.axis.units in (None, UTC) if self.is_date else is_plain, "a time zone or a unit")
        self.digits, self.ticks = digits_for(*self.limits), [float(tick) for tick in self.axis.get_majorticklocs()]
        self.names: dict[float, str] = {}
        if not isinstance(self.formatter, _DATES + _NUMBERS):
            self.names = dict(zip(self.ticks, map(words, self.formatter.format_ticks(self.ticks)), strict=True))
        sharing = [self.axis, *(getattr(other, f"{letter}axis") for other in self.siblings())]
        heading = next(filter(None, [*(axis.get_label_text() for axis in sharing), otherwise]), "")
        self.heading = words(heading).replace("<br>", " ") + ": " if heading else ""

    def siblings(self) -> list[Any]:
        """The axes of the figure that share this axis, with its own."""
        ax = self.axis.axes
        return [other for other in ax.figure.axes if ax._shared_axes[self.letter].joined(ax, other) or other is ax]

    def values(self, values: Array) -> Any:
        if self.is_date:
            times = np.datetime64(dates.get_epoch(), "ms") + np.round(values * 86_400_000).astype("timedelta64[ms]")
            return [None if text == "NaT" else text for text in np.datetime_as_string(times).tolist()]
        return packed(values, self.digits > _DIGITS or self.is_log or not 1e-20 < np.ptp(self.limits) < 1e20)

    def place(self, value: float) -> Any:
        """A value as a range or an annotation takes it."""
        return self.values(np.array([value]))[0] if self.is_date else float(np.log10(value) if self.is_log else value)

    def reading(self, value: float) -> str:
        """A value in the words of the ticks. One that is set a little beside a category belongs to it."""
        if not np.isfinite(value):
            return ""
        if self.is_date:
            return str(self.place(value)).replace("T", " ").removesuffix(".000")
        are_categories = self.names and self.ticks == list(range(len(self.ticks)))
        name = self.names.get(round(value) if are_categories and abs(value - round(value)) < 0.45 else value)
        if self.names and not name and not isinstance(self.formatter, ticker.FixedFormatter):
            name = words(self.formatter(value))
        return (name or f"{value:z.{self.digits}g}".replace("-", "−")).replace("<br>", " ")

    def layout(self) -> Spec:
        axis, tick = self.axis, self.axis.majorTicks[0]
        label = tick.label2 if tick.label2.get_visible() else tick.label1
        layout = {
            "type": "date" if self.is_date else axis.get_scale(),
            "range": [self.place(limit) for limit in self.limits],
            "title": {
                "text": words(axis.get_label_text()) if axis.label.get_visible() else "",
                "font": font(axis.label),
            },
            "showticklabels": bool(self.ticks)
            and label.get_visible()
            and type(self.formatter) is not ticker.NullFormatter,
            "tickfont": font(label),
            "ticks": "outside" if self.ticks and (tick.tick1line.get_visible() or tick.tick2line.get_visible()) else "",
            "showgrid": bool(self.ticks) and tick.gridline.get_visible(),
            "gridcolor": colour(tick.gridline.get_color()),
            "hoverformat": "%Y-%m-%d %H:%M:%S" if self.is_date else f".{self.digits}~g",
            "nticks": len(self.ticks) + 1,
            "tickmode": "array" if self.names else "auto",
            "minorloglabels": "complete",
            "zeroline": False,
            "exponentformat": "power",
            "minexponent": 5,
        }
        if self.names:
            layout |= {"tickvals": list(self.names), "ticktext": list(self.names.values())}
            layout["tickangle"] = -((label.get_rotation() + 180) % 360 - 180)
        return layout
