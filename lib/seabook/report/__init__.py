"""What a notebook calls to write its chapter. Everything shows in JupyterLab as it will in the report."""

from seabook.markup import fill
from seabook.models.drawing import Drawing
from seabook.models.labels import quantities, readable, with_unit
from seabook.models.plots import MUTED, bars, heat_map, label, legend_above, limit_line, lines

from .blocks import note, progress, result, text, warn
from .checks import verification, verify, verify_all
from .conclusion import findings, limits
from .design_basis import inputs
from .figures import animation, figure, panels, subplots
from .opening import finish, prepare, start
from .tables import save_table, table

__all__ = [
    "MUTED",
    "Drawing",
    "animation",
    "bars",
    "figure",
    "fill",
    "findings",
    "finish",
    "heat_map",
    "inputs",
    "label",
    "legend_above",
    "limit_line",
    "limits",
    "lines",
    "note",
    "panels",
    "prepare",
    "progress",
    "quantities",
    "readable",
    "result",
    "save_table",
    "start",
    "subplots",
    "table",
    "text",
    "verification",
    "verify",
    "verify_all",
    "warn",
    "with_unit",
]
