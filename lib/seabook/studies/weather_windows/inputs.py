"""The keys of a weather-windows case."""

from typing import Any, Self

from pydantic import model_validator

from seabook.inputs import Work
from seabook.inputs.campaign import CampaignKeys
from seabook.inputs.site import SiteKeys, WeatherLimits, WindowKeys, WorkKeys
from seabook.readers.netcdf_file import is_netcdf

_HOURS_IN_A_CENTURY = 876_600


class Inputs(WorkKeys, WindowKeys, SiteKeys):
    """A site, and the work that is to be done there."""

    subject = ("metocean",)

    limits: WeatherLimits | None = None
    """The weather in which the work can go on."""
    campaign: CampaignKeys | None = None
    """A campaign of repeated tasks with its costs, in place of `limits` and `tasks`."""

    @model_validator(mode="before")
    @classmethod
    def _campaign_keys_are_within_it(cls, data: Any) -> Any:
        for key in data if isinstance(data, dict) else ():
            if key in CampaignKeys.model_fields and key not in cls.model_fields:
                raise ValueError(f"`{key}` is a key of a campaign. Put it and the `tasks` within a block `campaign`.")
        return data

    @model_validator(mode="after")
    def _is_one_kind_of_work(self) -> Self:
        self.require_one("limits", "campaign")
        for key in (*WorkKeys.model_fields, "duration_h", "outage_h") if self.campaign else ():
            if getattr(self, key) != Inputs.model_fields[key].get_default(call_default_factory=True):
                raise ValueError(f"`{key}` has no bearing on a `campaign`. Leave it out, and use the keys within that.")
        return self

    def stated_limits(self) -> list[dict[str, Any]]:
        if not self.limits:
            return self.campaign.rules() if self.campaign else []
        of_tasks = [rule for place, task in enumerate(self.tasks) for rule in task.rules(place, self.alpha)]
        return self.limits.rules(self.alpha) + of_tasks

    def workability(self) -> Any:
        """The site's sea states against the limits of the case."""
        from seabook.models import Limits, Site  # pandas is slow to import

        keys = {"tasks": self.tasks, "vessel_heading_deg": self.vessel_heading_deg}
        curves = self.limits.curves if self.limits else None
        return Site.from_case(self).workability(Limits.from_case(self), curves, **keys)

    def _campaign(self) -> Any:
        from seabook.models import Site

        return Site.from_case(self).campaign(self.campaign)

    def check_data(self) -> None:
        if self.campaign:
            self._campaign()
        else:
            self.workability()

    def estimate_work(self) -> Work:
        size = self.metocean.path.stat().st_size
        records = size / (6 if self.metocean.path.suffix in (".gz", ".xlsx") else 30)
        if is_netcdf(self.metocean.path):  # a large one is a grid, of which one point is read
            records = min(size / 8, _HOURS_IN_A_CENTURY)
        steps = records * max(3 / (self.step_h or 3), 1)
        seconds = 1e-8 * size + 1e-5 * records + 2e-7 * steps * (10 + len(self.tasks))
        if plan := self.campaign:  # it is run again without each limit, for the starts in its month
            limits = sum(len(task.limits.rules()) for window in plan.windows for task in window if task.limits)
            runs = 1 + (limits + 2) / (12 if plan.start_month else 1)
            seconds += 6e-8 * min(steps, 3 * records) * runs * plan.cycles * len(plan.windows)
            return Work(seconds, "Shorten the series in `metocean`, or set `campaign.start_month`.")
        return Work(seconds, "Shorten the series in `metocean`, raise `step_h`, or list fewer `tasks`.")

    def evaluate(self) -> dict[str, Any]:
        """The results of the case, for a sweep."""
        if self.campaign:
            campaign = self._campaign()
            reasons = dict.fromkeys(caveat.reason for caveat in campaign.caveats.values() if caveat.kind == "sample")
            return dict(campaign.values) | ({"caveat": " ".join(reasons)} if reasons else {})
        work = self.workability()
        return dict(work.values | (work.windows(self.duration_h).values if work.climate.slots else {}))
