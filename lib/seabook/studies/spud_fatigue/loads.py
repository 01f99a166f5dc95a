"""The loads on the keeper, the hinge, the ladder, its hoisting wire and its cutter, at rest and in one sea.

The loads in the links follow from how far each is strained. They are checked against Newton's law for each body.
"""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from seabook.models import plots
from seabook.models.base import Check, Result
from seabook.physics.floating.system import Link

from .keys import LOADS
from .ladder_loads import LadderLoads, Resultant, summed
from .stress import SpudStress
from .waves import AT_REST, Waves

_UP = np.array([0.0, 0.0, 1.0])
_BALANCED = 0.005  # the share of a load by which its two routes may differ


class Loads(Result):
    """The loads in the parts of a dredger, in the one sea of a `SpudStress`."""

    NAMES = LOADS

    def __init__(self, stress: SpudStress) -> None:
        self.stress, self.waves = stress, Waves(stress)
        bodies, spud = stress.system.bodies, stress.dredger.spud
        tip, keeper = (self.waves.of(spud.moment(bodies, height)) for height in (0, spud.length))
        self._keeper: Resultant = np.cross(tip - keeper, _UP) / spud.length, keeper
        parts = stress.dredger.ladder(len(bodies) - 1)
        self._ladder = parts and LadderLoads(parts, self.waves)

    @cached_property
    def along_ladder(self) -> pd.DataFrame:
        """The ladder's bending moment at rest and its most probable maximum, by the distance from the hinge."""
        if not (ladder := self._ladder):
            return pd.DataFrame()
        hoist = (ladder.parts.wire.a.position - ladder.hinge) @ ladder.axis
        cuts = np.union1d(np.linspace(0, ladder.length, 21), hoist)
        moments = [ladder.bending(cut) for cut in cuts]
        at_rest, maxima = (
            [np.linalg.norm(moment[AT_REST]) for moment in moments],
            list(map(self.waves.maximum, moments)),
        )
        return pd.DataFrame({"distance_m": cuts, "at_rest_n_m": at_rest, "maximum_n_m": maxima})

    @cached_property
    def by_load(self) -> pd.DataFrame:
        """For each load, in N or N m: its size ``at_rest``, its ``std`` and its most probable ``maximum``."""
        vectors = dict(zip(("keeper_force_n", "keeper_moment_n_m"), self._keeper, strict=True))
        if ladder := self._ladder:
            worst_cut = self.along_ladder.set_index("distance_m")["maximum_n_m"].idxmax()
            vectors["hinge_force_n"] = max(ladder.pins, key=self.waves.maximum)
            vectors["ladder_moment_n_m"] = ladder.bending(float(worst_cut))
            vectors["hoist_force_n"] = ladder.tension * _UP
            vectors["cutter_force_n"] = ladder.cutter
        rows = [(np.linalg.norm(v[AT_REST]), self.waves.std(v), self.waves.maximum(v)) for v in vectors.values()]
        return pd.DataFrame(rows, list(vectors), ["at_rest", "std", "maximum"])

    @property
    def values(self) -> dict[str, Any]:
        """The most probable maximum of each load, and under ``loads_at_rest`` its size in still water."""
        maxima: dict[Any, Any] = self.by_load["maximum"].to_dict()
        return maxima | {"loads_at_rest": self.by_load["at_rest"].to_dict()}

    def doubts(self) -> list[str]:
        """A warning if the ladder's bending moment rests on an unlikely spread of its mass."""
        warning = (
            "No smooth spread of mass has the ladder's `centre_at_m` and `inertia_kg_m2`, so its bending moment is "
            "rough. Check both. The other loads do not depend on that spread."
        )
        return [warning] if self._ladder and not self._ladder.is_spread_well else []

    def checks(self) -> Iterator[Check]:
        """The balance of the barge and of the ladder: what the loads in the links leave over, as a share of them."""
        spud, ladder = self.stress.dredger.spud, self._ladder
        links: list[Link] = [spud]
        forces = [(spud.b.position, self._keeper[0])]
        if ladder:
            links += [*ladder.parts.pins, ladder.parts.wire, ladder.parts.hinge, ladder.parts.trim]
            forces += ladder.on_the_barge()
        force, moment = summed(forces, self.waves.system.bodies[0].centre)
        needed_force, needed_moment = np.split(-self.waves.left_on_hull(links), 2, axis=1)
        in_links = force, moment + self._keeper[1]
        yield self._balance("the barge in waves", in_links, (needed_force, needed_moment), spud.length)
        if ladder:
            in_pins, by_newton = ladder.on_the_pins(), ladder.beyond(0)
            yield self._balance("the ladder in waves", in_pins, by_newton, ladder.length)
            yield self._balance("the ladder at rest", in_pins, by_newton, ladder.length, is_at_rest=True)

    def _balance(self, what: str, loads: Resultant, needed: Resultant, arm: float, is_at_rest: bool = False) -> Check:
        """The moments count as forces at the ``arm``, m."""
        linked, newton = (np.hstack([force, moment / arm]) for force, moment in (loads, needed))
        left, whole = (
            np.linalg.norm(vector[AT_REST]) if is_at_rest else self.waves.std(vector)
            for vector in (linked - newton, linked)
        )
        share = round(100 * float(left / max(whole, 1)), 4)
        return Check(f"Load left over on {what} (%)", "Balance of forces and moments", 0.0, share, 100 * _BALANCED)

    def plot(self, ax: Any = None) -> Any:
        """Draw the bending moment along the ladder on the given axes, and return them."""
        moments = self.along_ladder.set_index("distance_m") / 1000
        ax = plots.axes_or_new(ax)
        ax.plot(moments["maximum_n_m"], label="Most probable maximum")
        ax.plot(moments["at_rest_n_m"], "--", label="At rest")
        ax.set(xlabel="Distance from the hinge (m)", ylabel="Bending moment (kN m)", ylim=(0, None))
        return ax
