"""A vessel's wave drift, from the panel method or from the user's files, as the loads of a sea."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.interpolate import make_interp_spline

from seabook.errors import InputError, warn
from seabook.markup import number
from seabook.physics import GRAVITY, Array, ComplexArray
from seabook.physics.floating import MOTIONS, System, frequency_grid, raos
from seabook.physics.floating.coefficients import crest_phase
from seabook.physics.floating.drift import DriftLoads
from seabook.physics.floating.far_field import mean_drift
from seabook.physics.floating.mass import lever
from seabook.physics.floating.response import linearised
from seabook.physics.waves.spectra import wrap

from .database_drift import StoredDrift
from .hydrodynamics import Hydrodynamics
from .labels import labelled
from .sea import Sea
from .waves import Waves

if TYPE_CHECKING:
    import xarray as xr


class Solved(NamedTuple):
    """The drift at some headings. The last two are as `mean_drift` gives them, and zero for drift from a file."""

    loads: DriftLoads
    absorbed: Array
    imbalance: Array


@dataclass(frozen=True, eq=False, repr=False)
class Drift:
    """The mean and slow wave loads on a vessel, as `Vessel.drift` gives them. As text, it says where they come from.

    The six loads are in N and N m, about the centre of gravity and along the hull's axes. ``bow_deg`` is the direction
    of the bow in the sea, from x towards y. Quadratic drag is linearised for the sea, since it changes the motions.
    """

    flow: Hydrodynamics
    system: Callable[[Array], System]  #: the vessel's, for some headings
    stiffness: Array = field(default_factory=lambda: np.zeros((6, 6)))
    damping: Array = field(default_factory=lambda: np.zeros((6, 6)))
    _kept: dict[Any, Any] = field(default_factory=dict, init=False)

    def moored(self, stiffness: ArrayLike, damping: ArrayLike | None = None) -> "Drift":
        """The same with a further 6×6 stiffness and damping on the hull, in SI. Drift from a file does not change."""
        matrices = [np.asarray(np.zeros((6, 6)) if given is None else given, float) for given in (stiffness, damping)]
        if any(matrix.shape != (6, 6) or not np.isfinite(matrix).all() for matrix in matrices):
            raise InputError("Drift.moored: `stiffness` and `damping` must each be 6 rows of 6 numbers.")
        return replace(self, stiffness=self.stiffness + matrices[0], damping=self.damping + matrices[1])

    @cached_property
    def stored(self) -> StoredDrift | None:
        """The drift of its database, if it has one in place of panels."""
        afloat, keys = self.flow.afloat, self.flow.keys.database
        return StoredDrift(keys, afloat.database, afloat) if keys and afloat.database else None

    @property
    def is_known(self) -> bool:
        """Whether there are panels to solve it on, or a file to read it from."""
        return not self.stored or bool(self.stored.path)

    def check(self, headings: ArrayLike = ()) -> list[str]:
        """Raise `InputError`, without solving, if it is not known at these headings, rad. Return the warnings."""
        return self.stored.check(np.atleast_1d(np.asarray(headings, dtype=float))) if self.stored else []

    def solve(self) -> None:
        """Solve the panels now. Before anything else is asked of the vessel, one pass then serves its motions too."""
        _ = self.flow.far_fields

    def solved(self, headings: Array, sea: Sea | None = None, bow_deg: float = 0.0) -> Solved:
        """The drift at headings against the hull, rad, with the drag of a sea whose headings are among them."""
        self.check(headings)
        if self.stored:
            loads = self.stored.towards(headings)
            nothing = np.zeros((len(headings), len(loads.omega)))
            return Solved(loads, nothing, nothing)
        free, held, forms = self._remembered(headings.tobytes(), lambda: self._prepared(headings))
        hull, middle, drag = free.hull, self.flow.problems[0].middle, None
        if sea and len(held.drags.rows):
            of_sea, energy = sea.variances(hull.omega)
            directions = np.cos(of_sea[:, None] - np.radians(bow_deg) - headings).argmax(axis=1)
            guess = np.zeros(len(held.drags.rows))
            drag = linearised(held, directions, energy, guess, f"Hs {sea.hs_m:g} m", not sea.is_irregular)[1]
        crest = crest_phase(hull.omega, hull.depth, headings, middle - hull.origin)
        motions = raos(held, drag)[..., :6] @ lever(middle - hull.origin).T / crest[..., None]
        mean, absorbed, imbalance = mean_drift(forms, hull.about(middle), motions, free.density)
        loads = DriftLoads(hull.omega, headings, mean[:, :, None].astype(complex), hull.depth, middle)
        return Solved(loads.about(hull.origin), absorbed, imbalance)

    def _prepared(self, headings: Array) -> tuple[System, System, ComplexArray]:
        """The system without and with the mooring, and the forms, on frequencies that close in on each resonance."""
        flow = self.flow
        pairs = zip(flow.omega, flow.far_fields, strict=True)
        forms = np.stack([far_field.forms(omega, flow.depth, headings) for omega, far_field in pairs], axis=1)

        def held(free: System) -> System:
            hull = replace(free.hull, damping=free.hull.damping + self.damping)
            return replace(free, hull=hull, restoring=free.restoring + self.stiffness)

        system = self.system(headings)
        omega = self._remembered("grid", lambda: np.union1d(frequency_grid(held(system)), flow.omega))
        spline = make_interp_spline(flow.omega, forms, min(3, len(flow.omega) - 1), axis=1)
        free = system.at(omega)
        return free, held(free), spline(omega)

    def _remembered(self, key: Any, compute: Callable[[], Any]) -> Any:
        value = self._kept.pop(key) if key in self._kept else compute()
        self._kept[key] = value
        if len(self._kept) > 32:
            del self._kept[next(iter(self._kept))]  # the one that has gone unused the longest
        return value

    def _in_sea(self, sea: Sea, bow_deg: float, steps: int = 100) -> tuple[Solved, Array, Array]:
        """The drift at a sea's headings, even frequencies with so many steps to its peak, and its variances at them."""
        depth = self.flow.depth
        if sea.keys.depth_m and not np.isclose(sea.keys.depth_m, depth, rtol=0.01):
            water = "is in deep water" if np.isinf(depth) else f"has one of {depth:g} m"
            raise InputError(f"the sea has a `depth_m` of {sea.keys.depth_m:g} m and the vessel {water}. Match them.")
        step = 2 * np.pi / max(sea.periods_s) / steps
        omega = np.arange(step, max(2 * np.pi / waves.period * 6 for waves in sea.systems), step)
        headings, variances = sea.variances(omega, tails=True)

        def solve() -> Solved:
            solved = self.solved(wrap(headings - np.radians(bow_deg)), sea, bow_deg)
            warn(*self._doubts(solved, sea))
            return solved

        return self._remembered((repr(sea.keys), bow_deg), solve), omega, variances

    def coefficients(self, headings_deg: ArrayLike, sea: Sea | None = None) -> "xr.DataArray":
        """The mean drift per square metre of wave amplitude, by heading, frequency and ``dof``.

        Quadratic drag is linearised for the ``sea`` if one is given, and else left out.
        """
        degrees = np.atleast_1d(np.asarray(headings_deg, dtype=float))
        of_sea = sea.variances(np.ones(2))[0] if sea else np.zeros(0)
        loads = self.solved(np.append(wrap(np.radians(degrees)), of_sea), sea if len(of_sea) else None).loads
        warn(*self.check(loads.headings))
        values = loads.diagonal[: len(degrees)]
        return labelled("drift_si", values, heading_deg=degrees, omega_rad_s=loads.omega, dof=list(MOTIONS))

    def mean(self, sea: Sea, bow_deg: float = 0.0) -> Array:
        """The six mean loads in a sea, with its swell and its spreading."""
        if not sea.systems:
            return np.zeros(6)
        loads = self._in_sea(sea, bow_deg)[0].loads
        omega = np.union1d(loads.omega, np.geomspace(loads.omega[0] / 2, loads.omega[-1], 300))
        return loads.mean(omega, sea.variances(omega, tails=True)[1])

    def slow_spectrum(self, sea: Sea, omega: ArrayLike, bow_deg: float = 0.0) -> ComplexArray:
        """The one-sided cross-spectra Fᵢ F̄ⱼ of the slow loads per rad/s, by each of ``omega``, rad/s, and two loads."""
        asked = np.abs(np.atleast_1d(np.asarray(omega, dtype=float)))
        if not sea.systems:
            return np.zeros((len(asked), 6, 6), complex)
        has_regular = any(waves.regular for waves in sea.systems)
        solved, grid, variances = self._in_sea(sea, bow_deg, 400 if has_regular else 100)
        if has_regular:  # it is shared between two frequencies, which must not beat against each other
            asked = np.maximum(asked, 2.001 * grid[0])
        return solved.loads.slow_spectrum(grid, variances, asked)

    def in_time(
        self, waves: Waves, times: ArrayLike | None = None, origin_m: ArrayLike = (0, 0), bow_deg: float = 0.0
    ) -> Array:
        """The six loads, mean and slow, at ``times``, s, or at those of the waves, with the origin at ``origin_m``."""
        times = waves.time_s if times is None else np.atleast_1d(np.asarray(times, dtype=float))
        if not len(waves.train.omega):
            return np.zeros((len(times), 6))
        loads = self._in_sea(Sea.from_case(waves.sea), bow_deg)[0].loads
        train, bow = replace(waves.train, depth=loads.depth), np.radians(bow_deg)
        centre = np.asarray(origin_m) @ [1, 1j] + np.exp(1j * bow) * (loads.origin[:2] @ [1, 1j])
        at_centre = replace(train, amplitude=train.amplitude * train.shift([centre.real, centre.imag]))
        return replace(loads, headings=loads.headings + bow).in_time(at_centre, times)

    def doubts(self, sea: Sea, bow_deg: float = 0.0) -> list[str]:
        """Warnings on the drift in a sea. They are the same for any sea that has the same fault."""
        return self._doubts(self._in_sea(sea, bow_deg)[0], sea) if sea.systems else []

    def _doubts(self, solved: Solved, sea: Sea) -> list[str]:
        loads, afloat = solved.loads, self.flow.afloat
        variances = sea.variances(loads.omega, tails=True)[1]
        force = np.linalg.norm(loads.diagonal[..., :2], axis=-1)
        # A drift of under a hundredth of that on a wall as wide as the hull is too small to doubt.
        whole = max(np.sum(variances * force), 0.005 * afloat.density * GRAVITY * afloat.size * variances.sum())
        doubts = self.check(loads.headings)
        if abs(np.sum(variances * solved.absorbed)) > 0.25 * whole:
            doubts.append(
                "Over a quarter of the mean drift is due to the energy that damping takes from the waves, so it is "
                "only as good as that damping."
            )
        if np.sum(variances * np.abs(solved.imbalance)) > 0.1 * whole:
            doubts.append(
                "Over a tenth of the mean drift is in doubt, since the waves that the hull sends out do not balance in "
                "energy. Lower `hull.panel_size_m`, or give more `frequencies_rad_s`."
            )
        # The drift may yet rise beyond the last frequency, so a small one there is no comfort.
        beyond = (variances - sea.variances(loads.omega)[1]).sum()
        if beyond * force[:, -1].max() > 0.25 * whole or beyond > 0.25 * variances.sum():
            doubts.append(
                f"The drift is known from {number(loads.omega[0], 3)} to {number(loads.omega[-1], 3)} rad/s, and over "
                "a quarter of it may come from other waves. Shorter ones are taken to act like the shortest. "
                + ("Solve more periods for its file." if self.stored else "Widen `frequencies_rad_s`.")
            )
        return doubts

    def __repr__(self) -> str:
        of_panels = "The mean drift comes from the momentum of the waves far from the moving hull."
        return str(self.stored or f"{of_panels} Slow drift follows by Newman's approximation.")
