"""The keys of a prescribed motion, such as that of a line's end."""

from collections.abc import Iterator
from math import hypot, pi
from typing import Annotated, Literal

from pydantic import Field

from seabook.markup import number

from .block import Block
from .fields import Count, DataFile, Name, NonNegative, Positive, Range, Sizes, Vector
from .scale import Usual
from .sea import Heading

FASTEST_M_S = 20
"""No vessel, winch or vehicle that these models serve is faster."""

Speed = Annotated[float, Range(above=0, at_most=FASTEST_M_S)]
Origin = Literal["mean", "first_row"]
SampleRate = Annotated[float, Range(at_least=0.01, at_most=1e6)]


class RecordColumns(Block):
    """What the headings of a record of motion leave open. Once one motion is named, only those named are read."""

    time: Name | None = None
    """Name of the time column, or its number from 1."""
    sample_rate_hz: SampleRate | None = None
    """Samples in a second, for a record that has no time column and states no rate."""
    surge: Name | None = None
    """Name or number of the column of the motion along x."""
    sway: Name | None = None
    """Name or number of the column of the motion along y."""
    heave: Name | None = None
    """Name or number of the column of the motion along z."""
    roll: Name | None = None
    """Name or number of the column of the roll, which only a motion platform follows."""
    pitch: Name | None = None
    """Name or number of the column of the pitch, which only a motion platform follows."""
    length_unit: Literal["m", "cm", "mm", "m/s", "cm/s", "mm/s"] | None = None
    """Unit of surge, sway and heave where the record states none; m if left out."""
    angle_unit: Literal["deg", "rad", "deg/s", "rad/s"] | None = None
    """Unit of roll and pitch where the record states none; deg if left out."""


class Move(Block):
    by_m: Annotated[Vector, Usual(most=20_000)]
    """Displacement in a straight line, along x, y and z."""
    speed_m_s: Speed
    """Speed of the move."""


class Zigzag(Block):
    lane_m: Annotated[NonNegative, Usual(most=5000)]
    """Length of the straight lanes, which lie across the advance."""
    radius_m: Annotated[Positive, Usual(most=1000)]
    """Radius of the half circles between the lanes."""
    speed_m_s: Speed
    """Speed along the track."""
    laps: Annotated[float, Range(above=0, at_most=1000)] = 1.0
    """Number of laps, of two lanes each."""
    direction_deg: Heading = 0.0
    """Direction of the advance, from x towards y."""
    swath_m: Annotated[Positive, Usual(most=100)] | None = None
    """Width that is collected, for the production."""
    yield_kg_per_m2: Annotated[Positive, Usual(least=0.1)] | None = None
    """Mass collected from each square metre of the seabed."""

    @property
    def lap(self) -> float:
        """The length of one lap, m."""
        return 2 * (self.lane_m + pi * self.radius_m)

    @property
    def advance(self) -> float:
        """The mean speed at which the work advances, m/s."""
        return 4 * self.radius_m * self.speed_m_s / self.lap


class Oscillation(Block):
    amplitude_m: Vector
    """Amplitudes along x, y and z."""
    period_s: Annotated[Positive, Usual(most=600)]
    """Period of the oscillation."""

    def find_doubts(self) -> Iterator[tuple[str, str]]:
        return too_fast(self.amplitude_m, self.period_s)


class RandomMotion(Oscillation):
    amplitude_m: Sizes
    """Significant amplitudes along x, y and z, which are independent of each other."""
    period_s: Annotated[Positive, Usual(most=600)]
    """Peak period of the motion's narrow spectrum."""
    seed: Count = 0
    """Picks the frequencies and the phases."""


def too_fast(amplitude_m: list[float], period_s: float) -> Iterator[tuple[str, str]]:
    """A doubt about ``amplitude_m`` if an oscillation of that size and period is faster than any vessel."""
    if (speed := 2 * pi * hypot(*amplitude_m) / period_s) > FASTEST_M_S:
        yield "amplitude_m", f"and `period_s` give a speed of {number(speed)} m/s. Is it in mm? The key takes m."


class MotionKeys(Block):
    """Motions that add up."""

    moves: Annotated[list[Move], Field(max_length=200)] = []
    """Straight moves, one after another."""
    zigzag: Zigzag | None = None
    """Lanes joined by half circles, which follow the moves."""
    oscillation: Oscillation | None = None
    """A harmonic motion, such as a vessel's heave."""
    random: RandomMotion | None = None
    """A seeded irregular motion."""
    path: DataFile | None = None
    """A table of time and any of x, y and z: way points, a track or a measured record."""
    path_columns: RecordColumns | None = None
    """The columns, units and sampling rate of `path`, where its headings do not settle them."""
    path_origin: Origin | None = None
    """Which place of `path` is the place at rest. If left out: the mean of a record that oscillates without
    travelling, and the first row of any other table."""


class WholeMotion(MotionKeys):
    """A motion, and how it starts from rest."""

    ramp_s: Annotated[Positive, Usual(most=600)] = 4.0
    """Time in which a move, a zigzag or a track reaches its speed, and loses it."""
    start_s: NonNegative = 0.0
    """Time at which the moves and the zigzag begin."""
    build_up_s: Positive | None = None
    """Time in which an oscillation, a random motion or a record builds up; two of its periods if left out."""
