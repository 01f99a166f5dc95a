"""A floating hull with its mass and with what is tied to it."""

from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Annotated, Any, Self, get_args

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from pydantic import Field

from seabook.errors import InputError, warn
from seabook.inputs import Block, Number, Positive, Values, Vector
from seabook.inputs.scale import unit_hint
from seabook.inputs.sea import Heading, WavePeriod
from seabook.inputs.vessel import Dof, WholeVessel
from seabook.inputs.work import Work
from seabook.markup import number
from seabook.physics import Array, ComplexArray
from seabook.physics.floating import MOTIONS, Body, Box, Point, System, modes, viscous
from seabook.physics.waves import wavenumber
from seabook.physics.waves.spectra import wrap

from .afloat import Afloat, rigid_body
from .base import Caveat, Model, checked, marked
from .database_checks import audit
from .drawing import Drawing
from .hydrodynamics import Hydrodynamics
from .labels import dataset
from .rigging import Rigging, at_rest, floating
from .rigging_doubts import beyond_theory, check_rigging, rigging_doubts
from .sea import Sea
from .seakeeping import Seakeeping, varied
from .vessel_doubts import floating_doubts, scale_doubts
from .vessel_drawing import draw_hull, draw_masses, draw_rigging
from .vessel_drift import Drift
from .vessel_outputs import transfer
from .vessel_tables import mode_table
from .waves import Waves

if TYPE_CHECKING:
    import xarray as xr


class _Asked(Block):
    at_m: Vector | None = None
    origin_m: Annotated[list[Number], Field(min_length=2, max_length=2)] | None = None
    bow_deg: Heading = 0.0
    tp_s: Values[WavePeriod] | None = None
    headings_deg: Values[Heading] | None = None
    omega_rad_s: Values[Positive] | None = None


def _turn(bow: float) -> Array:
    return np.array([[np.cos(bow), -np.sin(bow), 0], [np.sin(bow), np.cos(bow), 0], [0, 0, 1]])


