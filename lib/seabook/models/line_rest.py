"""A line in equilibrium in still water, as `Line.at_rest` gives it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar, Self

import numpy as np
import pandas as pd

from seabook.inputs.line import LARGE_STRAIN_PERCENT, Ends, Segment
from seabook.inputs.line_supports import Supports
from seabook.physics import Array
from seabook.physics import line as static
from seabook.physics.line.exact import ExactShape, solve_exact

from .base import Caveat, Check, Result
from .labels import quantities, with_unit
from .limits import unconverged
from .line_rest_plot import draw

_MOST_ELEMENTS = 10_000  # past which a line with bending is not refined again
_HOLDS = 2e-3  # the change of a force, moment or radius at which it need not be
_MOMENTS = ["end_a_moment_n_m", "end_b_moment_n_m", "max_moment_n_m"]
_AS_LIMITED = {"max_end_a_tension_n": "end_a_tension_n", "max_end_b_tension_n": "end_b_tension_n",
               "min_clearance_m": "clearance_m", "min_slope_deg": "end_a_angle_deg"}  # fmt: skip


@dataclass(frozen=True, eq=False, repr=False)
class LineAtRest(Result):
    """The static shape of a line. Each key of `NAMES` is an attribute, which is None where it does not apply."""

    NAMES: ClassVar[Mapping[str, str]] = {
        "end_a_tension_n": "Reaction at end A", "end_b_tension_n": "Reaction at end B",
        "horizontal_tension_n": "Horizontal tension", "max_tension_n": "Largest tension",
        "end_a_uplift_n": "Upward pull on end A", "end_b_uplift_n": "Upward pull on end B",
        "end_a_angle_deg": "Slope at end A, rising towards B", "end_b_angle_deg": "Slope at end B",
        "lowest_point_m": "Lowest point, above A", "highest_point_m": "Highest point, above A",
        "sag_bend_m": "Lowest sag bend, above A", "clearance_m": "Clearance from the seabed",
        "laid_length_m": "Length on the seabed", "min_bend_radius_m": "Smallest bend radius",
        "max_kink_deg": "Sharpest kink at a point load", "max_strain_percent": "Largest strain",
        "end_a_moment_n_m": "Bending moment at end A", "end_b_moment_n_m": "Bending moment at end B",
        "max_moment_n_m": "Largest bending moment", "max_compression_n": "Largest compression",
        "length_m": "Unstretched length", "line_weight_n": "Weight of the bare line in water",
        "lift_n": "Lift of the modules", "elements": "Elements",
    }  # fmt: skip

    string: static.Line
    shapes: Sequence[static.Shape]  #: the exact one, or those on ever finer meshes; the results are the last's
    parts: Sequence[Segment] = ()  #: the keys of the segments, for their names and breaking loads
    ends: Supports | None = None

    @classmethod
    def solved(cls, string: static.Line, ends: Ends, parts: Sequence[Segment] = ()) -> Self:
        """Solve the line exactly, or with bending, double its mesh until its forces, moments and radius hold."""
        ends, places = Supports.model_construct(**dict(ends)), (ends.span_m, ends.rise_m, ends.seabed_below_a_m)
        if not ends.bends:
            return cls(string, [solve_exact(string, *places)], parts, ends)
        from seabook.physics.dynamic_line.bent import bent_shapes  # slow to import

        a, b = (None if slope is None else np.radians(slope) for slope in (ends.end_a_clamp_deg, ends.end_b_clamp_deg))
        shapes: list[static.Shape] = []
        for shape in bent_shapes(string, np.array([part.ei_n_m2 for part in parts]), *places, (a, b)):
            shapes.append(shape)
            rest = cls(string, shapes, parts, ends)
            if len(shapes) > 1 and (rest.elements > _MOST_ELEMENTS or (len(shapes) > 2 and rest._holds)):
                break
        return rest

    def __getattr__(self, key: str) -> Any:
        return self.summary[key] if key in self.NAMES else object.__getattribute__(self, key)

    @property
    def shape(self) -> static.Shape:
        """The kernel's solution: the exact one, or that on the finest mesh."""
        return self.shapes[-1]

    @cached_property
    def summary(self) -> dict[str, Any]:
        """The results by key. Heights are above end A."""
        return _measured(self.string, self.shape)

    @property
    def values(self) -> dict[str, Any]:
        """The `summary`, with some results repeated under the names that the limits of any line bound."""
        moments = [abs(moment) for moment in (self.end_a_moment_n_m, self.end_b_moment_n_m) if moment is not None]
        aliases = {alias: self.summary[key] for alias, key in _AS_LIMITED.items()}
        return self.summary | aliases | {"max_end_moment_n_m": max(moments, default=None)}

    @property
    def is_exact(self) -> bool:
        """Whether the line is solved as elastic catenaries, on no mesh."""
        return isinstance(self.shape, ExactShape)

    def table(self) -> pd.DataFrame:
        """The results that apply, in the units that engineers use."""
        if self.is_exact:
            return quantities(self.summary | {"elements": None}, self.NAMES)
        # On a mesh a pin keeps a rounding error of moment, and the line sinks a little into the seabed.
        noise = {"lowest_point_m": 1e-4 * self.length_m, "end_a_angle_deg": 0.05, "end_b_angle_deg": 0.05}
        noise |= dict.fromkeys(("end_a_moment_n_m", "end_b_moment_n_m"), 1e-9 * self._force * self.length_m)
        zeros = {key: 0.0 for key, size in noise.items() if self.summary[key] and abs(self.summary[key]) < size}
        return quantities(self.summary | zeros, self.NAMES)

    @property
    def _force(self) -> float:
        return float(max(self.max_tension_n, *self.shape.end_tensions)) + 1e-6

    @cached_property
    def _coarser(self) -> dict[str, Any]:
        return _measured(self.string, self.shapes[-2:][0])

    @property
    def _holds(self) -> bool:
        groups = ["end_a_tension_n", "end_b_tension_n", "horizontal_tension_n"], _MOMENTS, ["min_bend_radius_m"]
        for keys in groups:
            before, now = (np.array([each[key] or 0.0 for key in keys]) for each in (self._coarser, self.summary))
            if np.abs(now - before).max() > _HOLDS * np.abs(now).max() + 1e-6:
                return False
        return not self._unconverged

    @cached_property
    def _unconverged(self) -> dict[str, Caveat]:
        floors = {"n": max(0.01 * self._force, 80 * self.shape.resolution), "m": 0.01 * self.length_m}
        keys = [key for key in self.NAMES if key not in ("elements", "min_bend_radius_m")]
        sizes = {key: floors.get(key.rpartition("_")[2], 1.0) for key in keys} | {"elements": np.inf}
        sizes |= dict.fromkeys(_MOMENTS, max(0.01 * (self.max_moment_n_m or 0), 1e-6))
        return unconverged(self._coarser, self.summary, "when the elements are halved for the last time.", sizes)

    @property
    def caveats(self) -> dict[str, Caveat]:
        """By key, the values that still move with the mesh, that this line lacks, or that a kink leaves in doubt."""
        caveats = dict(self._unconverged)
        if self.min_bend_radius_m is None:
            caveats["min_bend_radius_m"] = Caveat("missing", "The line is slack, or straight between its point loads.")
        elif self.shape.mesh.kinked.any():
            reason = "The radius leaves out the kinks where the line has no stiffness. Give `ei_n_m2` and `bending`."
            caveats.setdefault("min_bend_radius_m", Caveat("sample", reason))
        if self.shape.moment is None:
            lacking = Caveat("missing", "The line is solved without bending. Give `ei_n_m2` and `bending`.")
            caveats |= dict.fromkeys([*_MOMENTS, "max_end_moment_n_m", "max_compression_n"], lacking)
        elif moving := caveats.get("end_a_moment_n_m") or caveats.get("end_b_moment_n_m"):
            caveats["max_end_moment_n_m"] = moving
        if self.clearance_m is None:
            reason = "The line has no sag bend." if np.isfinite(self.shape.seabed) else "Give `seabed_below_a_m`."
            caveats["clearance_m"] = Caveat("missing", reason)
        return caveats | {alias: caveats[key] for alias, key in _AS_LIMITED.items() if key in caveats}

    @property
    def nodes(self) -> pd.DataFrame:
        """The place, tension and curvature of every node, and with bending its moment."""
        shape = self.shape
        at_a, at_b = shape.tensions_at_ends
        tension = [at_a, *(shape.tension[:-1] + shape.tension[1:]) / 2, at_b]
        places = {"arc_m": shape.mesh.arc, "x_m": shape.x, "z_m": shape.z}
        moment = {} if shape.moment is None else {"moment_n_m": shape.moment}
        return pd.DataFrame(places | {"tension_n": tension, "curvature_per_m": shape.curvature} | moment)

    @property
    def segments(self) -> pd.DataFrame:
        """The length, weight, stiffness and largest tension of each segment."""
        rows = [(part.length, part.weight, part.ea) for part in self.string.segments]
        names = [part.name or f"Segment {n}" for n, part in enumerate(self.parts, 1)] or ["Line"] * len(rows)
        frame = pd.DataFrame(rows, pd.Index(names, name="segment"), ["length_m", "weight_in_water_n_per_m", "ea_n"])
        middles = self.shape.mesh.arc[1:] - self.shape.mesh.length / 2
        firsts = np.searchsorted(middles, frame["length_m"].cumsum() - frame["length_m"]).clip(max=len(middles) - 1)
        return frame.assign(max_tension_n=np.maximum.reduceat(self.shape.peak_tension, firsts))

    @property
    def meshes(self) -> pd.DataFrame:
        """The results on each mesh, from the coarsest. An exact solution has one row."""
        return pd.DataFrame([_measured(self.string, shape) for shape in self.shapes]).dropna(axis=1, how="all")

    def doubts(self) -> Iterator[str]:
        """A warning for a large strain, slack, compression, an EI that is left out, and a segment that would break."""
        if self.max_strain_percent > LARGE_STRAIN_PERCENT:
            strain = f"The line stretches by {self.max_strain_percent:.1f}%, beyond what a constant EA describes."
            yield f"{strain} Check the lengths, the span and `ea_n`, which is in N."
        if self.shape.moment is None and self.horizontal_tension_n == 0 and np.ptp(self.shape.x) > 0:
            yield "The line is slack. The reactions hold, but the way that its surplus length lies is not determined."
        if self.is_exact and self.ends and self.ends.bending is None and any(part.ei_n_m2 for part in self.parts):
            yield "`ei_n_m2` is left out. Set `bending` to true to include it, or to false if you mean to leave it out."
        if (self.max_compression_n or 0) > 0.01 * max(self.shape.end_tensions):
            compression = f"The line has up to {with_unit('tension_n', self.max_compression_n)} of compression."
            yield f"{compression} It may have other shapes at rest, or buckle out of its plane."
        peaks: dict[int, float] = {}  # by a segment's first place, since a pattern lays it many times
        places: dict[int, int] = {}
        for i, (part, tension) in enumerate(zip(self.parts, self.segments["max_tension_n"], strict=False)):
            first = places.setdefault(id(part), i)
            peaks[first] = max(peaks.get(first, 0.0), tension)
        for i, tension in peaks.items():
            if tension > (self.parts[i].breaking_load_n or np.inf):
                name = self.parts[i].name
                key = f"the `breaking_load_n` of '{name}'" if name else f"`segments.{i}.breaking_load_n`"
                yield f"A tension of {with_unit('tension_n', tension)} exceeds {key}."

    def checks(self) -> Iterator[Check]:
        """The checks that apply to any line: its results against another mesh, and on a mesh, its nodes' balance."""
        shape, force = self.shape, self._force
        if self.is_exact and self.ends:
            other = static.refine(self.string, self.ends.span_m, self.ends.rise_m, self.ends.seabed_below_a_m)[-1]
            source, allowed = "A string of many elements", 1e-4 * force + 2 * other.resolution
        else:
            other, source = self.shapes[-2], "Half as many elements"
            allowed = (1e-3 if shape.moment is None else _HOLDS) * force + 2 * shape.resolution
        for end, before, now in zip("AB", other.end_tensions, shape.end_tensions, strict=True):
            yield Check(f"Reaction at end {end} (kN)", source, before / 1000, now / 1000, allowed / 1000)
        if self.is_exact:
            heights = float(np.ptp(other.z)), float(np.ptp(shape.z))
            yield Check("Lowest to highest point (m)", source, *heights, 1e-4 * self.length_m)
            return
        if shape.moment is not None:
            coarser, moment = self._coarser["max_moment_n_m"] / 1000, self.max_moment_n_m / 1000
            yield Check("Largest bending moment (kN m)", source, coarser, moment, _HOLDS * moment + 1e-9)
        allowed = 1e-4 * force + shape.round_off + 2 * shape.resolution
        note = "Forces worked out afresh from the places of the nodes."
        yield Check("Largest net force on a node (N)", "Equilibrium", 0.0, shape.imbalance, allowed, note)

    def plot(self, ax: Any = None, **style: Any) -> Any:
        """Draw the shape to scale on the given axes, and return them. With a ``style`` it is one plain curve."""
        return draw(ax, self.string, self.shape, self.segments, style)


