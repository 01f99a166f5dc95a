"""The lines and the cables of a mooring, from their keys to what the kernels take."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.optimize import brentq

from seabook.errors import InputError
from seabook.inputs.line import LARGE_STRAIN_PERCENT
from seabook.inputs.mooring import MooringKeys, MooringLine
from seabook.markup import number
from seabook.physics import GRAVITY, Array
from seabook.physics import line as static
from seabook.physics.dynamic_line import lump
from seabook.physics.line.catenary import EA, LENGTH, VERTICAL, WEIGHT
from seabook.physics.mooring.hanging import Hanging
from seabook.physics.mooring.lumped import Totals

from .labels import with_unit
from .line import Line
from .line_parts import attachments, sections
from .mooring_deck import DeckLines

_FINE_ELEMENTS = 1000
_MOST_STRAIN = 0.25  # that a nylon rope bears
_STIFF = 0.2  # √(EI/T) over the radius of a line's bend, from which bending matters
_LARGE_LIFT = 0.03  # that a line lacks above water, over its tension


@dataclass(frozen=True, eq=False)
class MooredLine:
    """A line or a cable with every length known. Places have their z from still water."""

    keys: MooringLine
    origin: str  #: where the user gave it, for messages
    is_cable: bool
    draft: float  #: of the vessel, m
    depth: float  #: m
    friction: float

    @property
    def name(self) -> str:
        return self.keys.name

    @property
    def string(self) -> static.Line:
        """Its segments and its loads, as the kernels of statics take them."""
        line = Line.__new__(Line)
        line.keys = self.keys
        return line.string()

    @property
    def mass(self) -> float:
        """In air, with its attachments but without contents, kg; NaN if a part is known only by its weight."""
        if self.keys.modules or self.keys.clump_weights:
            return np.nan
        segments = sum((part.mass_kg_per_m or np.nan) * part.length_m for part in self.keys.stretches)
        return segments + sum(body.count * body.mass_kg for body in self.keys.attachments)

    @cached_property
    def drawn(self) -> Hanging:
        """How it hangs from the vessel as that is drawn."""
        x, y, height = [*self.keys.anchor_m, 0.0][:3]
        fairlead = np.array(self.keys.fairlead_m, dtype=float) - [0, 0, self.draft]
        return Hanging(self.string.pieces, np.array([x, y, height - self.depth]), fairlead, self.depth, self.friction)

    @cached_property
    def stretches(self) -> Array:
        """A row for each segment as it is laid: its start and its end from the anchor, m."""
        joints = np.cumsum([0.0, *(segment.length_m for segment in self.keys.stretches)])
        return np.column_stack([joints[:-1], joints[1:]])

    @cached_property
    def breaking_loads(self) -> Array:
        """Of each of `stretches`, N; NaN where none is given."""
        return np.array([segment.breaking_load_n for segment in self.keys.stretches], dtype=float)

    @cached_property
    def off_seabed(self) -> Array:
        """Those of `stretches` that must stay clear of the seabed."""
        return np.asarray(self.stretches[[getattr(part, "off_seabed", False) for part in self.keys.stretches]])

    def check_for_dynamics(self) -> None:
        """Raise `InputError` if it lacks a size or a mass that waves and current need."""
        try:
            self.keys.check_for_dynamics()
        except InputError as error:
            raise InputError(f"{self.origin}, in waves or a current: {error}") from None

    @cached_property
    def totals(self) -> Totals:
        """Its mass, its drag and its stretch, ready to be lumped on any mesh."""
        self.check_for_dynamics()
        size = self.keys.length / _FINE_ELEMENTS
        return Totals.of(lump(sections(self.keys), attachments(self.keys), size, self.keys.water_density))

    def cut_to_pretension(self) -> "MooredLine":
        """With the length that gives it its `pretension_n`, if it has one."""
        if not (target := self.keys.pretension_n):
            return self

        def cut(length: float) -> MooredLine:
            return replace(self, keys=self.keys.with_length(length))

        chord = float(np.linalg.norm(cut(1.0).drawn.fairlead - cut(1.0).drawn.anchor))
        lengths = np.geomspace(1e-3, 3, 40) * chord
        tensions = np.array([cut(length).drawn.tension for length in lengths])
        crossings = np.flatnonzero((tensions[:-1] > target) & (tensions[1:] <= target))
        if not len(crossings):
            least, most = (with_unit("tension_n", tension) for tension in (tensions.min(), tensions[0]))
            too_low = "Is it in kN? The key takes N. If not, check each `diameter_m` and `mass_kg_per_m`."
            mend = too_low if target < tensions.min() else "Shorten the other segments."
            raise InputError(f"{self.origin}: no length gives its `pretension_n`, only {least} to {most}. {mend}")
        line = cut(brentq(lambda length: cut(length).drawn.tension - target, *lengths[crossings[0] + [0, 1]]))
        if (farthest := self.keys.farthest_attachment) > line.keys.length:
            cut_to = f"{self.origin} is {number(line.keys.length)} m long at its `pretension_n`"
            raise InputError(f"{cut_to}, but has something attached at {farthest:g} m. Move that nearer to the anchor.")
        return line

    def check_reach(self, buoyancy: float) -> None:
        """Raise `InputError` if it cannot reach its anchor from a hull of this ``buoyancy``, N."""
        drawn, length = self.drawn, self.keys.length
        if drawn.fairlead[2] <= -self.depth:
            raise InputError(f"{self.origin} has its `fairlead_m` under the seabed. Its z is above the keel.")
        chord = float(np.linalg.norm(drawn.fairlead - drawn.anchor))
        most = np.nanmin([buoyancy / 2, *self.breaking_loads])
        if chord > length and (chord > (1 + _MOST_STRAIN) * length or drawn.tension > most):
            if self.keys.pretension_n:
                raise InputError(f"{self.origin} has a `pretension_n` that would break it or pull the hull under.")
            raise InputError(
                f"{self.origin} cannot reach its anchor: it is {number(length)} m long, and its ends are "
                f"{number(chord)} m apart. Lengthen it, or check its ends and `depth_m`."
            )

    def doubts(self) -> Iterator[str]:
        """Warnings on how it hangs as it is drawn, and on what its catenaries leave out."""
        drawn, length = self.drawn, self.keys.length
        strain = 100 * drawn.tension * np.sum(drawn.pieces[:, LENGTH] / drawn.pieces[:, EA]) / length
        if strain > LARGE_STRAIN_PERCENT:
            yield f"{self.origin} is stretched by {strain:.0f}% as it is drawn. Check its length and its `ea_n`."
        if not drawn.solved.horizontal and np.hypot(*(drawn.fairlead - drawn.anchor)[:2]) > 1e-3 * length:
            yield f"{self.origin} is so long that it hangs straight down and lies slack on the seabed."
        only_in_time = "Only `method: time`, in waves, includes that."
        least = np.hypot(drawn.solved.horizontal, np.abs(drawn.trace[:, VERTICAL]).min()) + 1e-9
        bend = min(least / (np.abs(drawn.pieces[:, WEIGHT]).max() + 1e-9), length / 4)
        if max(part.ei_n_m2 for part in self.keys.stretches) > least * (_STIFF * bend) ** 2:
            yield f"{self.origin} hangs as if it had no `ei_n_m2`, which is enough to change its shape. {only_in_time}"
        arcs = (np.arange(400) + 0.5) * length / 400
        dry = arcs[drawn.places(drawn.at(arcs))[:, 2] > 0]
        areas = np.array([np.pi / 4 * (part.diameter_m or 0) ** 2 for part in self.keys.stretches])
        lift = (
            GRAVITY * self.keys.water_density * areas[np.searchsorted(self.stretches[:, 1], dry)].sum() * length / 400
        )
        if lift > _LARGE_LIFT * drawn.tension:
            lacking = f"where it weighs {with_unit('tension_n', lift)} more than its tension of"
            lacking += f" {with_unit('tension_n', drawn.tension)} allows for"
            yield f"{self.origin} has {number(len(dry) * length / 400, 2)} m above water, {lacking}. {only_in_time}"


def lines_of(keys: MooringKeys, draft: float) -> list[MooredLine]:
    """The mooring lines and then the cables of a vessel that floats at this draft, m."""
    lines, in_deck = [], DeckLines(keys.moordyn.path, keys, draft).lines if keys.moordyn else []
    for key in ("lines", "cables"):
        in_case = [(line, f"`{key}.{i}` ({line.name})") for i, line in enumerate(getattr(keys, key))]
        for line, origin in in_deck + in_case if key == "lines" else in_case:
            in_sea = line.model_copy(update={"water_density_kg_m3": keys.water_density_kg_m3})
            for n, laid in enumerate(in_sea.with_copies()):
                given = f"{laid.name}, a copy of {origin}" if n else origin
                lines.append(MooredLine(laid, given, key == "cables", draft, keys.depth_m, keys.seabed_friction))
    return [line.cut_to_pretension() for line in lines]
