"""A vessel on its mooring lines, with any cables that hang from it."""

from collections.abc import Collection, Mapping
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from pydantic import Field

from seabook.errors import InputError, suggest, warn
from seabook.inputs import Block, NonNegative, Number, OneOrMany, Positive, Values
from seabook.inputs.mooring import MooringKeys
from seabook.inputs.mooring_fatigue import FatigueKeys
from seabook.inputs.sea import Heading, WaveKeys
from seabook.inputs.vessel import Dof
from seabook.inputs.weather_loads import LoadCase
from seabook.physics.floating import MOTIONS
from seabook.physics.mooring.spread import rest_under_each

from . import mooring_plots
from .base import Model, as_written, checked
from .mooring_assessment import Assessment, assess, respond
from .mooring_deck_writing import write_deck
from .mooring_equilibrium import Equilibrium, equilibrium
from .mooring_fatigue import MooringFatigue
from .mooring_frequency import Spectral
from .mooring_loads import Weather
from .mooring_response import MooredResponse
from .mooring_rig import MooredHull, NotHeldError, moor
from .site import Site
from .vessel import Vessel
from .vessel_tables import mode_table
from .waves import Waves

if TYPE_CHECKING:
    import xarray as xr


class _Asked(Block):
    held: OneOrMany[Dof] = Field(default_factory=list)
    forces_n: Annotated[Values[NonNegative], Field(max_length=1000)] = Field(default_factory=list)
    directions_deg: Annotated[Values[Heading], Field(max_length=1000)] = Field(default_factory=list)


class _Release(Block):
    motion: Dof
    amplitude: Number
    duration_s: Positive | None = None