def _measured(string: static.Line, shape: static.Shape) -> dict[str, Any]:
    (pull_a, pull_b), moment = shape.end_pulls, shape.moment
    attached = [load.weight for load in string.point_loads] + [load.weight for load in string.spread_loads]
    curvature = np.nan_to_num(np.abs(shape.curvature)).max()
    clearance = None if shape.sag is None or np.isinf(shape.seabed) else shape.sag - shape.seabed
    values = {
        "end_a_tension_n": shape.end_tensions[0],
        "end_b_tension_n": shape.end_tensions[1],
        "horizontal_tension_n": shape.horizontal,
        "max_tension_n": shape.max_tension,
        "end_a_uplift_n": pull_a,
        "end_b_uplift_n": pull_b,
        "end_a_angle_deg": np.degrees(shape.end_slopes[0]),
        "end_b_angle_deg": np.degrees(shape.end_slopes[1]),
        "lowest_point_m": shape.z.min(),
        "highest_point_m": shape.z.max(),
        "sag_bend_m": shape.sag,
        "clearance_m": 0.0 if shape.grounded[1:-1].any() else clearance,
        "laid_length_m": shape.laid_length,
        "min_bend_radius_m": 1 / curvature if curvature * string.length > 1e-6 else None,
        "max_kink_deg": np.degrees(np.abs(shape.turn[shape.mesh.kinked]).max()) if shape.mesh.kinked.any() else None,
        "max_strain_percent": 100 * np.max(shape.peak_tension / shape.mesh.ea),
        "end_a_moment_n_m": None if moment is None else moment[0],
        "end_b_moment_n_m": None if moment is None else moment[-1],
        "max_moment_n_m": None if moment is None else np.abs(moment).max(),
        "max_compression_n": None if moment is None else max(-shape.tension.min(), 0.0),
        "length_m": string.length,
        "line_weight_n": string.weight - sum(attached),
        "lift_n": -sum(weight for weight in attached if weight < 0),
    }
    plain = {key: None if value is None else float(value) + 0 for key, value in values.items()}  # no −0.0
    return plain | {"elements": len(shape.mesh.length)}


def by_key(survey: Mapping[str, Array], seabed_below_a_m: float | Array | None) -> dict[str, Array]:
    """What the kernel's `survey` gives for many hoses, under keys that end in their unit."""
    columns = {"end_a_angle_deg": np.degrees(survey["end_a_angle"])}
    for name in (name for name in survey if name not in ("end_a_angle", "dip_height")):
        columns[f"{name}_{'n' if 'tension' in name else 'm'}"] = survey[name]
    return columns if seabed_below_a_m is None else columns | {"clearance_m": survey["dip_height"] + seabed_below_a_m}
