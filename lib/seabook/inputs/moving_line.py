"""The keys of a line whose ends move. z is the height above the seabed."""

from cmath import rect
from math import dist, radians
from typing import Annotated, Self

from pydantic import Field, model_validator

from seabook.markup import number

from .block import Block
from .fields import Count, NonNegative, Number, Positive, Range, Vector
from .line import Attached, Coefficient, Doubts, LineKeys, Segment
from .motion import MotionKeys, Speed
from .scale import Usual, unit_hint
from .sea import Current, Depth, Heading, WaveKeys, check_current
from .vessel import WholeVessel
from .work import DEFAULT_LIMIT_H


class End(MotionKeys):
    """Where an end is, how it holds the line and how it moves. Its motions add up."""

    at_m: Annotated[list[Number], Field(min_length=2, max_length=3)]
    """Place at rest: x, y and the height above the seabed. On a vessel, leave the height to its draft."""
    clamped: bool = False
    """Whether this end is a clamp, which holds the line's direction."""
    direction: Vector | None = None
    """Direction of the clamp, from A towards B; as the line lies at rest if left out."""
    follows: bool = False
    """Whether this end keeps up with the advance of the other end's zigzag."""
    vessel: WholeVessel | None = None
    """The vessel that carries this end, in the same waves that load the line."""
    point_m: Vector | None = None
    """Place of this end on the vessel: x forward, y to port and z above the keel."""
    bow_deg: Heading | None = None
    """Direction in which the vessel's bow points, from x towards y; 0 if left out."""

    @property
    def vessel_origin(self) -> tuple[float, float]:
        """The x and y of the origin of its vessel, m."""
        origin = complex(*self.at_m[:2]) - complex(*(self.point_m or [])[:2]) * rect(1, radians(self.bow_deg or 0))
        return origin.real, origin.imag

    @model_validator(mode="after")
    def _possible(self) -> Self:
        if bool(self.vessel) != bool(self.point_m) or (self.bow_deg and not self.vessel):
            raise ValueError("needs both `vessel` and `point_m` to ride on a vessel.")
        if (len(self.at_m) < 3 and not self.vessel) or min(self.at_m[2:], default=0) < 0:
            raise ValueError("needs the z of `at_m`, which must be at least 0: it is the height above the seabed.")
        if self.direction is not None and not (self.clamped and any(self.direction)):
            raise ValueError("needs `clamped: true` with a `direction`, which must not be zero.")
        return self


class Winch(Block):
    pay_out_m: Annotated[Number, Usual(most=10_000)]
    """Length that is paid out at end B; negative to haul in."""
    speed_m_s: Speed
    """Speed of the winch."""


class ClumpWeight(Block):
    """A body at the foot of a riser, which meets the water alike from every side."""

    mass_kg: Annotated[Positive, Usual(least=10)]
    """Mass of the clump weight in air."""
    volume_m3: NonNegative
    """Volume that the clump weight displaces."""
    drag_area_m2: Annotated[NonNegative, Usual(most=1000)] = 0.0
    """Drag area of the clump weight: its drag coefficient times its area."""
    added_mass_coefficient: Coefficient = 1.0
    """Added-mass coefficient of the clump weight, on the water that it displaces."""


class Riser(Block):
    """A pipe or wire that hangs from a pin at end B. The line is pinned to its foot, and shares its contents."""

    segments: list[Segment] = Field(min_length=1, max_length=100)
    """Uniform stretches of the riser, from its foot upward."""
    attachments: list[Attached] = Field(default_factory=list, max_length=100)
    """Pumps and modules on the riser, with their places measured from its foot."""
    clump_weight: ClumpWeight | None = None
    """Weight at the foot of the riser."""

    @property
    def length(self) -> float:
        """The unstretched length, m."""
        return sum(segment.length_m for segment in self.segments)

    @model_validator(mode="after")
    def _possible(self) -> Self:
        LineKeys.model_construct(segments=self.segments).check_for_dynamics()
        for i, bodies in enumerate(self.attachments):
            if bodies.from_m + bodies.reach > self.length * (1 + 1e-9):
                raise ValueError(f"`attachments.{i}` must lie within the riser's length, {self.length:g}.")
        return self


class SeededWaves(WaveKeys):
    seed: Count = 0
    """Picks the phases of an irregular sea. A storm takes this seed and those that follow it."""


