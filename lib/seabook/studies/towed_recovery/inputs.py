"""A towed-recovery case. What it computes is imported late, since numba is slow to load."""

from typing import Any

from seabook.inputs import Work

from .keys import Keys


class Inputs(Keys):
    """A sphere on a cable, reeled in from a moving sheave."""

    def estimate_work(self) -> Work:
        controls = len(self.controls) + len(self.controls_at_published_angle)
        runs = self.seeds * len(self.sea_states) * len(self.waves) * controls
        runs += 5 + 4 * (2 + len(self.stated_limits()))  # for the figure, and the finer runs at four times the cost
        seconds = runs * (self.lead_in_s + self.duration_s) / self.step * (self.elements + 5) * 2e-6
        return Work(seconds, "Lower `seeds` or `elements`, raise `time_step_s`, or give fewer `sea_states`.")

    def check_data(self) -> None:
        from .tow import Tow, seas_of, sheave_motions

        Tow(self)
        seas_of(self)
        sheave_motions(self)

    def evaluate(self) -> dict[str, Any]:
        """The results of this case, for a sweep."""
        from .comparison import Comparison
        from .tow import Tow, seas_of, sheave_motions

        return Comparison(Tow(self), seas_of(self), sheave_motions(self)).values
