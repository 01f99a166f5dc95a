"""A spud-fatigue case."""

from math import radians
from typing import Any

from seabook.errors import InputError, warn
from seabook.inputs import Work

from .keys import LOADS, Keys, SweepKeys

_MOST_SECTIONS = 500_000  # in all the seas of a site together, which takes about 1.5 GB


class Inputs(Keys):
    def climate(self) -> Any:
        """The sea states of its site, or None."""
        from seabook.models import Site  # pandas is slow to import

        shape = {"spectrum": self.spectrum, "gamma": self.gamma, "spectrum_table": self.spectrum_table}
        return self.site and Site.from_case(self.site, **vars(self.table_format), **shape).climate("tp_s")

    def check_data(self) -> None:
        from seabook.models import Sea

        from .gauge import GaugeRecord
        from .structure import Dredger
        from .variants import variants

        Sea.from_case(self)
        dredger, means = Dredger.from_case(self), [self.heading_deg, *self.limit_headings_deg]
        means += self.site.headings_deg if self.site else []
        means += [self.gauge.heading_deg] if self.gauge and self.gauge.heading_deg is not None else []
        dredger.vessel.check(self.spectral_shape.headings_for([radians(mean) for mean in means]), in_spectra=True)
        warn(*dredger.vessel.doubts())
        if self.gauge:
            GaugeRecord(self.gauge, dredger, self.gauge.tp_s or self.tp_s, self.table_format)
        if len(dredger.sections) * self._site_seas() > _MOST_SECTIONS:
            raise InputError("the site would not fit in 2 GB. Give fewer `site.headings_deg` or `spud.segments`.")
        try:
            for *_, variant in variants(dredger.without_play(), self.sweeps or SweepKeys()):
                if variant.sections and variant.depth != self.depth_m:
                    variant.vessel.check([radians(self.heading_deg)])
        except InputError as error:
            raise InputError(f"in `sweeps`, {error}") from None

    def _site_seas(self) -> int:
        return 14 * len(self.climate().scatter().periods) * len(self.site.headings_deg) if self.site else 0

    def stated_limits(self) -> list[dict[str, Any]]:
        stop, life = (self.spud.yield_pa, self.site.design_life_years) if self.site else (None, None)
        rules = [
            ("spud.yield_pa", "Most probable maximum stress", "max_stress_pa", "at_most", self.spud.yield_pa),
            ("accepted_yield_probability", None, "yield_probability", "at_most", self.accepted_yield_probability),
            ("allowed_damage", "Damage in the sea state", "damage", "at_most", self.allowed_damage),
            ("allowed_motion_m", "Horizontal motion", "horizontal_motion_m", "at_most", self.allowed_motion_m),
            ("advised_hs_m", "Lowest limiting Hs", "lowest_limiting_hs_m", "at_least", self.advised_hs_m),
            ("site.stop_hs_m", "Extreme stress at the site", "site_stress_pa", "at_most", stop),
            ("site.design_life_years", "Life at the site", "life_years", "at_least", life),
        ]
        rules += [(f"allowed_loads.{key}", LOADS[key], key, "at_most", most) for key, most in self.allowed_loads or ()]
        return [
            {"name": name, "label": label or "Yield probability", "quantity": quantity, side: bound}
            for name, label, quantity, side, bound in rules
            if bound
        ]

    def estimate_work(self) -> Work:
        from seabook.models import Vessel

        sweeps = self.sweeps or SweepKeys()
        changes = sum(len(values) for _, values in sweeps) + len(sweeps.stiffness_factors)
        seas = 2 * self._site_seas() + 20 * len(self.limit_tp_s) * len(self.limit_headings_deg) + 300 * changes
        seas += len(self.compared_soils) * (self._site_seas() + 500 + 300 * len(sweeps.stiffness_factors))
        panels = (1 + len(sweeps.depths_m)) * Vessel.from_case(self).work().seconds
        steps = 1800 * max(60, self.tp_s * max(self.frequencies_rad_s or [3]) / 0.6)
        advice = "Give fewer `sweeps`, `limit_tp_s` or headings, or a larger `hull.panel_size_m`."
        if self.spud.keeper_play_m:
            simulated_s = 3500 * self.tp_s + 250 * sum(self.limit_tp_s) * min(len(self.limit_headings_deg), 15)
            steps += 0.05 * self.seeds * simulated_s / min(self.time_step_s or 1, 0.025)
            advice += " The keeper's play takes less with fewer `seeds` or a longer `time_step_s`."
        return Work(panels + 2e-5 * steps + seas * (1e-3 + 2e-4 * len(self.spectral_shape.directions()[0])), advice)

    def evaluate(self) -> dict[str, Any]:
        """The results without the limiting curves and the case's own sweeps, for a parameter sweep.

        With play in the keeper it has only those that allow for the play.
        """
        from seabook.models import Sea

        from .checks import Simulation
        from .life import SpudLife
        from .loads import Loads
        from .play import Play
        from .stress import SpudStress
        from .structure import Dredger

        if self.spud.keeper_play_m:
            return Play(Dredger.from_case(self), Sea.from_case(self), jobs=1).for_sweep()
        stress = SpudStress(Dredger.from_case(self), Sea.from_case(self))
        at_the_site = SpudLife(stress, self.climate().scatter(), self.site).values if self.site else {}
        is_a_closed_gap = "keeper_play_m" in self.spud.model_fields_set  # perhaps the first of a sweep of gaps
        in_time = (
            {"simulated": {"stress_std_pa": Simulation(stress).values["stress_std_pa"]}} if is_a_closed_gap else {}
        )
        return stress.values | Loads(stress).values | at_the_site | in_time
