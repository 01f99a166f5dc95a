"""The statistics of a vessel's motions in a sea, or over the periods and headings of one."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from seabook.inputs.keys import leaves
from seabook.inputs.sea import WholeSea
from seabook.inputs.vessel import WholeVessel
from seabook.markup import pipe_table, plain
from seabook.physics import Array, ComplexArray
from seabook.physics.floating import MOTIONS, Point, Response, System, frequency_grid, raos
from seabook.physics.floating.response import linearised, spectral_moments
from seabook.physics.waves import Moments
from seabook.physics.waves.spectra import wrap
from seabook.physics.waves.statistics import ORDERS

from . import plots
from .afloat import Afloat
from .base import Caveat, Result, marked
from .database_checks import audit
from .labels import dataset
from .rigging import Rigging, at_rest
from .rigging_doubts import beyond_theory, idle_wires
from .sea import Sea
from .seakeeping_doubts import MISSED_ENERGY, breaking, large_swing, large_turns, missed_shares, through_the_surface
from .slack import lengthenings, nearly_slack, slack_in_waves, swings_of, wire_states, wires_of, worst_states
from .vessel_outputs import in_waves_of, outputs, transfer

if TYPE_CHECKING:
    import xarray as xr

_ROUNDING = 1 + 1e-9
_FROM_SI = {"m": 1.0, "m/s²": 1.0, "°": 180 / np.pi, "kN": 1e-3}
_STATISTICS = ("standard_deviation", "significant_amplitude", "most_probable_maximum")


def varied(sea: WholeSea, tp_s: float, heading_deg: float) -> Sea:
    """A sea whose wind sea has another period and heading. Its swell stays, and no wave is taken to break."""
    changes = {"tp_s": tp_s, "period_s": None, "heading_deg": heading_deg, "direction_deg": None}
    other = Sea.__new__(Sea)
    other.keys = sea.model_copy(update=changes)
    return other


@dataclass(frozen=True, eq=False, repr=False)
class Seakeeping(Result):
    """A vessel in one sea at each of some periods and headings, as `Vessel.in_seas` gives it.

    Quadratic drag is linearised for each whole sea. Waves that are longer than the solved ones carry the hull with the
    water, and shorter ones are left out. The maximum of a regular wave is its amplitude, which adds to that of a swell.
    """

    keys: WholeVessel
    afloat: Afloat
    system: System  #: at the solved frequencies, for every heading that the seas hold
    sea: WholeSea
    tp_s: Array
    headings_deg: Array
    tails: bool = False  #: whether shorter waves act like the shortest that was solved

    @cached_property
    def _solved(self) -> tuple[Response, Response]:
        """The response to the irregular waves and to the regular ones, each by period and heading."""
        low, high = self.system.hull.omega[[0, -1]]
        systems = [waves for tp in self.tp_s for waves in varied(self.sea, tp, 0).systems]
        regular = np.array([2 * np.pi / waves.period for waves in systems if waves.regular])
        lowest = min(2 * np.pi / waves.period * waves.spectral_shape.band[0] for waves in systems)
        span = self.system.hull.omega if lowest >= low else np.append(np.geomspace(lowest, low, 9)[:-1], low)
        long = frequency_grid(in_waves_of(self.system, self.afloat, span))[:-1] if lowest < low else np.zeros(0)
        omega = np.unique(np.concatenate([long, frequency_grid(self.system), regular[regular <= _ROUNDING * high]]))
        system, shape = in_waves_of(self.system, self.afloat, omega), (len(self.tp_s), len(self.headings_deg))
        powers = omega ** np.array(ORDERS)[:, None]
        moments = np.zeros((2, len(ORDERS), *shape, system.size, system.size))
        drags, drag = np.zeros((*shape, len(system.drags.rows))), np.zeros(len(system.drags.rows))
        for h, t in product(np.argsort(self.headings_deg), np.argsort(self.tp_s)):
            sea = varied(self.sea, self.tp_s[t], self.headings_deg[h])
            headings, energy = sea.variances(omega, self.tails)
            directions = np.abs(wrap(system.hull.headings) - headings[:, None]).argmin(axis=1)
            state = f"Hs {sea.hs_m:g} m, Tp {self.tp_s[t]:g} s and heading {self.headings_deg[h]:g}°"
            motions, drag = linearised(system, directions, energy, drag, state, not sea.is_irregular)
            steady = np.zeros_like(energy)
            for wave in (wave for wave in sea.systems if wave.regular):
                is_own = np.outer(headings == wrap(wave.heading), omega == 2 * np.pi / wave.period)
                steady += is_own * wave.height**2 / 8
            moments[:, :, t, h] = [spectral_moments(powers, motions, part) for part in (energy - steady, steady)]
            drags[t, h] = drag
        return Response(moments[0], drags), Response(moments[1], drags)

    @property
    def linear_drag(self) -> Array:
        """The linearised drags by period, heading and drag, in SI."""
        return self._solved[0].linear_drag

    def _statistics(self, rows: Array, is_acceleration: bool = False) -> dict[str, Array]:
        parts = [response.of(rows) for response in self._solved]
        irregular, regular = (part.derivative().derivative() if is_acceleration else part for part in parts)
        whole = Moments(irregular.values + regular.values)
        sines = sum(waves.regular for waves in self.sea.systems().values())
        maximum = irregular.maximum(3600 * self.sea.duration_h) + np.sqrt(2 * sines) * regular.std
        period = 1 / np.where(whole.std > 1e-9, whole.crossing_rate, np.nan)
        sizes = dict(zip(_STATISTICS, (whole.std, whole.significant, maximum), strict=True))
        return sizes | {"zero_crossing_period_s": period}

    def at(self, point: Array) -> "xr.Dataset":
        """The statistics of a point of the hull, whose z starts at the keel, by ``tp_s``, ``heading_deg`` and ``axis``.

        Keys that end in ``_m`` are along the axis, in ``_deg`` about it, and in ``_m_s2`` of the acceleration,
        without the share of gravity that roll and pitch turn along the deck.
        """
        rows = Point(0, self.afloat.place(point)).motion(self.system.bodies)
        along, about = self._statistics(rows[:3]), self._statistics(np.degrees(rows[3:]))
        parts = {"m": along, "deg": about, "m_s2": self._statistics(rows[:3], is_acceleration=True)}
        columns = {f"{name}_{unit}": part[name] for unit, part in parts.items() for name in _STATISTICS}
        columns["zero_crossing_period_s"] = along["zero_crossing_period_s"]
        return marked(dataset(columns, tp_s=self.tp_s, heading_deg=self.headings_deg, axis=list("xyz")), self.unsound)

    def raos(self, omega_rad_s: ArrayLike | None = None) -> "xr.DataArray":
        """As `Vessel.raos`, with the drag linearised for the first period at each heading."""
        return transfer(self.keys, self.afloat, self.system, self.headings_deg, omega_rad_s, self.linear_drag[0])

    def in_each_wave(self, omega: Array, headings: Array) -> ComplexArray:
        """The motions in waves of the first sea, each solved at its own frequency so that no resonance is smoothed."""
        system, motions = self.system, np.zeros((len(omega), self.system.size), complex)
        for heading in np.unique(headings):
            if (picked := (headings == heading) & (omega <= _ROUNDING * system.hull.omega[-1])).any():
                turned = replace(system, hull=system.hull.towards(np.array([heading])))
                motions[picked] = raos(in_waves_of(turned, self.afloat, omega[picked]), self.linear_drag[0, 0])[0]
        return motions

    @cached_property
    def statistics(self) -> pd.DataFrame:
        """A row for each motion, point and wire at each period and heading, in the ``unit`` of that row."""
        parts, (periods, headings) = [], np.meshgrid(self.tp_s, self.headings_deg, indexing="ij")
        for name, (row, unit) in outputs(self.keys, self.afloat, self.system).items():
            columns = {"tp_s": periods, "heading_deg": headings} | self._statistics(
                _FROM_SI[unit] * row, unit == "m/s²"
            )
            parts.append(pd.DataFrame({"quantity": name, "unit": unit} | {k: v.ravel() for k, v in columns.items()}))
        return pd.concat(parts, ignore_index=True)

    @cached_property
    def worst(self) -> pd.DataFrame:
        """Each quantity's row of `statistics` with the greatest maximum. Of mirror headings it is the first."""
        rounded = self.statistics["most_probable_maximum"].map(lambda value: float(f"{value:.6g}"))
        return self.statistics.loc[rounded.groupby(self.statistics["quantity"], sort=False).idxmax()].set_index(
            "quantity"
        )

    @property
    def _rigging(self) -> Rigging:
        return at_rest(self.keys, self.afloat.draft)

    @cached_property
    def wire_states(self) -> pd.DataFrame:
        """A row for each wire at each period and heading: its ``state``, and its least and greatest tension."""
        if not wires_of(self.system):
            return pd.DataFrame()
        amplitudes = self._statistics(lengthenings(self.system))["most_probable_maximum"]
        return wire_states(self.system, amplitudes, self.tp_s, self.headings_deg)

    @property
    def _snatched(self) -> list[str]:
        """The names of the tensions that are unknown, since their wires are slack at rest and come taut."""
        states = self.wire_states
        wires = states.loc[states["max_tension_n"].isna(), "wire"].unique() if len(states) else []
        return [f"{wire}, tension" for wire in wires]

    @property
    def values(self) -> dict[str, Any]:
        """The worst of each quantity by name, in SI with radians, and the hull's maxima such as ``max_roll_deg``."""
        top = self.worst["most_probable_maximum"]
        hull = {f"max_{motion}_{'m' if i < 3 else 'deg'}": top[motion] for i, motion in enumerate(MOTIONS)}
        greatest = self.statistics.groupby("quantity", sort=False)[list(_STATISTICS[1:])].max()
        sizes = self.worst["unit"].map(_FROM_SI)
        unknown = dict.fromkeys(self._snatched)
        values = {f"{name}_si": (greatest[name] / sizes).to_dict() | unknown for name in greatest} | hull
        for key in ("min_tension_n", "max_tension_n") if len(self.wire_states) else ():
            tensions = worst_states(self.wire_states)[key].items()
            values[key.replace("_", "_wire_", 1)] = {wire: None if np.isnan(t) else t for wire, t in tensions}
        return values

    def beyond_theory(self) -> list[str]:
        """Warnings on motions that a linear model does not follow."""
        doubts = beyond_theory(self._rigging, self.afloat)
        doubts += slack_in_waves(self.wire_states, idle_wires(self._rigging))
        doubts += large_turns(self.worst["most_probable_maximum"], list(self.keys.bodies))
        return doubts or self._large_swing() + self._through_the_surface()

    def _large_swing(self) -> list[str]:
        swings = [self._statistics(np.degrees(rows))["most_probable_maximum"] for rows in swings_of(self.system)]
        return large_swing([float(np.linalg.norm(swing, axis=-1).max()) for swing in swings])

    def _through_the_surface(self) -> list[str]:
        excesses = self.statistics["significant_amplitude"] - varied(self.sea, self.tp_s[0], 0).hs_m / 2
        return through_the_surface(self._rigging, excesses.abs().groupby(self.statistics["quantity"]).max())

    def doubts(self) -> list[str]:
        """Warnings on waves that the solved frequencies miss or that break, and on motions `beyond_theory`."""
        steep = breaking(self.sea.height, self.tp_s, self.system.hull.depth)
        return self._missed_energy() + steep + self.beyond_theory() + nearly_slack(self.wire_states)

    @cached_property
    def unsound(self) -> Caveat | None:
        """Why no limit on its motions is met, as where the hull capsizes or its database fails its checks."""
        reasons = self.beyond_theory() + audit(self.keys, self.afloat).faults
        if self._rigging.lets_capsize(self.afloat):
            reasons.append("The hull does not float upright.")
        if self._missed_energy():
            top, whole = (seas.worst["most_probable_maximum"] for seas in (self, replace(self, tails=True)))
            if (whole - top > 0.05 * np.maximum(top, 0.1 * whole.max())).any():
                reasons.append("Waves that the hull is not solved for would move it. Widen `frequencies_rad_s`.")
        return Caveat("sample", " ".join(reasons)) if reasons else None

    @property
    def caveats(self) -> dict[str, Caveat]:
        """The same caveat on every value, if it is `unsound`."""
        return {key: self.unsound for key, _ in leaves(self.values)} if self.unsound else {}

    def _missed_energy(self) -> list[str]:
        omega, seas = self.system.hull.omega, {tp: varied(self.sea, tp, 0) for tp in np.unique(self.tp_s)}
        shares = {tp: 1 - 16 * sea.variances(_ROUNDING * omega)[1].sum() / sea.hs_m**2 for tp, sea in seas.items()}
        if max(shares.values()) <= MISSED_ENERGY:
            return []
        top, whole = (seas.worst["most_probable_maximum"] for seas in (self, replace(self, tails=True)))
        rise = (whole / top)[top > 1e-3 * top.max()].max() - 1
        effect = f"rise by up to {rise:.0%}" if rise >= 0.01 else "change by less than 1%"
        effect = f" If these acted like the nearest solved one, the maxima would {effect}." if top.any() else ""
        treatment = "Longer waves are taken to carry the hull with the water, and shorter ones are left out."
        return missed_shares(shares, omega, f"{treatment}{effect} Widen frequencies_rad_s.")

    def table(self) -> pd.DataFrame:
        """Each quantity in its worst sea, with words for headings."""
        names = {
            "unit": "Unit",
            "significant_amplitude": "Significant amplitude",
            "most_probable_maximum": "Most probable maximum",
            "zero_crossing_period_s": "Mean period (s)",
            "tp_s": "At Tp (s)",
            "heading_deg": "At heading (°)",
        }
        table, maxima = self.worst[list(names)].copy(), self.worst["most_probable_maximum"]
        table.loc[maxima < 1e-4 * maxima.groupby(table["unit"]).transform("max"), list(names)[1:]] = [
            0,
            0,
            *[np.nan] * 3,
        ]
        table.loc[self._snatched, list(names)[1:]] = np.nan
        return table.rename(columns=names).rename_axis("Quantity")

    def _repr_markdown_(self) -> str:
        return pipe_table(
            ["Quantity", *self.table()], [[plain(cell) for cell in row] for row in self.table().itertuples()]
        )

    def plot(self, ax: Any = None, quantity: str = "heave") -> Any:
        """Draw the significant amplitude of a quantity against the heading, for each period. Returns the axes."""
        from matplotlib.ticker import MultipleLocator  # slow to import

        rows = self.statistics[self.statistics["quantity"] == quantity].sort_values("heading_deg")
        heading = f"{quantity[0].upper()}{quantity[1:]} ({self.worst['unit'][quantity]})"
        marker = "." if len(self.headings_deg) < 8 else None
        ax = plots.lines(ax, rows, "heading_deg", "significant_amplitude", "tp_s", ylabel=heading, marker=marker)
        ax.set_ylim(0, max(ax.get_ylim()[1], 1e-3))  # so that rounding does not look like motion
        if np.ptp(self.headings_deg) >= 135:
            ax.xaxis.set_major_locator(MultipleLocator(90))
        return ax
