"""One run of a line, its extremes and its unity checks."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

import numpy as np

from seabook.physics import Array
from seabook.physics.dynamic_line import Run

from .inputs import Inputs
from .setup import SetUp, attachments, set_up

CHECKS = {
    "end_a_tension_n": ("Pull on end A", "max_end_a_tension_n"),
    "tipping_moment_n_m": ("Tipping moment", "max_tipping_moment_n_m"),
    "end_moment_n_m": ("End moment", "max_end_moment_n_m"),
    "slope_deg": ("Slope at end A", "min_slope_deg"),
    "lead_tension_n": ("Lead tension", "max_lead_tension_n"),
    "tension_n": ("Tension", "max_tension_n"),
    "compression_n": ("Compression", "max_compression_n"),
    "bend_radius_m": ("Bend radius", "min_bend_radius_m"),
    "clearance_m": ("Clearance", "min_clearance_m"),
}
"""For each limit, its name and the result that it bounds."""

FAILED = 99.0  # the unity check of a least value that has fallen to nothing


@dataclass(frozen=True, eq=False)
class Outcome:
    made: SetUp
    run: Run

    def _lead(self, tension: Array) -> float | None:
        """The greatest up to the first attachment, carried on over the last half element."""
        places = [own.at for own in attachments(self.made.case)]
        node = int(np.abs(self.made.line.arc - min(places)).argmin()) if places else 0
        return float(max(tension[:node].max(), 1.5 * tension[node - 1] - 0.5 * tension[node - 2])) if node > 1 else None

    def _at_stations(self, tension: Array) -> list[float]:
        arc = self.made.line.arc
        return [float(np.interp(at, (arc[1:] + arc[:-1]) / 2, tension)) for at in self.made.case.stations_m]

    @property
    def stations(self) -> dict[str, list[float]]:
        names = "tension_at_rest_n", "min_tension_n", "max_tension_n"
        return {name: self._at_stations(own) for name, own in zip(names, self.run.tension, strict=True)}

    def broken(self, without: Collection[str]) -> str | None:
        """The limit that it breaks most, apart from these."""
        unity = {key: value for key, value in self.unity.items() if key not in without}
        return max(unity, key=unity.__getitem__) if max(unity.values(), default=0) > 1 else None

    @property
    def clearance(self) -> Array:
        """Of the lowest sag in time; NaN while there is none."""
        return np.where(np.isfinite(dip := self.run.history["dip"]), np.maximum(dip, 0), np.nan)

    @property
    def at_rest(self) -> dict[str, float | None]:
        first = {name: float(values[0]) for name, values in self.run.history.items()}
        return {
            "end_a_tension_n": first["pull_a"],
            "lead_tension_n": self._lead(self.run.tension[0]),
            "max_tension_n": max(first["pull_a"], first["pull_b"], first["max_tension"]),
            "clearance_m": _clearance(first["dip"]),
            "slope_deg": float(np.degrees(first["slope_a"])),
        }

    @property
    def extremes(self) -> dict[str, Any]:
        least, most, arm = self.run.least, self.run.greatest, self.made.case.tipping_arm_m
        return {
            "max_tension_n": max(most["pull_a"], most["pull_b"], most["max_tension"]),
            "min_tension_n": least["min_tension"],
            "max_end_a_tension_n": most["pull_a"],
            "max_end_b_tension_n": most["pull_b"],
            "max_lead_tension_n": self._lead(self.run.tension[2]),
            "max_compression_n": max(-least["min_tension"], 0.0),
            "max_tipping_moment_n_m": arm and arm * most["pull_a"],
            "max_end_moment_n_m": max(most["moment_a"], most["moment_b"]),
            "min_slope_deg": float(np.degrees(least["slope_a"])),
            "min_bend_radius_m": 1 / most["max_curvature"] if most["max_curvature"] > 1e-9 else None,
            "min_clearance_m": _clearance(least["dip"]),
        }

    @property
    def unity(self) -> dict[str, float]:
        """Load over limit, or for a least value, limit over value."""
        limits, extremes, found = self.made.case.limits, self.extremes, {}
        for key, limit in (limits.model_dump(exclude_none=True) if limits else {}).items():
            result = CHECKS[key][1]
            if (value := extremes[result]) is not None:
                found[key] = (
                    value / limit if result.startswith("max") else limit / value if FAILED * value > limit else FAILED
                )
        return found


def _clearance(dip: float) -> float | None:
    """None for a line that has no sag between its ends."""
    return max(dip, 0.0) if np.isfinite(dip) else None


def simulate(case: Inputs) -> Outcome:
    made = set_up(case)
    return Outcome(made, made.run())
