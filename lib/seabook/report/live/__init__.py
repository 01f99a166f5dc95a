"""The live form of a Matplotlib figure, for plotly.js. A figure with a part that has no equal there has none."""

from .figure import MIME_TYPE, PlotFormatter, live_form

__all__ = ["MIME_TYPE", "PlotFormatter", "live_form"]
