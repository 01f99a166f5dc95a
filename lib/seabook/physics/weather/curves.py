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
    heights: Array  #: Hs by period and heading, m

    def at(self, tp: ArrayLike, heading: ArrayLike | None = None) -> Array:
        """Hs, m, by linear interpolation; without a heading, the lowest.

        A shorter period than the first has its limit. Nothing is known of a longer one than the last: its limit is −1.
        """
        tp = np.asarray(tp, dtype=float)
        if heading is None:
            lowest = np.min([np.interp(tp, self.periods, own) for own in self.heights.T], axis=0)
        else:
            headings, heights = self.headings % (2 * np.pi), self.heights
            if headings.max() <= np.pi + 1e-9:
                headings, heights = np.r_[headings, -headings % (2 * np.pi)], np.hstack([heights, heights])
            headings, first = np.unique(headings.round(9), return_index=True)
            around = np.r_[headings[-1] - 2 * np.pi, headings, headings[0] + 2 * np.pi]
            table = heights[np.r_[0, : len(heights)]][:, np.r_[first[-1], first, first[0]]]
            grid = RegularGridInterpolator((np.r_[0, self.periods], around), table, bounds_error=False)
            lowest = grid((np.minimum(tp, self.periods[-1]), np.asarray(heading) % (2 * np.pi)))
        return np.where(tp > self.periods[-1] * (1 + 1e-9), -1.0, lowest)
