"""A CFD case, and its work. The hull is imported late, since numba is slow to load."""

from seabook.inputs import Work

from .keys import Keys

_SECONDS_PER_CELL_STEP = 1.5e-5
_SECONDS_PER_OVERSET_CELL_STEP = 6e-5  # of the longest step, which the flow shortens


class Inputs(Keys):
    """A floating body, let go in still water or dropped into it."""

    subject = ("hull",)

    def estimate_work(self) -> Work:
        """This floats the hull, so it finds a release that the mesh cannot follow. Fine cells shorten the step."""
        from seabook.models import Vessel

        from .drop import dropped
        from .floating import floating
        from .overset import Overset
        from .writing import cell_count, tank

        afloat, cell_steps = floating(Vessel.from_case(self), self), 0.0
        if self.analysis == "drop":
            drop = dropped(afloat)
            cell_steps = sum(Overset(drop, cells).cell_steps for cells in self.meshes)
            return Work(cell_steps * _SECONDS_PER_OVERSET_CELL_STEP, "Lower `cells_along`, `duration_s` or `release`.")
        for cells in self.meshes:
            stretches = tank(afloat, cells, afloat.rough_period(self.analysed))[1]
            steps = self.periods * cells * max(self.steps_per_period / self.cells_along, 4)
            cell_steps += steps * cell_count(stretches)
        return Work(cell_steps * _SECONDS_PER_CELL_STEP, "Lower `cells_along`, `periods` or `steps_per_period`.")

    def check_data(self) -> None:
        self.estimate_work()
