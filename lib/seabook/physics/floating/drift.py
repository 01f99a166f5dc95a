"""The mean and the slowly varying load of a sea, from a hull's drift in regular waves.

In waves of complex amplitudes a the load is Re ΣΣ aᵢ āⱼ Qᵢⱼ exp(i(ωᵢ − ωⱼ)t). Newman's approximation takes Qᵢⱼ as the
average of the mean drifts in the two waves. A full quadratic transfer function (QTF) adds a remainder to that. For two
waves of different headings, the remainder is the average of those at the two headings.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.interpolate import CubicSpline, make_interp_spline

from seabook.physics import Array, ComplexArray
from seabook.physics.waves import WaveTrain

from .coefficients import ByHeading, crest_phase
from .mass import lever


@dataclass(frozen=True, eq=False)
class DriftLoads(ByHeading):
    """Per square metre of wave amplitude, in SI, with moments about ``origin`` and phases against the crest there.

    Shorter waves than the shortest act like that one, and in longer waves than the longest the drift fades to nothing.
    """

    omega: Array  #: rising, rad/s
    headings: Array  #: rad
    excitation: ComplexArray
    """By heading, frequency, second frequency and load. The mean drift alone has one entry for the second frequency."""
    depth: float  #: m
    origin: Array  #: m

    @property
    def is_full(self) -> bool:
        """Whether it is a full QTF."""
        return self.excitation.shape[2] > 1

    def about(self, point: Array) -> "DriftLoads":
        """The same about another point."""
        loads = self.excitation @ lever(self.origin - point) / self.phases(point - self.origin)
        return replace(self, excitation=loads, origin=point)

    def phases(self, offset: Array) -> ComplexArray:
        """The beat of each pair of waves at a horizontal ``offset``, m, over that at the start of it."""
        crest = crest_phase(self.omega, self.depth, self.headings, offset)[..., None, None]
        return np.asarray(crest * (crest.swapaxes(1, 2) if self.is_full else crest).conj())

    @cached_property
    def diagonal(self) -> Array:
        """The mean drift by heading, frequency and load."""
        return np.asarray(np.einsum("hwwl->hwl", self.excitation) if self.is_full else self.excitation[:, :, 0]).real

    def mean_at(self, omega: Array) -> Array:
        """The mean drift by heading, each of these frequencies, rad/s, and load."""
        known, values = np.append(self.omega[0] / 2, self.omega), np.pad(self.diagonal, [(0, 0), (1, 0), (0, 0)])
        return np.asarray(make_interp_spline(known, values, 1, axis=1)(np.clip(omega, known[0], known[-1])))

    def mean(self, omega: Array, variances: Array) -> Array:
        """The six mean loads in waves of these variances, m², by heading and each of ``omega``, rad/s."""
        return np.asarray(2 * np.tensordot(variances, self.mean_at(omega), 2))

    @cached_property
    def _remainder(self) -> ComplexArray:
        return np.asarray(self.excitation - (self.diagonal[:, :, None] + self.diagonal[:, None]) / 2)

    def _weights(self, omega: Array) -> Array:
        """By each of these frequencies, the share of each known one in a cubic spline of the remainder."""
        return np.asarray(CubicSpline(self.omega, np.eye(len(self.omega)))(np.clip(omega, *self.omega[[0, -1]])))

    def slow_spectrum(self, omega: Array, variances: Array, differences: Array) -> ComplexArray:
        """The one-sided density of Fᵢ F̄ⱼ per rad/s, by each of the frequencies ``differences``, rad/s, and two loads.

        ``variances``, m², are by heading and each of the evenly spaced frequencies ``omega``, rad/s.
        """
        step, drift = omega[1] - omega[0], self.mean_at(omega)
        if self.is_full:
            weights = self._weights(omega)
            by_first = np.einsum("wp,hpql->hwql", weights, self._remainder, optimize=True)
        places = np.minimum(differences / step, len(omega))
        lags = np.union1d(np.floor(places), np.floor(places) + 1).astype(int)
        spectra = np.zeros((len(lags), 6, 6), complex)
        for row, lag in enumerate(lags[lags < len(omega)]):
            faster, slower = slice(lag, None), slice(len(omega) - lag)
            remainder = (weights[slower, None] @ by_first[:, faster])[:, :, 0] if self.is_full else 0.0
            # Q is a part that follows the heading of the faster wave plus a part that follows that of the slower.
            sums = []
            for wave, other in ((faster, slower), (slower, faster)):
                part = (drift[:, wave] + remainder) / 2
                weighted = variances[:, wave, None] * part
                paired = weighted * variances[:, other].sum(axis=0)[:, None]
                spectra[row] += paired.reshape(-1, 6).T @ part.reshape(-1, 6).conj()
                sums.append(weighted.sum(axis=0))
            cross = sums[0].T @ sums[1].conj()
            spectra[row] += cross + cross.T.conj()
        return np.asarray(8 / step * make_interp_spline(lags, spectra, 1)(places))

    def in_time(self, train: WaveTrain, times: Array) -> Array:
        """The six loads, mean and slow, at ``times``, s, in a train whose x = y = 0 is at the origin.

        Each wave takes the nearest of the headings. The double sum is a product of single sums, which are taken at
        four steps to the shortest wave.
        """
        from scipy.fft import next_fast_len  # slow to import

        step = np.pi / 2 / max(np.abs(train.encounter).max(), train.omega.max())
        if train.repeat:
            step = train.repeat / next_fast_len(int(train.repeat / step) + 1)
        start, count = times.min() - 2 * step, int(np.ptp(times) / step) + 6

        def summed(transfer: Array) -> ComplexArray:
            return train.series(transfer, step, count, start) + 1j * train.series(-1j * transfer, step, count, start)

        nearest = np.cos(train.heading[:, None] - self.headings).argmax(axis=1)
        drift = self.mean_at(train.omega)[nearest, np.arange(len(nearest))]
        loads = (summed(drift) * summed(np.ones((len(nearest), 1))).conj()).real
        if self.is_full:
            weights = self._weights(train.omega)
            bands, headings = summed(weights), np.unique(nearest)
            for heading in headings:
                of_heading = weights * (nearest == heading)[:, None]
                first = summed(of_heading) if len(headings) > 1 else bands
                # Between the known frequencies the remainder is not quite zero for a wave paired with itself.
                with_itself = of_heading.T @ (weights * np.abs(train.amplitude[:, None]) ** 2)
                for load, remainder in enumerate(np.moveaxis(self._remainder[heading], -1, 0)):
                    pairs = np.einsum("tq,tq->t", first @ remainder, bands.conj())
                    loads[:, load] += (pairs - np.sum(with_itself * remainder)).real
        return np.asarray(CubicSpline(start + step * np.arange(count), loads)(times))