class Mooring(Model[MooringKeys]):
    """A vessel on its lines, in wind, current and waves. It takes the keys of a `mooring` case.

    A `Vessel` may stand in for its own keys, as the first argument. Unless its mass is given, the hull floats at its
    draft under the pull of the lines.

    Examples
    --------
    >>> chain = {"length_m": 300, "diameter_m": 0.1, "mass_kg_per_m": 60, "ea_n": 2.6e8}
    >>> corners = {"Bow, port": (1, 1), "Bow, starboard": (1, -1), "Stern, port": (-1, 1), "Stern, starboard": (-1, -1)}
    >>> lines = [
    ...     {"name": name, "fairlead_m": [12 * x, 4 * y, 2], "anchor_m": [220 * x, 212 * y], "segments": [chain]}
    ...     for name, (x, y) in corners.items()
    ... ]
    >>> box = {"shape": "box", "length_m": 24, "beam_m": 8, "draft_m": 2}
    >>> barge = Mooring(hull=box, kg_m=2, radii_of_gyration_m=[3, 6, 6], depth_m=30, lines=lines)
    >>> round(barge.equilibrium(force_n=[1e5, 0]).values["distance_m"], 1)
    1.7
    """

    _INTERNAL = ("moored",)

    Keys = MooringKeys

    def __init__(self, vessel: Vessel | None = None, /, **keys: Any) -> None:
        super().__init__(**(as_written(vessel) if vessel else {}) | keys)
        self.check()
        warn(*self.doubts())

    @cached_property
    def moored(self) -> MooredHull:
        return moor(self.keys)

    @property
    def vessel(self) -> Vessel:
        """The vessel, which bears the downward pull of the lines."""
        return self.moored.vessel

    @property
    def line_names(self) -> list[str]:
        """The names of the mooring lines, without the cables."""
        return [line.name for line in self.moored.lines if not line.is_cable]

    def check(self) -> None:
        """Raise `InputError`, without solving any waves, for what would stop one of its load cases."""
        _ = self.moored.rest
        for name, case in self.keys.load_cases.items():
            try:
                weather = self._weather(case)
                if weather.sea.systems:
                    self.vessel.check(weather.sea.variances(np.ones(2))[0], in_spectra=True)
                    _ = weather.drift
            except InputError as error:
                raise InputError(f"`load_cases.{name}`: {error}") from None

    def doubts(self) -> list[str]:
        """Warnings on the vessel, on its lines, and on where they hold it in still water."""
        return self.moored.doubts()

    @cached_property
    def at_rest(self) -> Equilibrium:
        """The equilibrium in still water, with the pretensions and the stiffness of the lines."""
        return self.equilibrium()

    def equilibrium(
        self, load_case: str | None = None, broken: str | None = None, held: Collection[str] = (), **keys: Any
    ) -> Equilibrium:
        """The rest under the steady loads of a load case, which is given by its name or by its keys, or by both.

        ``broken`` names a line to leave out, and ``held`` the motions that keep their value in still water.
        """
        held = checked(_Asked, {"held": held}, "Mooring.equilibrium").held
        weather, is_free = self._weather(self._case(load_case, keys)), np.isin(MOTIONS, held, invert=True)
        try:
            state = equilibrium(weather, self._line(broken), is_free)
        except NotHeldError as error:
            raise InputError(f"under this load the vessel {error}. {error.mend}") from None
        warn(*state.beyond_theory())
        return state

    def modes(self) -> pd.DataFrame:
        """Its undamped natural modes in still water, slowest first. The lines give stiffness, but no mass or drag."""
        return mode_table(self.moored.still, [])

    @property
    def natural_periods_s(self) -> dict[str, float]:
        """By motion, the period of the slowest of the `modes` that it leads."""
        periods = dict(self.modes()[["mainly", "period_s"]].to_numpy()[::-1])
        return {motion: periods[motion] for motion in MOTIONS if motion in periods}

    def offsets(
        self, forces_n: ArrayLike, directions_deg: ArrayLike = (0, 90, 180, 270), broken: str | None = None
    ) -> pd.DataFrame:
        """The offset and the highest tension under level forces at the centre of gravity, by direction and force.

        Many forces in a few directions give the load–offset curves, and one force in many the watch circle. A force
        with no equilibrium has no values.
        """
        asked = checked(_Asked, {"forces_n": forces_n, "directions_deg": directions_deg}, "Mooring.offsets")
        directions, forces = (grid.ravel() for grid in np.meshgrid(asked.directions_deg, asked.forces_n, indexing="ij"))
        loads = np.column_stack([np.cos(np.radians(directions)), np.sin(np.radians(directions)), 0 * forces])
        spread = self.moored.spread(self._line(broken))
        poses, tensions = rest_under_each(spread, forces[:, None] * loads, self.moored.rest[0])
        x, y = self.moored.displacement(poses)[:, :2].T
        columns = {"direction_deg": directions, "force_n": forces, "x_m": x, "y_m": y, "offset_m": np.hypot(x, y)}
        return pd.DataFrame(columns | {"yaw_deg": np.degrees(poses[:, 5]), "max_tension_n": tensions.max(axis=1)})

    def response(self, load_case: str | None = None, broken: str | None = None, **keys: Any) -> MooredResponse:
        """The motions, tensions and verdicts in one load case, given as for `equilibrium`, by its ``method``."""
        weather = self._weather(self._case(load_case, keys))
        try:
            response = respond(weather, self._line(broken))
        except NotHeldError as error:
            raise InputError(f"under this load the vessel {error}. {error.mend}") from None
        warn(*response.warnings)
        return response

    def raos(self, load_case: str | None = None, broken: str | None = None, **keys: Any) -> "xr.DataArray":
        """The complex motions of the reference point per metre of wave, by heading, frequency and ``dof``.

        They hold about the mean position in a load case with waves, and with the drag that is linearised for it.
        """
        state = self.equilibrium(load_case, broken, **keys)
        if not state.weather.sea.systems:
            raise InputError("Mooring.raos needs a load case with waves. Give `hs_m` and `tp_s`.")
        return Spectral(state).raos()

    def assess(self) -> Assessment:
        """Every one of its ``load_cases``, intact and with each line broken in turn, with the verdict on each limit."""
        assessment = assess({name: self._weather(case) for name, case in self.keys.load_cases.items()}, self.moored)
        warn(*assessment.warnings)
        return assessment

    def simulate(
        self, load_case: str | None = None, broken: str | None = None, waves: Waves | None = None, **keys: Any
    ) -> "xr.Dataset":
        """One record in time, by ``time_s`` and ``line``, in a load case that is given as for `equilibrium`.

        It has the motions of the reference point, the ``elevation_m`` at its mean place, and each line's
        ``tension_n`` at the fairlead, ``anchor_load_n`` and ``laid_length_m``. The ``waves`` of `Sea.realise` take the
        place of those of the load case. The motions have built up by time zero. Step and mesh are not checked.
        """
        from .mooring_time_records import in_waves  # its kernels are slow to load

        if not isinstance(waves, Waves | None):
            raise InputError("`waves` must be a train of waves, such as sea.realise(duration_s=1800, seed=1).")
        case = as_written(self._case(load_case, keys))
        if waves:
            waves = waves.in_depth(self.keys.depth_m, "the mooring")
            case = {key: value for key, value in case.items() if key not in WaveKeys.model_fields}
            case |= {key: value for key, value in as_written(waves.sea).items() if key in LoadCase.model_fields}
        state = self.equilibrium(None, broken, **case)
        if not state.weather.sea.systems:
            raise InputError("Mooring.simulate needs waves. Give `hs_m` and `tp_s`, or use `decay` in still water.")
        return in_waves(state, waves)

    def decay(
        self, motion: str, amplitude: float, duration_s: float | None = None, broken: str | None = None, **keys: Any
    ) -> pd.DataFrame:
        """A free decay: the record of the reference point once it is let go so many m or degrees from its rest.

        It has ``time_s`` and a column for each motion, such as ``surge_m`` and ``roll_deg``, which `free_decay` reads.
        It lasts twelve cycles unless ``duration_s`` is given. The keys of a load case may add wind, current or a force.
        """
        from .mooring_time_records import decay  # its kernels are slow to load

        given = {"motion": motion, "amplitude": amplitude, "duration_s": duration_s}
        asked, state = checked(_Release, given, "Mooring.decay"), self.equilibrium(None, broken, **keys)
        if state.weather.sea.systems or not asked.amplitude:
            raise InputError("Mooring.decay needs still water and an `amplitude` that is not zero.")
        return decay(state, MOTIONS.index(asked.motion), asked.amplitude, asked.duration_s)

    def write_moordyn(self, path: str | Path) -> None:
        """Write its lines and cables, as they are drawn, as an input file of MoorDyn 2.

        The fairleads are coupled points, numbered from 1 in the order of the lines and then the cables.
        """
        write_deck(self.moored.lines, Path(path))

    def fatigue(self, site: Site, **keys: Any) -> MooringFatigue:
        """The damage and the life of each mooring line at a site, by the frequency method.

        It takes the keys of a case's ``fatigue`` that are not the site's, such as ``slope`` and ``intercept``.
        """
        if not isinstance(site, Site):
            raise InputError("Mooring.fatigue takes a Site first, such as Site(metocean='scatter.csv').")
        fatigue = MooringFatigue(self.moored, site, checked(FatigueKeys, keys, "Mooring.fatigue"))
        fatigue.check()
        warn(*fatigue.warnings)
        return fatigue

    def plot(self, ax: Any = None, view: str = "plan", load_case: str | None = None, broken: str | None = None) -> Any:
        """Draw the hull and the lines on the given axes, at rest or under a load case, and return the axes.

        The ``view`` is ``plan``, ``profiles`` or ``3d``, which needs axes with that projection.
        """
        if view not in mooring_plots.VIEWS:
            raise InputError(f"there is no view '{view}'. {suggest(view, mooring_plots.VIEWS)}")
        return mooring_plots.VIEWS[view](ax, self.equilibrium(load_case, broken))

    def _case(self, name: str | None, keys: Mapping[str, Any]) -> LoadCase:
        if name is not None and name not in self.keys.load_cases:
            raise InputError(f"there is no load case '{name}'. {suggest(name, self.keys.load_cases)}")
        if name is not None and not keys:
            return self.keys.load_cases[name]
        case = checked(LoadCase, (as_written(self.keys.load_cases[name]) if name else {}) | dict(keys), "The load case")
        try:
            self.keys.check_load_case(case)
        except ValueError as error:
            raise InputError(str(error)) from None
        return case

    def _weather(self, case: LoadCase) -> Weather:
        weather = Weather(self.moored, case)
        if weather.sea.systems or weather.has_current:
            for line in self.moored.lines:
                line.check_for_dynamics()
        return weather

    def _line(self, name: str | None) -> str | None:
        if name is not None and str(name) not in self.line_names:
            raise InputError(f"there is no line '{name}' to break. {suggest(name, self.line_names)}")
        return None if name is None else str(name)