class Fatigue(Block):
    """A T–N or an S–N curve, on which a range R is borne `intercept` · (R / reference)^−`slope` times."""

    slope: Annotated[float, Range(at_least=1, at_most=20)]
    """Exponent m of the curve."""
    intercept: Positive
    """Number of cycles that a range as large as the reference is borne; not its logarithm."""
    reference_tension_n: Positive | None = None
    """Reference of a T–N curve, which is usually the breaking load."""
    reference_stress_pa: Annotated[Positive, Usual(least=1e5)] | None = None
    """Reference of an S–N curve: 1e6 for a curve in MPa."""
    area_m2: Annotated[Positive, Usual(most=1)] | None = None
    """Tension over the stress that it causes, for an S–N curve."""
    stress_per_curvature_pa_m: Annotated[NonNegative, Usual(least=1e5)] = 0.0
    """Stress for a curvature of 1/m, for an S–N curve: Young's modulus times the distance from the neutral axis."""

    @model_validator(mode="after")
    def _one_curve(self) -> Self:
        self.require_one("reference_tension_n", "reference_stress_pa")
        if bool(self.reference_stress_pa) != bool(self.area_m2 or self.stress_per_curvature_pa_m):
            raise ValueError("needs `area_m2` or `stress_per_curvature_pa_m` with an S–N curve, and neither with T–N.")
        return self

    def find_doubts(self) -> Doubts:
        if self.reference_stress_pa and self.reference_stress_pa < 1e7 and self.intercept < 1e3:
            yield "intercept", f"is {number(self.intercept)} cycles. Is it the logarithm? The key takes the number."


