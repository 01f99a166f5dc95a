"""The wave drift that comes with a vessel's database: found, read, and completed by its symmetry."""

from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

import numpy as np

from seabook.errors import InputError
from seabook.inputs.vessel import DatabaseKeys
from seabook.markup import listing, number
from seabook.physics import GRAVITY, Array
from seabook.physics.floating.drift import DriftLoads
from seabook.physics.waves.spectra import wrap
from seabook.readers.hydro import Database
from seabook.readers.hydro.wamit_drift import KINDS

from .afloat import Afloat
from .database import with_mirrors
from .hydrodynamics import WIDEST_GAP

_NEAR_DEG = 5  # up to which a file's heading stands for another, with a warning


@dataclass(frozen=True, eq=False)
class StoredDrift:
    """The file is read when its drift is first needed."""

    keys: DatabaseKeys
    database: Database
    afloat: Afloat

    @cached_property
    def path(self) -> Path | None:
        """The file that the keys name, or else the one beside the database, if there is one."""
        if self.keys.drift_file:
            return self.keys.drift_file.path
        return self.database.drift.beside() if self.database.drift else None

    @cached_property
    def _read(self) -> tuple[DriftLoads, list[str]]:
        if not self.path or not self.database.drift:
            raise InputError(
                f"{self.keys.file.path.name} comes without wave drift, which is read only with a database of WAMIT. "
                f"Put one of its {listing(KINDS, 6)} files beside the .1 or in `database.drift_file`, or describe the "
                "`hull` in place of the `database`."
            )
        loads, warnings = self.database.drift.read(self.path)
        on_wall = self.afloat.density * GRAVITY * self.afloat.size / 2
        if (ratio := np.median(np.abs(loads.diagonal[..., :2]).max(axis=(0, 2))) / on_wall) > 3:
            warnings.append(
                f"The drift of {self.path.name} is {number(ratio, 2)} times that of a wall as wide as the hull is "
                "long. Check that it has no dimensions, and that it is of this hull."
            )
        return with_mirrors(loads, self.keys, self.database.planes, self.afloat.upright), warnings

    def check(self, headings: Array) -> list[str]:
        """Raise `InputError` if it is not known at these headings, rad. Return the warnings."""
        loads, warnings = self._read
        outside = headings[loads.gaps(headings) > WIDEST_GAP]
        if self.keys.symmetry == "axial" or not len(outside):
            return list(warnings)
        assert self.path
        apart = np.degrees(np.arccos(np.cos(outside[:, None] - loads.headings).max(axis=1)))
        known = listing(f"{angle:g}°" for angle in np.degrees(np.unique(wrap(loads.headings))).round(2))
        lack = f"{self.path.name} has drift only at {known}"
        if apart.max() > _NEAR_DEG + 1e-3:
            raise InputError(
                f"{lack}, and waves have a heading of {np.degrees(wrap(outside[apart.argmax()])):.4g}° against the "
                "hull. Keep to those headings with any spreading, name a file with more in `database.drift_file`, or "
                "set `database.symmetry` to port_starboard or axial if the hull has it."
            )
        if apart.max() > 0.1:
            return [*warnings, f"{lack}. Waves up to {_NEAR_DEG}° from such a heading are given its drift."]
        return list(warnings)

    def towards(self, headings: Array) -> DriftLoads:
        """The drift about the centre of gravity, at headings that pass the `check`, rad."""
        loads = self._read[0]
        if self.keys.symmetry == "axial":
            return loads.turned(headings).about(self.afloat.body.centre)
        nearest = loads.headings[np.cos(headings[:, None] - loads.headings).argmax(axis=1)]
        taken = loads.towards(np.where(loads.gaps(headings) > WIDEST_GAP, nearest, headings))
        return replace(taken, headings=headings).about(self.afloat.body.centre)

    def __str__(self) -> str:
        if not self.path:
            return "The database has no wave drift."
        slow = "" if self._read[0].is_full else " Slow drift follows by Newman's approximation."
        source = f"The drift is read from {self.path.name}, which has {KINDS[self.path.suffix.casefold()]}."
        return f"{source} It holds for the motions of that run.{slow}"
