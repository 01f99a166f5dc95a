"""Sliders on the inputs of a model or a function, with its plot and its verdicts."""

import inspect
import io
import math
import warnings
from collections.abc import Callable, Mapping
from html import escape
from typing import Any

import ipywidgets as widgets
import matplotlib.style
import pandas as pd
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from seabook.errors import InputError, SeabookError, SeabookWarning, suggest
from seabook.inputs.keys import assign_all, look_up, split_unit
from seabook.markup import as_heading, is_number, plain, rounded_up
from seabook.models import Limits
from seabook.models.base import Model, Result, as_written
from seabook.models.labels import quantities
from seabook.models.mooring_equilibrium import Equilibrium
from seabook.models.mooring_plots import plan
from seabook.models.verdicts import Verdicts
from seabook.tracking import PACKAGE

from .look import Kit, notices

_SIZE_IN, _DPI = (5.2, 3.3), 130


class SliderPanel:
    """A move is answered before the kernel goes idle. Until then the page holds further moves, and sends the last."""

    def __init__(
        self,
        subject: Any,
        ranges: Mapping[str, Any],
        solve: Callable[..., Any] | None,
        plot: Callable[[Any, Any], Any] | None,
        limits: Any,
        arguments: Mapping[str, Any],
    ) -> None:
        self._model = subject if isinstance(subject, Model) else None
        self._solve: Any = solve if self._model else subject
        if not callable(self._solve) or (solve and not self._model):
            raise InputError("sliders takes a function, or a model and a function of it, such as solve=Line.at_rest.")
        self._plot, self._limits = plot, limits if isinstance(limits, Limits | None) else Limits(limits)
        self._model_keys = self._model.keys.model_dump() if self._model else {}
        self._changed: tuple[dict[str, Any], Any, list[str]] = ({}, self._model, [])
        parameters = list(inspect.signature(self._solve).parameters.values())[bool(self._model) :]
        takes_any = any(parameter.kind is parameter.VAR_KEYWORD for parameter in parameters)
        known = [*self._model_keys, *(parameter.name for parameter in parameters)]
        heads = {key.partition(".")[0] for key in ranges}
        for head in sorted(heads.difference(known)) if not takes_any else ():
            raise InputError(f"sliders: there is no input '{head}'. {suggest(head, known)}")
        defaults = {p.name: p.default for p in parameters if p.default is not p.empty}
        starts = defaults | dict(arguments)
        moved = {name: as_written(value) for name, value in starts.items() if name in heads - self._model_keys.keys()}
        self._arguments = dict(arguments) | moved

        kit, rows = Kit(), []
        self.sliders = {key: _slider(kit, key, span, moved | self._model_keys) for key, span in ranges.items()}
        for key, slider in self.sliders.items():
            slider.observe(lambda _: self.redraw(), "value")
            words, unit = _words(key)
            label = f"<span class='sb-name'>{escape(words)}</span><span class='sb-unit'>{unit}</span>"
            rows.append(
                kit.make(widgets.Box, "slider", children=[slider, kit.make(widgets.HTML, "words", value=label)])
            )
        self.picture, self.words = kit.make(widgets.Image, "plot", format="png"), kit.make(widgets.HTML, "verdicts")
        self.answer = kit.make(widgets.Box, "answer")
        self.widget = kit.page(*rows, self.answer)
        self.redraw()

    def redraw(self) -> None:
        values = {key: slider.value for key, slider in self.sliders.items()}
        self.answer.add_class("sb-busy")
        picture = b""
        try:
            with warnings.catch_warnings(record=True, action="always", category=SeabookWarning) as raised:
                result = self._result(values, raised)
                tables = self._tables(result)
                picture = self._drawn(result)
            tables += notices(doubts=dict.fromkeys([*self._changed[-1], *(str(w.message) for w in raised)]))
        except (Exception, KeyboardInterrupt) as error:
            tables = notices([str(error) if isinstance(error, SeabookError) else f"{type(error).__name__}: {error}"])
        inputs = "; ".join(f"{_words(key)[0]} {plain(x, 6)} {_words(key)[1]}".strip() for key, x in values.items())
        self.words.value = f"<div class='sb-help'>{escape(inputs)}</div>{tables}"
        if picture:
            self.picture.value = picture
        self.answer.children = [self.picture, self.words] if picture else [self.words]
        self.answer.remove_class("sb-busy")

    def _result(self, values: dict[str, Any], raised: list[warnings.WarningMessage]) -> Any:
        changes = {key: value for key, value in values.items() if key.partition(".")[0] in self._model_keys}
        arguments = assign_all(self._arguments, {key: values[key] for key in values if key not in changes})
        if not self._model:
            return self._solve(**arguments)
        last_changes, model, _ = self._changed
        if changes != last_changes:  # else the model keeps what it has solved, and its doubts still hold
            model = self._model.changed(**changes)
            self._changed = changes, model, [str(warning.message) for warning in raised]
        return self._solve(model, **arguments)

    def _tables(self, result: Any) -> str:
        verdicts = self._limits.judge(result) if self._limits else getattr(result, "verdicts", result)
        if isinstance(verdicts, Verdicts) and len(verdicts):
            table = verdicts.table()
            table["Unity check"] = [plain(rounded_up(verdict.unity_check)) for verdict in verdicts]
            return _table(table, ["sb-met" if verdict.verdict == "met" else "sb-unmet" for verdict in verdicts])
        if isinstance(result, Result):
            reasons = dict.fromkeys(caveat.reason for caveat in result.caveats.values())
            return _table(result.table()) + notices(doubts=reasons)
        if isinstance(result, Mapping):
            return _table(quantities({key: value for key, value in result.items() if is_number(value)}))
        return escape(plain(result)) if is_number(result) else ""

    def _drawn(self, result: Any) -> bytes:
        if not (self._plot or hasattr(result, "plot") or isinstance(result, Equilibrium)):
            return b""
        with matplotlib.style.context(PACKAGE / "report" / "seabook.mplstyle"):
            figure, png = Figure(_SIZE_IN, _DPI), io.BytesIO()
            figure.subplotpars.update(left=0.14, bottom=0.16, right=0.96, top=0.92)
            canvas, ax = FigureCanvasAgg(figure), figure.add_subplot()
            if self._plot:
                self._plot(result, ax)
            elif isinstance(result, Equilibrium):
                plan(ax, result)
            else:
                result.plot(ax)
            # Fitting the margins takes most of a move's time, and makes the axes jump.
            if figure.axes == [ax] and not figure.legends and _fits(ax):
                figure.set_layout_engine("none")
            canvas.print_png(png, pil_kwargs={"compress_level": 1})
        return png.getvalue()


