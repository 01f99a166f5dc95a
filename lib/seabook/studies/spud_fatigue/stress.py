"""The spud in sea states and at a site: stress, yield, damage, life and the limiting wave height."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr
from numpy.typing import ArrayLike

from seabook.errors import ConvergenceError, InputError
from seabook.models import Sea, plots
from seabook.models.base import Caveat, Result
from seabook.models.labels import dataset, labelled
from seabook.models.seakeeping_doubts import missed_energy
from seabook.models.slack import slackness, wires_of
from seabook.models.trials import for_statistics, one_spectrum
from seabook.physics import Array
from seabook.physics.fatigue import dirlik, narrow_band
from seabook.physics.floating import Point, Response, System, raos, respond
from seabook.physics.waves import Moments, highest_hs

from .keys import second_moment
from .structure import AROUND, Dredger

SLACK_IN_THE_SEA = Caveat("sample", "A wire goes slack in this sea, which a linear model does not follow.")


@dataclass(frozen=True, eq=False)
class SpudStress(Result):
    """The stress in a dredger's spud in one sea, or in many of its shape, perhaps as one of the `TRIALS` has it."""

    dredger: Dredger
    sea: Sea
    states: tuple[ArrayLike, ArrayLike, ArrayLike] | None = None  #: Hs, m, Tp, s, and heading, degrees
    trial: str | None = None

    def __post_init__(self) -> None:
        if self.dredger.keys.spud.keeper_play_m:
            raise InputError(
                "SpudStress is linear, and cannot hold `spud.keeper_play_m`. Use `Play(dredger, sea)` as today's "
                "spud_fatigue notebook does, or `dredger.without_play()` for a tight keeper."
            )

    def in_seas(self, hs_m: ArrayLike, tp_s: ArrayLike, heading_deg: ArrayLike) -> "SpudStress":
        """The stress in seas of the same shape and duration, with these arrays broadcast together."""
        other = replace(self, states=(hs_m, tp_s, heading_deg))
        if np.isin(heading_deg, self.state[2]).all():
            vars(other)["system"] = self.system  # it holds those headings, and is slow to build
        return other

    @property
    def state(self) -> tuple[Any, Any, Any]:
        """Hs, m, Tp, s, and the heading, degrees."""
        return self.states or (self.sea.keys.height, self.sea.keys.period, round(np.degrees(self.sea.keys.heading), 9))

    @property
    def duration(self) -> float:
        """The length of a sea state, s."""
        return 3600 * self.sea.keys.duration_h

    @cached_property
    def system(self) -> System:
        """The dredger's equations on the grid for statistics."""
        headings = one_spectrum(self.sea).headings_for(np.radians(np.unique(self.state[2])))
        return for_statistics(self.dredger.system(headings), self.dredger.vessel.hydrodynamics, self.trial)

    @cached_property
    def rows(self) -> Array:
        """The matrix from the motions to the stress, Pa, by section and place round it."""
        return np.array(
            [self.dredger.stress_rows(self.system, height, wall) for _, height, wall, _ in self.dredger.sections]
        )

    def _respond(self, hs: ArrayLike) -> Response:
        _, tp, heading = self.state
        return respond(self.system, self.sea.keys.spectral_shape, hs, tp, np.radians(heading), self.trial != "cut")

    @cached_property
    def response(self) -> Response:
        """The statistics of the motions, with the drag linearised for each sea."""
        return self._respond(self.state[0])

    @cached_property
    def moments(self) -> Moments:
        """The spectral moments of the stress, by sea, section and place."""
        return self.response.of(self.rows)

    @property
    def yield_probability(self) -> Array:
        """By sea, section and place, the chance that the stress passes the yield stress."""
        return self.moments.chance_above(self.dredger.keys.spud.yield_pa, self.duration)

    @property
    def slackness(self) -> Array:
        """By sea, the greatest fall in the tension of any wire over its tension at rest. Above 1 it goes slack."""
        return slackness(self.system, self.response, self.duration)

    def slack_hs_m(self) -> Array:
        """By sea, the Hs at which a wire goes slack. It is infinite if none does before the waves break."""
        highest = highest_hs(np.broadcast_arrays(*self.state[1:])[0], self.dredger.depth)
        hs, is_settled = np.minimum(0.4, highest), not wires_of(self.system)
        for _ in range(0 if is_settled else 30):
            share = slackness(self.system, self._respond(hs), self.duration)
            before, hs = hs, np.clip(hs / np.maximum(share, 1e-9), 1e-4, highest)
            if np.abs(hs / before - 1).max() < 0.02:
                return np.where(hs < highest, hs, np.inf)
        return np.full(np.shape(hs), np.inf if is_settled else hs)

    def damage(self, method: Any = narrow_band) -> Array:
        """By sea, section and place, the damage by `narrow_band` or `dirlik`."""
        curves = enumerate(section.curve for section in self.dredger.sections)
        return np.stack([method(self.moments[..., i, :], curve, self.duration) for i, curve in curves], -2)

    def level(self, chance: float | None = None, moments: Moments | None = None) -> Array:
        """By sea, the stress that the worst place exceeds with this chance or the accepted one, Pa."""
        duration = self.duration / -np.log1p(-(chance or self.dredger.keys.accepted_yield_probability))
        return np.asarray((moments or self.moments).maximum(duration).max(axis=(-2, -1)))

    def limiting_hs_m(self, chance: float | None = None) -> Array:
        """By sea, the Hs at which the spud yields with this chance or the accepted one, or else the waves break."""
        highest = highest_hs(np.broadcast_arrays(*self.state[1:])[0], self.dredger.depth)
        hs = np.minimum(0.4, highest)
        for _ in range(30):  # only the drag keeps the stress from being proportional to the height
            level = self.level(chance, self._respond(hs).of(self.rows))
            before, hs = hs, np.minimum(hs * self.dredger.keys.spud.yield_pa / np.maximum(level, 1), highest)
            if np.abs(hs / before - 1).max() < 5e-3:
                return np.asarray(hs)
        raise ConvergenceError("the limiting wave height does not settle. Look for a resonance without damping.")

    def limiting_curves(self, tp_s: ArrayLike, headings_deg: ArrayLike) -> xr.DataArray:
        """The limiting Hs by period and heading."""
        periods, headings = np.unique(np.array(tp_s, float)), np.unique(np.array(headings_deg, float) % 360)
        heights = self.in_seas(0, periods[:, None], headings).limiting_hs_m()
        return labelled("limiting_hs_m", heights, tp_s=periods, heading_deg=headings)

    def slack_within(self, curves: xr.DataArray) -> list[str]:
        """A warning if a wire goes slack below any point of the `limiting_curves`."""
        seas = self.in_seas(curves.values, curves.tp_s.values[:, None], curves.heading_deg.values)
        if not (is_slack := seas.slackness > 1).any():
            return []
        period, heading = np.unravel_index(seas.slackness.argmax(), is_slack.shape)
        return [
            f"A wire goes slack below the limiting Hs at {is_slack.sum()} of its {is_slack.size} periods and headings, "
            f"most at Tp {curves.tp_s.values[period]:g} s and heading {curves.heading_deg.values[heading]:g}°. Those "
            "limits do not hold."
        ]

    @property
    def weakest(self) -> tuple[int, int]:
        """The section and place at which one sea does most damage, or if it does none, where that would begin."""
        damage, strengths = self.damage(), [[section.curve.strength] for section in self.dredger.sections]
        return greatest(damage if damage.any() else self.moments.std / strengths)

    @property
    def horizontal_motion_m(self) -> float:
        """In one sea, the significant horizontal amplitude of the cutter, or without a ladder of the keeper."""
        ladder = self.system.members[-1] if self.dredger.keys.ladder else None
        point = Point(ladder.body, ladder.end) if ladder else self.dredger.spud.b
        return float(np.linalg.norm(self.response.of(point.motion(self.system.bodies)[:2]).significant))

    @cached_property
    def values(self) -> dict[str, Any]:
        """In one sea, the results at the places where they are worst, and the spud's particulars."""
        dredger, keys, hot, weak = self.dredger, self.dredger.keys.spud, greatest(self.moments.std), self.weakest
        return {
            "stress_std_pa": float(self.moments[hot].std),
            "stress_period_s": float(1 / self.moments[hot].crossing_rate),
            "max_stress_pa": float(self.moments[hot].maximum(self.duration)),
            "stress_place": dredger.sections[hot[0]].name,
            "stress_angle_deg": np.degrees(AROUND[hot[1]]),
            "yield_probability": self.yield_probability.max(),
            "damage": self.damage()[weak],
            "damage_dirlik": self.damage(dirlik)[weak],
            "damage_place": dredger.sections[weak[0]].name,
            "limiting_hs_m": float(self.limiting_hs_m()),
            "horizontal_motion_m": self.horizontal_motion_m,
            "yielding_hs_m": float(self.limiting_hs_m(1 - np.exp(-1))),  # the chance of the most probable maximum
            "free_length_m": dredger.spud.length,
            "mean_wall_m": keys.mean_wall,
            "mean_ei_n_m2": keys.modulus_pa * second_moment(keys.diameter_m, keys.mean_wall),
            "spud_stiffness_n_per_m": dredger.spud.stiffness(self.system.bodies)[0, 0],
        } | self._of_wires()

    def _of_wires(self) -> dict[str, Any]:
        if not (wires := wires_of(self.system)):
            return {}
        hoist = {"hoist_tension_n": wires[-1].tension} if self.dredger.keys.ladder else {}
        return hoist | {"wire_slackness": float(self.slackness)}

    @property
    def caveats(self) -> dict[str, Caveat]:
        """The same caveat on every value of one sea, if a wire goes slack in it."""
        return dict.fromkeys(self.values, SLACK_IN_THE_SEA) if self.slackness > 1 else {}

    def doubts(self, tp_s: Sequence[float] = ()) -> list[str]:
        """Warnings on how the barge floats, on breaking, and on energy that is missed in this sea or at other Tp."""
        (hs, tp, _), vessel = self.state, self.dredger.vessel
        treatment = "The spud is taken to answer those waves as it does the nearest solved one."
        doubts = missed_energy(self.sea.keys.spectral_shape, vessel.hydrodynamics.omega, [tp, *tp_s], treatment)
        if hs > highest_hs(tp, self.dredger.depth):
            doubts.append(f"Waves of Hs {hs:g} m and Tp {tp:g} s break at this depth, beyond what the model describes.")
        if self.slackness > 1:
            name = "The hoisting wire" if self.dredger.keys.ladder and not vessel.keys.wires else "A wire"
            doubts.append(
                f"{name} goes slack in this sea, as it does from Hs {self.slack_hs_m():.2f} m. A linear model misses "
                "the snatch, so the stress and the motions do not hold."
            )
        return vessel.doubts() + doubts

    def by_place(self) -> xr.Dataset:
        """In one sea, the stress, yield and damage by ``section`` and by ``angle_deg`` round it."""
        columns = {"stress_std_pa": self.moments.std, "max_stress_pa": self.moments.maximum(self.duration)}
        columns |= {"yield_probability": self.yield_probability, "damage": self.damage()}
        names, _, walls, curves = zip(*self.dredger.sections, strict=True)
        places = dataset(
            columns | {"damage_dirlik": self.damage(dirlik)}, section=names, angle_deg=np.degrees(AROUND).round(6)
        )
        return places.assign(wall_m=("section", list(walls)), strength_pa=("section", [c.strength for c in curves]))

    def raos(self) -> xr.Dataset:
        """At the heading and with the drag of one sea, the stress RAO by frequency, section and angle."""
        system = self.dredger.system(np.radians([self.state[2]])).at(self.system.hull.omega)
        values = np.einsum("wn,spn->wsp", raos(system, self.response.linear_drag)[0], self.rows)
        columns = {"amplitude_pa_per_m": np.abs(values), "phase_deg": np.angle(values, deg=True)}
        return dataset(columns, omega_rad_s=system.hull.omega, **self.by_place().indexes)

    def plot(self, ax: Any = None) -> Any:
        """Draw the most probable maximum of the stress up the spud on the given axes, and return them."""
        spud, walls = self.dredger.spud, self.dredger.keys.spud.walls(self.dredger.spud.length)
        points = np.array([(height, wall) for low, high, wall in walls for height in np.linspace(low, high, 12)])
        stress = self.response.of(np.array([self.dredger.stress_rows(self.system, *point) for point in points]))
        along = {"max_stress_pa": stress.maximum(self.duration).max(axis=1), "z_m": spud.a.position[2] + points[:, 0]}
        return plots.lines(ax, pd.DataFrame(along), "max_stress_pa", "z_m")


def greatest(values: Array) -> tuple[int, int]:
    """The section and the place of the greatest value."""
    section, place = np.unravel_index(values.argmax(), values.shape)
    return int(section), int(place)
