"""What an analyst builds with. A model takes the keys of a case, and its results carry their units.

Each name is imported when it is first used, since some bring solvers that are slow to load.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .lift import Lift
    from .limits import Limits
    from .line import Line
    from .mooring import Mooring
    from .motion import Motion
    from .sea import Sea
    from .site import Site
    from .vessel import Vessel

__all__ = ["Lift", "Limits", "Line", "Mooring", "Motion", "Sea", "Site", "Vessel"]


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{name.lower()}"), name)


def __dir__() -> list[str]:
    return __all__
