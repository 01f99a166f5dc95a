"""A site's weather over the years, as a series in time or as a scatter diagram."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Self

import pandas as pd

from seabook.errors import InputError, warn
from seabook.inputs import Block, Case, DataFile
from seabook.inputs.campaign import CampaignKeys
from seabook.inputs.keys import assign_all
from seabook.inputs.site import CURVES, Curves, SiteKeys, WeatherLimits, WorkKeys
from seabook.physics.weather import Scatter

from .base import Model, as_written, checked
from .limits import Limits
from .site_campaign import Campaign
from .site_climate import Climate, read_climate
from .site_tasks import alpha_table, task_weather
from .site_workability import Workability

_FRAME = "DataFrame"


class Site(Model[SiteKeys]):
    """The weather at a site. Its ``metocean`` is a file or a DataFrame, with a series in time or a scatter diagram.

    Examples
    --------
    >>> time = pd.date_range("2024-01-01", periods=8, freq="3h")
    >>> site = Site(metocean=pd.DataFrame({"hs_m": [1, 2, 1, 1, 1, 2, 1, 1], "tp_s": 7}, time))
    >>> site.workability({"hs_m": 1.5}).windows(duration_h=6).spells()["length_h"].tolist()
    [9.0, 6.0]
    """

    Keys = SiteKeys
    _folder: TemporaryDirectory[str] | None = None

    def __init__(self, **keys: Any) -> None:
        if isinstance(frame := keys.get("metocean"), pd.DataFrame):  # written out, to be checked as any file is
            self._folder = TemporaryDirectory()
            keys["metocean"] = Path(self._folder.name, _FRAME)
            frame = frame.rename(columns={"wind_m_s": "wind (m/s)", "current_m_s": "current (m/s)"})
            frame.to_csv(keys["metocean"], index=frame.index.dtype.kind != "i" or bool(frame.index.name))
        super().__init__(**keys)
        self._name_frame()

    def _name_frame(self) -> None:
        """Call a DataFrame by that word, and not by the path of the file that it was written to."""
        if self._folder and self.keys.metocean.path.parent == Path(self._folder.name).resolve():
            named = DataFile(_FRAME)
            named.path = self.keys.metocean.path
            self.keys = self.keys.model_copy(update={"metocean": named})

    def _shown(self) -> dict[str, Any]:
        return super()._shown() | ({"metocean": _FRAME} if self.keys.metocean == _FRAME else {})

    @classmethod
    def from_case(cls, case: Block, **changes: Any) -> Self:
        """The site that a case, or a block of one, describes. Its other keys are left aside."""
        site = super().from_case(case, **dict.fromkeys(Case.model_fields))
        return site.changed(**changes) if changes else site

    def changed(self, **changes: Any) -> Self:
        """A copy with some keys changed."""
        metocean = changes.pop("metocean", self.keys.metocean)
        site = type(self)(**assign_all(as_written(self), as_written(changes)) | {"metocean": metocean})
        site._folder = site._folder or self._folder
        site._name_frame()
        return site

    def climate(self, *needed: str) -> Climate:
        """The sea states that have Hs and each other quantity that is ``needed``, such as ``"wind_m_s"``.

        A kind of period that the data lacks is found from the one that it has, and the notes then say so.
        """
        return read_climate(self.keys, needed)

    def scatter(self) -> Scatter:
        """The scatter diagram as the kernels take it: the file's own, or one that is counted from a series."""
        return self.climate().scatter()

    def workability(
        self, limits: Limits | Mapping[str, Any] | WeatherLimits, curves: Curves | None = None, **keys: Any
    ) -> Workability:
        """Which sea states are within some limits. A limit on a quantity that the data lacks is an error.

        Parameters
        ----------
        limits : the ``limits`` of a weather_windows case; or `Limits` on the columns of `Climate.states`, which are
            taken as they stand, and of which those named ``tasks.0.…`` hold only for that task
        curves : the limiting curves to which `Limits` on ``hs_over_curves`` refer
        keys : ``alpha``, ``vessel_heading_deg`` and ``tasks``, as in a case

        Examples
        --------
        >>> diagram = pd.DataFrame({"4-6": [30, 10], "6-8": [20, 40]}, pd.Index(["0-1", "1-2"], name="Hs/Tp"))
        >>> Site(metocean=diagram).workability({"hs_m": 1.5}).verdicts()["hs_m"].note
        'Beyond it 25% of the time.'
        """
        work = checked(WorkKeys, keys, "Site.workability")
        if not isinstance(limits, Limits):
            given = checked(WeatherLimits, as_written(limits) | ({"curves": curves} if curves else {}), "limits")
            of_tasks = [rule for place, task in enumerate(work.tasks) for rule in task.rules(place, work.alpha)]
            limits, curves = Limits(given.rules(work.alpha) + of_tasks), given.curves
        elif work.alpha != 1:
            raise InputError("Site.workability: `Limits` are taken as they stand. Put `alpha` into their bounds.")
        steps = [(Limits(rule for rule in limits if not str(rule.name).startswith("tasks.")), curves)]
        if (CURVES in steps[0][0].quantities) != isinstance(curves, Curves):
            raise InputError(f"Site.workability: a limit on `{CURVES}` and a case's `curves` go together.")
        for place, task in enumerate(work.tasks):
            if task.limits:
                named = [rule for rule in limits if str(rule.name).startswith(f"tasks.{place}.")]
                steps.append((Limits(named or task.rules(place, 1)), task.limits.curves))
        climate = read_climate(self.keys, {key for bounds, _ in steps for key in bounds.quantities})
        if work.tasks and climate.diagram:
            raise InputError(f"{climate.name} is a scatter diagram, with no order in time. Give a series for `tasks`.")
        parts = [Workability(self.keys, climate, bounds, table) for bounds, table in steps]
        curved = next((part for part in parts if part.curves), None)
        shares, heading = curved.by_heading() if curved else None, work.vessel_heading_deg
        if shares is not None and "direction_deg" in climate.states:
            heading = float(shares.round(9).idxmax()) if heading is None else heading
        elif heading is not None:
            mend = "Set `columns.direction` or `wave_direction_deg`, or leave it out." if curved else "Leave it out."
            raise InputError(f"`vessel_heading_deg` needs limiting curves and the direction of the waves. {mend}")
        longest = min((table.tp_s[-1] for _, table in steps if table), default=None)
        if longest and (beyond := climate.share_of(climate.states["tp_s"].round(9) > longest)) > 0.05:
            beyond_curves = f"In {beyond:.0%} of the time Tp is beyond the {longest:g} s of the limiting curves"
            warn(f"{beyond_curves}, and counts as not workable. Extend the curves.")
        if any(None in row for _, table in steps if table for row in table.hs_m):
            warn("Some cells of the limiting curves were not evaluated. The seas around them count as not workable.")
        whole, *others = (replace(part, heading_deg=heading) for part in parts)
        tasks = [(task, others.pop(0) if task.limits else whole) for task in work.tasks]
        return replace(whole, headings=shares, tasks=tasks)

    def campaign(self, keys: Mapping[str, Any] | CampaignKeys | None = None, /, **changes: Any) -> Campaign:
        """How long cycles of tasks take here and what they cost. It takes the keys of a case's ``campaign``.

        Examples
        --------
        >>> site = Site(metocean="params/data/simulated_coast.csv.gz")
        >>> lift = {"name": "Lift", "duration_h": 6, "limits": {"hs_m": 0.75}}
        >>> campaign = site.campaign(tasks=[lift], cycles=10, transit={"duration_h": 6}, start_month="May")
        >>> campaign.net_duration_days, round(campaign.values["duration_p90_days"])
        (3.0, 6)
        """
        plan = keys
        if changes or not isinstance(plan, CampaignKeys):
            plan = checked(CampaignKeys, assign_all(as_written(keys or {}), as_written(changes)), "Site.campaign")
        rules = [rule for window in plan.windows for task in window if task.limits for rule in task.limits.rules()]
        climate = read_climate(self.keys, {rule["quantity"] for rule in rules})
        if not climate.slots:
            raise InputError(f"{climate.name} is a scatter diagram, with no order in time. A campaign needs a series.")
        table = alpha_table(plan)
        return Campaign(plan, climate, climate.slots, table, task_weather(self.keys, climate, plan, table))
