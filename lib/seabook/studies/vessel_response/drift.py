"""The wave drift of a case: in regular waves, in its sea states, and how far it can be relied on."""

import warnings
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from seabook.errors import SeabookWarning
from seabook.models import Sea, Vessel
from seabook.models.base import Caveat, Check
from seabook.models.seakeeping import Seakeeping, varied
from seabook.models.vessel_checks import FINER_PANELS, check_drift, check_frequency_step
from seabook.physics import Array

from .results import thinned

if TYPE_CHECKING:
    import xarray as xr

HORIZONTAL = ["surge", "sway", "yaw"]


@dataclass(frozen=True, eq=False)
class MeanDrift:
    """Of a vessel at the headings of a case, and in its sea states if it has any."""

    vessel: Vessel
    headings_deg: Array
    seas: Seakeeping | None

    @cached_property
    def curves(self) -> "xr.DataArray":
        """In regular waves, also between the solved frequencies. Drag is linearised as it is for the RAOs."""
        import xarray as xr  # slow to import

        drift, seas = self.vessel.drift, self.seas
        if not seas or not len(seas.system.drags.rows):
            return drift.coefficients(self.headings_deg).sel(dof=HORIZONTAL)
        parts = [drift.coefficients(heading, self._sea(seas.tp_s[0], heading)) for heading in self.headings_deg]
        return xr.concat(parts, "heading_deg").sel(dof=HORIZONTAL)

    @property
    def solved(self) -> "xr.DataArray":
        """The `curves` at the frequencies that were solved, or that the file has."""
        return self.curves if self.vessel.drift.stored else self.curves.sel(omega_rad_s=self.vessel.hydrodynamics.omega)

    def table(self) -> pd.DataFrame:
        """The `solved` values as rows."""
        return self.solved.transpose("omega_rad_s", "heading_deg", "dof").to_series().reset_index()

    def _sea(self, tp_s: float, heading_deg: float) -> Sea:
        assert self.seas
        return varied(self.seas.sea, float(tp_s), float(heading_deg))

    @cached_property
    def _in_seas(self) -> tuple[pd.DataFrame, list[str]]:
        rows, doubts = [], self.vessel.drift.check(np.radians(self.headings_deg))
        for heading in self.headings_deg:
            for period in self.seas.tp_s if self.seas else []:
                sea = self._sea(period, heading)
                surge, sway, *_, yaw = self.vessel.drift.mean(sea)
                rows.append((period, heading, surge, sway, yaw, np.hypot(surge, sway)))
                doubts += self.vessel.drift.doubts(sea)
        columns = ["tp_s", "heading_deg", "surge_n", "sway_n", "yaw_n_m", "force_n"]
        return pd.DataFrame(rows, columns=columns), list(dict.fromkeys(doubts))

    @property
    def sea_states(self) -> pd.DataFrame:
        """The mean loads in each sea state."""
        return self._in_seas[0]

    @property
    def worst(self) -> pd.Series:
        """The row of `sea_states` with the greatest force. Of mirror headings it is the first."""
        forces = self.sea_states["force_n"]
        return self.sea_states[forces >= (1 - 1e-6) * forces.max()].iloc[0]

    @property
    def values(self) -> dict[str, Any]:
        """The greatest mean force and yaw moment in any sea state."""
        if not self.seas:
            return {}
        yaw = self.sea_states["yaw_n_m"].abs().max()
        return {"max_mean_drift_n": float(self.worst["force_n"]), "max_mean_drift_yaw_n_m": float(yaw)}

    @property
    def doubts(self) -> list[str]:
        """The warnings of every sea state, each once."""
        return self._in_seas[1]

    @cached_property
    def checks(self) -> list[Check]:
        """The panel method's drift against its balance of energy, a finer mesh, and half of its frequencies."""
        vessel = self.vessel
        if vessel.drift.stored:
            return []
        checks = check_drift(vessel)
        if self.seas and (thin := thinned(vessel)):
            sea = self._sea(self.worst["tp_s"], self.worst["heading_deg"])
            with warnings.catch_warnings(action="ignore", category=SeabookWarning):  # they are not of the case's own
                again = thin.drift.mean(sea)
            kilonewtons = np.hypot(*again[:2]) / 1000, self.worst["force_n"] / 1000
            checks.append(check_frequency_step("Greatest mean drift (kN)", *kilonewtons))
        return checks

    @property
    def notes(self) -> list[str]:
        """What the `checks` leave out."""
        if self.vessel.drift.stored:
            return ["The drift is taken from its file as it stands. It does not follow this case's mass or damping."]
        is_refined = any(check.source == FINER_PANELS for check in self.checks)
        return [] if is_refined else ["The drift was not checked on a finer mesh, since the mesh is fixed or large."]

    @property
    def caveats(self) -> dict[str, Caveat]:
        """Why a limit on one of the `values` cannot be met, if it cannot."""
        if misses := [check.miss for check in self.checks if not check.is_met]:
            return dict.fromkeys(self.values, Caveat("unconverged", misses[0]))
        return dict.fromkeys(self.values, Caveat("sample", self.doubts[0])) if self.doubts else {}
