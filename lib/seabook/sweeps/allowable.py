"""The highest sea in which every run meets every limit, by wave period and heading."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from seabook.errors import InputError
from seabook.markup import number, plain
from seabook.models.heading_curves import as_curves
from seabook.models.limits import Limits
from seabook.models.verdicts import Verdict

_SEA = ["tp_s", "heading_deg"]
_MARKS = {"limit": "{:.2f}", "highest tried": "≥ {:.2f}", "not evaluated": "{:.2f}\xa0(?)"}


@dataclass(frozen=True, eq=False)
class AllowableHs:
    """What `allowable_hs` finds."""

    cells: pd.DataFrame
    """A row for each ``tp_s`` and ``heading_deg``, with the allowable ``hs_m`` and what it is ``bound_by``: a
    ``limit``, the ``highest tried`` sea, or a sea that is ``not evaluated``. ``stopped_at_hs_m`` is the first sea
    that is not allowable, and ``governing`` the limit that it breaks first, or why it is not evaluated."""

    @property
    def hs_m(self) -> xr.DataArray:
        """The allowable Hs by ``tp_s`` and ``heading_deg``."""
        return self.cells.set_index(_SEA)["hs_m"].to_xarray()

    def curves(self, symmetric: bool = False) -> dict[str, Any]:
        """The result ``limiting_curves``. If ``symmetric``, headings from 0° to 180° also hold for the other side."""
        is_unknown = (self.cells["bound_by"] == "not evaluated") & (self.cells["hs_m"] == 0)
        return as_curves(AllowableHs(self.cells.assign(hs_m=self.cells["hs_m"].mask(is_unknown))).hs_m, symmetric)

    def table(self, column: "str | pd.Series[Any]" = "hs_m") -> pd.DataFrame:
        """A column of `cells` by period and heading. ≥ marks the highest sea tried, (?) one not evaluated next."""
        text = self.cells[column] if isinstance(column, str) else column
        if text.name == "hs_m":
            heights = np.floor(100 * text + 1e-6) / 100
            text = pd.Series([_MARKS[end].format(hs) for end, hs in zip(self.cells["bound_by"], heights, strict=True)])
        table = self.cells.assign(text=text).pivot(index="tp_s", columns="heading_deg", values="text")
        table.columns = pd.Index([f"{heading:g}°" for heading in table.columns])
        return table.rename(index=lambda period: number(period)).rename_axis("Tp (s)").reset_index()


def allowable_hs(
    runs: pd.DataFrame, limits: Limits, name: Sequence[str] = (), interpolate: bool = False
) -> AllowableHs:
    """For each period and heading, the highest Hs up to which every run meets every limit.

    Parameters
    ----------
    runs : as `run_each` returns them, with ``hs_m``, ``tp_s``, ``heading_deg`` and the quantities that the limits
        bound. Every row of a sea must pass, so reduce seeds to a statistic first if the worst is not wanted. A row
        with an ``error``, a ``caveat`` or a missing value is never allowable, and neither is any higher sea.
    limits : what a run must meet
    name : columns, such as a stage, whose values in the governing run are added to `AllowableHs.cells`. A column
        ``<quantity>_<name>`` holds where that quantity governs.
    interpolate : whether to go on from the last allowable sea to where the first limit is crossed, linearly in Hs.
        That suits only quantities that change smoothly.
    """
    if absent := [key for key in ("hs_m", *_SEA) if key not in runs]:
        raise InputError(f"allowable_hs needs the column `{absent[0]}` in its runs.")
    if not len(limits):
        raise InputError("allowable_hs needs at least one limit.")
    causes = runs.reindex(columns=["error", "caveat"]).astype(object)
    why = causes.where(causes.notna(), "").sum(axis=1)
    if (why != "").all():
        runs = runs.reindex(columns=list(dict.fromkeys([*runs, *limits.quantities, *name])))
    runs = runs.assign(why=why, passes=limits.passes(runs) & (why == ""))
    by_sea = dict(iter(runs.groupby(_SEA)))
    cells = [
        dict(zip(_SEA, sea, strict=True)) | _climb(by_sea.get(sea, runs[:0]), limits, name, interpolate)
        for sea in pd.MultiIndex.from_product([sorted(set(runs[key])) for key in _SEA])
    ]
    return AllowableHs(pd.DataFrame(cells))


def _climb(runs: pd.DataFrame, limits: Limits, name: Sequence[str], interpolate: bool) -> dict[str, Any]:
    """Go up through the seas of one period and heading, as far as the first that is not allowable."""
    cell = {"hs_m": 0.0, "bound_by": "not evaluated", "stopped_at_hs_m": np.nan, "governing": ""}
    cell |= dict.fromkeys(name, "")
    if runs.empty or runs["hs_m"].isna().any():  # a run that failed before it came to any height
        return cell | {"governing": max(runs["why"], default="no run")}
    below = None
    for height, sea in runs.groupby("hs_m"):
        if sea["passes"].all():
            cell["hs_m"] = height
            below = sea
            continue
        cell["stopped_at_hs_m"] = height
        sound = sea[sea["why"] == ""]
        verdicts = list(limits.judge(sound[limits.quantities]))
        broken = [place for place, verdict in enumerate(verdicts) if verdict.verdict == "not met"]
        if not broken:
            return cell | {"governing": max(sea["why"]) or "a value is missing"}
        first = max(broken, key=lambda place: verdicts[place].severity)
        if below is not None:
            before = list(limits.judge(below[limits.quantities]))
            shares = {place: _crossing(before[place], verdicts[place]) for place in broken}
            first = min(shares, key=shares.__getitem__)
            if interpolate and len(sound.dropna(subset=limits.quantities)) == len(sea):
                cell["hs_m"] = np.interp(shares[first], [0, 1], [below["hs_m"].iloc[0], sea["hs_m"].iloc[0]])
        worst = sound[sound[verdicts[first].quantity] == verdicts[first].value].iloc[0]
        return (
            cell
            | {"bound_by": "limit", "governing": verdicts[first].label}
            | {key: plain(worst.get(f"{verdicts[first].quantity}_{key}", worst.get(key))) for key in name}
        )
    return cell | {"bound_by": "highest tried"}


def _crossing(met: Verdict, broken: Verdict) -> float:
    """The share of the way from one sea to the next at which a limit is reached."""
    return met.margin / (met.margin - broken.margin) if met.margin > 0 else 0.0
