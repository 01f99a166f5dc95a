"""Linear wavemakers in a flume. A ratio is the wave's amplitude over that of the stroke.

A wedge slides down a vertical back wall. Its face runs from its tip on that wall to the waterline.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import ArrayLike
from scipy.fft import irfft, next_fast_len, rfft, rfftfreq
from scipy.interpolate import CubicSpline
from scipy.optimize import brentq, minimize_scalar

from seabook.errors import InputError
from seabook.physics import GRAVITY, Array, ComplexArray
from seabook.physics.waves import group_velocity, wavenumber

_MODES = 16
_gauss_points = cache(np.polynomial.legendre.leggauss)


def intrinsic(k: ArrayLike, depth: float) -> Array:
    """The frequency, rad/s, of a wave number as seen from the water."""
    return np.asarray(np.sqrt(GRAVITY * np.asarray(k) * np.tanh(np.asarray(k) * depth)))


def blocking(depth: float, current: float) -> tuple[float, float]:
    """The highest frequency, rad/s, that makes headway against a ``current`` below zero, m/s, and its wave number."""
    if current >= 0:
        return np.inf, np.inf
    top = minimize_scalar(
        lambda k: -intrinsic(k, depth) - k * current, bounds=(0, GRAVITY / current**2), method="bounded"
    )
    return max(-top.fun, 0.0), top.x


def wavenumber_in(omega: float, depth: float, current: float = 0.0) -> float:
    """Of the wave that leaves a wavemaker of frequency ``omega``, rad/s, on a current that follows it, m/s."""
    still, (highest, stopped) = float(wavenumber(omega, depth)), blocking(depth, current)
    if omega >= highest:
        longer = f"Use a period above {2 * np.pi / highest:.3g} s, or a weaker current." if highest else "Weaken it."
        raise InputError(f"a current of {current:g} m/s blocks waves of {2 * np.pi / omega:.3g} s. {longer}")
    upper = stopped if current < 0 else 1.001 * still
    return float(brentq(lambda k: intrinsic(k, depth) + k * current - omega, 0, upper))


def piston(k: ArrayLike, depth: float) -> Array:
    kh = np.minimum(np.asarray(k) * depth, 300)
    return np.asarray(4 * np.sinh(kh) ** 2 / (np.sinh(2 * kh) + 2 * kh))


def flap(k: ArrayLike, depth: float) -> Array:
    """Hinged at the bottom, with its stroke at the waterline."""
    kh = np.asarray(k) * depth
    return np.asarray(piston(k, depth) * (1 - np.tanh(kh / 2) / kh))


def _rates(k: float, depth: float, count: int) -> ComplexArray:
    """Each mode varies as exp(−rate x): first the wave, and then those that die away."""
    turns = np.pi * np.arange(1, count)
    roots = turns - np.pi / 4
    for _ in range(40):
        roots = turns - np.arctan(k * depth * np.tanh(k * depth) / roots)
    return np.r_[-1j * k, roots / depth]


def _shapes(rates: ComplexArray, z: Array, depth: float) -> tuple[Array, Array]:
    """The modes at heights ``z`` above still water, and their slopes. The wave's is 1 at the surface."""
    k, angles = abs(rates[0]), np.outer(z + depth, rates[1:].real)
    direct, image = (own / (1 + np.exp(-2 * k * depth)) for own in (np.exp(k * z), np.exp(-k * (z + 2 * depth))))
    slopes = np.column_stack([k * (direct - image), -rates[1:].real * np.sin(angles)])
    return np.column_stack([direct + image, np.cos(angles)]), slopes


def collocation(k: float, depth: float, draft: float, width: float, modes: int = _MODES) -> float:
    """The ratio by Wu's least-squares collocation (McPhee 2019, eqs. 5.9 to 5.14). It is too low for a blunt wedge."""
    z, rates = np.linspace(-depth, 0, max(200, 10 * modes)), _rates(k, depth, modes)
    slope, (shapes, rises) = (z > -draft) * width / draft, _shapes(rates, z, depth)
    rows = (-rates * shapes - slope[:, None] * rises) * np.exp(-np.outer(slope * (z + draft), rates))
    return float(abs(np.linalg.lstsq(rows, slope.astype(complex), rcond=None)[0][0]) * k * np.tanh(k * depth))


@dataclass(frozen=True, eq=False)
class Wave:
    """Beyond `start`, m from the back wall, the surface is Re Σ amplitudes e^(rates (start − x) − iωt)."""

    start: float
    rates: ComplexArray
    amplitudes: ComplexArray  #: per metre of a stroke that goes as cos ωt, downward or forward
    force: complex  #: against the stroke, over the density, the flume's width, the intrinsic ω² and the stroke, m²

    @property
    def ratio(self) -> float:
        return float(abs(self.amplitudes[0]))

    def ratio_by_work(self, k: float, depth: float) -> float:
        """The ratio at which the wave would carry off just the work that the face does."""
        omega = float(intrinsic(k, depth))
        return float(np.sqrt(self.force.imag * omega**3 / GRAVITY / group_velocity(omega, depth)))

    def local_share(self, x: Array) -> Array:
        """Of the modes that die away, over the wave."""
        left = np.exp(-np.outer(x - self.start, self.rates[1:].real))
        return np.asarray(left @ np.abs(self.amplitudes[1:]) / self.ratio)

    def clean_distance(self, share: float = 0.01) -> float:
        x = self.start + np.linspace(0, 20 / self.rates[1].real, 2000)
        return float(x[np.argmax(self.local_share(x) <= share)])


