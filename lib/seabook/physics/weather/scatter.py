"""The joint distribution of wave height and period."""

from dataclasses import dataclass

import numpy as np

from seabook.physics import Array


@dataclass(frozen=True, eq=False)
class Scatter:
    """Within a cell, sea states are taken to be evenly spread."""

    heights: Array  #: lower and upper Hs of each row, m
    periods: Array  #: lower and upper period of each column, s
    shares: Array  #: by row and column; they sum to one
    period: str  #: ``tp``, ``tz`` or ``te``

    @classmethod
    def of(cls, hs: Array, period: Array, kind: str, steps: tuple[float, float] = (0.25, 1.0)) -> "Scatter":
        """From sea states, in bins of ``steps``, m and s."""
        edges = [
            step * np.arange(own.min() // step, own.max() // step + 2)
            for own, step in zip((hs, period), steps, strict=True)
        ]
        counts = np.histogram2d(hs, period, edges)[0]
        heights, periods = (np.column_stack([own[:-1], own[1:]]) for own in edges)
        return cls(heights, periods, counts / counts.sum(), kind)

    def split(self, rows: int = 1, columns: int = 1) -> "Scatter":
        """With each cell cut into equal parts."""

        def cut(bins: Array, parts: int) -> Array:
            edges = np.linspace(bins[:, 0], bins[:, 1], parts + 1, axis=1)
            return np.column_stack([edges[:, :-1].ravel(), edges[:, 1:].ravel()])

        shares = np.kron(self.shares, np.ones((rows, columns))) / (rows * columns)
        return Scatter(cut(self.heights, rows), cut(self.periods, columns), shares, self.period)

    def regrouped(self, edges: Array) -> "Scatter":
        """In rows between these heights, m. What lies outside them is left out."""
        below = np.array([self.below(edge).shares.sum(axis=0) for edge in edges])
        return Scatter(np.column_stack([edges[:-1], edges[1:]]), self.periods, np.diff(below, axis=0), self.period)

    def below(self, limit: float | Array) -> "Scatter":
        """The part at or below an Hs, m, for all periods or for each. Its shares sum to less than one."""
        low, high = self.heights[:, :1], self.heights[:, 1:]
        heights = np.minimum(self.heights, np.max(limit))
        return Scatter(heights, self.periods, self.shares * np.clip((limit - low) / (high - low), 0, 1), self.period)
