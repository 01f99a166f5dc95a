"""Forms and sliders for JupyterLab. Under `seabook`, papermill and plain Python these calls do nothing."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from IPython.core.getipython import get_ipython
from IPython.display import display

__all__ = ["form", "sliders"]


def form(case: str | Path, study: str | None = None) -> None:
    """Show a case as a form that checks it, saves it and runs its report.

    ``case`` is ``study/case``, a study for its first case, or the path of a YAML file, which need not exist yet.
    ``study`` is for a file outside ``params/<study>/``.
    """
    if _is_attended():
        from .case_form import Form
        from .draft import Draft

        display(Form(Draft(case, study)).widget)


def sliders(
    subject: Any,
    ranges: Mapping[str, Any],
    /,
    solve: Callable[..., Any] | None = None,
    *,
    plot: Callable[[Any, Any], Any] | None = None,
    limits: Any = None,
    **arguments: Any,
) -> None:
    """Show a slider for each of some inputs, and a plot and the verdicts that follow them.

    Parameters
    ----------
    subject : a function, or a model, of which a changed copy is passed to ``solve``
    ranges : by dotted key, ``(lowest, highest)``, ``(lowest, highest, step)`` or a list of choices. A key that the
        model does not have is an argument of the function.
    solve : the function of a model that gives the result, such as ``Line.at_rest``
    plot : draws the result, as ``plot(result, ax)``; by default the result's own ``plot``
    limits : `Limits` on the result, or a mapping of their keys
    arguments : further arguments of the function, and the values at which their sliders start
    """
    if _is_attended():
        from .slider_panel import SliderPanel

        display(SliderPanel(subject, ranges, solve, plot, limits, arguments).widget)


def _is_attended() -> bool:
    """Whether a person runs this cell. Papermill and nbconvert tell the kernel that nobody can answer it."""
    request = getattr(get_ipython(), "parent_header", None) or {}
    return bool(request.get("content", {}).get("allow_stdin"))
