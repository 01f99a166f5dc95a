"""A strain gauge's record, counted by rainflow and set beside the prediction for its place and sea."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from scipy.fft import dct, idct

from seabook.errors import InputError, warn
from seabook.markup import count, number
from seabook.models.base import Check, Result
from seabook.physics import Array
from seabook.physics.fatigue import dirlik, rainflow_cycles
from seabook.physics.waves import Moments
from seabook.readers.records import read_record
from seabook.readers.rows import TableFormat

from .checks import plot_ranges
from .gauge_keys import GaugeKeys
from .stress import SpudStress
from .structure import Dredger, Section

_FEWEST_WAVES, _ENOUGH_WAVES = 10, 100
_FEWEST_SAMPLES, _ENOUGH_SAMPLES = 5, 12  # in one peak period
_LONGEST_SEA = 6 * 3600  # s
_GAP = 0.25  # of a peak period
_SPIKE = 8  # standard deviations


class GaugeRecord:
    """The stress at a gauge about its mean, Pa, at even steps and with its gaps closed up."""

    def __init__(self, keys: GaugeKeys, dredger: Dredger, tp_s: float, form: TableFormat | None = None) -> None:
        self.keys, self.section = keys, _section_at(dredger, keys.height_m)
        record = read_record(
            keys.record.path, keys.time_column, keys.signal_column, keys.unit, form, keys.sample_rate_hz
        )
        self.name, self.notes = record.name, list(record.notes)
        time, (start, end) = record.time - record.time[0], keys.window_s or (0, np.inf)
        is_used = (time >= start) & (time <= end)
        if is_used.sum() < 2:
            raise InputError(f"`gauge.window_s` lies outside {self.name}, which lasts {number(time[-1])} s.")
        time, stress = (
            time[is_used],
            record.signal[is_used] * (1 if "Pa" in keys.unit else dredger.keys.spud.modulus_pa),
        )
        self.step = float(np.median(np.diff(time)))
        closed = self._without_gaps(time, tp_s)
        self._check_signal(time, stress - np.median(stress), dredger.keys.spud.yield_pa)
        even = np.interp(self.step * np.arange(round(closed[-1] / self.step) + 1), closed, stress)
        self.stress, self.duration = even - even.mean(), len(even) * self.step

    def _without_gaps(self, time: Array, tp: float) -> Array:
        """The time that has been recorded at each sample, s. It raises if that is too short or too coarse."""
        steps, in_a_wave = np.diff(time), tp / self.step
        sampling = f"{self.name} has a sample every {number(self.step, 3)} s, in waves of {tp:g} s"
        if in_a_wave < _FEWEST_SAMPLES:
            mend = "If its time is in milliseconds, head the column 'time (ms)'. Otherwise record faster."
            raise InputError(f"{sampling}, which is too few to count ranges. {mend}")
        if in_a_wave < _ENOUGH_SAMPLES:
            warn(f"{sampling}, so it misses their peaks, and its ranges and damage come out low.")
        is_gap = steps > _GAP * tp
        closed = np.append(0, np.where(is_gap, self.step, steps).cumsum())
        waves = closed[-1] / tp
        length = f"{self.name} holds {number(closed[-1], 3)} s, or {number(waves, 2)} waves of {tp:g} s"
        if waves < _FEWEST_WAVES:
            mend = "Give a longer record or `gauge.window_s`, and check the unit of its time."
            raise InputError(f"{length}, and it takes {_FEWEST_WAVES}. {mend}")
        if closed[-1] / self.step > 10 * len(time) or is_gap.sum() > waves / 5:
            raise InputError(f"{self.name} is too broken by gaps to count. Choose a sound part with `gauge.window_s`.")
        if waves < _ENOUGH_WAVES:
            warn(f"{length}, so chance alone can take it far from the prediction.")
        if time[-1] - time[0] > _LONGEST_SEA:
            warn(f"{self.name} runs longer than one sea state lasts. Choose one sea with `gauge.window_s`.")
        if is_gap.any():
            gaps = f"{count(int(is_gap.sum()), 'gap')}, of {number(steps[is_gap].sum(), 3)} s in all"
            self.notes.append(f"{self.name}: closed up {gaps}. The prediction is for the time that is left.")
        return closed

    def _check_signal(self, time: Array, stress: Array, yield_pa: float) -> None:
        column = f"{self.name}: the column '{self.keys.signal_column}'"
        usual = np.quantile(np.abs(stress), 0.68)  # a standard deviation that spikes do not move
        if not usual:
            raise InputError(f"{column} hardly changes. Check `gauge.signal_column`, and that the gauge was live.")
        if usual > yield_pa:
            size = f"swings by {number(usual / 1e6, 3)} MPa, which is beyond yield"
            raise InputError(f"{column} {size}. Check `gauge.unit`, which is {self.keys.unit}.")
        if (spikes := np.abs(stress) > _SPIKE * usual).any():
            where = f"{count(int(spikes.sum()), 'sample')} far beyond the rest, from {number(time[spikes][0], 5)} s on"
            warn(f"{column} has {where}. They count in the damage: delete them if they are spikes.")
        # A clipped signal comes back to its extreme again and again, and stays there longer than just within it.
        levels, counts = np.unique(stress, return_counts=True)
        for extreme, inner in ((0, slice(1, 4)), (-1, slice(-4, -1))):
            visits = np.count_nonzero(np.diff(stress == levels[extreme])) / 2
            if visits > 2 and counts[extreme] > max(1.2 * visits, 3 + 2 * counts[inner].max()):
                warn(f"{column} seems to be clipped at the end of its range, so its ranges and damage come out low.")
                break


def _section_at(dredger: Dredger, height: float) -> Section:
    """The spud at a gauge. One at a weld has that weld's S–N curve, and any other that of the plain tube."""
    length, keeper = round(dredger.spud.length, 9), dredger.sections[-1]
    if height > length or not (height or dredger.spud.fixity[0]):
        raise InputError(
            f"`gauge.height_m` is {height:g} m, but the spud bends only between its tip and the keeper, "
            f"{number(length)} m above that. Give the gauge's height above the tip, in m."
        )
    plain = Section("Plain tube", height, dredger.keys.spud.walls(height)[-1][2], keeper.curve)
    return next((section for section in dredger.sections if abs(section.height - height) < 1e-3), plain)


