"""Limiting wave height against period and heading."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.interpolate import RegularGridInterpolator

from seabook.physics import Array


def relative_heading(coming_from: ArrayLike, bow: ArrayLike) -> Array:
    """The waves' heading on a vessel (π for head seas) from two compass bearings. All in rad."""
    return np.asarray((np.pi - np.asarray(coming_from) + np.asarray(bow)) % (2 * np.pi))


@dataclass(frozen=True, eq=False)
class LimitingCurves:
    periods: Array  #: Tp, rising, s
    headings: Array  #: rad; if none is beyond π, the other side mirrors them
    heights: Array  #: Hs by period and heading, m; NaN in a cell that was not evaluated

    def at(self, tp: ArrayLike, heading: ArrayLike | None = None) -> Array:
        """Hs, m, by linear interpolation; without a heading, the lowest.

        A shorter period than the first has its limit. Nothing is known of a longer one than the last, nor between a
        cell that was not evaluated and its neighbours: there the limit is −1.
        """
        tp = np.asarray(tp, dtype=float)
        is_unknown = tp > self.periods[-1] * (1 + 1e-9)
        if (is_missing := np.isnan(self.heights)).any():
            is_unknown = is_unknown | (self._lowest(-1.0 * is_missing, tp, heading) < -1e-7)
        return np.where(is_unknown, -1.0, self._lowest(np.nan_to_num(self.heights), tp, heading))

    def _lowest(self, cells: Array, tp: Array, heading: ArrayLike | None) -> Array:
        """Values by period and heading, interpolated; without a heading, the lowest at each period."""
        if heading is None:
            return np.asarray(np.min([np.interp(tp, self.periods, column) for column in cells.T], axis=0))
        headings = self.headings % (2 * np.pi)
        if headings.max() <= np.pi + 1e-9:
            headings, cells = np.r_[headings, -headings % (2 * np.pi)], np.hstack([cells, cells])
        headings, first = np.unique(headings.round(9), return_index=True)
        around = np.r_[headings[-1] - 2 * np.pi, headings, headings[0] + 2 * np.pi]
        table = cells[np.r_[0, : len(cells)]][:, np.r_[first[-1], first, first[0]]]
        grid = RegularGridInterpolator((np.r_[0, self.periods], around), table, bounds_error=False)
        return np.asarray(grid((np.minimum(tp, self.periods[-1]), np.asarray(heading) % (2 * np.pi))))
