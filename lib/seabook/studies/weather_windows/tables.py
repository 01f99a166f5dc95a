"""The tables of a weather-windows report."""

import numpy as np
import pandas as pd

from seabook.markup import number
from seabook.physics.weather import Scatter
from seabook.physics.weather.windows import spells

from .analysis import Persistence
from .climate import Climate, failures
from .inputs import Curves, Inputs, Limits

_NAMES = {"hs": "Hs", "tp": "Tp", "tz": "Tz", "te": "Te", "wind": "Wind", "current": "Current"}
_UNITS = {"hs": "m", "wind": "m/s", "current": "m/s"}


def rules(limits: Limits, alpha: float) -> dict[str, str]:
    """Each limit in words, with the alpha factor applied."""
    found = {
        name: f"{_NAMES[name]} ≤ {number(top * (alpha if name == 'hs' else 1))} {_UNITS.get(name, 's')}"
        for name, top in limits.plain.items()
    }
    return found | (
        {"curves": "Hs within the limiting curves" + f" times {alpha:g}" * (alpha < 1)} if limits.curves else {}
    )


def curve_table(curves: Curves) -> pd.DataFrame:
    frame = pd.DataFrame(curves.hs_m, pd.Index(curves.tp_s, name="Tp (s)"), [f"{h:g}°" for h in curves.headings_deg])
    return frame.iloc[:, :: -(-len(frame.columns) // 8)].round(2)


def limit_table(case: Inputs, climate: Climate, heading: float | None) -> pd.DataFrame:
    failed = failures(climate, case.limits, case.alpha, heading)
    alone = np.sum(list(failed.values()), axis=0) == 1
    rows = [
        (rule, 100 * climate.weights @ failed[name], 100 * climate.weights @ (failed[name] & alone))
        for name, rule in rules(case.limits, case.alpha).items()
    ]
    return pd.DataFrame(rows, columns=["Limit", "Exceeded (%)", "As the only one (%)"]).round(1)


def task_table(case: Inputs, found: Persistence) -> pd.DataFrame:
    rows = [
        (
            task.name,
            task.duration_h,
            ", ".join(rules(task.limits or case.limits, case.alpha).values()),
            task.can_pause,
            round(100 * workable[found.slots.known].mean(), 1),
        )
        for task, (workable, _, _) in zip(case.tasks, found.tasks, strict=True)
    ]
    return pd.DataFrame(rows, columns=["Task", "Net (h)", "Limits", "May pause", "Workable (%)"])


def month_table(months: pd.DataFrame, has_tasks: bool) -> pd.DataFrame:
    names = {
        "records": "Records",
        "workable_share": "Workable (%)",
        "window_share": "Window opens (%)",
        "windows": "Windows",
        "waiting_p50_h": "Wait, P50 (h)",
        "waiting_p90_h": "Wait, P90 (h)",
    } | ({"duration_p50_h": "Tasks, P50 (h)", "duration_p90_h": "Tasks, P90 (h)"} if has_tasks else {})
    shown = months.assign(**{key: (100 * months[key]).round(1) for key in ("workable_share", "window_share")})
    return shown[list(names)].rename(columns=names).rename_axis("Month")


def _spans(found: Persistence, flags: np.ndarray, least: int = 1) -> pd.DataFrame:
    starts, lengths = spells(flags)
    time = (found.slots.start + found.slots.step * starts).astype("datetime64[s]")
    frame = pd.DataFrame({"start_utc": time.astype(str), "length_h": lengths * found.slots.step / 3600})
    return frame[lengths >= least].reset_index(drop=True)


def window_list(found: Persistence) -> pd.DataFrame:
    return _spans(found, found.workable, found.length)


def gap_list(found: Persistence) -> pd.DataFrame:
    return _spans(found, ~found.slots.known)


def scatter_table(scatter: Scatter) -> pd.DataFrame:
    """In percent, laid out as the reader of scatter diagrams takes it."""
    heights, periods = ([f"{low:g}-{high:g}" for low, high in own] for own in (scatter.heights, scatter.periods))
    return pd.DataFrame(100 * scatter.shares, heights, periods).rename_axis(f"Hs/{scatter.period.capitalize()}")
