"""Barge, ladder and spud as one system."""

from dataclasses import replace
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple, Self

import numpy as np

from seabook.errors import InputError
from seabook.inputs import Block
from seabook.markup import number
from seabook.models import Vessel, plots
from seabook.models.base import Model
from seabook.physics import GRAVITY, STEEL_DENSITY, Array
from seabook.physics.fatigue import SnCurve
from seabook.physics.floating import Beam, Point, System, Wire

from .keys import DredgerKeys, LadderKeys, second_moment
from .ladder import Ladder

AROUND = np.radians(np.arange(0, 180, 7.5))
"""Places round the spud, from its forward side to port. Those opposite have the same stress with the other sign."""


class Section(NamedTuple):
    """A section of the spud at which the stress can be greatest."""

    name: str
    height: float  #: above the tip, m
    wall: float  #: m
    curve: SnCurve


class Dredger(Model[DredgerKeys]):
    """A barge in a stated depth that is held by one spud, perhaps with a ladder.

    Examples
    --------
    >>> barge = Vessel(hull={"length_m": 24, "beam_m": 8, "draft_m": 2, "shape": "box"}, kg_m=2.4,
    ...                radii_of_gyration_m=[2.8, 6, 6.2], depth_m=12)
    >>> tube = [{"length_m": 10, "wall_m": 0.035}, {"length_m": 7, "wall_m": 0.02}]
    >>> dredger = Dredger(barge, spud={"keeper_m": [-13, 0, 2], "diameter_m": 0.9, "segments": tube}, soil="pinned")
    >>> [section.name for section in dredger.sections]
    ['Weld at 7 m', 'Keeper']
    """

    Keys = DredgerKeys

    def __init__(self, barge: Vessel, **keys: Any) -> None:
        super().__init__(**keys)
        self.barge = barge

    @classmethod
    def from_case(cls, case: Block, barge: Vessel | None = None, **changes: Any) -> Self:
        """The dredger that a case describes, on the case's barge or on another."""
        dredger = super().from_case(case, **changes)
        dredger.barge = barge or Vessel.from_case(case)
        return dredger

    def changed(self, **changes: Any) -> Self:
        """A copy with some dotted keys changed, or with another ``barge``."""
        return self.from_case(self.keys, **{"barge": self.barge} | changes)

    def without_play(self) -> Self:
        """The same dredger with a tight keeper, which a linear model can hold."""
        return self.changed(**{"spud.keeper_play_m": 0}) if self.keys.spud.keeper_play_m else self

    @property
    def depth(self) -> float:
        """The depth of the water, m."""
        if not self.barge.keys.depth_m:
            raise InputError("a dredger's barge needs its `depth_m`.")
        return self.barge.keys.depth_m

    def _weight(self, ladder: LadderKeys) -> float:
        solid = ladder.mass_kg * GRAVITY * (1 - self.barge.keys.water_density_kg_m3 / STEEL_DENSITY)
        return solid if ladder.weight_in_water_n is None else ladder.weight_in_water_n

    def ladder_angle(self, ladder: LadderKeys) -> float:
        """The ladder's angle below the horizontal, rad."""
        draft = self.barge.bearing(self._weight(ladder) / GRAVITY, [0, 0, 0]).hydrostatics.draft
        reach = (ladder.hinge_m[2] - draft + self.depth) / ladder.length_m
        angle = np.arcsin(min(reach, 1)) if ladder.angle_deg is None else np.radians(ladder.angle_deg)
        if np.sin(angle) > reach + 0.05 or angle > np.radians(80):
            mend = "Change `ladder.angle_deg`, or leave it out to put the cutter on a seabed that it can reach."
            raise InputError(
                f"at {np.degrees(angle):.0f}° a ladder of {ladder.length_m:g} m does not fit a depth of {self.depth:g} "
                "m. "
                + ("Check `ladder.length_m`, `ladder.hinge_m` and `depth_m`." if ladder.angle_deg is None else mend)
            )
        return float(angle)

    @cached_property
    def vessel(self) -> Vessel:
        """The barge, afloat and level with the ladder hanging from it."""
        if not (ladder := self.keys.ladder):
            return self.barge
        angle = self.ladder_angle(ladder)
        centre = ladder.hinge_m + ladder.centre_at_m * np.array([np.cos(angle), 0, -np.sin(angle)])
        return self.barge.bearing(self._weight(ladder) / GRAVITY, centre)

    @cached_property
    def spud(self) -> Beam:
        """The spud from its tip up to the keeper."""
        keys, soil, keeper = self.keys.spud, self.keys.soil, self.vessel.hydrostatics.place(self.keys.spud.keeper_m)
        length = round(keeper[2] + self.depth + keys.penetration_m, 9)
        if not keys.penetration_m < length <= keys.length + 1e-9:
            raise InputError(
                f"the keeper is {number(length)} m above the spud's tip at a depth of {self.depth:g} m, and the spud "
                f"is {number(keys.length)} m long. Check `spud.segments`, `spud.keeper_m` and the depth."
            )
        if keys.keeper_play_m and length + keys.door_spacing > keys.length + 1e-9:
            raise InputError(
                f"the spud ends {number(keys.length - length)} m above the keeper's lower door, and does not reach the "
                f"upper one at {number(keys.door_spacing)} m. Check `spud.keeper_height_m` and `spud.segments`."
            )
        parts = [(b - a, keys.modulus_pa * second_moment(keys.diameter_m, wall)) for a, b, wall in keys.walls(length)]
        fixity = {"pinned": 0.0, "clamped": np.inf}[soil] if isinstance(soil, str) else soil
        return Beam(Point(None, keeper - [0, 0, length]), Point(0, keeper), parts, (fixity, np.inf))

    @cached_property
    def sections(self) -> list[Section]:
        """From the tip up. The moment is linear, so the stress peaks at an end or on the thin side of a weld."""
        keys, length = self.keys.spud, round(self.spud.length, 9)
        parts, plain = keys.walls(length), SnCurve.of(keys.plain_category, 0, keys.partial_factor)
        sections = [Section("Tip", 0.0, parts[0][2], plain)] if self.spud.fixity[0] else []
        for (_, height, below), (_, _, above) in pairwise(parts):
            curve = SnCurve.of(keys.detail_category, min(below, above), keys.partial_factor * keys.stress_concentration)
            sections.append(Section(f"Weld at {height:g} m", height, min(below, above), curve))
        return [*sections, Section("Keeper", length, parts[-1][2], plain)]

    def stress_rows(self, system: System, height: float, wall: float, angles: Array = AROUND) -> Array:
        """The matrix from a system's motions to the tensile stress, Pa, at these angles, rad, round one section."""
        moment, diameter = self.spud.moment(system.bodies, height), self.keys.spud.diameter_m
        across = np.column_stack([-np.sin(angles), np.cos(angles)])
        return np.asarray(across @ moment[:2] * diameter / 2 / second_moment(diameter, wall))

    def ladder(self, index: int) -> Ladder | None:
        """Its ladder as the body of that index, if it has one."""
        keys, afloat = self.keys.ladder, self.vessel.hydrostatics
        return Ladder.hung(keys, afloat, self.ladder_angle(keys), self._weight(keys), index) if keys else None

    def system(self, headings: Array) -> System:
        """Its equations of motion at the solved frequencies, in waves of these headings, rad."""
        free = self.vessel.system(headings)
        if not (ladder := self.ladder(len(free.bodies))):
            return replace(free, links=[*free.links, self.spud])
        links = [*free.links, self.spud, *ladder.pins, ladder.wire, ladder.hinge, ladder.cutter, ladder.trim]
        return replace(free, bodies=[*free.bodies, ladder.body], links=links, members=[*free.members, ladder.member])

    def plot(self, ax: Any = None) -> Any:
        """Draw it from the side, with the spud's walls, on the given axes, and return them."""
        ax, afloat, (x, _, tip) = plots.axes_or_new(ax), self.vessel.hydrostatics, self.spud.a.position
        ends = afloat.hull.surface()[..., 0] if afloat.hull else afloat.body.centre[0] + np.r_[-1, 1] * afloat.size / 2
        ax.fill_between([ends.min(), ends.max()], -afloat.draft, 0.8 * afloat.draft, fc="0.85", ec="0.3", lw=0.7)
        ax.plot([x, np.clip(x, ends.min(), ends.max())], [self.spud.b.position[2]] * 2, color="0.3", lw=3)
        for low, high, wall in (walls := self.keys.spud.walls(np.inf)):
            width = 1 + 4 * wall / max(part[2] for part in walls)
            ax.plot([x, x], [tip + low, tip + high], color="C0", lw=width, solid_capstyle="butt")
            ax.annotate(f"{1000 * wall:.3g} mm", (x, tip + high), (5, -8), textcoords="offset points", fontsize=7.5)
        system = self.system(np.zeros(0))
        for member in system.members:
            ax.plot(*np.array([member.start, member.end])[:, ::2].T, "C4o-", lw=3)
        for wire in (link for link in system.links if isinstance(link, Wire)):
            ax.plot(*np.array([wire.a.position, wire.b.position])[:, ::2].T, ".-", color="0.2", lw=0.7)
        ax.axhline(0, color="C5", lw=0.8, zorder=0.9)
        ax.axhline(-self.depth, color="tan", lw=2, zorder=0.9)
        ax.set(xlabel="x (m)", ylabel="Height above the water (m)")
        return ax