def panels(k: float, depth: float, draft: float, width: float, fineness: float = 1.0, as_piston: bool = False) -> Wave:
    """By Green's identity on constant panels, matched to the modes just beyond the wedge. The bottom is an image.

    With ``as_piston`` the face moves forward and not down, which the closed form can check.
    """
    length, lift = 2 * np.pi / k, k * np.tanh(k * depth)
    deep = min(depth, draft + width + 1.5 * length)  # a bottom further down is not felt
    start, rates = width + 0.25 * min(deep, length), _rates(k, deep, _MODES + 8)
    corners = np.array([-1j * deep, -1j * draft, width, start, start - 1j * deep])
    counts = [
        max(round(fineness * own), 2) for own in (24, 40 + 30 * min(abs(corners[2] - corners[1]) / length, 6), 30, 50)
    ]
    sides = [(i, n) for i, n in enumerate(counts) if corners[i] != corners[i + 1]]
    nodes = [corners[i] + (corners[i + 1] - corners[i]) * np.sin(np.pi / 2 * np.arange(n) / n) ** 2 for i, n in sides]
    side, ends = np.concatenate([np.full(n, i) for i, n in sides]), np.concatenate([*nodes, corners[-1:]])
    sizes, middles = np.abs(np.diff(ends)), (ends[1:] + ends[:-1]) / 2
    along = np.diff(ends) / sizes  # the water lies to the right of it

    single, double = np.zeros((2, len(sizes), len(sizes)))
    for points in (middles, middles.conj() - 2j * deep):
        a, b = (ends[:-1] - points[:, None]) / along, (ends[1:] - points[:, None]) / along
        angle = np.angle(b / a) * (1 - (points is middles) * np.eye(len(sizes)))
        single += b.real * np.log(abs(b) / deep) - a.real * np.log(abs(a) / deep) - sizes - a.imag * angle
        double -= angle

    shapes = _shapes(rates, middles[side == 3].imag, deep)[0]
    fine, weights = _gauss_points(200)
    norms = deep / 2 * weights @ _shapes(rates, deep / 2 * (fine - 1), deep)[0] ** 2
    to_modes = (shapes * sizes[side == 3, None]).T / norms[:, None]
    outflow = np.diag(lift * (side == 2)).astype(complex)
    outflow[np.ix_(side == 3, side == 3)] = -(shapes * rates) @ to_modes
    normal = (side == 1) * -(along.imag if as_piston else along.real)  # of the face's speed, out of the water
    potential = np.linalg.solve(np.pi * np.eye(len(sizes)) - double + single @ outflow, -single @ normal)
    amplitudes = lift * (to_modes @ potential[side == 3]) * _shapes(rates, np.zeros(1), deep)[0][0]
    return Wave(start, rates, amplitudes, complex(potential @ (normal * sizes)))


def width_for(ratio: float, k: float, depth: float, slenderness: float) -> float:
    """The width, m, of the smallest wedge with this draft over width that gives the ratio."""
    before = 1e-3 * min(ratio / k, depth / slenderness)
    for width in np.geomspace(before, 0.95 * depth / slenderness, 30)[1:]:
        if width * k > ratio / 4 and panels(k, depth, slenderness * width, width, 0.5).ratio > 1.01 * ratio:
            return float(brentq(lambda b: panels(k, depth, slenderness * b, b).ratio - ratio, before, width, rtol=1e-5))
    raise InputError(
        f"no wedge of that shape gives a ratio of {ratio:g} in this flume. Lower the ratio, or make the wedge blunter."
    )


def transfer(
    depth: float, draft: float, width: float, current: float, band: tuple[float, float], x: float, fineness: float = 1.0
) -> Callable[[Array], ComplexArray]:
    """By frequency, the wave at ``x``, m, per metre of upward stroke, under exp(+iωt); 0 beyond ``band``, rad/s."""
    numbers = np.geomspace(wavenumber_in(band[0], depth, current), wavenumber_in(band[1], depth, current), 5801)
    waves = {k: panels(k, depth, draft, width, fineness) for k in numbers[::200]}
    at_face = CubicSpline(
        list(waves), [-w.amplitudes[0] * np.exp(1j * k * (width - w.start)) for k, w in waves.items()]
    )

    def at(omega: Array) -> ComplexArray:
        gain, inside = np.zeros(len(omega), complex), (omega >= band[0]) & (omega <= band[1])
        k = np.interp(omega[inside], intrinsic(numbers, depth) + numbers * current, numbers)
        gain[inside] = np.conj(at_face(k) * np.exp(1j * k * (x - width)))
        return gain

    return at


def surface(stroke: Array, step: float, gain: Callable[[Array], ComplexArray]) -> Array:
    """The wave, m, that a stroke, m, at times ``step`` apart, s, makes in still water by a `transfer`."""
    size = next_fast_len(4 * len(stroke), real=True)
    return np.asarray(irfft(rfft(stroke, size) * gain(2 * np.pi * rfftfreq(size, step)), size)[: len(stroke)])