def _fits(ax: Any) -> bool:
    """Whether the axes with their labels lie within the figure."""
    return bool(ax.figure.bbox.count_contains(ax.get_tightbbox(for_layout_only=True).corners()) == 4)


def _words(key: str) -> tuple[str, str]:
    """A dotted key in words, and its unit, which for an item of a list is that of the list."""
    parts = key.split(".")
    names = [f"[{part}]" if part.isdecimal() else split_unit(part)[0] for part in parts]
    unit = next((split_unit(part)[1] for part in reversed(parts) if not part.isdecimal()), "")
    return as_heading(" ".join(names)), unit


def _slider(kit: Kit, key: str, span: Any, starts: Mapping[str, Any]) -> Any:
    """It starts at the input's present value, and reaches as far as that if need be."""
    try:
        start = look_up(starts, key)
    except InputError:
        start = None
    if isinstance(span, list) and span:
        choices = span if start is None or start in span else [start, *span]
        options = [(plain(choice, 6), choice) for choice in choices]
        index = 0 if start is None else choices.index(start)
        return kit.make(widgets.SelectionSlider, "input", options=options, index=index, tooltip=key)
    is_range = isinstance(span, tuple) and len(span) in (2, 3) and all(is_number(x) and math.isfinite(x) for x in span)
    if not is_range or span[0] >= span[1] or min(span[2:], default=1) <= 0:
        raise InputError(f"sliders: `{key}` needs (lowest, highest), (lowest, highest, step) or a list of choices.")
    low, high, *given_step = span
    is_whole = all(isinstance(x, int) for x in span) and (
        not isinstance(start, float) if given_step else isinstance(start, int) and not _words(key)[1]
    )
    step = given_step[0] if given_step else 1 if is_whole else 10.0 ** math.floor(math.log10((high - low) / 30))
    value = start if is_number(start) else low + step * round((high - low) / 2 / step)
    low -= step * max(math.ceil((low - value) / step), 0)
    kind = widgets.IntSlider if is_whole else widgets.FloatSlider
    ends = {"min": low, "max": max(high, value), "step": step}
    decimals = next((n for n in range(7) if all(math.isclose(round(x, n), x) for x in (low, value, step))), None)
    shown_as = ".4g" if decimals is None or step >= 1e5 else f".{decimals}f"
    return kit.make(kind, "input", value=value, readout_format=shown_as, tooltip=key, **ends)


def _table(frame: pd.DataFrame, row_classes: list[str] | None = None) -> str:
    rows = ["<tr>" + "".join(f"<th>{escape(name)}" for name in frame.columns)]
    for css_class, row in zip(row_classes or [""] * len(frame), frame.itertuples(index=False), strict=True):
        rows.append(f"<tr class='{css_class}'>" + "".join(f"<td>{escape(plain(cell))}" for cell in row))
    return f"<table>{''.join(rows)}</table>"
