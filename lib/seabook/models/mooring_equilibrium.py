"""Where a moored vessel comes to rest under steady loads, and what its lines then carry."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from seabook.inputs.line import LARGE_STRAIN_PERCENT
from seabook.physics import Array
from seabook.physics.floating import MOTIONS
from seabook.physics.floating.mass import lever
from seabook.physics.line.catenary import EA, Z
from seabook.physics.mooring.hanging import Hanging
from seabook.physics.mooring.lumped import Lumped
from seabook.physics.mooring.spread import Spread, Steady, find_rest, pull

from .base import Caveat, Result
from .labels import readable
from .mooring_lines import MooredLine
from .mooring_loads import Weather, turned
from .mooring_rig import ALL_FREE, LEVEL, NO_LOAD, MooredHull, NotHeldError

_ELEMENTS = 32  # of a line in the frequency domain, unless the keys give another number
_LARGE_HEEL_DEG = 12
_WEATHERVANE_DEG = 45
_BOW_GAP_DEG = 0.75  # the turn after which the wave drift is worked out anew
_MOST_DRAGS = 8  # times that the current on the lines is worked out, which jumps where a weight lifts off
_LONGEST_TURN = 0.35  # rad, over which a load is taken to change in a straight line


@dataclass(frozen=True, eq=False, repr=False)
class Equilibrium(Result):
    """A moored vessel under the steady loads of one load case, as `Mooring.equilibrium` gives it."""

    _INTERNAL = (
        "weather", "whole_stiffness", "bow_deg", "steady", "finer", "hull", "holding", "spread", "turn", "centre",
        "place", "keel", "hanging", "shifted", "lump", "lumped", "line_drag", "drag_of_lines", "tensions",
    )  # fmt: skip

    weather: Weather
    broken: str | None  #: the name of the line that is left out
    pose: Array  #: the displacement of the centre of gravity, m, and roll, pitch and yaw, rad
    whole_stiffness: Array  #: of lines, buoyancy and steady loads, about the centre of gravity in axes that yaw
    bow_deg: float = 0.0  #: the yaw, rounded, at which the waves are taken to meet the hull
    steady: Steady = NO_LOAD  #: the loads that it is at rest under
    finer: int = 1  #: multiplies the number of elements in each line

    @property
    def hull(self) -> MooredHull:
        return self.weather.hull

    @property
    def holding(self) -> list[MooredLine]:
        """The lines and the cables that are not broken."""
        return self.hull.without(self.broken)

    @cached_property
    def spread(self) -> Spread:
        return self.hull.spread(self.broken)

    @cached_property
    def turn(self) -> Array:
        """The matrix from the hull's axes to the sea's."""
        (cos_roll, cos_pitch), (sin_roll, sin_pitch) = np.cos(self.pose[3:5]), np.sin(self.pose[3:5])
        rolled = np.array([[1, 0, 0], [0, cos_roll, -sin_roll], [0, sin_roll, cos_roll]])
        pitched = np.array([[cos_pitch, 0, sin_pitch], [0, 1, 0], [-sin_pitch, 0, cos_pitch]])
        return np.asarray(turned(self.pose[5])[:3, :3] @ pitched @ rolled)

    @property
    def centre(self) -> Array:
        """Where the centre of gravity is, with z from still water, m."""
        return np.asarray(self.hull.afloat.body.centre + self.pose[:3])

    def place(self, drawn: Array) -> Array:
        """Where points of the hull are that are drawn at these places, with z from still water, m."""
        return np.asarray(self.centre + (drawn - self.hull.afloat.body.centre) @ self.turn.T)

    @cached_property
    def keel(self) -> Array:
        """Where the outermost points of the hull's bottom are, with z from still water, m."""
        return self.place(self.hull.keel)

    @cached_property
    def hanging(self) -> list[Hanging]:
        """How each of `holding` hangs."""
        return [replace(line.drawn, fairlead=self.place(line.drawn.fairlead)) for line in self.holding]

    def shifted(self, number: int, shift: Array) -> Hanging:
        """How one of `holding` hangs after six motions of a linear model, in axes that yaw.

        Heave, roll and pitch settle anew, so that a hull on tendons swings on their arc and does not stretch them.
        """
        if not shift.any():
            return self.hanging[number]
        to_sea, drawn = turned(self.pose[5]), self.holding[number].drawn
        steady = self.steady._replace(load=self.steady.load + to_sea @ self.whole_stiffness @ shift)
        start = self.pose + np.append(to_sea[:3] @ shift, shift[3:])
        pose = find_rest(self.spread, steady, start, ~LEVEL)[0]
        return replace(drawn, fairlead=replace(self, pose=pose).place(drawn.fairlead))

    def lump(self, line: MooredLine, shape: Hanging) -> Lumped:
        """A line of this shape as lumped masses."""
        return Lumped.of(shape, line.totals, self.finer * (self.hull.keys.elements or _ELEMENTS))

    @cached_property
    def lumped(self) -> list[Lumped]:
        """Each of `holding` as lumped masses."""
        return list(map(self.lump, self.holding, self.hanging))

    @cached_property
    def line_drag(self) -> Array:
        """By line, what the current adds to its pull on the fairlead, in the line's own axes, N."""
        if not self.weather.has_current:
            return np.zeros((len(self.holding), 3))
        return np.array([line.steady_drag(self.weather.sea.current_profile()) for line in self.lumped])

    @property
    def displacement(self) -> Array:
        """The six motions of the reference point from where it is drawn, in the sea's axes, m and rad."""
        return self.hull.displacement(self.pose)

    @cached_property
    def loads(self) -> pd.DataFrame:
        """The steady loads by their cause and by motion, about the centre of gravity in the sea's axes, in SI."""
        (force, arm), weather, yaw = self.weather.force, self.weather, self.pose[5]
        moment = np.cross(self.turn @ arm, force)
        moment[2] += weather.case.yaw_moment_n_m
        loads = {
            "Force": np.append(force, moment),
            "Wind": turned(yaw) @ weather.wind(yaw),
            "Current on the hull": turned(yaw) @ weather.current(yaw),
            "Current on the lines": self.drag_of_lines(),
            "Mean wave drift": turned(np.radians(self.bow_deg)) @ weather.mean_drift(self.bow_deg),
        }
        return pd.DataFrame(loads, index=list(MOTIONS)).T

    def drag_of_lines(self) -> Array:
        """The six loads that the current on the lines puts on the hull, in the sea's axes."""
        pairs = zip(self.hanging, self.line_drag, strict=True)
        return np.sum([drag @ shape.axes @ lever(shape.fairlead - self.centre)[:3] for shape, drag in pairs], axis=0)

    def stiffness(self) -> pd.DataFrame:
        """The 6×6 stiffness of the lines alone about the reference point, in SI and in axes that turn with the yaw."""
        spread, arm = self.spread, self.hull.reference
        about_it = spread._replace(arms=spread.arms - arm, centre=spread.centre + arm)
        matrix = np.empty((6, 6))
        pull(about_it, self.displacement, np.zeros((len(self.hanging), 2)), np.empty(6), matrix)
        return pd.DataFrame(matrix, pd.Index(MOTIONS, name="load"), pd.Index(MOTIONS, name="motion"))

    @cached_property
    def tensions(self) -> Array:
        """At the fairlead of each of `holding`, N."""
        return np.asarray(np.linalg.norm([shape.force for shape in self.hanging] - self.line_drag, axis=1))

    @cached_property
    def lines(self) -> pd.DataFrame:
        """By line and cable: its length, its pull at both ends, its angle below level, and what lies on the seabed."""
        columns = {
            "length_m": [line.keys.length for line in self.holding],
            "tension_n": self.tensions,
            "horizontal_tension_n": [shape.solved.horizontal for shape in self.hanging],
            "angle_deg": [np.degrees(np.arcsin(shape.direction[2])) for shape in self.hanging],
            "anchor_load_n": [shape.anchor_load for shape in self.hanging],
            "anchor_uplift_n": [max(shape.solved.vertical_a, 0.0) for shape in self.hanging],
            "laid_length_m": [shape.solved.laid_length for shape in self.hanging],
        }
        return pd.DataFrame(columns, pd.Index([line.name for line in self.holding], name="line"))

    def shapes(self, points: int = 120) -> pd.DataFrame:
        """Points along each line: ``arc_m`` from its anchor, ``x_m``, ``y_m``, and ``z_m`` up from still water."""
        parts = []
        for line, shape in zip(self.holding, self.hanging, strict=True):
            arcs = np.union1d(shape.nodes(points), line.stretches)
            places = pd.DataFrame(shape.places(shape.at(arcs)), columns=["x_m", "y_m", "z_m"])
            parts.append(places.assign(line=line.name, arc_m=arcs))
        return pd.concat(parts, ignore_index=True)[["line", "arc_m", "x_m", "y_m", "z_m"]]

    @property
    def values(self) -> dict[str, Any]:
        """``offset_m``, the x and y of the reference point, its other motions, and the fairleads' tensions.

        Those are ``tension_n`` by line and cable, and the highest of them, ``max_tension_n``.
        """
        x, y, z, *angles = self.displacement.round(10) + 0
        turns = dict(zip(("roll_deg", "pitch_deg", "yaw_deg"), np.degrees(angles).tolist(), strict=True))
        place = {"offset_m": [float(x), float(y)], "distance_m": float(np.hypot(x, y)), "heave_m": float(z)}
        return place | turns | {"tension_n": self.lines["tension_n"].to_dict(), "max_tension_n": self.tensions.max()}

    def beyond_theory(self) -> list[str]:
        """Why the model does not hold in this position."""
        reasons = []
        if (heel := np.degrees(np.hypot(*self.pose[3:5]))) > _LARGE_HEEL_DEG:
            reasons.append(f"The vessel heels or trims by {heel:.0f}°, which its linear hydrostatics do not follow.")
        if not self.broken and (yaw := np.degrees(abs(self.pose[5] - self.hull.rest[0][5]))) > _WEATHERVANE_DEG:
            reasons.append(
                f"The vessel turns by {yaw:.0f}°. A mooring that weathervanes may swing, and is not modelled."
            )
        if not -self.hull.freeboard < self.pose[2] < self.hull.afloat.draft / 2:
            way = f"lifted by {self.pose[2]:.2g} m" if self.pose[2] > 0 else f"pulled down by {-self.pose[2]:.2g} m"
            reasons.append(f"The vessel is {way}, which its linear hydrostatics do not follow.")
        for line, shape, drag in zip(self.holding, self.hanging, self.line_drag, strict=True):
            highest = shape.anchor[2] + shape.trace[:, Z].max()
            if highest > max(0, shape.fairlead[2], shape.anchor[2]) + 1e-6 * shape.length:
                reasons.append(f"Line {line.name} floats up through the surface, where it would lose its lift.")
            if not line.is_cable and np.linalg.norm(drag) > 0.3 * shape.tension:
                reasons.append(f"The current sweeps line {line.name} far from its shape at rest. Use `method: time`.")
            if shape.tension > 5 * LARGE_STRAIN_PERCENT / 100 * shape.pieces[:, EA].min():
                reasons.append(f"Line {line.name} stretches by over a quarter, which a constant EA does not follow.")
        return reasons

    @property
    def caveats(self) -> dict[str, Caveat]:
        """The same caveat on every value, if it is `beyond_theory`."""
        reasons = " ".join(self.beyond_theory())
        return dict.fromkeys(self.values, Caveat("sample", reasons)) if reasons else {}

    def table(self) -> pd.DataFrame:
        """The `lines`, with words and units for headings."""
        return readable(self.lines)


