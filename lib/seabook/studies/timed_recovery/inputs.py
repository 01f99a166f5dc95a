"""A timed-recovery case. What it computes is imported late, since numba is slow to load."""

from math import isfinite, radians
from typing import Any

from seabook.errors import InputError, warn
from seabook.inputs import Work

from .keys import Keys


class Inputs(Keys):
    """A sphere on a cable, hauled out of the sea behind a vessel."""

    def stated_limits(self) -> list[dict[str, Any]]:
        wait = {"name": "go.max_wait_s", "quantity": "wait_s", "label": "Wait for a Go", "below": self.go.max_wait_s}
        return super().stated_limits() + ([wait] if self.judged_strategy in ("forecast", "both") else [])

    def estimate_work(self) -> Work:
        from seabook.models import Vessel

        grid = self.limiting_seas
        sets = 4 + (len(grid.hs_m) * len(grid.tp_s) * len(grid.headings_deg) if grid else 0)
        runs = sets * (self.seeds + 3 * min(self.refined_runs + 1, self.seeds))
        steps = (self.longest_run_s - 0.8 * self.go.max_wait_s) / self.step
        seconds = Vessel.from_case(self).work().seconds + runs * (0.05 + steps * (self.elements + 5) * 2e-6)
        return Work(seconds, "Lower `seeds` or `elements`, raise `time_step_s`, or give fewer `limiting_seas`.")

    def check_data(self) -> None:
        from seabook.models import Sea, Vessel
        from seabook.models.tow import SteadyTow

        SteadyTow(self)
        Sea.from_case(self)
        vessel = Vessel.from_case(self)
        headings = [self.heading_deg, *(self.limiting_seas.headings_deg if self.limiting_seas else [])]
        vessel.check(self.spectral_shape.headings_for([radians(heading) for heading in headings]), in_spectra=True)
        if not self.depth_m and isfinite(depth := vessel.hydrodynamics.depth):
            raise InputError(f"`depth_m` is missing, and the `database` is for {depth:g} m of water. Give that depth.")
        warn(*vessel.doubts())

    def evaluate(self) -> dict[str, Any]:
        """The results of the comparison, for a sweep."""
        from seabook.models import Vessel

        from .comparison import compare, summary
        from .recovery import Recovery

        return {"strategies": summary(compare(Recovery(self, Vessel.from_case(self)), jobs=1))}
