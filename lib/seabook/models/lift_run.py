"""One lowering in waves."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, Self

import numpy as np
import pandas as pd

from seabook.errors import ConvergenceError, InputError
from seabook.inputs.lift import NAMES
from seabook.physics import GRAVITY, Array, ComplexArray
from seabook.physics import lift as kernel
from seabook.physics.floating import Point
from seabook.physics.floating.response import linearised
from seabook.physics.waves import wavenumber
from seabook.physics.waves.spectra import wrap

from . import plots
from .base import Caveat, Result, marked
from .labels import dataset
from .lift_plan import BUILD_UP_S, Plan, eased
from .sea import Sea
from .seakeeping import Seakeeping
from .vessel_outputs import in_waves_of
from .waves import Waves

if TYPE_CHECKING:
    import xarray as xr

STAGES = ("air", "splash zone", "descent", "near the seabed")

_MOST_BYTES = 1e9


class Exposure:
    """A lift in trains of waves that differ only in their phases. It can scale them all to another height."""

    def __init__(self, plan: Plan, trains: list[Waves]) -> None:
        self.plan, self.sea = plan, Sea.from_case(trains[0].sea)
        if self.sea.keys.current:
            raise InputError("a lift takes no `current`. Leave it out of the sea.")
        if trains[0].duration_s < plan.duration:
            raise InputError(f"this lowering needs {plan.duration:.0f} s of waves. Realise `lift.duration_s` of them.")
        self._seas = plan.vessel.in_seas(self.sea)
        self.trains = [waves.in_depth(plan.depth, "the vessel").train for waves in trains]
        self.step = min(trains[0].time_step_s, min(self.sea.periods_s) / 25)
        self.time = self.step * np.arange(int(plan.duration / self.step) + 1)
        if len(trains) * len(self.time) * (kernel.LEVELS + 1) * 24 > _MOST_BYTES:
            raise InputError("the waves of so many `seeds` of so long a lowering do not fit in memory. Give fewer.")
        reach = min(plan.depth, 12 / float(wavenumber(2 * np.pi / max(self.sea.periods_s), plan.depth)))
        self.flows = [kernel.flow_under(train, plan.tip, reach, self.step, len(self.time)) for train in self.trains]
        self._winch, self._compensation = plan.winch(self.time), plan.compensation(self.time)
        self._build_up = eased(self.time, 0, BUILD_UP_S)
        self._tips: dict[float, ComplexArray] = {}

    @classmethod
    def of(cls, plan: Plan, sea: Sea, seeds: int) -> Self:
        """In one train of an irregular sea for each seed."""
        if not isinstance(sea, Sea) or not sea.is_irregular or seeds < 3:
            raise InputError("the statistics of a lift need an irregular `Sea`, and three or more `seeds`.")
        duration = 50 * np.ceil(plan.duration / 50)  # a round length has a quick Fourier transform
        return cls(plan, [sea.realise(duration, seed) for seed in range(seeds)])

    def seakeeping(self, scale: float) -> Seakeeping:
        """The vessel's statistics in the sea at this scale."""
        systems = self.sea.keys.systems().items()
        heights = {
            at + system.height_key.replace("spectrum_table", "hs_m"): scale * system.height for at, system in systems
        }
        return self._seas if scale == 1 else replace(self._seas, sea=Sea.from_case(self.sea.keys, **heights).keys)

    @cached_property
    def _hull(self) -> tuple[Any, Array, Array, Array]:
        """The vessel at the waves' frequencies, which waves it is solved for, and their places among its own."""
        train, system = self.trains[0], self._seas.system
        is_solved = train.omega <= system.hull.omega[-1] * (1 + 1e-9)
        omega, frequencies = np.unique(train.omega[is_solved], return_inverse=True)
        if not len(omega):
            raise InputError("these waves are shorter than any that the hull is solved for. Widen `frequencies_rad_s`.")
        headings = np.abs(wrap(system.hull.headings - train.heading[is_solved, None])).argmin(axis=1)
        return in_waves_of(system, self._seas.afloat, omega), is_solved, headings, frequencies

    def _tip(self, scale: float) -> ComplexArray:
        """The tip's x, y and z per metre of each wave, with the hull's drag linearised for the waves at this scale."""
        if scale not in self._tips:
            system, is_solved, headings, frequencies = self._hull
            train, count = self.trains[0], len(system.hull.headings)
            energy = np.zeros((count, len(system.hull.omega)))
            np.add.at(energy, (headings, frequencies), np.abs(scale * train.amplitude[is_solved]) ** 2 / 2)
            guess, state = np.zeros(len(system.drags.rows)), f"Hs {scale * self.sea.hs_m:g} m"
            motions = linearised(system, np.arange(count), energy, guess, state, not self.sea.is_irregular)[0]
            tip = np.zeros((len(train.omega), 3), complex)
            tip[is_solved] = motions[headings, frequencies] @ Point(0, self.plan.tip).motion(system.bodies)[:3].T
            self._tips[scale] = tip * train.shift(self._seas.afloat.body.centre)[:, None]
        return self._tips[scale]

    def lower(self, index: int, scale: float = 1.0, finer: int = 1) -> "Lowering":
        """A lowering in one of the trains, perhaps with a time step that is so many times ``finer``."""
        plan, train, transfer = self.plan, self.trains[index], self._tip(scale or 1.0)
        moves = train.series(np.hstack([transfer, 1j * train.omega[:, None] * transfer]), self.step, len(self.time)).T
        strength, growth = scale * np.array(self._build_up)
        tip, speed = strength * moves[:3], strength * moves[3:] + growth * moves[:3]
        (length, paying), (share, fading) = self._winch, self._compensation
        drive = np.column_stack([*(tip + plan.tip[:, None]), length, share * tip[2]])
        rates = np.column_stack([*speed, paying, share * speed[2] + fading * tip[2]])
        cuts, flow = finer * int(np.ceil(self.step / plan.time_step)), self.flows[index]
        record = kernel.lower(plan.rig, plan.parts, drive, rates, flow, strength, plan.start, self.step, cuts)
        if not np.isfinite(record).all():
            raise ConvergenceError("the load's motion grows without bound. Lower `time_step_s`.")
        columns = dict(zip(kernel.CHANNELS, record.T, strict=True))
        columns |= {f"tip_{axis}_m": drive[:, place] for place, axis in enumerate("xyz")}
        columns |= {"elevation_m": strength * flow.surface, "paid_out_m": length}
        first = int(np.ceil(BUILD_UP_S / self.step))
        series = {key: values[first:] for key, values in columns.items()}
        return Lowering(self, scale, self.time[first:] - BUILD_UP_S, series, self.step / cuts)


