"""A record on an even step, with its gaps and spikes marked."""

from dataclasses import dataclass

import numpy as np

from seabook.errors import InputError
from seabook.physics import Array
from seabook.physics.forecast import Screen
from seabook.physics.forecast.stream import MEMORY
from seabook.readers.records import read_signals

from .inputs import Inputs

_LEAST_WARMUP = 30  # samples
_MOST_SAMPLES = 6_000_000


@dataclass(frozen=True, eq=False)
class Signals:
    step: float  #: s
    time: Array  #: as in the record, s
    raw: Array  #: by time and signal, in the record's units; NaN in a gap
    values: Array  #: the same, with NaN for a spike too
    names: list[tuple[str, str]]  #: with their units
    limits: Array
    gaps: Array  #: rows of start and length, s
    notes: tuple[str, ...]
    uneven: float  #: share of the steps that lie far from a whole number of `step`

    def at(self, rows: np.ndarray, leads: Array) -> Array:
        """What came true, by row, lead and signal: a cubic through four samples, and NaN near a bad one or the end."""
        whole, part = np.divmod(np.round(leads / self.step, 2), 1)
        padded = np.pad(self.values, ((1, int(whole.max()) + 2), (0, 0)), constant_values=np.nan)
        found = np.zeros((len(rows), len(leads), len(self.limits)))
        for k in range(4):
            weight = np.prod([(part + 1 - j) / (k - j) for j in range(4) if j != k], axis=0)[:, None]
            found += np.where(weight == 0, 0, weight * padded[rows[:, None] + whole.astype(int) + k])
        return found


def load(case: Inputs) -> Signals:
    """The step is that of the warm-up, so that nothing later in the record can change an earlier forecast."""
    columns = [case.signal_column, *(own.column for own in case.other_signals)]
    record, names = read_signals(case.record.path, case.time_column, columns, case.table_format)
    steps, early = np.diff(record.time), record.time[1:] - record.time[0] < case.warmup_s
    needed = case.warmup_s + 2 * max(*case.horizons_s, case.go_horizon)
    if steps.sum() < needed:
        raise InputError(
            f"{record.name}: covers {steps.sum():g} s, but `warmup_s` and twice the horizon need {needed:g} s. "
            "Shorten them."
        )
    if early.sum() < _LEAST_WARMUP - 1:
        raise InputError(
            f"{record.name}: at its step of {np.median(steps):.3g} s, `warmup_s` holds {early.sum() + 1} samples, and "
            f"{_LEAST_WARMUP} are needed. Raise it, or check `time_column` and head it with its unit, as in 'time "
            "(ms)'."
        )
    usual = np.quantile(steps[early], 0.5, method="lower")
    step = float(steps[early & (np.abs(steps / usual - 1) < 0.5)].mean())
    slots = np.clip(np.round(steps / step), 1, max(MEMORY, case.warmup_s) / step + 1).astype(int)  # longer forgets all
    places = np.r_[0, np.cumsum(slots)]
    if places[-1] > _MOST_SAMPLES:
        raise InputError(
            f"{record.name}: spans more than {_MOST_SAMPLES:,} steps of {step:.3g} s. Thin it or split it."
        )
    raw = np.full((places[-1] + 1, len(columns)), np.nan)
    raw[places] = record.signal
    values = np.column_stack([Screen(step, case.warmup_s).feed(own) for own in raw.T])
    for (name, _), own in zip(names, values.T, strict=True):
        if not np.nanmax(own) > np.nanmin(own):
            raise InputError(
                f"{record.name}: '{name}' never changes, so there is nothing to forecast. Choose another column."
            )
    return Signals(
        step,
        np.interp(np.arange(len(raw)), places, record.time),
        raw,
        values,
        names,
        np.array([case.limit, *(own.limit for own in case.other_signals)]),
        np.column_stack([record.time[:-1], steps])[slots > 1],
        record.notes,
        float(np.mean(np.abs(steps / step - np.maximum(np.round(steps / step), 1)) > 0.25)),
    )
