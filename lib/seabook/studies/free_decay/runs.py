"""From a case's files to the stretches of free motion in them."""

from dataclasses import dataclass

import numpy as np

from seabook.errors import InputError, SeabookError
from seabook.inputs import DataFile
from seabook.markup import count, listing, number
from seabook.physics import Array, decay
from seabook.readers.cycle_table import read_cycles
from seabook.readers.records import read_record
from seabook.readers.video import Track, track_marker

from .inputs import HUES, Inputs, Marker, is_video


@dataclass(frozen=True)
class Run:
    """One test, in SI units."""

    name: str
    time: Array  #: of the whole record
    signal: Array
    window: decay.Window
    cycles: decay.Cycles | None = None  #: given, if the curve is rebuilt from them
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    track: Track | None = None  #: of a video

    @property
    def free(self) -> tuple[Array, Array]:
        """Time and signal within the window."""
        inside = (self.time >= self.window.start) & (self.time <= self.window.end)
        return self.time[inside], self.signal[inside]


def load_runs(case: Inputs) -> list[Run]:
    if case.cycles:
        return [_rebuilt(case, case.cycles)]
    windows = case.window_s if len(case.window_s) > 1 else (case.window_s or [None]) * len(case.record)
    names = [file.path.name for file in case.record]
    names = names if len(set(names)) == len(names) else [f"{n}: {name}" for n, name in enumerate(names, 1)]
    return [_measured(case, *each) for each in zip(case.record, names, windows, strict=True)]


def _measured(case: Inputs, file: DataFile, name: str, span: list[float] | None) -> Run:
    track = _track(case, file) if is_video(file) else None
    if track:
        record = track.record(case.tracked, case.marker.length_m if case.marker else None)
    else:
        record = read_record(file.path, str(case.time_column), str(case.signal_column), case.unit, case.table_format)
    time, signal, notes, warnings = record.time, record.signal, list(record.notes), []
    if (
        case.is_rotation
        and np.abs(np.diff(signal)).max() > 1.9 * np.pi > np.ptp(np.unwrap(signal))
        and np.ptp(signal) < 2.001 * np.pi
    ):
        signal = np.unwrap(signal)
        notes.append(f"{name}: the angle jumps by a full turn, and was made continuous.")
    if (spikes := decay.find_spikes(signal)).any():
        notes.append(f"{name}: dropped {count(int(spikes.sum()), 'spike')} (the first at {number(time[spikes][0])} s).")
        time, signal = time[~spikes], signal[~spikes]
    if span and np.sum((time >= span[0]) & (time <= span[1])) < 12:
        raise InputError(
            f"`window_s` holds fewer than 12 samples of {name}, which runs from {time[0]:g} to {time[-1]:g} s."
        )
    try:
        window = decay.Window(max(span[0], time[0]), min(span[1], time[-1])) if span else decay.find_decay(time, signal)
        decay.confirm_decay(time, signal, window, strict=not span)
    except SeabookError as error:
        mend = "correct `window_s`" if span else "set `window_s: [start, end]` around the free motion"
        raise InputError(f"{name}, column '{case.tracked}': {error}. Check the columns, or {mend}.") from None
    if window.others:
        at = listing(f"{number(start, 3)} s" for start in window.others)
        warnings.append(
            f"{name} seems to hold further releases, near {at}. To use them as repeats, list the file again with "
            "a `window_s` for each."
        )
    if case.is_rotation and np.ptp(Run(name, time, signal, window).free[1]) > np.pi:
        warnings.append(f"{name} swings through more than 180°. Check `unit`.")
    return Run(name, time, signal, window, None, tuple(notes), tuple(warnings), track)


def _track(case: Inputs, file: DataFile) -> Track:
    marker = case.marker or Marker()
    return track_marker(
        file.path, HUES[marker.colour] if marker.hue_deg is None else marker.hue_deg, marker.hue_tolerance_deg
    )


def _rebuilt(case: Inputs, file: DataFile) -> Run:
    table = read_cycles(file.path, case.unit, case.table_format)
    if bool(table.first_peak) == bool(case.initial_amplitude):
        mend = "lists peaks, so remove" if table.first_peak else "lists no peaks, so add"
        raise InputError(f"{file.path.name} {mend} `initial_amplitude`: the displacement at release, in {case.unit}.")
    first_peak = table.first_peak or (case.initial_amplitude or 0) * case.unit_size
    cycles = decay.Cycles.from_decrements(table.period, table.decrement, first_peak)
    time, signal = decay.rebuild_curve(cycles)
    return Run(f"{file.path.name} (rebuilt)", time, signal, decay.Window(0.0, time[-1]), cycles, table.notes)
