"""A few waves that stand for a train of thousands, near some points and for a short while.

There and then, the flow of a wave is a smooth function of its frequency. So each wave can be shared among the nearest
of a few frequencies, with the weights of Lagrange's interpolation.
"""

from dataclasses import replace

import numpy as np
from scipy.sparse import block_diag, csr_array

from seabook.physics import Array, ComplexArray

from .linear import wavenumber
from .train import WaveTrain

_ORDER = 8  # frequencies that share one wave
_PHASE_STEP = 1.25  # rad between two frequencies, at the furthest point and time
_FELT = 6.0  # a wave is felt down to so many times 1/k


class NearbyWaves:
    """Serves points within ``margin``, m, of ``points``, with z up from still water, for ``span`` s at a time."""

    def __init__(self, train: WaveTrain, points: Array, margin: float, span: float) -> None:
        self.train, self.points, self.margin = train, points.copy(), margin
        depths = np.maximum(-points[:, 2] - margin, 0)
        shallowest = points[depths <= depths.min() + margin, :2]
        self.centre = (shallowest.min(axis=0) + shallowest.max(axis=0)) / 2
        self.order = np.argsort(train.heading, kind="stable")
        frequencies, headings, weights = [], [], []
        for heading in np.unique(train.heading):
            omega, along = train.omega[train.heading == heading], np.array([np.cos(heading), np.sin(heading)])
            distances = np.abs((points[:, :2] - self.centre) @ along) + margin + abs(train.current @ along) * span / 2
            few, shares = _shared(omega, train.depth, distances, depths, span)
            frequencies.append(few)
            headings.append(np.full(len(few), heading))
            weights.append(shares)
        omega = np.concatenate(frequencies)
        self.few = replace(train, amplitude=0j * omega, omega=omega, heading=np.concatenate(headings), repeat=None)
        self.weights = block_diag(weights, "csr")
        self.at_centre, self.to_origin = train.amplitude * train.shift(self.centre), 1 / self.few.shift(self.centre)

    def about(self, time: float) -> WaveTrain:
        """The few waves for the span that has this time in its middle."""
        return replace(self.few, amplitude=self.responses(time, np.ones((len(self.order), 1)))[:, 0])

    def responses(self, time: float, transfer: Array | ComplexArray) -> ComplexArray:
        """By each of the few waves, what stands for the responses to all, for the span about this time.

        ``transfer`` has a row for each wave of the train, per metre of amplitude. It need not be smooth.
        """
        waves = self.at_centre * np.exp(1j * self.train.encounter * time)
        shared = (self.weights @ (waves[:, None] * transfer)[self.order].view(float)).view(complex)
        return np.asarray(shared * (np.exp(-1j * self.few.encounter * time) * self.to_origin)[:, None])


def _shared(omega: Array, depth: float, distances: Array, depths: Array, span: float) -> tuple[Array, csr_array]:
    """Frequencies in even steps of the phase at the furthest point, and the share of each wave that they take."""
    fine = np.geomspace(omega.min(), omega.max() * (1 + 1e-9), 200)
    k = wavenumber(fine, depth)
    reach = np.where(np.outer(k, depths) < _FELT, distances, 0).max(axis=1)
    # The logarithm gives enough frequencies to follow how a wave dies away with depth.
    phase = fine * span / 2 + np.cumsum(reach * np.gradient(k)) + 5 * np.log(fine)
    count = _ORDER * int(np.ptp(phase) / _PHASE_STEP / _ORDER + 1)  # whole multiples suit the processor
    if count >= len(omega):
        return omega, csr_array(np.eye(len(omega)))
    few = np.interp(np.linspace(phase[0], phase[-1], count), phase, fine)
    rows = np.clip(np.searchsorted(few, omega) - _ORDER // 2, 0, count - _ORDER)[:, None] + np.arange(_ORDER)
    nodes, is_self = few[rows], np.eye(_ORDER, dtype=bool)
    gaps = np.where(is_self, 1, nodes[:, :, None] - nodes[:, None, :])
    shares = np.where(is_self, 1, (omega[:, None] - nodes)[:, None, :] / gaps).prod(axis=2)
    columns = np.repeat(np.arange(len(omega)), _ORDER)
    return few, csr_array((shares.ravel(), (rows.ravel(), columns)), (count, len(omega)))
