"""One run of a moving line: its extremes, its histories and its envelopes."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np
import pandas as pd

from seabook.inputs.bounds import LINE_LIMITS
from seabook.inputs.line import Segment
from seabook.physics import dynamic_line as dynamic
from seabook.physics.sampling import evenly

from . import plots
from .base import Caveat, Result, marked
from .labels import dataset
from .limits import Limits, unconverged
from .line_dynamics_rig import Resolution, Rig
from .verdicts import Verdicts

if TYPE_CHECKING:
    import xarray as xr

Values = Mapping[str, Any]

_PERIODS_AHEAD = 20
_WHY_MISSING = {
    "max_lead_tension_n": "The line has no lead, since nothing is attached to it two elements or more from end A.",
    "max_tipping_moment_n_m": "It needs `tipping_arm_m`.",
    "min_bend_radius_m": "The line stays straight.",
    "min_clearance_m": "The line has no sag between its ends.",
    "max_damage": "It needs a curve under `fatigue`.",
}


def severities(least: Values, greatest: Values) -> dict[str, Any]:
    """From the extremes of the solver's channels, for each result a size that is larger where the result is worse."""
    sizes = {
        "max_tension_n": np.max([greatest[name] for name in ("pull_a", "pull_b", "max_tension")], axis=0),
        "min_tension_n": -least["min_tension"],
        "max_end_a_tension_n": greatest["pull_a"],
        "max_end_b_tension_n": greatest["pull_b"],
        "max_lead_tension_n": greatest["lead_tension"],
        "max_end_moment_n_m": np.maximum(greatest["moment_a"], greatest["moment_b"]),
        "min_slope_deg": -np.degrees(least["slope_a"]),
        "min_bend_radius_m": greatest["max_curvature"],
        "min_clearance_m": -least["dip"],
    }
    if np.any(greatest["riser_max_tension"]):
        sizes["max_riser_tension_n"] = greatest["riser_max_tension"]
        sizes["min_riser_tension_n"] = -least["riser_min_tension"]
        sizes["min_foot_height_m"] = -least["b_z"]
    return sizes


