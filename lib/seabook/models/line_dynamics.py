"""A line together with its ends and the water around it."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from types import MappingProxyType
from typing import Any, Self

import numpy as np

from seabook.errors import InputError, warn
from seabook.inputs import Block, Work
from seabook.inputs.line import LARGE_STRAIN_PERCENT
from seabook.inputs.moving_line import MovingLineKeys
from seabook.inputs.sea import WholeSea
from seabook.physics.dynamic_line.riser import axial_period
from seabook.readers.rows import TableFormat

from .base import Model, as_written, checked
from .limits import Limits
from .line_dynamics_refine import CHECKED, converged, watched
from .line_dynamics_rig import Rig
from .line_dynamics_run import LineRun
from .line_parts import riser_mesh
from .line_storm import Spread, Storm, weather
from .motion import Motion
from .waves import Waves

_ADVICE = "Raise `time_step_s`, `element_m` or a `speed_m_s`, or lower `hold_s`, `seeds` or `duration_h`."


class MovingLine(Model[MovingLineKeys]):
    """A `Line` between ``end_a`` and ``end_b``, with the other keys of a `line_dynamics` case.

    ``sea`` is a `Sea`, which stands for ``waves``, ``depth_m``, ``current`` and ``duration_h``. ``waves`` may also be a
    train from `Sea.realise`. An end's ``vessel`` may be a `Vessel`, and its ``motion`` a `Motion`.

    Examples
    --------
    >>> rope = [{"length_m": 100, "diameter_m": 0.1, "mass_kg_per_m": 40, "ea_n": 1e9}]
    >>> hanging = MovingLine(segments=rope, end_a={"at_m": [0, 0, 50]}, end_b={"at_m": [80, 0, 50]}, hold_s=1)
    >>> round(hanging.changed(**{"end_b.at_m": [90, 0, 50]}).simulate().max_tension_n / 1000)
    24
    """

    Keys = MovingLineKeys
    name = ""  #: with which its warnings start
    form: TableFormat | None = None  #: of the tables that its ends follow
    _waves: Waves | None = None
    _motions: Mapping[str, Motion] = MappingProxyType({})

    def __init__(self, line: Model[Any] | None = None, /, sea: Any = None, **keys: Any) -> None:
        ends = {key: dict(keys[key]) for key in ("end_a", "end_b") if isinstance(keys.get(key), Mapping)}
        moved = [key for key, end in ends.items() if isinstance(end.get("motion"), Motion)]
        self._motions = {key: ends[key].pop("motion") for key in moved}
        keys |= ends
        if any(motion.duration_s for motion in self._motions.values()):
            keys.setdefault("hold_s", 0 if isinstance(sea or keys.get("waves"), Waves) else 100)
        if isinstance(keys.get("waves"), Waves | Model) and sea is None:
            sea = keys.pop("waves")
        if isinstance(sea, Waves):
            self._waves, sea = sea, sea.sea
            keys = {"hold_s": self._waves.duration_s} | keys
        given = {} if sea is None else as_written(checked(WholeSea, as_written(sea), "`sea`"))
        hours = given.pop("duration_h", None)
        water = {key: given.pop(key) for key in ("depth_m", "current") if key in given}
        for key, value in (water | {"waves": given} if given else water).items():
            if as_written(keys.setdefault(key, value)) != value:
                raise InputError(f"`{key}` is given, and `sea` gives another. Leave one out.")
        for end in (as_written(keys.get(key)) for key in ("end_a", "end_b")):
            if isinstance(end, dict) and isinstance(end.get("vessel"), dict):
                keys.setdefault("depth_m", end["vessel"].get("depth_m"))
        super().__init__(**(as_written(line) or {}) | keys)
        if hours and self.keys.is_storm and not self.keys.duration_h:
            self.keys = self.from_case(self.keys, duration_h=hours).keys

    @classmethod
    def from_case(cls, case: Block, **changes: Any) -> Self:
        """The moving line that a case describes, with the keys that say how its tables are read."""
        system = super().from_case(case, **changes)
        system.form = getattr(case, "table_format", None)
        return system

    def changed(self, **changes: Any) -> Self:
        """A copy with some dotted keys changed. A train of waves stays, unless the waves change."""
        system = super().changed(**changes)
        system.form = self.form
        system._motions = self._motions
        system._waves = None if any(key.startswith("waves") for key in changes) else self._waves
        return system

    @cached_property
    def rig(self) -> Rig:
        """Its ends and its water as the solver takes them."""
        keys, vessels = self.keys, {}
        motions = {key: Motion.from_case(end, key, self.form, ramp_s=keys.ramp_s) for key, end in keys.ends.items()}
        for (key, end), other in zip(keys.ends.items(), reversed(list(motions.values())), strict=True):
            if key in self._motions:
                motions[key] += self._motions[key]
            if end.follows:
                motions[key] += other.following()
            if end.vessel:
                from .vessel import Vessel  # slow to import

                depth = {} if end.vessel.database else {"depth_m": keys.depth_m}
                vessels[key] = Vessel.from_case(end.vessel, **depth)
        return Rig(keys, motions, vessels, self._waves)

    @property
    def work(self) -> Work:
        """The processor time of `run`, with its checks and an allowance for refinement."""
        seconds = self.rig.seconds(self.rig.first_resolution) * (2.5 if self.keys.is_storm else 1.5 * CHECKED)
        return Work(seconds + sum(vessel.work().seconds for vessel in self.rig.vessels.values()), _ADVICE)

    @property
    def riser_period_s(self) -> float | None:
        """The longest period at which its riser, with the clump weight but not the line, rings along its length."""
        return axial_period(riser_mesh(self.keys, self.keys.element)) if self.keys.riser else None

    def check(self) -> None:
        """Raise `InputError` if the work is beyond its limit, if there is none, or if an end goes into the seabed."""
        self.work.check(self.keys.work_limit_h)
        rig = self.rig
        if rig.duration < rig.first_resolution.time_step_s:
            raise InputError("nothing is left to simulate. Give an end a move, or raise `hold_s`.")
        if (riser := self.keys.riser) and riser.length >= (top := rig.place("end_b")[2]):
            raise InputError(
                f"`riser.segments` reach the seabed. Make them shorter than the height of end B, {top:g} m."
            )
        for key, motion in rig.motions.items():
            lowest = rig.place(key)[2] + motion.path.at(np.linspace(0, rig.duration, 2001))[:, 2].min()
            if lowest < -1e-3 * self.keys.element:
                raise InputError(f"`{key}` goes {-lowest:.3g} m below the seabed. Raise it, or mend its motion.")

    def run(self, limits: Limits | Mapping[str, Any] | None = None, spread: Spread = map) -> LineRun:
        """A `Storm` if the keys describe one, and else one run. The mesh and the step are refined for the limits.

        ``spread`` takes the place of `map` over a storm's seeds, to share them among cores.
        """
        self.check()
        limits = Limits(limits or ())
        rig = self.rig
        run = weather(rig, limits, spread) if self.keys.is_storm else converged(rig, rig.first_resolution, limits)
        warn(*(f"{self.name}: {doubt}" if self.name else doubt for doubt in _doubts(run)))
        return run

    def simulate(self, limits: Limits | Mapping[str, Any] | None = None) -> LineRun:
        """One run. In an irregular sea it is a sample, which lasts 100 s unless ``hold_s`` is given."""
        as_sample = {"hold_s": 100, "duration_h": None, "seeds": None, "percentile": None}
        return (self.changed(**as_sample) if self.keys.is_storm else self).run(limits)

    def storm(self, limits: Limits | Mapping[str, Any] | None = None) -> Storm:
        """The extremes and the fatigue in an irregular sea, from several seeds."""
        if not self.keys.is_storm:
            raise InputError("a storm needs an irregular `sea`, and takes no `hold_s`, move, path, winch or train.")
        return self.run(limits)  # type: ignore[return-value]


def _doubts(run: LineRun) -> Iterator[str]:
    for key, vessel in run.rig.vessels.items():
        yield from (f"`{key}.vessel`: {doubt}" for doubt in vessel.doubts())
    if run.max_strain_percent > LARGE_STRAIN_PERCENT:
        strain = f"The strain reaches {run.max_strain_percent:.1f}%, beyond what a constant EA describes."
        yield f"{strain} Check the lengths, the ends and `ea_n`, which is in N."
    if riser := run.rig.keys.riser:
        if run.min_riser_tension_n <= 0:
            yield "The riser loses its tension. Make `riser.clump_weight` heavier."
        if run.min_foot_height_m <= 0:
            yield "The riser's foot touches the seabed. Shorten `riser.segments`, which stretch under their weight."
        if run.max_riser_tension_n > min(segment.breaking_load_n or np.inf for segment in riser.segments):
            yield "The riser's greatest tension exceeds the lowest `breaking_load_n` of `riser.segments`."
    for key in sorted(run.unconverged.keys() & {*watched(run), "max_damage"}):
        yield f"{run.NAMES[key]} has not converged. {run.unconverged[key].reason}"
    for i, segment in enumerate(run.rig.keys.segments):
        if any(part is segment and peak > (part.breaking_load_n or np.inf) for part, peak in run.peak_tensions):
            yield f"The tension exceeds `segments.{i}.breaking_load_n`."
