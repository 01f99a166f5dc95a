"""A mooring case. The modules that compute are imported late, since numba and SciPy are slow to load."""

from typing import TYPE_CHECKING, Any

from seabook.errors import InputError, warn
from seabook.inputs import Work

from .keys import Keys

if TYPE_CHECKING:
    from seabook.models import Mooring
    from seabook.models.mooring_fatigue import MooringFatigue

_STATIC_S = 2e-3  # for one line in one condition
_SPECTRAL_S = 0.012  # for one line in long-crested waves


class Inputs(Keys):
    """A vessel on its lines, with its load cases and its limits."""

    def fatigue_of(self, mooring: "Mooring") -> "MooringFatigue | None":
        """The fatigue that the case asks for, checked but not yet solved."""
        from seabook.models import Site
        from seabook.models.mooring_fatigue import MooringFatigue

        if not self.fatigue:
            return None
        fatigue = MooringFatigue(mooring.moored, Site.from_case(self.fatigue), self.fatigue)
        try:
            fatigue.check()
        except InputError as error:
            raise InputError(f"`fatigue`: {error}") from None
        return fatigue

    def _checked(self) -> "Mooring":
        from seabook.models import Mooring

        mooring = Mooring.from_case(self)
        mooring.check()
        warn(*mooring.doubts())
        return mooring

    def check_data(self) -> None:
        self.fatigue_of(self._checked())

    @property
    def needs_coefficients(self) -> bool:
        """Whether the hull's added mass is worked out or read. Steady loads alone do without it."""
        has_waves = self.fatigue or any(case.systems() for case in self.load_cases.values())
        return bool(has_waves or self.database or self.frequencies_rad_s)

    def estimate_work(self) -> Work:
        from seabook.models import Mooring
        from seabook.models.mooring_loads import Weather

        mooring = Mooring.from_case(self)
        lines, seconds = len(mooring.moored.lines), 0.0
        for case in self.load_cases.values():
            if self.method == "time" and case.systems():
                from seabook.models.mooring_time_rig import work_in_time

                seconds += work_in_time(Weather(mooring.moored, case))
            seconds += lines * (_STATIC_S + sum(self._spectral_s(waves) for waves in case.systems().values()))
        seconds *= 1 + len(mooring.line_names) * self.breaks_lines
        if fatigue := self.fatigue_of(mooring):
            seconds += len(fatigue.bins) * lines * self._spectral_s(self.fatigue) / 2
        if self.needs_coefficients:
            seconds += mooring.vessel.work().seconds * (2 if self.drift else 1)
        advice = (
            "Give fewer `load_cases`, `seeds` or `frequencies_rad_s`, wider bins in `fatigue`, or no `broken_lines`."
        )
        return Work(seconds, advice)

    def _spectral_s(self, waves: Any) -> float:
        return _SPECTRAL_S * (5 if waves.spreading_exponent else 1) * max((self.elements or 0) / 32, 1)

    def stated_limits(self) -> list[dict[str, Any]]:
        return self.rules() + self.rules(is_broken=True) + (self.fatigue.rules() if self.fatigue else [])

    def evaluate(self) -> dict[str, Any]:
        """The results of the case, for a sweep. It is ``acceptable`` only if every limit is met."""
        from .results import values, verdicts

        mooring = self._checked()
        assessment, fatigue = mooring.assess(), self.fatigue_of(mooring)
        warn(*fatigue.warnings if fatigue else ())
        return values(mooring, assessment, fatigue, verdicts(assessment, fatigue), self.needs_coefficients)
