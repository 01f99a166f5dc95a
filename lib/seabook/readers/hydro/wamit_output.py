"""The rows of WAMIT's numeric output, still without dimensions: .1, .2 or .3, and .hst."""

import re
from array import array
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np

from seabook.errors import InputError
from seabook.physics import Array, ComplexArray
from seabook.physics.floating.coefficients import MOTIONS

from .database import numbers_in
from .gdf import lines_of

_BARE_EXPONENT = re.compile(r"(?<![\d.])(\d\.\d+)([-+]\d{3})(?![\d.])")
_NOT_FINITE = re.compile(r"nan|inf|\*{3}", re.I)


@dataclass(frozen=True, eq=False)
class Output:
    """Without the rows for zero and infinite frequency, which have no damping and no waves."""

    path: Path  #: the .1 file
    loads_path: Path
    radiation: Array  #: rows of the first column, two modes, added mass and damping
    excitation: Array  #: rows of the first column, heading, mode, amplitude, phase, real and imaginary part

    @cached_property
    def column(self) -> Array:
        """The values of the first column, rising."""
        return np.unique(self.radiation[:, 0])

    @cached_property
    def headings_deg(self) -> Array:
        """Against the global axes, rising."""
        return np.unique(self.excitation[:, 1])

    @cached_property
    def modes(self) -> set[int]:
        """Those that were solved, counted from 0 through all the bodies."""
        return {int(mode) - 1 for mode in np.unique(self.radiation[:, 2])}

    def added_mass_and_damping(self, first: int) -> tuple[Array, Array]:
        """Of the six modes from this one. WAMIT leaves out what symmetry makes zero."""
        rows = self.radiation[are_of_body(self.radiation[:, 1:3], first)]
        values = np.zeros((2, len(self.column), 6, 6))
        is_given = np.zeros(values.shape[1:], bool)
        index = np.searchsorted(self.column, rows[:, 0]), *(rows[:, 1:3].T.astype(int) - 1 - first)
        values[0][index], values[1][index], is_given[index] = rows[:, 3], rows[:, 4], True
        if len(lacking := np.argwhere(~np.einsum("wii->wi", is_given))):
            at, motion = lacking[0]
            raise InputError(
                f"{self.path.name}: has no {MOTIONS[motion]} at {self.column[at]:g}. Solve all six modes, or copy the "
                "whole file."
            )
        if not np.allclose(values[0][index], rows[:, 3], rtol=1e-3, atol=1e-6 * np.abs(values[0]).max()):
            raise InputError(f"{self.path.name}: holds two added masses for one period. Keep the output of one run.")
        return values[0], values[1]

    def loads(self, first: int) -> ComplexArray:
        """Of the six modes from this one, by heading, first column and mode."""
        rows = self.excitation[are_of_body(self.excitation[:, 2:3], first)]
        at = nearest(self.column, rows[:, 0])
        is_shared = np.isclose(self.column[at], rows[:, 0], rtol=1e-4, atol=0)
        rows, at = rows[is_shared], at[is_shared]
        is_lacking = np.bincount(at, minlength=len(self.column)) < 6 * max(len(self.headings_deg), 1)
        if not is_lacking.any():
            loads = np.full((len(self.headings_deg), len(self.column), 6), np.nan, complex)
            index = np.searchsorted(self.headings_deg, rows[:, 1]), at, rows[:, 2].astype(int) - 1 - first
            loads[index] = rows[:, 5] + 1j * rows[:, 6]
            is_lacking = np.isnan(loads).any(axis=(0, 2))
        if is_lacking.any():
            raise InputError(
                f"{self.loads_path.name}: lacks wave loads at {self.column[is_lacking.argmax()]:g}. Copy the whole "
                "file, from the same run as the .1."
            )
        return loads


def read_output(path: Path, loads_path: Path) -> Output:
    radiation = read_rows(path, 5, slice(1, 3))
    if not len(radiation):
        raise InputError(f"{path.name}: holds no added mass and damping. Name WAMIT's numeric output.")
    return Output(path, loads_path, radiation, read_rows(loads_path, 7, slice(2, 3)))


def read_stiffness(path: Path, first: int) -> Array | None:
    """Of the six modes from this one; None if it is all zeros, as HAMS writes it when it was given none."""
    rows = read_rows(path, 3, slice(0, 2))
    rows = rows[are_of_body(rows[:, :2], first)]
    stiffness = np.full((6, 6), np.nan)
    stiffness[tuple(rows[:, :2].T.astype(int) - 1 - first)] = rows[:, 2]
    if np.isnan(stiffness[[3, 4], [3, 4]]).any():
        raise InputError(f"{path.name}: lacks the stiffness of mode {first + 4} or {first + 5}. Copy the whole file.")
    stiffness = np.nan_to_num(stiffness)
    return stiffness if stiffness.any() else None


def nearest(rising: Array, values: Array) -> np.ndarray:
    """For each of the values, the index of the nearest of the rising ones."""
    return np.searchsorted((rising[1:] + rising[:-1]) / 2, values)


def are_of_body(modes: Array, first: int) -> np.ndarray:
    """By row, whether all its modes are among the six that follow so many."""
    return np.asarray(((modes > first) & (modes <= first + 6)).all(axis=1))


def read_rows(path: Path, width: int, modes: slice, lowest_mode: float = 1) -> Array:
    """The rows under any header. Where they start with a period, those of the two limits are left out."""
    values, lines = array("d"), lines_of(path)
    has_period = modes.start > 0
    is_header = True
    for number, line in enumerate(lines, 1):
        row = _numbers(line)
        if not line.strip() or (is_header and row is None and re.search("[A-Za-z]{3}|^[-=#!* ]+$", line)):
            continue
        is_header = False
        if row and has_period and len(row) in (4, width) and not 0 < row[0] < np.inf:
            continue
        if row is None or not np.isfinite(sum(row)):
            if _NOT_FINITE.search(line):
                raise InputError(f"{path.name}, line {number}: the solver gave no number here. Solve it again.")
            row = []
        if len(row) != width or not all(mode >= lowest_mode and mode.is_integer() for mode in row[modes]):
            if width == 5 and len(row) == 4 and not 1e-6 < row[0] < 1e5:
                continue
            raise InputError(f"{path.name}, line {number}: is not a row of {width} numbers. Copy the file afresh.")
        values.extend(row)
    if len(lines) > 1 and _is_cut(lines[-1], lines[-2]):
        raise InputError(f"{path.name}: ends in the middle of a number. Copy the whole file.")
    return np.reshape(values, (-1, width))


def _numbers(line: str) -> list[float] | None:
    """None for a line with words. Fortran lets numbers touch, and drops the E before an exponent of three digits."""
    try:
        return [float(word) for word in line.split()]
    except ValueError:
        return None if re.search(r"[^-+\d.EeDd\s]", line) else numbers_in(_BARE_EXPONENT.sub(r"\1E\2", line))


def _is_cut(last: str, before: str) -> bool:
    """Whether the last line stops short of the exponent that such lines have."""
    exponent = r"\dE[-+]\d\d+\s*$"
    is_open = bool(last.strip()) and not last.endswith("\n") and "E" in last
    return is_open and bool(re.search(exponent, before)) and not re.search(exponent, last)
