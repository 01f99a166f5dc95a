"""One lowering in waves."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, Self

import numpy as np
import pandas as pd

from seabook.errors import ConvergenceError, InputError
from seabook.inputs.lift import NAMES
from seabook.physics import GRAVITY, Array
from seabook.physics import lift as kernel
from seabook.physics.floating import Point, System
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

_MOST_ROWS = 600_000  # of the waves, which take about 1.5 kB each
_LONG_DESCENT_S = 1200.0


class Exposure:
    """A train of waves, whose height it can scale, and ``count`` lowerings in it that start ``apart_s`` apart."""

    def __init__(self, plan: Plan, waves: Waves, count: int = 1, apart_s: float = 0.0) -> None:
        self.plan, self.count, self.sea = plan, count, Sea.from_case(waves.sea)
        if self.sea.keys.current:
            raise InputError("a lift takes no `current`. Leave it out of the sea.")
        if waves.duration_s < plan.duration:
            raise InputError(f"this lowering needs {plan.duration:.0f} s of waves. Realise `lift.duration_s` of them.")
        self.step = min(waves.time_step_s, min(self.sea.periods_s) / 25)
        self.time: Array = self.step * np.arange(int(plan.duration / self.step) + 1, dtype=np.float64)
        self._stride = int(apart_s / self.step)
        self._rows = (count - 1) * self._stride + len(self.time)
        if self._rows > _MOST_ROWS:
            raise InputError("the waves of so many `seeds` of so long a lowering do not fit in memory. Give fewer.")
        sea = Sea.from_case(self.sea.keys, depth_m=None) if plan.is_solved_deep else self.sea
        self._seas = plan.vessel.in_seas(sea)
        self.train = waves.in_depth(plan.depth, "the vessel").train
        reach = min(plan.depth, 12 / float(wavenumber(2 * np.pi / max(self.sea.periods_s), plan.depth)))
        self._flow = kernel.flow_under(self.train, plan.tip, reach, self.step, self._rows)
        self._winch, self._compensation = plan.winch(self.time), plan.compensation(self.time)
        self._build_up = eased(self.time, 0, BUILD_UP_S)
        self._tips: dict[float, Array] = {}

    @classmethod
    def of(cls, plan: Plan, sea: Sea, seeds: int) -> Self:
        """A stretch of an irregular sea for each seed.

        Short trains of their own would all have the same energy, and too few waves within a resonance of the hull.
        The stretches of a long descent overlap, so that the seeds meet some of the same waves at other depths.
        """
        if not isinstance(sea, Sea) or not sea.is_irregular or seeds < 3:
            raise InputError("the statistics of a lift need an irregular `Sea`, and three or more `seeds`.")
        course = plan.keys.lowering
        longest = _LONG_DESCENT_S + course.air_hold_s + course.splash_hold_s + course.seabed_hold_s
        # Round lengths have a quick Fourier transform.
        stretch, apart = 25 * np.ceil(np.array([plan.duration, min(plan.duration, longest)]) / 25)
        return cls(plan, sea.realise(stretch + (seeds - 1) * apart), seeds, apart)

    def seakeeping(self, scale: float) -> Seakeeping:
        """The vessel's statistics in the sea at this scale."""
        systems = self.sea.keys.systems().items()
        heights = {
            at + system.height_key.replace("spectrum_table", "hs_m"): scale * system.height for at, system in systems
        }
        return self._seas if scale == 1 else replace(self._seas, sea=Sea.from_case(self.sea.keys, **heights).keys)

    @cached_property
    def _hull(self) -> tuple[System, np.ndarray, np.ndarray]:
        """The vessel at the waves that it is solved for, with the places of those waves and of their headings."""
        train, system, afloat = self.train, self._seas.system, self._seas.afloat
        solved = np.flatnonzero(train.omega <= system.hull.omega[-1] * (1 + 1e-9))
        if not len(solved):
            raise InputError("these waves are shorter than any that the hull is solved for. Widen `frequencies_rad_s`.")
        headings = np.abs(wrap(system.hull.headings - train.heading[solved, None])).argmin(axis=1)
        return in_waves_of(system, afloat, train.omega[solved]), solved, headings

    def _tip(self, scale: float) -> Array:
        """Rows of the tip's x, y, z and their rates in the unscaled waves, with the hull's drag of the scaled ones.

        It is `Seakeeping.in_each_wave` with what the scales share worked out once, for speed.
        """
        if scale not in self._tips:
            system, solved, headings = self._hull
            train, rows, each = self.train, system.drags.rows, np.arange(len(solved))
            drag = self.seakeeping(scale).linear_drag[0, 0]
            impedance = system.impedance + 1j * system.hull.omega[:, None, None] * (rows.T * drag @ rows)
            loads = np.add(system.loads[headings, each], drag * system.flow[headings, each] @ rows)
            motions = np.linalg.solve(impedance, loads[..., None])[..., 0]
            tip = np.zeros((len(train.omega), 3), complex)
            tip[solved] = motions @ Point(0, self.plan.tip).motion(system.bodies)[:3].T
            tip *= train.shift(self._seas.afloat.body.centre)[:, None]
            self._tips[scale] = train.series(np.hstack([tip, 1j * train.omega[:, None] * tip]), self.step, self._rows).T
        return self._tips[scale]

    def lower(self, index: int, scale: float = 1.0, finer: int = 1) -> "Lowering":
        """A lowering in one of the stretches, perhaps with a time step that is so many times ``finer``."""
        plan, stretch = self.plan, slice(index * self._stride, index * self._stride + len(self.time))
        moves = self._tip(scale or 1.0)[:, stretch]
        flow = self._flow._replace(surface=self._flow.surface[stretch], water=self._flow.water[stretch])
        strength, growth = scale * np.array(self._build_up)
        tip, speed = strength * moves[:3], strength * moves[3:] + growth * moves[:3]
        (length, paying), (share, fading) = self._winch, self._compensation
        drive = np.column_stack([*(tip + plan.tip[:, None]), length, share * tip[2]])
        rates = np.column_stack([*speed, paying, share * speed[2] + fading * tip[2]])
        cuts = finer * int(np.ceil(self.step / plan.time_step))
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