class Vessel(Model[WholeVessel]):
    """A hull and its mass, which float and move in waves. x is forward, y to port and z up from the keel.

    It takes the keys of a `vessel_response` case that describe the vessel. The flow round the hull is solved when
    it is first needed, and cached on disk.

    Examples
    --------
    >>> barge = Vessel(
    ...     hull={"shape": "box", "length_m": 60, "beam_m": 18, "draft_m": 3},
    ...     kg_m=4.5, radii_of_gyration_m=[6, 15, 16], depth_m=30, frequencies_rad_s=[0.3, 0.5, 0.7, 0.9, 1.1, 1.3],
    ... )
    >>> round(float(barge.hydrostatics.values["gm_transverse_m"]), 2)
    6.0
    """

    Keys = WholeVessel
    _borne: tuple[float, ArrayLike] = (0.0, (0, 0, 0))

    def __init__(self, **keys: Any) -> None:
        super().__init__(**keys)
        if self.keys.frequencies_rad_s or self.keys.database:  # one that is only launched need not float
            self.check()
            warn(*self.doubts())

    def changed(self, **changes: Any) -> Self:
        """A copy with some keys changed. A dotted key reaches into a block, and None removes a key."""
        return super().changed(**changes).bearing(*self._borne)

    def at_depth(self, depth_m: float | None) -> Self:
        """The same vessel in another depth of water."""
        return self.from_case(self.keys, depth_m=depth_m).bearing(*self._borne)

    def bearing(self, mass_kg: float, at_m: ArrayLike) -> Self:
        """The same vessel with the weight of a further mass on it, which the caller adds to its `system` as a body."""
        vessel = type(self).__new__(type(self))
        vessel.keys = self.keys
        vessel._borne = (mass_kg, at_m)
        return vessel

    def with_flow(self, flow: Hydrodynamics) -> Self:
        """The same vessel with the `hydrodynamics` of another mesh or other frequencies."""
        vessel = self.bearing(*self._borne)
        vessel.hydrodynamics = flow
        return vessel

    @property
    def body(self) -> Body:
        """Its mass, inertia and centre of gravity, with z from the keel. It need not float if its mass is given."""
        return rigid_body(self.keys, 0 if self.keys.mass_kg or self.keys.weights else self.hydrostatics.body.mass)

    @cached_property
    def hydrostatics(self) -> Afloat:
        """How it floats at rest: its draft, its particulars and its stability."""
        return floating(self.keys, self._borne)

    @cached_property
    def rigging(self) -> Rigging:
        """Its further bodies and its wires in static equilibrium, about which their motions are linearised."""
        return at_rest(self.keys, self.hydrostatics.draft)

    @cached_property
    def hydrodynamics(self) -> Hydrodynamics:
        """Its added mass, damping and wave loads. As text, it says where they come from."""
        database, given = self.hydrostatics.database, self.keys.frequencies_rad_s
        if not given and not database:
            raise InputError("`frequencies_rad_s` is missing. Add it, such as {from: 0.2, to: 2, step: 0.1}.")
        omega = database.coefficients.omega if database and not given else np.unique(np.array(given, dtype=float))
        return Hydrodynamics(self.keys, self.hydrostatics, omega)

    @cached_property
    def drift(self) -> Drift:
        """Its mean and slow wave drift, with ``coefficients``, ``mean``, ``slow_spectrum`` and ``in_time``."""
        return Drift(self.hydrodynamics, self.system)

    def draw(
        self,
        drawing: Drawing | None = None,
        origin_m: ArrayLike | None = None,
        bow_deg: float = 0.0,
        details: bool = True,
    ) -> Drawing:
        """Put it at rest, with all that is tied to it, on a `report.Drawing` or on a new one, and return that.

        It is drawn in its own axes, in its water. With ``origin_m`` it is placed in a sea as in `motion`, and z starts
        at still water. Without ``details`` it has no dimensions, weights or centre of gravity.
        """
        asked = checked(_Asked, {"origin_m": origin_m, "bow_deg": bow_deg}, "Vessel.draw")
        drawing, afloat = drawing or Drawing(), self.hydrostatics
        shift = np.array([*asked.origin_m, 0] if asked.origin_m else [0, 0, afloat.draft])
        turn = _turn(np.radians(asked.bow_deg))

        def place(points: ArrayLike) -> Array:
            return np.asarray(points) @ turn.T + shift

        is_along_x = asked.bow_deg % 180 == 0  # else its extents along the axes are not its length and its beam
        draw_hull(drawing, afloat, place, details and is_along_x)
        if details:
            draw_masses(drawing, self.keys, afloat, place)
        draw_rigging(drawing, self.keys, self.rigging, place)
        drawing.water(shift[2], afloat.database.coefficients.depth if afloat.database else self.keys.depth_m)
        return drawing

    def doubts(self) -> list[str]:
        """Warnings on keys that are out of scale, and on what keeps it from floating as it is described."""
        afloat = self.hydrostatics
        doubts = scale_doubts(self.keys, afloat) + floating_doubts(self.keys, afloat)
        return doubts + rigging_doubts(self.rigging, afloat)

    def check(self, headings: ArrayLike = (), depth_key: str = "depth_m", in_spectra: bool = False) -> None:
        """Raise `InputError`, without solving, for what would stop it in waves of these headings, rad."""
        scale_doubts(self.keys, self.hydrostatics)
        self.hydrodynamics.check(np.asarray(headings, dtype=float), depth_key)
        if in_spectra and len(self.hydrodynamics.omega) < 4:
            raise InputError("`frequencies_rad_s` needs at least four values that span the wave spectra. Add more.")
        seabed = self.hydrostatics.draft - 1.001 * (self.keys.depth_m or np.inf)
        for i, member in enumerate(self.keys.members):
            if min(member.from_m[2], member.to_m[2]) < seabed:
                raise InputError(f"`members.{i}` reaches under the seabed, at z = {seabed:.3g} m. Shorten it.")
        check_rigging(self.rigging, self.hydrodynamics.depth)

    def work(self) -> Work:
        """The processor time of solving its panels with an empty cache, and of checking them on a finer mesh."""
        self.check()
        flow = self.hydrodynamics
        costs = [problem.mesh.cost for problem in flow.at(flow.omega[:: len(flow.omega) // 8 + 1]).problems]
        seconds = (len(flow.omega) + 8) * (0.03 + 8e-7 * np.mean(costs)) if costs else 0.0
        return Work(float(seconds), "Give fewer `frequencies_rad_s`, or a larger `hull.panel_size_m`.")

    def system(self, headings: ArrayLike = (0.0,), flow: Hydrodynamics | None = None) -> System:
        """Its equations of motion in waves of these headings, rad, perhaps with the ``flow`` of another mesh."""
        self.check(headings)
        afloat, keys = self.hydrostatics, self.keys
        hull = (flow or self.hydrodynamics).coefficients(np.asarray(headings, dtype=float))
        system = System([afloat.body], hull, afloat.restoring, density=afloat.density)
        linear = np.array([keys.linear_damping_si.get(motion, 0.0) for motion in get_args(Dof)])
        quadratic = np.array([keys.quadratic_damping_si.get(motion, 0.0) for motion in get_args(Dof)])
        if keys.barge_roll_damping and isinstance(box := afloat.hull, Box):
            roll = next((mode.omega for mode in modes(system) if mode.motion == 3), float(hull.omega.mean()))
            sizes, kg = (box.length, box.beam, afloat.draft), afloat.body.centre[2] + afloat.draft
            linear[3] += viscous.roll_friction(*sizes, afloat.volume / np.prod(sizes), kg, roll, afloat.density)
            quadratic[3] += viscous.roll_eddies(*sizes, max(kg, 0), afloat.density)
        return self.rigging.system(afloat, replace(system, linear_damping=linear, quadratic_damping=quadratic))

    @cached_property
    def _still(self) -> System:
        database = self.hydrostatics.database
        return self.system(database.coefficients.headings[:1] if database else [0.0])

    def coefficients(self) -> "xr.Dataset":
        """The added mass and the damping of its hull about the centre of gravity, by frequency, load and motion."""
        hull = self._still.hull
        columns = {"added_mass_si": hull.added_mass, "damping_si": hull.damping}
        return dataset(columns, omega_rad_s=hull.omega, load=list(MOTIONS), motion=list(MOTIONS))

    def modes(self) -> pd.DataFrame:
        """Its undamped natural modes, slowest first, with their damping apart from quadratic drag."""
        return mode_table(self._still, list(self.keys.bodies))

    @property
    def natural_periods_s(self) -> dict[str, float]:
        """By motion, the period of the slowest mode that it leads, as far as the solved frequencies tell it."""
        (low, high), table = self.hydrodynamics.omega[[0, -1]], self.modes()
        # The added mass is known only at the solved frequencies, and below them if they start with a long wave.
        slowest = 0 if wavenumber(low, self.hydrodynamics.depth) * self.hydrostatics.size < 1 else 0.9 * low
        periods = dict(
            table[table["omega_rad_s"].between(slowest, 1.1 * high)][["mainly", "period_s"]].to_numpy()[::-1]
        )
        return {name: periods[name] for name in [*MOTIONS, *periods] if name in periods}

    def raos(self, headings_deg: ArrayLike, omega_rad_s: ArrayLike | None = None) -> "xr.DataArray":
        """Its complex motions per metre of wave amplitude, in m and rad, by heading, frequency and ``dof``.

        Phases are against the crest at the centre of gravity. The `points` and `wires` follow the motions. Quadratic
        drag is left out, since it needs a sea: `in_seas` has the RAOs with it.

        Examples
        --------
        >>> box = {"shape": "box", "length_m": 24, "beam_m": 8, "draft_m": 2, "panel_size_m": 3}
        >>> barge = Vessel(hull=box, kg_m=2, radii_of_gyration_m=[3, 6, 6], frequencies_rad_s=[0.3, 0.6, 0.9, 1.2])
        >>> round(float(abs(barge.raos(headings_deg=[90]).sel(dof="heave", omega_rad_s=0.3)[0])), 1)
        1.0
        """
        asked = checked(_Asked, {"headings_deg": headings_deg, "omega_rad_s": omega_rad_s}, "Vessel.raos")
        headings = np.array(asked.headings_deg or [0], dtype=float)
        system = self.system(np.unique(wrap(np.radians(headings))))
        reasons = " ".join(beyond_theory(self.rigging, self.hydrostatics) + audit(self.keys, self.hydrostatics).faults)
        raos = transfer(self.keys, self.hydrostatics, system, headings, asked.omega_rad_s)
        return marked(raos, Caveat("sample", reasons) if reasons else None)

    def in_seas(self, sea: Sea, tp_s: ArrayLike | None = None, headings_deg: ArrayLike | None = None) -> Seakeeping:
        """The statistics of all its motions in a sea, whose wind sea may take each of several periods and headings."""
        if not isinstance(sea, Sea) or not sea.systems:
            raise InputError("a vessel's response needs a `Sea` with waves, such as Sea(hs_m=1.5, tp_s=8).")
        asked = checked(_Asked, {"tp_s": tp_s, "headings_deg": headings_deg}, "Vessel.in_seas")
        if (asked.tp_s or asked.headings_deg) and not sea.keys.height:
            raise InputError("`tp_s` and `headings_deg` vary the wind sea, and this sea has only a swell.")
        periods = np.array(asked.tp_s or sea.periods_s[:1], dtype=float)
        means = np.array(asked.headings_deg or [round(np.degrees(sea.keys.heading), 9)], dtype=float)
        if asked.tp_s:
            sea = Sea.from_case(sea.keys, period_s=None, tp_s=float(periods.max()))  # refuses what breaks at them all
        vessel = self._in_depth_of(sea)
        parts = [varied(sea.keys, periods[0], mean).variances(np.ones(2))[0] for mean in means]
        headings = np.union1d(np.concatenate(parts), wrap(np.radians(means)) if sea.keys.height else [])
        vessel.check(headings, in_spectra=sea.is_irregular)
        return Seakeeping(vessel.keys, vessel.hydrostatics, vessel.system(headings), sea.keys, periods, means)

    def response(
        self,
        sea: Sea,
        at_m: ArrayLike | None = None,
        tp_s: ArrayLike | None = None,
        headings_deg: ArrayLike | None = None,
    ) -> "xr.Dataset":
        """The statistics of a point, or of the centre of gravity, by ``axis`` and by any periods and headings given.

        It has ``standard_deviation``, ``significant_amplitude`` (twice that) and ``most_probable_maximum``, each in
        ``_m`` along the axis, ``_deg`` about it and ``_m_s2`` for the acceleration, and ``zero_crossing_period_s``.
        The acceleration leaves out the share of gravity that roll and pitch turn along the deck.

        Examples
        --------
        >>> box = {"shape": "box", "length_m": 24, "beam_m": 8, "draft_m": 2, "panel_size_m": 3}
        >>> barge = Vessel(hull=box, kg_m=2, radii_of_gyration_m=[3, 6, 6], frequencies_rad_s=[0.3, 0.6, 0.9, 1.2])
        >>> tip = barge.response(Sea(hs_m=2, tp_s=14), at_m=[-9, 0, 11])
        >>> round(float(tip.significant_amplitude_m.sel(axis="z")), 1)
        1.0
        """
        point = self._point(checked(_Asked, {"at_m": at_m}, "Vessel.response"))
        seas = self.in_seas(sea, tp_s, headings_deg)
        warn(*seas.doubts())
        single = {axis: 0 for axis, given in (("tp_s", tp_s), ("heading_deg", headings_deg)) if given is None}
        return seas.at(point).isel(single)

    def motion(
        self, waves: Waves, at_m: ArrayLike | None = None, origin_m: ArrayLike = (0, 0), bow_deg: float = 0.0
    ) -> "xr.Dataset":
        """The motion of a point, or of the centre of gravity, about its place at rest and at the times of the waves.

        The vessel's origin lies at the x and y ``origin_m`` in the sea, and its bow points ``bow_deg`` from x to y.
        ``x_m``, ``y_m`` and ``z_m`` are along the axes of the sea, and ``roll_deg``, ``pitch_deg`` and ``yaw_deg``
        about them. Drag is linearised as in `response`. A current carries the waves past, and does not load the hull.

        Examples
        --------
        >>> box = {"shape": "box", "length_m": 24, "beam_m": 8, "draft_m": 2, "panel_size_m": 3}
        >>> barge = Vessel(hull=box, kg_m=2, radii_of_gyration_m=[3, 6, 6], frequencies_rad_s=[0.3, 0.6, 0.9, 1.2])
        >>> waves = Sea(regular=True, height_m=2, period_s=20).realise(duration_s=60)
        >>> float(abs(barge.motion(waves).z_m - waves.elevation_m).max()) < 0.02
        True
        """
        if not isinstance(waves, Waves):
            raise InputError("Vessel.motion needs a train of waves, such as sea.realise(duration_s=1800, seed=1).")
        moves, unsound = self._in_each_wave(waves, at_m, origin_m, bow_deg)
        series = waves.in_depth(self._depth, "the vessel").series(moves * np.repeat([1, 180 / np.pi], 3))
        keys = ("x_m", "y_m", "z_m", "roll_deg", "pitch_deg", "yaw_deg")
        motion = dataset(dict(zip(keys, series.T, strict=True)), time_s=waves.time_s)
        return marked(motion, unsound or waves.sample).assign_attrs(is_sound=int(not unsound))

    def _in_each_wave(
        self, waves: Waves, at_m: ArrayLike | None, origin_m: ArrayLike, bow_deg: float
    ) -> tuple[ComplexArray, Caveat | None]:
        """The six parts of `motion` per metre of each wave, in m and rad, and what is wrong with them if anything."""
        asked = checked(_Asked, {"at_m": at_m, "origin_m": origin_m, "bow_deg": bow_deg}, "Vessel.motion")
        sea, bow = Sea.from_case(waves.sea), np.radians(asked.bow_deg)
        turn = _turn(bow)
        waves = waves.in_depth(self._depth, "the vessel")
        train, moves = waves.train, np.zeros((len(waves.train.omega), 6), complex)
        unsound = None
        if sea.systems:
            relative = {
                prefix + key: value
                for prefix, system in sea.keys.systems().items()
                for key, value in (("direction_deg", None), ("heading_deg", np.degrees(wrap(system.heading - bow))))
            }
            seas = self.in_seas(Sea.from_case(sea.keys, **relative))
            warn(*seas.doubts())
            unsound = seas.unsound
            centre = np.append(asked.origin_m or [0, 0], 0) + turn @ seas.afloat.body.centre
            rows = np.kron(np.eye(2), turn) @ Point(0, seas.afloat.place(self._point(asked))).motion(seas.system.bodies)
            moves = seas.in_each_wave(train.omega, wrap(train.heading - bow)) @ rows.T * train.shift(centre)[:, None]
        return moves, unsound

    @property
    def _depth(self) -> float | None:
        return self.hydrodynamics.depth if np.isfinite(self.hydrodynamics.depth) else None

    def _in_depth_of(self, sea: Sea) -> Self:
        """A vessel that states no depth takes that of the sea. One that states another is refused."""
        depth = sea.keys.depth_m
        if depth and self._depth and not np.isclose(depth, self._depth, rtol=0.01):
            raise InputError(
                f"the sea has a `depth_m` of {depth:g} m and the vessel one of {self._depth:g} m. Make them equal, or "
                "leave that of the sea out."
            )
        Sea.from_case(sea.keys, depth_m=self._depth or depth)  # refuses waves that break in this depth
        return self.at_depth(depth) if depth and not self._depth else self

    def _point(self, asked: _Asked) -> Array:
        afloat = self.hydrostatics
        centre = afloat.body.centre + np.array([0, 0, afloat.draft])
        if asked.at_m and (reach := float(np.linalg.norm(asked.at_m - centre))) > 10 * afloat.size:
            warn(f"`at_m` lies {number(reach)} m from a hull of {number(afloat.size, 3)} m. {unit_hint('at_m', True)}")
        return np.array(asked.at_m or centre, dtype=float)
