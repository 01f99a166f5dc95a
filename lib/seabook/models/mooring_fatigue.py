"""The fatigue of mooring lines in the sea states of a site, by the frequency method."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, ClassVar, NamedTuple
from warnings import catch_warnings

import numpy as np
import pandas as pd

from seabook.errors import ConvergenceError, InputError, SeabookWarning, suggest
from seabook.inputs import validate
from seabook.inputs.mooring_fatigue import FatigueKeys
from seabook.inputs.sea import SpectrumKeys, WaveKeys
from seabook.inputs.weather_loads import LoadCase
from seabook.markup import count, number
from seabook.physics import Array
from seabook.physics.fatigue import OneSlope, dirlik
from seabook.physics.waves import Moments
from seabook.physics.weather.curves import relative_heading

from . import plots
from .base import Caveat, Check, Result, as_written
from .database_checks import audit
from .labels import readable
from .limits import Limits
from .mooring_equilibrium import Equilibrium, equilibrium
from .mooring_frequency import Spectral
from .mooring_lines import MooredLine
from .mooring_loads import Weather
from .mooring_rig import MooredHull, NotHeldError
from .site import Site
from .site_climate import Climate
from .verdicts import Verdicts

_MARGIN = 2.0  # on the life that a limit asks for
_YEAR_S = 365.25 * 86_400
_PLACES = 60  # along a line, besides the ends of its segments
_MATTERS = 0.05  # the share of the damage from which a doubt on its sea states is a doubt on the life
_MESH_TOLERANCE = 0.15  # on the damage, which is 5% on the tension at a slope of 3


class _SeaState(NamedTuple):
    damage: Array  #: in a year of this sea alone, at each of the places
    reasons: list[str]  #: why that cannot be relied on
    doubts: list[str]  #: on its wave drift
    equilibrium: Equilibrium | None  #: None if it could not be solved


@dataclass(frozen=True, eq=False, repr=False)
class MooringFatigue(Result):
    """The damage of the mooring lines at a site, as `Mooring.fatigue` gives it. Cables are not judged."""

    _INTERNAL = ("hull",)

    NAMES: ClassVar = {"line": "Line", "segment": "Segment", "arc_m": "From the anchor"}
    NAMES |= {"annual_damage": "Damage in a year", "life_years": "Life"}

    hull: MooredHull
    site: Site
    keys: FatigueKeys

    @cached_property
    def climate(self) -> Climate:
        """The site's sea states, with their directions if the vessel has a bearing."""
        if (self.keys.vessel_heading_deg is None) == (self.keys.headings_deg is None):
            raise InputError(
                "fatigue needs one of two keys: `vessel_heading_deg` if the site has the directions of its waves, or "
                "else `headings_deg`."
            )
        return self.site.climate("tp_s", *(() if self.keys.headings_deg else ("direction_deg",)))

    @cached_property
    def bins(self) -> pd.DataFrame:
        """The sea states that are solved. Each has its bin's ``share``, and its means as the damage weighs them."""
        keys, states = self.keys, self.climate.states.query("hs_m > 0")
        if keys.headings_deg:
            alike = states.assign(share=states["share"] / len(keys.headings_deg))
            states = pd.concat([alike.assign(heading_deg=heading, sector=heading) for heading in keys.headings_deg])
        else:
            bearings = np.radians(states["direction_deg"]), np.radians(keys.vessel_heading_deg or 0)
            headings = (np.degrees(relative_heading(*bearings)) + keys.heading_step_deg / 2) % 360
            states = states.assign(heading_deg=headings - keys.heading_step_deg / 2)
            states["sector"] = headings // keys.heading_step_deg
        power = 2 * keys.slope  # drag and drift grow with the square of Hs, so this errs on the safe side
        weight = states["share"] * states["hs_m"] ** power
        parts = states[["tp_s", "heading_deg"]].mul(weight, axis=0).assign(weight=weight, share=states["share"])
        cells = states["sector"], states["hs_m"] // keys.hs_step_m, states["tp_s"] // keys.tp_step_s
        sums = parts.groupby([cell.to_numpy() for cell in cells]).sum().reset_index(drop=True)
        means = {"hs_m": (sums["weight"] / sums["share"]) ** (1 / power), "tp_s": sums["tp_s"] / sums["weight"]}
        return pd.DataFrame(means | {"heading_deg": (sums["heading_deg"] / sums["weight"]).round()}).join(sums["share"])

    @property
    def _lines(self) -> list[MooredLine]:
        """The mooring lines, which come before the cables."""
        return [line for line in self.hull.lines if not line.is_cable]

    def check(self) -> None:
        """Raise `InputError`, without solving any waves, for what it lacks."""
        names = {str(part.name) for line in self._lines for part in line.keys.stretches if part.name}
        for name in self.keys.curves.keys() - names:
            raise InputError(f"the fatigue's `curves` name '{name}', which is no segment. {suggest(name, names)}")
        if (name := self.keys.load_case or "") and name not in (cases := self.hull.keys.load_cases):
            raise InputError(f"the fatigue's `load_case` is '{name}', which is no load case. {suggest(name, cases)}")
        for line in self.hull.lines:
            line.check_for_dynamics()
            if not line.is_cable and np.isnan(line.breaking_loads).any():
                raise InputError(f"{line.origin}: fatigue needs the `breaking_load_n` of each segment. Add it.")
        if self.bins.empty:
            raise InputError(f"{self.climate.name} has no waves, so it does no fatigue damage.")

    @cached_property
    def _places(self) -> pd.DataFrame:
        """Where the damage is worked out. A joint counts once for each of its segments."""
        rows = []
        for line in self._lines:
            for n, (part, (start, end)) in enumerate(zip(line.keys.stretches, line.stretches, strict=True), 1):
                curve = self.keys.curves.get(part.name or "", self.keys)
                arcs = np.linspace(start, end, 2 + int(_PLACES * (end - start) / line.keys.length))
                make = part.breaking_load_n, curve.slope, curve.intercept
                rows += [(line.name, part.name or str(n), arc, *make) for arc in arcs]
        return pd.DataFrame(rows, columns=["line", "segment", "arc_m", "breaking_load_n", "slope", "intercept"])

    def _weather(self, hs_m: float, tp_s: float, heading_deg: float) -> Weather:
        steady = as_written(self.hull.keys.load_cases[self.keys.load_case]) if self.keys.load_case else {}
        case = {key: value for key, value in steady.items() if key not in WaveKeys.model_fields}
        case |= {key: value for key, value in as_written(self.site).items() if key in SpectrumKeys.model_fields}
        case |= {"hs_m": hs_m, "tp_s": tp_s, "heading_deg": heading_deg}
        typed = validate(LoadCase, case | {"spreading_exponent": self.keys.spreading_exponent}, "The sea state")
        return Weather(self.hull, typed)

    def _solve(self, state: Equilibrium) -> _SeaState:
        """Dirlik's damage for the spectrum of the tension, which is that of the waves and the slow drift together."""
        spectral, places, moments, least = Spectral(state), self._places, [], {}
        for n, line in enumerate(self._lines):
            both, nodes = Moments(np.add(*(band.values for band in spectral.tension_bands(n)))), state.lumped[n].arc
            known = np.append((nodes[1:] + nodes[:-1]) / 2, nodes[-1])
            arcs = places["arc_m"].to_numpy()[places["line"].to_numpy() == line.name]
            moments.append([np.interp(arcs, known, moment) for moment in both.values])
            least[line.name] = state.tensions[n] - both.significant[-1]
        relative, damage = np.hstack(moments) / places["breaking_load_n"].to_numpy() ** 2, np.empty(len(places))
        for curve, rows in places.groupby(["slope", "intercept"]).indices.items():
            damage[rows] = dirlik(Moments(relative[:, rows]), OneSlope(*curve), _YEAR_S)  # type: ignore[misc]
        weather, reasons = state.weather, spectral.beyond_theory(pd.DataFrame({"min_tension_n": least}))
        if weather.drift_lack:
            reasons.append("The wave drift is not known. Give `database.drift_file`, or set `drift: false`.")
        doubts = weather.drift.doubts(weather.sea, state.bow_deg) if weather.drift else []
        return _SeaState(damage, reasons, doubts, state)

    @cached_property
    def _solved(self) -> list[_SeaState]:
        solved = []
        for sea in self.bins[["hs_m", "tp_s", "heading_deg"]].to_numpy().tolist():
            try:
                with catch_warnings(action="ignore", category=SeabookWarning):  # they count by the damage they do
                    solved.append(self._solve(equilibrium(self._weather(*sea))))
            except (ConvergenceError, InputError) as error:
                reason = f"the vessel {error}." if isinstance(error, NotHeldError) else str(error)
                solved.append(_SeaState(np.zeros(len(self._places)), [reason], [], None))
        return solved

    @cached_property
    def _damage(self) -> Array:
        """In a year at the site, by sea state and place."""
        return np.asarray(self.bins[["share"]].to_numpy() * [state.damage for state in self._solved])

    @cached_property
    def places(self) -> pd.DataFrame:
        """By ``line``, ``segment`` and ``arc_m`` from the anchor, the ``annual_damage`` and the ``life_years``."""
        places = self._places[["line", "segment", "arc_m"]].assign(annual_damage=self._damage.sum(axis=0))
        return places.assign(life_years=1 / places["annual_damage"].where(places["annual_damage"] > 0))

    @cached_property
    def lines(self) -> pd.DataFrame:
        """The worst of the `places` of each line."""
        return self.places.loc[self.places.groupby("line", sort=False)["annual_damage"].idxmax()].set_index("line")

    @property
    def worst(self) -> pd.Series:
        """The row of `places` with the most damage."""
        return self.places.iloc[int(self.places["annual_damage"].argmax())]

    @cached_property
    def sea_states(self) -> pd.DataFrame:
        """The `bins`, with the ``annual_damage`` that each does at the `worst` place; none if it was not solved."""
        damage = pd.Series(self._damage[:, self.places["annual_damage"].argmax()])
        return self.bins.assign(annual_damage=damage.where(np.array([bool(sea.equilibrium) for sea in self._solved])))

    @property
    def values(self) -> dict[str, Any]:
        """The least life and where it is, and by line the damage in a year and the life."""
        by_line = {key: self.lines[key].to_dict() for key in ("annual_damage", "life_years")}
        where = {key: self.worst[key] for key in ("line", "segment", "arc_m")}
        return {"min_life_years": self.worst["life_years"], "sea_states": len(self.bins)} | where | by_line

    def _if_they_matter(self, texts: list[list[str]]) -> list[str]:
        """Of texts by sea state, those that hold for much of the damage at the worst place, with its share."""
        shares = self.sea_states["annual_damage"].fillna(0) / (self.worst["annual_damage"] or 1)
        by_text = pd.DataFrame({"text": texts, "share": shares}).explode("text").groupby("text")["share"].sum()
        return [
            f"In seas that do {share:.0%} of the fatigue damage: {str(text).removesuffix(' Use `method: time`.')}"
            for text, share in by_text[by_text > _MATTERS].items()
        ]

    @cached_property
    def _unsound(self) -> list[str]:
        """What the damage leaves out, or where the model does not hold."""
        states, reasons = self.sea_states, [*audit(self.hull.vessel.keys, self.hull.afloat).faults]
        if len(failed := states[states["annual_damage"].isna()]):
            sea = "Hs {hs_m:.3g} m, Tp {tp_s:.3g} s and heading {heading_deg:g}°".format_map(failed.iloc[0])
            why, percent = self._solved[failed.index[0]].reasons[0], number(100 * failed["share"].sum(), 2)
            left_out = f"The fatigue leaves out {count(len(failed), 'sea state')} that could not be solved"
            reasons.append(f"{left_out}, or {percent}% of the time. At {sea}: {why}")
        if not self.climate.diagram and (lacking := len(self.climate.uncounted)):
            left_out = f"The fatigue leaves out {count(lacking, 'record')} without a period or a direction."
            reasons.append(f"{left_out} Fill them in, or take them out of the file.")
        return reasons + self._if_they_matter([state.reasons for state in self._solved])

    @property
    def warnings(self) -> list[str]:
        """Why the life cannot be relied on, and any doubts on the drift in the seas that do the damage."""
        return self._unsound + self._if_they_matter([state.doubts for state in self._solved])

    @cached_property
    def checks(self) -> list[Check]:
        """The damage of the most damaging sea state at the worst place, against twice as many elements."""
        used = self._solved[self.sea_states["annual_damage"].fillna(-1).argmax()]
        place = self.places["annual_damage"].argmax()
        if not used.equilibrium:
            return []
        ratio = used.damage[place] / self._solve(replace(used.equilibrium, finer=2)).damage[place]
        quantity, note = (
            "Fatigue damage over that on a finer line",
            "In the most damaging sea. `elements` sets the mesh.",
        )
        return [Check(quantity, "Twice as many elements", 1.0, float(ratio), _MESH_TOLERANCE, note)]

    @property
    def caveats(self) -> dict[str, Caveat]:
        """Why no limit on the life is met, if there is a reason."""
        if misses := [check.miss for check in self.checks if not check.is_met]:
            return {"min_life_years": Caveat("unconverged", misses[0])}
        reasons, life = list(self._unsound), self.values["min_life_years"] or np.inf
        if any(rule["at_least"] <= life < _MARGIN * rule["at_least"] for rule in self.keys.rules()):
            reasons.append(
                f"Counts in time can give up to {_MARGIN:g} times the damage of this linear model, so the life needs "
                "that much to spare. Compare the worst seas by `method: time`."
            )
        return {"min_life_years": Caveat("sample", " ".join(reasons))} if reasons else {}

    @property
    def verdicts(self) -> Verdicts:
        """The verdict on the design life times its safety factor, if one is given."""
        place = f"Line {self.worst['line']}, {self.worst['arc_m']:.0f} m from its anchor."
        return Limits(self.keys.rules()).judge(self, {"min_life_years": Caveat("remark", place)})

    def table(self) -> pd.DataFrame:
        """The `lines`, with words and units for headings."""
        return readable(self.lines, self.NAMES)

    def plot(self, ax: Any = None) -> Any:
        """Draw the damage along the four lines that have the most, and return the axes."""
        shown = self.places[self.places["line"].isin(self.lines["annual_damage"].nlargest(4).index)]
        ax = plots.lines(ax, shown, "arc_m", "annual_damage", "line", self.NAMES, lw=1.1)
        ax.set_ylim(bottom=0)
        return ax
