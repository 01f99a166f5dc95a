"""Numbered figures in one style."""

import io
import warnings
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt
from IPython.core.getipython import get_ipython
from IPython.display import display
from matplotlib.backends.backend_svg import FigureCanvasSVG
from matplotlib.figure import Figure
from matplotlib.text import Text
from matplotlib.textpath import TextPath
from matplotlib.ticker import ScalarFormatter

from seabook.markup import fill

from . import fonts, live
from .blocks import warn
from .session import current, show

WIDTH = 6.3
"""Of the text on a page, inches. A figure of this width is printed at its true size."""

_STYLE = Path(__file__).with_name("seabook.mplstyle")


def load_fonts() -> None:
    """Find the style's fonts and build the parser of math, which would otherwise hold up the first figure."""
    with plt.style.context(_STYLE):
        TextPath((0, 0), "$seabook_0$")  # Matplotlib remembers a formula, so this is one that no figure has


def use_style() -> None:
    """Give plots the book's style and, in a run that makes a report, their live form."""
    plt.style.use(_STYLE)
    if current().job and (shell := get_ipython()) and shell.display_formatter:
        shell.display_formatter.formatters[live.MIME_TYPE] = live.PlotFormatter()


def subplots(rows: int = 1, columns: int = 1, height: float = 2.9, **options: Any) -> tuple[Figure, Any]:
    """A figure as wide as the page's text and ``height`` inches tall, with its axes."""
    return plt.subplots(rows, columns, figsize=(WIDTH, min(height, 8.4)), **options)


def panels(count: int, columns: int, row_height: float, margin: float = 0.0, **options: Any) -> tuple[Figure, Any]:
    """A figure with so many axes in a flat array, in rows of at most ``columns``. Heights are in inches."""
    rows = -(-count // columns)
    fig, grid = subplots(rows, min(count, columns), margin + row_height * rows, squeeze=False, **options)
    for ax in grid.flat[count:]:
        ax.set_visible(False)
    return fig, grid.ravel()[:count]


def figure(fig: Figure, label: str, caption: str, /, **values: Any) -> None:
    """Show a numbered figure and save it as ``figures/<label>.svg``. Refer to it as ``@fig-<label>``.

    The caption is a template, as in `text`.
    """
    session = current()
    anchor = session.claim("fig", label)
    _plain_ticks(fig)
    texts = fig.findobj(Text)
    families, missing = fonts.fallback("".join(text.get_text() for text in texts))
    for text in texts if families else ():
        text.set_fontfamily([*text.get_fontfamily(), *families])
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        svg = _as_svg(fig)
        plot = live.live_form(fig) if session.job else None
    plt.close(fig)
    caption = session.link(fill(caption, **values)).replace("\n", " ")
    role = {"kind": "figure", "anchor": anchor, "caption": caption}
    forms = {"image/svg+xml": svg} | ({live.MIME_TYPE: plot} if plot else {})
    display(forms, metadata={"seabook": role}, raw=True)
    show(f"**{session.name(anchor)}.** {caption}", kind="lab_only")
    if missing:
        warn(fonts.missing_warning(missing, "the figures"))


def _plain_ticks(fig: Figure) -> None:
    """Numbers that need no power of ten look the same as plain text, and parsing them as math is half of a drawing."""
    for axis in (axis for ax in fig.axes for axis in (ax.xaxis, ax.yaxis)):
        formatter = axis.get_major_formatter()
        if type(formatter) is ScalarFormatter:
            formatter.set_locs(list(axis.get_majorticklocs()))
            if not formatter.get_offset():
                formatter.set_useMathText(False)


def _as_svg(fig: Figure) -> str:
    """What ``savefig`` writes. That draws a figure twice, which only matters in three dimensions or to its settings."""
    svg, metadata, canvas, dpi = io.StringIO(), {"Date": None, "Creator": None}, fig.canvas, fig.dpi
    settings = plt.rcParams.find_all(r"savefig\.(bbox|transparent|facecolor|edgecolor)")
    if any(ax.name == "3d" for ax in fig.axes) or any(
        value not in (None, False, "auto") for value in settings.values()
    ):
        fig.savefig(svg, format="svg", metadata=metadata)
    else:
        fig.set_dpi(dpi if plt.rcParams["savefig.dpi"] == "figure" else plt.rcParams["savefig.dpi"])
        FigureCanvasSVG(fig).print_svg(svg, metadata=metadata)
        fig.set_canvas(canvas)
        fig.set_dpi(dpi)
    return svg.getvalue()


def animation(svg: str, label: str, caption: str, /, **values: Any) -> None:
    """Show an animated SVG, unnumbered, in JupyterLab and the HTML. The PDF leaves it out."""
    role = {"kind": "animation", "anchor": current().claim("fig", label), "caption": fill(caption, **values)}
    display({"image/svg+xml": svg}, metadata={"seabook": role}, raw=True)
    show(role["caption"], kind="lab_only")