@dataclass(frozen=True, eq=False, repr=False)
class Lowering(Result):
    """One lowering, as `Lift.lower` gives it."""

    NAMES = NAMES
    _exposure: Exposure
    _scale: float
    time_s: Array
    _series: dict[str, Array]
    time_step_s: float

    @cached_property
    def _base(self) -> Array:
        return np.asarray(self._series["z_m"] - self._exposure.plan.centre_height)

    @cached_property
    def _stage(self) -> Array:
        """At each time, the place among `STAGES`. The splash zone lasts from the first wetting to the last baring."""
        keys, sunk = self._exposure.plan.keys, self._series["elevation_m"] - self._base
        was_wet = np.maximum.accumulate(sunk > 0)
        stays_under = np.minimum.accumulate(sunk[::-1] > keys.load.size_m[2])[::-1]
        is_held = self.time_s >= self.time_s[-1] - keys.lowering.seabed_hold_s
        return np.where(is_held, len(STAGES) - 1, was_wet.astype(int) + stays_under)

    @cached_property
    def _measures(self) -> dict[str, Array]:
        """At each time, what each of the extremes is taken of."""
        plan, series = self._exposure.plan, self._series
        hanging = plan.weight + GRAVITY * (plan.rig.hook_mass + plan.rig.wire_mass * series["paid_out_m"])
        aside = np.hypot(series["x_m"] - series["tip_x_m"], series["y_m"] - series["tip_y_m"])
        landing = plan.keys.lowering.landing_speed_m_s - series["velocity_z_m_s"]
        return {
            "max_daf": np.maximum(series["max_wire_tension_n"] / hanging, series["max_sling_pull_n"] / plan.weight),
            "min_tension_share": np.minimum(series["min_wire_tension_n"], series["min_sling_pull_n"]) / plan.wet_weight,
            "max_snap_n": series["snap_n"],
            "max_swing_deg": np.degrees(np.arctan2(aside, series["tip_z_m"] - series["z_m"])),
            "max_landing_speed_m_s": np.where(self._stage == len(STAGES) - 1, landing, np.nan),
            "max_wire_tension_n": series["max_wire_tension_n"],
            "max_sling_tension_n": series["max_sling_pull_n"] / (plan.keys.slings.count * plan.sine),
            "max_stroke_m": np.abs(series["stroke_m"]),
            "min_clearance_m": self._base + plan.depth,
        }

    @cached_property
    def extremes(self) -> dict[str, tuple[float, str]]:
        """By key, the worst value and the stage in which it comes."""
        extremes = {}
        for key, measure in self._measures.items():
            worst = np.nanargmax(measure if key.startswith("max_") else -measure)
            extremes[key] = float(measure[worst]), STAGES[self._stage[worst]]
        return extremes

    @property
    def values(self) -> dict[str, Any]:
        """The extremes of the whole lowering."""
        return {key: value for key, (value, _) in self.extremes.items()}

    @property
    def caveats(self) -> dict[str, Caveat]:
        """One lowering can break a limit but not meet one: `Lift.in_sea` has the statistics and the checks."""
        return dict.fromkeys(NAMES, Caveat("sample", "One lowering is only a sample. Judge `Lift.in_sea`."))

    def by_stage(self) -> pd.DataFrame:
        """The extremes of each stage."""
        stages = pd.DataFrame(self._measures).groupby(self._stage).agg({key: key[:3] for key in NAMES})
        return stages.rename(index=dict(enumerate(STAGES))).rename_axis("stage")

    @property
    def history(self) -> "xr.Dataset":
        """By ``time_s``: the tip, the load's centre and ``base_m``, and the forces' extremes since the last time."""
        columns = self._series | {"base_m": self._base, "swing_deg": self._measures["max_swing_deg"]}
        return marked(dataset(columns, time_s=self.time_s), self.caveats["max_daf"])

    def plot(self, ax: Any = None) -> Any:
        """Draw the surface and the load's base against time, and return the axes."""
        names = {"elevation_m": "Surface", "base_m": "Base of the load"}
        return plots.lines(ax, self.history, "time_s", list(names), names=names, ylabel="Height", lw=0.8)