@dataclass(frozen=True, eq=False, repr=False)
class LineRun(Result):
    """What a line went through. Each of its `values`, such as ``max_tension_n``, is also an attribute."""

    NAMES: ClassVar[Mapping[str, str]] = {quantity: name for name, quantity in LINE_LIMITS.values()} | {
        "max_tension_n": "Greatest tension", "min_tension_n": "Least tension", "max_strain_percent": "Strain",
        "max_damage": "Fatigue damage", "max_riser_tension_n": "Greatest riser tension",
        "min_riser_tension_n": "Least riser tension", "min_foot_height_m": "Height of the riser's foot",
    }  # fmt: skip

    rig: Rig
    resolution: Resolution
    mesh: dynamic.LineModel
    raw: dynamic.Run  #: as the solver gives it
    limits: Limits = field(default_factory=Limits)
    comparisons: Mapping[str, tuple[Values, Values]] = field(default_factory=dict)  #: values, and those when finer
    unconverged: Mapping[str, Caveat] = field(default_factory=dict)

    def __getattr__(self, key: str) -> Any:
        return self.values.get(key) if key in self.NAMES else object.__getattribute__(self, key)

    @cached_property
    def peak_tensions(self) -> list[tuple[Segment, float]]:
        """Each segment as it is laid, with the greatest tension of the elements that it lies in, N."""
        parts, margin = self.rig.keys.stretches, 1e-9 * self.mesh.arc[-1]
        joints = np.cumsum([0, *(part.length_m for part in parts)])
        firsts = np.searchsorted(self.mesh.arc, joints[:-1] + margin) - 1
        stops = np.searchsorted(self.mesh.arc, joints[1:] - margin)
        greatest = self.raw.tension[-1]
        return [(part, float(greatest[a:b].max())) for part, a, b in zip(parts, firsts, stops, strict=True)]

    def _as_values(self, worst: Values) -> dict[str, Any]:
        """The results that some `severities` stand for."""
        keys, values = self.rig.keys, {key: float(-size if key[:3] == "min" else size) for key, size in worst.items()}
        curvature, dip, least = -values["min_bend_radius_m"], values["min_clearance_m"], values["min_tension_n"]
        least = least if any(segment.ei_n_m2 for segment in keys.stretches) else max(least, 0.0)
        has_lead = self.mesh.nodes.any(axis=1).argmax() > 1
        return values | {
            "min_tension_n": least,
            "max_lead_tension_n": values["max_lead_tension_n"] if has_lead else None,
            "min_bend_radius_m": 1 / curvature if curvature > 1e-9 else None,
            "min_clearance_m": max(dip, 0.0) if np.isfinite(dip) else None,
            "max_compression_n": max(0.0, -least),
            "max_tipping_moment_n_m": keys.tipping_arm_m and keys.tipping_arm_m * values["max_end_a_tension_n"],
            "max_strain_percent": max(100 * peak / part.ea_n for part, peak in self.peak_tensions),
            "max_damage": None if self.raw.damage is None else float(self.raw.damage.max()),
        }

    @cached_property
    def values(self) -> dict[str, Any]:
        """The extremes over every step. One that does not apply to this line is None."""
        return self._as_values(severities(self.raw.least, self.raw.greatest))

    @property
    def at_rest(self) -> dict[str, Any]:
        """The main results before anything moves."""
        first = {name: values[0] for name, values in self.raw.history.items()}
        rest, names = self._as_values(severities(first, first)), ("end_a_tension_n", "lead_tension_n")
        results = {name: rest[LINE_LIMITS[name][1]] for name in (*names, "clearance_m", "slope_deg")}
        return results | {"max_tension_n": rest["max_tension_n"]}

    @property
    def settled_at_s(self) -> float:
        """The time from which its shape about end A stays within 1% of its length of the last, to a 60th of the run."""
        shapes = self.raw.frames - self.raw.frames[:, :1]
        is_away = np.linalg.norm(shapes - shapes[-1], axis=2).max(axis=1) > 0.01 * self.rig.keys.length
        return float(self.raw.frame_times[max(np.flatnonzero(is_away), default=-1) + 1])

    @property
    def sample(self) -> Caveat | None:
        """Why its extremes may be too mild, if it is only a part of an irregular sea."""
        keys = self.rig.keys
        reason = f"This is a sample of {self.rig.duration:.0f} s of irregular motion, and a whole storm would do worse."
        advice = "A storm has irregular `waves` for a `duration_h` of 3 or more, and no `hold_s`, move, path or winch."
        is_sample = keys.is_irregular or any(motion.is_random for motion in self.rig.motions.values())
        return Caveat("sample", f"{reason} {advice}") if is_sample else None

    @property
    def caveats(self) -> dict[str, Caveat]:
        """By key, the values that this line lacks, that have not converged, or that come from a sample."""
        missing = {key: Caveat("missing", why) for key, why in _WHY_MISSING.items() if self.values[key] is None}
        general = Caveat("sample", " ".join(sorted(self.rig.unsound))) if self.rig.unsound else self.sample
        return (dict.fromkeys(self.values, general) if general else {}) | missing | dict(self.unconverged)

    def caveats_for(self, limits: Limits) -> dict[str, Caveat]:
        """Its `caveats`, with growth and convergence measured against these limits."""
        late = [rule for rule in limits if rule.quantity in self.values and rule.quantity not in self.limits.quantities]
        floors = {rule.quantity: min(map(abs, rule.signs.values())) for rule in late}
        caveats = self._growing(limits) | self.caveats
        for change, (used, halved) in self.comparisons.items():
            mend = f"at half the {change}. Give this limit to the run, which then refines for it."
            caveats |= unconverged({key: used[key] for key in floors}, halved, mend, floors)
        return caveats

    def _growing(self, limits: Limits) -> dict[str, Caveat]:
        """The results of a periodic motion that would reach their limit if they went on as in the last period."""
        peaks, ahead = self.raw.peaks, {}
        if not peaks or not self.rig.period or self.sample or self.rig.keys.is_irregular or len(peaks.time) < 2:
            return {}
        last = max(int(np.searchsorted(peaks.time, peaks.time[-1] - self.rig.period)), 1)
        for key, sizes in severities(peaks.least, peaks.greatest).items():
            before, worst = sizes[:last].max(), sizes.max()
            ahead[key] = worst + _PERIODS_AHEAD * (worst - before) if np.isfinite(before) else worst
        caveat = Caveat("sample", "It is still nearing its limit as the run ends. Raise `hold_s`.")
        pairs = zip(limits.judge(self.values), limits.judge(self._as_values(ahead)), strict=True)
        return {now.quantity: caveat for now, later in pairs if now.verdict == "met" != later.verdict}

    def _marked(self, data: "xr.Dataset") -> "xr.Dataset":
        return marked(data, next((caveat for caveat in self.caveats.values() if caveat.kind != "missing"), None))

    @property
    def notes(self) -> list[str]:
        """How its tables were read, how it was refined, and which results still move with the mesh or the step."""
        notes = [note for motion in self.rig.motions.values() for note in motion.notes]
        if self.resolution != self.rig.first_resolution:
            sizes = self.mesh.string.length
            mesh = f"{len(sizes):,} elements of {sizes.min():.2g} to {sizes.max():.2g} m"
            notes.append(f"The run was refined to {mesh}, and a step of {self.resolution.time_step_s:g} s.")
        return notes + [f"{self.NAMES[key]} has not converged. {why.reason}" for key, why in self.unconverged.items()]

    @property
    def verdicts(self) -> Verdicts:
        """The verdict on each limit that the run was given."""
        return self.limits.judge(self)

    @property
    def history(self) -> "xr.Dataset":
        """The places of the ends and the loads by ``time_s``, thinned to 4,000 rows."""
        raw, history = self.raw, self.raw.history
        ends = zip("ab", self.rig.ends, strict=True)
        places = {name: (end.position + end.path.at(raw.time)).T for name, end in ends}
        columns = {f"end_{name}_{axis}_m": places[name][i] for name in places for i, axis in enumerate("xyz")}
        if self.rig.keys.riser:
            columns |= {f"foot_{axis}_m": history[f"b_{axis}"] for axis in "xyz"}
            columns["riser_tension_n"] = history["riser_max_tension"]
        columns |= {f"end_{name}_tension_n": history[f"pull_{name}"] for name in "ab"}
        columns |= {f"end_{name}_moment_n_m": history[f"moment_{name}"] for name in "ab"}
        clearance = np.where(np.isfinite(history["dip"]), np.maximum(history["dip"], 0), np.nan)
        columns |= {"min_tension_n": history["min_tension"], "clearance_m": clearance}
        thinned = (
            Caveat("sample", "The history is thinned. Judge the run itself.") if raw.steps >= len(raw.time) else None
        )
        return self._marked(marked(dataset(columns, time_s=raw.time), thinned))

    @property
    def envelopes(self) -> "xr.Dataset":
        """The tension at rest and its extremes, by the ``arc_m`` of the middle of each element."""
        names = "tension_at_rest_n", "min_tension_n", "max_tension_n"
        arc = self.mesh.arc
        return self._marked(dataset(dict(zip(names, self.raw.tension, strict=True)), arc_m=(arc[1:] + arc[:-1]) / 2))

    @property
    def nodes(self) -> "xr.Dataset":
        """The heights, the greatest curvature and any fatigue damage, by the ``arc_m`` of each node."""
        raw = self.raw
        columns = {
            "height_at_rest_m": raw.frames[0, :, 2],
            "min_height_m": raw.height[0],
            "max_height_m": raw.height[1],
        }
        columns["max_curvature_per_m"] = raw.curvature
        return self._marked(
            dataset(columns if raw.damage is None else columns | {"damage": raw.damage}, arc_m=self.mesh.arc)
        )

    @property
    def stations(self) -> pd.DataFrame:
        """The `envelopes` at each of ``stations_m``."""
        places, envelopes = pd.Index(self.rig.keys.stations_m, name="arc_m"), self.envelopes
        return pd.DataFrame({key: np.interp(places, envelopes.arc_m, envelopes[key]) for key in envelopes}, places)

    @property
    def is_plane(self) -> bool:
        """Whether the line stays in one upright plane along x or y."""
        spreads = np.ptp(self.raw.frames[..., :2], axis=(0, 1))
        return bool(spreads.min() <= 0.02 * spreads.max())

    @property
    def along(self) -> int:
        """The axis along which the line spreads most: 0 for x, 1 for y."""
        return int(np.ptp(self.raw.frames[..., :2], axis=(0, 1)).argmax())

    def plot(self, ax: Any = None, from_above: bool = False) -> Any:
        """Draw the line at 13 times on the given axes, and return them. Dots are its attachments at rest."""
        from matplotlib.collections import LineCollection  # slow to import

        ax, axes = plots.axes_or_new(ax), [self.along, 1 - self.along if from_above else 2]
        frames, shown = self.raw.frames[..., axes], evenly(len(self.raw.frames), 13)
        curves = ax.add_collection(LineCollection(list(frames[shown]), array=self.raw.frame_times[shown], lw=0.9))
        ax.figure.colorbar(curves, ax=ax, label="Time (s)")
        ax.plot(*frames[0, self.mesh.nodes.any(axis=1)].T, "o", color="C1", ms=2.5)
        for name, node in (("A", 0), ("B", -1)):
            ax.annotate(name, frames[0, node], (5, 3), textcoords="offset points")
        if not from_above:
            ax.axhline(0, color="#8a7450", lw=2.5, alpha=0.6, zorder=1)
        if not from_above and self.rig.water.surface < 1.3 * frames[..., 1].max():
            ax.axhline(self.rig.water.surface, color="C5", lw=0.8)
        ax.update_datalim(frames[0].mean(axis=0) + np.outer([-1, 1], [np.ptp(frames[..., 1]) / 4, 0]))
        ax.autoscale_view()
        ax.set(xlabel=f"{'xy'[axes[0]]} (m)", ylabel=("x (m)", "y (m)", "Height above the seabed (m)")[axes[1]])
        return ax

    def animation(self) -> str:
        """The side view as an SVG that plays by itself, in ten seconds."""
        side = self.raw.frames[:, evenly(len(self.mesh.arc), 70)][..., [self.along, 2]]
        top = side[..., 1].max()
        width = 1.1 * max(np.ptp(side[..., 0]), 1.5 * top)
        left, margin = (side[..., 0].min() + side[..., 0].max() - width) / 2, 0.03 * width
        shapes = [" ".join(f"{x - left:.4g},{-z:.4g}" for x, z in frame) for frame in side]
        surface = min(self.rig.water.surface, top + margin)
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="600" height="{600 * (top + 2 * margin) / width:.0f}" '
            f'viewBox="0 {-top - margin:.5g} {width:.5g} {top + 2 * margin:.5g}">'
            f'<rect y="{-surface:.5g}" width="100%" height="100%" fill="#56b4e9" opacity="0.2"/>'
            f'<rect width="100%" height="100%" fill="#e8dfcc"/>'
            f'<polyline points="{shapes[0]}" fill="none" stroke="#0072b2" stroke-width="{width / 250:.3g}">'
            f'<animate attributeName="points" values="{";".join(shapes)}" dur="10s" repeatCount="indefinite"/>'
            "</polyline></svg>"
        )