class MovingLineKeys(LineKeys):
    """A line, its two ends and the water around it."""

    end_a: End
    """The first end, such as a crawler or an anchor."""
    end_b: End
    """The last end, such as a point of a vessel. With a `riser`, it is the top of that."""
    riser: Riser | None = None
    """A riser between the line and end B, which stretches and swings with it."""
    winch: Winch | None = None
    """Changes the length beyond the last joint or attachment."""
    depth_m: Depth | None = None
    """Depth of the water; left out, the line stays far under the surface."""
    current: list[Current] = Field(default_factory=list, max_length=100)
    """The current, which is straight between these levels and constant beyond them."""
    waves: SeededWaves | None = None
    """The waves, which load the line and move a vessel at its end."""
    seabed_friction: Annotated[float, Range(at_least=0, at_most=2)] = 0.0
    """Coefficient of friction where the line slides on the seabed."""
    tipping_arm_m: Annotated[Positive, Usual(most=200)] | None = None
    """Lever of the pull on end A."""
    slope_over_m: NonNegative = 0.0
    """Length of line from end A over which its slope is taken; at least one element."""
    stations_m: list[NonNegative] = Field(default_factory=list, max_length=50)
    """Places along the line, from end A, whose tension is listed."""
    ramp_s: Annotated[Positive, Usual(most=600)] = 4.0
    """Time in which a move gains and loses its speed. Oscillations and waves build up over two periods."""
    hold_s: NonNegative | None = None
    """Time simulated after the last move. If left out it is 100 s, or in an irregular sea a whole storm."""
    duration_h: Annotated[float, Range(at_least=0.01, at_most=12)] | None = None
    """Length of a storm; 3 h if left out. A shorter one is only a sample."""
    seeds: Annotated[int, Range(at_least=1, at_most=100)] | None = None
    """Number of times that a storm is simulated, each in other waves; 3 if left out."""
    percentile: Annotated[float, Range(at_least=37, at_most=99.9)] | None = None
    """Percentile of a storm's extremes on which limits are judged; 90 if left out, and 37 is the most probable."""
    components: Annotated[int, Range(at_least=10, at_most=10_000)] | None = None
    """Waves of equal energy in each spectrum. If left out, a short run has 40 and a storm a dense train."""
    fatigue: Fatigue | None = None
    """The curve on which the fatigue damage along the line is counted."""
    time_step_s: Annotated[float, Range(at_least=1e-5, at_most=10)] | None = None
    """First time step, which is halved until the results hold. If left out, 0.1 s, or in a storm Tp/40 up to 0.2 s."""
    element_m: Positive | None = None
    """First length of an element, which is refined until the results hold; a 150th of the line if left out."""
    refinements: Annotated[int, Range(at_least=0, at_most=8)] = 4
    """Most times that the mesh or the step is refined. With 0 they are only checked."""
    work_limit_h: Positive = DEFAULT_LIMIT_H
    """Processor hours that the work may take. What is estimated to take more is refused."""

    @property
    def ends(self) -> dict[str, End]:
        """Both ends by their keys."""
        return {"end_a": self.end_a, "end_b": self.end_b}

    @property
    def element(self) -> float:
        """The length of an element of the first mesh, m."""
        return self.element_m or self.length / 150

    @property
    def is_irregular(self) -> bool:
        """Whether any of the waves are drawn from a spectrum."""
        return bool(self.waves and any(not system.regular for system in self.waves.systems().values()))

    @property
    def is_storm(self) -> bool:
        """Whether it is an irregular sea in which nothing travels and no `hold_s` cuts the run short."""
        travels = self.winch or any(end.moves or end.zigzag or end.path for end in self.ends.values())
        return self.is_irregular and not travels and self.hold_s is None

    @model_validator(mode="after")
    def _a_possible_line(self) -> Self:
        self.check_for_dynamics()
        for key, places in (("stations_m", self.stations_m), ("slope_over_m", [self.slope_over_m])):
            if max(places, default=0) > self.length * (1 + 1e-9):
                raise ValueError(f"`{key}` must be at most the line's length, {self.length:g}.")
        axes = min(len(self.end_a.at_m), len(self.end_b.at_m))
        whole = self.length + (self.riser.length if self.riser else 0)
        if (chord := dist(self.end_a.at_m[:axes], self.end_b.at_m[:axes])) > 1.5 * whole:
            raise ValueError(f"`end_a.at_m` and `end_b.at_m` are {chord:g} m apart, too far for {whole:g} m.")
        if self.riser and (self.winch or self.end_b.clamped):
            raise ValueError("a `riser` hangs from a pin. Leave out `winch` and `end_b.clamped`.")
        if self.riser and self.flow_m_s and not all(segment.bore_m for segment in self.riser.segments):
            raise ValueError("`flow_m_s` needs a `bore_m` in every one of `riser.segments`.")
        if not 4 <= self.length / self.element <= 20_000:
            raise ValueError(f"`element_m` must cut the line's {self.length:g} m into 4 to 20,000 elements.")
        for (key, end), other, segment in zip(self.ends.items(), (self.end_b, self.end_a), (0, -1), strict=True):
            if end.follows and not other.zigzag:
                raise ValueError(f"`{key}.follows` needs a `zigzag` at the other end.")
            if end.clamped and not self.stretches[segment].ei_n_m2:
                raise ValueError(f"`{key}.clamped` needs an `ei_n_m2` in the segment at that end.")
        return self

    @model_validator(mode="after")
    def _a_possible_sea(self) -> Self:
        if not self.depth_m and (self.waves or self.end_a.vessel or self.end_b.vessel):
            raise ValueError("`waves` and a `vessel` need `depth_m`.")
        if not self.depth_m and any(row.depth_m is not None for row in self.current):
            raise ValueError("the depths in `current` need `depth_m`.")
        for key, end in self.ends.items():
            if end.vessel and end.vessel.depth_m not in (None, self.depth_m):
                raise ValueError(f"`{key}.vessel.depth_m` and `depth_m` differ. Leave the first out.")
        check_current(self.current, self.depth_m)
        if self.waves:
            self.waves.check_breaking(self.depth_m, "waves.")
        for key in (key for key in ("duration_h", "seeds", "percentile") if getattr(self, key) and not self.is_storm):
            raise ValueError(f"`{key}` belongs to a storm: irregular `waves`, with no `hold_s`, move, path or winch.")
        return self

    def find_doubts(self) -> Doubts:
        yield from super().find_doubts()
        if self.waves:
            yield from self.waves.doubts_in(self.depth_m, "waves.")
        weakest = min(segment.ea_n for segment in self.stretches)
        if self.fatigue and (self.fatigue.reference_tension_n or weakest) < 3e-4 * weakest:
            yield "fatigue.reference_tension_n", f"is very low beside `ea_n`. {unit_hint('tension_n', False)}"
