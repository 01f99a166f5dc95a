"""A vessel-response case: what is checked before it runs, its work, its limits and its results."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from seabook.errors import InputError, warn
from seabook.inputs.work import Work

from .keys import Keys

if TYPE_CHECKING:
    from seabook.models import Sea, Vessel


class Inputs(Keys):
    def _models(self) -> tuple["Vessel", "Sea | None"]:
        from seabook.models import Sea, Vessel  # SciPy is slow to import

        return Vessel.from_case(self), Sea.from_case(self, tp_s=max(self.tp_s)) if self.tp_s else None

    def check_data(self) -> None:
        import numpy as np

        from .results import headings_deg

        vessel, sea = self._models()
        means = np.radians(headings_deg(self, vessel))
        swell = self.swell.spectral_shape.headings_for(self.swell.heading) if self.swell else np.zeros(0)
        headings = [*means, *swell, *(self.spectral_shape.headings_for(means) if sea else [])]
        vessel.check(headings, in_spectra=bool(sea))
        warn(*vessel.doubts())
        if self.drift:
            warn(*vessel.drift.check(headings))
        database = vessel.hydrostatics.database
        known = database.coefficients.omega if database else np.array([0, np.inf])
        for motion, asked in self.compare.items():
            if not known[0] <= asked.frequency_rad_s <= known[-1]:
                raise InputError(f"`compare.{motion}.frequency_rad_s` lies beyond the database's. Keep within those.")

    def estimate_work(self) -> Work:
        panels = self._models()[0].work().seconds * (5 if self.limits else 1)
        states = len(self.tp_s or []) * len(self.headings_deg or range(8)) * (5 if self.limits else 3)
        each = 2e-3 * (1 + len(self.bodies)) ** 2 * (1 + len(self.members) / 4) * (2 if self.spreading_exponent else 1)
        advice = "Give fewer `frequencies_rad_s`, `tp_s` or `headings_deg`, or a larger `hull.panel_size_m`."
        return Work((panels + states * each) * (2 if self.drift else 1), advice)

    def stated_limits(self) -> Sequence[Mapping[str, Any]]:
        return [
            {"label": _label(rule.name, rule.quantity)} | rule.model_dump(exclude_none=True) for rule in self.limits
        ]

    def evaluate(self) -> dict[str, Any]:
        """The results of the case, for a sweep."""
        from .drift import MeanDrift
        from .results import headings_deg, values

        self.check_data()
        vessel, sea = self._models()
        warn(*vessel.doubts())
        headings = headings_deg(self, vessel)
        if self.drift and sea:
            vessel.drift.solve()
        seas = vessel.in_seas(sea, self.tp_s, headings) if sea else None
        return values(vessel, seas) | (MeanDrift(vessel, headings, seas).values if self.drift else {})


def _label(name: str | None, quantity: str) -> str | None:
    """Words for a limit without a name on a result that is listed by motion, point or wire."""
    group, _, member = quantity.partition(".")
    kinds = {"natural_periods_s": "Natural period (s)", "significant_amplitude_si": "Significant amplitude (SI)"}
    kinds["most_probable_maximum_si"] = "Most probable maximum (SI)"
    kinds |= {"wire_tension_at_rest_n": "Tension at rest (N)", "min_wire_tension_n": "Least tension (N)"}
    kinds["max_wire_tension_n"] = "Greatest tension (N)"
    return f"{kinds[group]}, {member}" if group in kinds and not name else None