class Gauge(Result):
    """A gauge's record beside the prediction, over the same time and on the same S–N curve."""

    def __init__(self, stress: SpudStress, keys: GaugeKeys, form: TableFormat | None = None) -> None:
        given = keys.hs_m, keys.tp_s, keys.heading_deg
        state = (case if key is None else key for key, case in zip(given, stress.state, strict=True))
        self.keys, self.stress, self._doubts_of_the_case = keys, stress.in_seas(*state), stress.doubts()
        self.record = GaugeRecord(keys, stress.dredger, self.stress.state[1], form)
        section, angles = self.record.section, np.radians([keys.angle_deg])
        rows = stress.dredger.stress_rows(self.stress.system, section.height, section.wall, angles)
        self.predicted = self.stress.response.of(rows[0])

    @cached_property
    def _in_the_band(self) -> tuple[Array, Moments]:
        """The record within the frequencies of the prediction, and its spectral moments there."""
        # A cosine transform mirrors the record, so that its two ends need not meet.
        parts, (low, high) = dct(self.record.stress, norm="ortho"), self.stress.system.hull.omega[[0, -1]]
        omega = np.pi * np.arange(len(parts)) / self.record.duration
        parts[(omega < low) | (omega > high)] = 0
        return idct(parts, norm="ortho"), Moments.of(omega, parts**2 / len(parts))

    def _counted(self, stress: Array) -> dict[str, float]:
        (ranges, counts), curve = rainflow_cycles(stress), self.record.section.curve
        return {
            "stress_std_pa": float(stress.std()),
            "largest_range_pa": float(ranges.max(initial=0)),
            "damaging_cycles": float(counts[ranges >= curve.cut_off].sum()),
            "damage": float(counts @ curve.damage(ranges)),
        }

    @cached_property
    def values(self) -> dict[str, Any]:
        """The ``duration_s``, and the results of the ``whole`` record, of its ``wave_band`` and as ``predicted``."""
        duration, curve, predicted = self.record.duration, self.record.section.curve, self.predicted
        in_band, moments = self._in_the_band
        above_cut_off = np.exp(-(curve.cut_off**2) / max(8 * float(predicted.std) ** 2, 1))
        return {
            "duration_s": duration,
            "whole": self._counted(self.record.stress),
            "wave_band": self._counted(in_band) | {"stress_period_s": _period(moments)},
            "predicted": {
                "stress_std_pa": float(predicted.std),
                "largest_range_pa": float(2 * predicted.maximum(duration)),
                "damaging_cycles": float(duration * predicted.crossing_rate * above_cut_off),
                "damage": float(dirlik(predicted, curve, duration)),
                "stress_period_s": _period(predicted),
            },
        }

    def doubts(self) -> list[str]:
        """Warnings on the record's sea, and on a record that is of another order than the prediction."""
        whole, band, predicted = (self.values[part]["stress_std_pa"] for part in ("whole", "wave_band", "predicted"))
        name = self.record.name
        doubts = [f"During {name}: {doubt}" for doubt in self.stress.doubts() if doubt not in self._doubts_of_the_case]
        if not predicted / 10 < band < 10 * predicted:
            sizes = f"{number(band / 1e6, 2)} MPa against the predicted {number(predicted / 1e6, 2)} MPa"
            doubts.append(f"{name} swings by {sizes}. Check `gauge.unit`, `gauge.angle_deg` and the sea.")
        if band < whole / 2:
            doubts.append(f"Most of {name} lies outside the wave band. Check the unit of its time, and for drift.")
        return doubts

    def checks(self) -> Iterator[Check]:
        """The prediction against the wave band of the record. The damage may differ as the cube of the stress."""
        share, band, predicted = self.keys.tolerance_percent / 100, self.values["wave_band"], self.values["predicted"]
        source = "Simulated record" if self.keys.is_simulated else "Measured record"
        rows = [("stress_std_pa", "Standard deviation at the gauge (MPa)", 1e6, share)]
        rows.append(("stress_period_s", "Period at the gauge (s)", 1, share))
        if max(band["damaging_cycles"], predicted["damaging_cycles"]) >= _FEWEST_WAVES:
            rows.append(("damage", "Damage at the gauge", 1, (1 + share) ** 3 - 1))
        for key, quantity, unit, allowed in rows:
            compared = band[key] / unit, predicted[key] / unit, allowed * band[key] / unit
            yield Check(quantity, source, *compared, kind="consistency" if self.keys.is_simulated else "independent")

    def series(self) -> pd.DataFrame:
        """The record against the time without its gaps, whole and within the wave band."""
        time = self.record.step * np.arange(len(self.record.stress))
        return pd.DataFrame({"time_s": time, "stress_pa": self.record.stress, "wave_band_pa": self._in_the_band[0]})

    def plot(self, ax: Any = None) -> Any:
        """Draw the counted stress ranges beside the predicted ones on the given axes, and return them."""
        records = {"Whole record": self.record.stress, "Its wave band": self._in_the_band[0]}
        return plot_ranges(ax, records, self.predicted, self.record.duration, self.record.section.curve, "Predicted")


def _period(moments: Moments) -> float:
    return float(1 / moments.crossing_rate) if moments.crossing_rate else 0.0
