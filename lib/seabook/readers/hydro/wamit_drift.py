"""WAMIT's mean drift (.7, .8, .9) and its difference-frequency QTF (.10d, .11d, .12d).

A row has one period or two, two headings, a mode, and the load over ρg, both amplitudes and ULEN, or its square for a
moment. In a QTF it goes with exp(i(ω₁ − ω₂)t), and half of the pairs may be left out, since the others mirror them.
"""

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from seabook.errors import InputError
from seabook.markup import listing, number
from seabook.physics import GRAVITY, Array, ComplexArray
from seabook.physics.floating.coefficients import MOTIONS, Coefficients
from seabook.physics.floating.drift import DriftLoads

from .wamit_folder import files_in
from .wamit_output import Output, are_of_body, read_rows
from .wamit_periods import are_among, frequencies
from .wamit_run import Run

KINDS = {
    ".12d": "the full QTF by the direct method",
    ".11d": "the full QTF by the indirect method",
    ".10d": "the quadratic part of the QTF, without the second-order potential",
    ".7": "the mean drift from a control surface",
    ".8": "the mean drift from the momentum of the waves",
    ".9": "the mean drift from the pressure on the hull",
}
"""By suffix, in the order in which they are preferred."""

_MODE, _REAL, _IMAGINARY = -5, -2, -1  # columns
_FIRST_HEADING, _SECOND_HEADING = -7, -6


@dataclass(frozen=True, eq=False)
class DriftFiles:
    """What it takes to read the drift that goes with a database, which is done only when it is asked for."""

    output: Output
    run: Run
    hull: Coefficients
    first_column: str
    length: float  #: ULEN, m
    density: float  #: kg/m³

    def beside(self) -> Path | None:
        """The preferred file of drift that has the database's name."""
        files, stem = files_in(self.output.path.parent), self.output.path.stem.casefold()
        return next((files[stem + suffix] for suffix in KINDS if stem + suffix in files), None)

    def read(self, path: Path) -> tuple[DriftLoads, list[str]]:
        """The drift in SI about the body's origin, and the warnings on it."""
        suffix, run = path.suffix.casefold(), self.run
        if suffix not in KINDS:
            raise InputError(f"`database.drift_file` is {path.name}. It takes only WAMIT's {listing(KINDS, 6)} files.")
        if suffix == ".8" and run.has_neighbours:
            raise InputError(f"{path.name}: holds the drift of all bodies together. Name a .7 or .9 file for this one.")
        is_full = suffix.endswith("d")
        column, headings, loads, modes = _table(path, is_full, run.first_mode)
        is_like_database = not is_full or are_among(column, self.output.column)
        depth = run.depth or self.hull.depth
        omega = frequencies(
            column, self.first_column if is_like_database else "period", depth, self.length, run.gravity
        )
        order = omega.argsort()
        loads = loads[:, order][:, :, order] if is_full else loads[:, order]
        loads = loads * self.density * GRAVITY * np.repeat([self.length, self.length**2], 3)
        # Without moments in roll and pitch, the force is taken to act at the waterline.
        origin = self.hull.origin * [1, 1, bool(modes & {"roll", "pitch"})]
        drift = DriftLoads(omega[order], np.radians(headings), loads, depth, origin)
        drift = replace(drift, excitation=loads / drift.phases(origin if run.position is None else run.position))
        warnings = []
        if lacking := [motion for motion in ("surge", "sway", "yaw") if motion not in modes]:
            warnings.append(f"{path.name} has no drift in {listing(lacking)}, which is taken as zero.")
        if omega.min() < 0.5 * self.hull.omega[0] or omega.max() > 2 * self.hull.omega[-1]:
            warnings.append(
                f"{path.name} was read as {number(omega.min(), 3)} to {number(omega.max(), 3)} rad/s, far beyond the "
                f"frequencies of {self.output.path.name}. Check that its first column holds the same as there."
            )
        return replace(drift, headings=drift.headings - run.turn, depth=self.hull.depth), warnings


def _table(path: Path, is_full: bool, first_mode: int) -> tuple[Array, Array, ComplexArray, set[str]]:
    """The first column, the headings, the loads as `DriftLoads` orders them, and the motions that the file has.

    Pairs of waves from two headings are left aside, and so are the negative modes, which repeat the moments about
    another point.
    """
    width = 9 if is_full else 8
    rows = read_rows(path, width, slice(width + _MODE, width + _MODE + 1), lowest_mode=-np.inf)
    rows = rows[are_of_body(rows[:, [_MODE]], first_mode) & (rows[:, _FIRST_HEADING] == rows[:, _SECOND_HEADING])]
    column, pairs = np.unique(rows[:, : 1 + is_full], return_inverse=True)
    if len(column) < 2 or column[0] <= 0:
        raise InputError(f"{path.name}: needs this body's drift at two or more periods above 0. Copy the whole file.")
    headings, at_heading = np.unique(rows[:, _FIRST_HEADING], return_inverse=True)
    if len(headings) * len(column) ** (1 + is_full) > 20 * len(rows):
        raise InputError(f"{path.name}: lacks most pairs of its periods and headings. Solve them all, or name a .8.")
    pairs = pairs.reshape(len(rows), -1)
    first, second = pairs[:, 0], pairs[:, -1] * is_full
    mode, values = rows[:, _MODE].astype(int) - 1 - first_mode, rows[:, _REAL] + 1j * rows[:, _IMAGINARY]
    loads = np.zeros((len(headings), len(column), len(column) if is_full else 1, 6), complex)
    loads[..., np.unique(mode)] = np.nan
    loads[at_heading, first, second, mode] = values
    if is_full:
        loads[at_heading, second, first, mode] = values.conj()
    if len(gaps := np.argwhere(np.isnan(loads))):
        heading, *periods, motion = gaps[0]
        raise InputError(
            f"{path.name}: lacks {MOTIONS[motion]} at {listing(f'{column[i]:g}' for i in periods[: 1 + is_full])} and "
            f"heading {headings[heading]:g}°. Copy the whole file, from a run with every period at every heading."
        )
    if np.abs(loads[at_heading, first, second, mode] - values).max() > 0.02 * np.abs(values).max():
        raise InputError(
            f"{path.name}: holds two loads for the same waves that differ. Keep the output of one run, and for "
            "difference frequencies only."
        )
    return column, headings, loads, {MOTIONS[index] for index in np.unique(mode)}
