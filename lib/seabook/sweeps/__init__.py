"""Runs any study, or a function of the user's, at many points: on several cores or a cluster, and able to resume."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .allowable import allowable_hs
    from .each import run_each

__all__ = ["allowable_hs", "run_each"]


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{'each' if name == 'run_each' else 'allowable'}"), name)
