"""A slipway-launch case: its limits, its doubts and its work. The solver is slow to import, so that is done late."""

from collections.abc import Iterator
from typing import Any

from seabook.inputs import Usual, Work
from seabook.inputs.bounds import LimitKeys
from seabook.inputs.scale import unusual

from .keys import Keys

_SECONDS_PER_PANEL_STEP = 6e-9
_QUANTITIES = {
    "water_depth_m": "max_draft_m",
    "max_line_load_n_per_m": "line_load_n_per_m",
    "max_splash_height_m": "splash_height_m",
}


class Inputs(Keys):
    """A body, a slipway, and what the launch has to meet."""

    subject = ("hull",)

    def stated_limits(self) -> list[dict[str, Any]]:
        asked = self.requirements
        room = asked.water_depth_m and asked.water_depth_m - asked.bottom_clearance_m
        rules = [
            ("max_rotation_deg", "Rotation", "at_most", asked.max_rotation_deg),
            ("max_draft_m", "Draft", "at_most", asked.max_draft_m),
            ("water_depth_m", "Draft against depth less clearance", "at_most", room),
            ("bottom_clearance_m", "Clearance from the seabed", "at_least", not room and asked.bottom_clearance_m),
            ("quay_clearance_m", "Clearance from the quay", "at_least", asked.quay_clearance_m),
            ("max_edge_load_n", "Edge load", "at_most", asked.max_edge_load_n),
            ("max_hinge_load_n", "Hinge load", "at_most", asked.max_hinge_load_n),
            ("max_line_load_n_per_m", "Line load", "at_most", asked.max_line_load_n_per_m),
            ("max_point_load_n", "Point load", "at_most", asked.max_point_load_n),
            ("max_splash_height_m", "Splash height", "at_most", asked.max_splash_height_m),
            ("max_mast_moment_n_m", "Mast moment", "at_most", asked.max_mast_moment_n_m),
            ("max_pressure_pa", "Pressure", "at_most", asked.max_pressure_pa),
        ]
        return [
            {"name": key, "label": label, "quantity": _QUANTITIES.get(key, key), side: bound}
            for key, label, side, bound in rules
            if bound or (key == "max_splash_height_m" and bound is not None)
        ]

    def find_doubts(self) -> Iterator[tuple[str, str]]:
        from seabook.models import Vessel
        from seabook.models.launch import plane_body

        body = plane_body(Vessel.from_case(self))
        length, weight = body.hull.base_length, 9.81 * body.mass
        sizes = dict.fromkeys(("max_draft_m", "bottom_clearance_m", "quay_clearance_m"), Usual(most=15 * length))
        sizes["water_depth_m"] = Usual(most=100 * length)
        sizes["max_splash_height_m"] = Usual(most=length)
        for key in ("max_edge_load_n", "max_hinge_load_n", "max_point_load_n"):
            sizes[key] = Usual(0.01 * weight, 100 * weight)
        sizes["max_line_load_n_per_m"] = Usual(0.05 * weight / length, 500 * weight / length)
        sizes["max_mast_moment_n_m"] = Usual(3e-4 * weight * length, 20 * weight * length)
        sizes["max_pressure_pa"] = Usual(100 * length)
        yield from unusual(self, {"mass_kg": Usual(10 * body.hull.volume, 10_000 * body.hull.volume)})
        yield from unusual(self, self.usual_sizes(length, body.mass, body.inertia))
        yield from unusual(self, {f"requirements.{key}": usual for key, usual in sizes.items()})

    def estimate_work(self) -> Work:
        """This reads the tests and sets the launch up, so it finds what is wrong in either."""
        from .assessment import set_up
        from .calibration import COARSE, read_tests

        stated, tests = set_up(self), len(read_tests(self)) if self.measurements else 0
        launches = 6 + tests * (COARSE ** len(self.calibrate) / 10 + 2)
        steps = launches * (stated.duration or stated.expected_duration()) / stated.step
        advice = "Raise `time_step_s`, or give fewer `measurements` or fewer inputs to `calibrate`."
        return Work(steps * (len(stated.body.hull.panels) + 100) * _SECONDS_PER_PANEL_STEP, advice)

    def check_data(self) -> None:
        self.estimate_work()

    def evaluate(self) -> dict[str, Any]:
        """One launch for a sweep, which calibrates nothing and does not check its time step."""
        from seabook.models import Limits, Vessel
        from seabook.models.launch import Launch

        from .assessment import allowance, summary

        history = Launch.from_case(self).screen(Vessel.from_case(self, depth_m=self.requirements.water_depth_m))
        limits = Limits(LimitKeys(**rule) for rule in self.stated_limits())  # quicker than checking them each time
        verdicts = limits.judge(history.with_allowance(allowance(self))) + history.failure
        return history.values | summary(verdicts)
