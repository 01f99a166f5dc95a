"""What a notebook calls to write its chapter. Everything shows in JupyterLab as it will in the report."""

from seabook.markup import fill

from .blocks import findings, note, progress, result, text, warn
from .checks import verification, verify
from .figures import animation, figure, label, subplots
from .opening import finish, inputs, prepare, start
from .tables import save_table, table

__all__ = [
    "animation",
    "figure",
    "fill",
    "findings",
    "finish",
    "inputs",
    "label",
    "note",
    "prepare",
    "progress",
    "result",
    "save_table",
    "start",
    "subplots",
    "table",
    "text",
    "verification",
    "verify",
    "warn",
]