def equilibrium(weather: Weather, broken: str | None = None, is_free: np.ndarray = ALL_FREE) -> Equilibrium:
    """The rest under loads that may change as the hull turns and as its lines move. It raises `NotHeldError`."""
    hull = weather.hull
    if not hull.without(broken):
        raise NotHeldError(0)

    def wind_and_current(yaw: float) -> Array:
        return np.asarray(turned(yaw) @ (weather.wind(yaw) + weather.current(yaw)))

    state, spread = Equilibrium(weather, broken, *hull.rest), hull.spread(broken)
    bow, drift, drift_per_yaw = np.inf, np.zeros(6), np.zeros(6)
    longest, turn, rests = _LONGEST_TURN, 0.0, 0
    for _ in range(80):
        yaw, before = state.pose[5], state
        if abs(np.degrees(yaw) - bow) > _BOW_GAP_DEG:
            last_bow, last_drift, bow = bow, drift, float(np.degrees(yaw).round()) + 0
            drift = turned(np.radians(bow)) @ weather.mean_drift(bow)
            drift_per_yaw = (drift - last_drift) / np.radians(bow - last_bow)
        if rests < _MOST_DRAGS:
            on_lines = state.drag_of_lines()
        per_yaw = (wind_and_current(yaw + 0.02) - wind_and_current(yaw - 0.02)) / 0.04
        load = wind_and_current(yaw) - per_yaw * yaw + drift - drift_per_yaw * np.radians(bow) + on_lines
        load[5] += weather.case.yaw_moment_n_m
        steady = Steady(*weather.force, load, per_yaw + drift_per_yaw)
        pose = find_rest(spread, steady, state.pose, is_free)[0]
        last_turn, turn = turn, pose[5] - yaw
        if is_too_far := abs(turn) > longest:  # it goes part of the way, and less far each time that it turns back
            longest /= 2 if turn * last_turn < 0 else 1
            pose = np.append(state.pose[:5], yaw + np.copysign(longest, turn))
        rest = hull.settle(spread, steady, pose, is_free & [*ALL_FREE[:5], not is_too_far])
        state = Equilibrium(weather, broken, *rest, bow, steady)
        moved, rests = np.abs(state.pose - before.pose), rests + (not is_too_far)
        is_still = moved[5] < 1e-5 and (not weather.has_current or moved[:3].max() < 1e-4 * hull.keys.depth_m)
        if is_still and not is_too_far:
            return state
    raise NotHeldError(5 if abs(state.pose[5]) > 2 * np.pi else None)
