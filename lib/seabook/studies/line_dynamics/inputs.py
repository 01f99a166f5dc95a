"""A line-dynamics case. The modules that compute are imported late, since numba is slow to load."""

from typing import TYPE_CHECKING, Any

from seabook.errors import InputError
from seabook.inputs import Work
from seabook.inputs.bounds import named_rule

from .keys import BASE, Keys

if TYPE_CHECKING:
    from seabook.models.line_dynamics import MovingLine

__all__ = ["BASE", "Inputs"]


class Inputs(Keys):
    """A line between two ends that move."""

    def _systems(self) -> dict[str, "MovingLine"]:
        from seabook.models.line_dynamics import MovingLine

        return {
            name: MovingLine.from_case(self if name == BASE else self.variant(name)) for name in (BASE, *self.variants)
        }

    def stated_limits(self) -> list[dict[str, Any]]:
        return [named_rule(key, bound) for key, bound in self.limits if bound is not None]

    def estimate_work(self) -> Work:
        from .reach import HALVINGS, drive, lap

        systems = self._systems()
        searches = [lap(systems[BASE], lead) for lead in (self.lanes.leads_m if self.lanes else [])]
        if self.range:
            offsets = self.range.offsets_m + ([min(self.range.offsets_m, key=abs)] if self.range.without else [])
            searches += [drive(systems[BASE], self.range, x) for x in offsets]
        furthest = [search.out_to(search.far) for search in searches if search.far > search.start]
        seconds = sum(system.work.seconds for system in (*systems.values(), *furthest))
        phases = self.range.phases if self.range else 1
        seconds += sum(phases * HALVINGS * system.rig.seconds(system.rig.first_resolution) for system in furthest)
        if seas := self.limiting_seas:
            rig = systems[BASE].rig
            group_s = 0.05 + rig.seconds(rig.first_resolution) / rig.seeds * 11 * rig.period / rig.duration
            groups = seas.groups * (1 if self.riser else 5)
            seconds += len(seas.tp_s) * len(seas.headings_deg) * (15 + groups) * group_s
            seconds += 2 * rig.seconds(rig.first_resolution)  # the whole storms that confirm the heights
        advice = "Each of `variants`, `range`, `lanes` and `limiting_seas` adds runs."
        return Work(seconds, f"{systems[BASE].work.advice} {advice}")

    def check_data(self) -> None:
        for name, system in self._systems().items():
            try:
                system.check()
            except InputError as error:
                raise InputError(str(error) if name == BASE else f"`variants`, '{name}': {error}") from None

    def evaluate(self) -> dict[str, Any]:
        """The extremes and unity checks of the case's own run, for a sweep. One that has not converged is None."""
        from seabook.models import Limits
        from seabook.models.line_dynamics import MovingLine

        from .runs import summary

        run = MovingLine.from_case(self).run(Limits.from_case(self))
        return summary(run) | dict.fromkeys(run.unconverged) | {"not_converged": len(run.unconverged)}
