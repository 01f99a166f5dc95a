"""The steady loads of one load case on a moored hull."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from seabook.errors import InputError
from seabook.inputs.weather_loads import Exposure, LoadCase
from seabook.physics import Array
from seabook.physics.floating import Member
from seabook.physics.floating.mass import lever
from seabook.physics.mooring.flow_load import HEADINGS, FlowLoad

from .base import as_written
from .mooring_rig import MooredHull
from .sea import Sea
from .vessel_drift import Drift


@dataclass(frozen=True, eq=False)
class Weather:
    """A load case on one hull. Loads are about its centre of gravity, in level axes that turn with its yaw."""

    hull: MooredHull
    case: LoadCase

    @cached_property
    def sea(self) -> Sea:
        """Its waves and its current."""
        case, keys = self.case, self.hull.keys
        changes = {"depth_m": keys.depth_m, "duration_h": keys.duration_h}
        if case.current_m_s:
            uniform = {"speed_m_s": case.current_m_s, "direction_deg": np.degrees(self._towards(case.current_deg))}
            changes["current"] = as_written([uniform])
        calm = {} if case.height else {"heading_deg": None, "direction_deg": None}
        return Sea.from_case(case, **changes, **calm)

    @property
    def has_current(self) -> bool:
        return any(row.speed_m_s for row in self.sea.keys.current)

    @cached_property
    def windage(self) -> FlowLoad | None:
        """The load of a wind on the hull."""
        return self._flow_load(self.hull.keys.windage, self.hull.keys.air_density_kg_m3)

    @cached_property
    def current_drag(self) -> FlowLoad | None:
        """The load of a current on the hull, apart from its members."""
        return self._flow_load(self.hull.keys.current_drag, self.hull.afloat.density)

    @property
    def force(self) -> tuple[Array, Array]:
        """The steady force in the sea's axes, N, and the arm to it from the centre of gravity in the hull's, m."""
        afloat, place = self.hull.afloat, self.case.force_at_m
        arm = afloat.place(place) - afloat.body.centre if place else np.zeros(3)
        return np.array([*self.case.force_n, 0.0][:3], dtype=float), arm

    @property
    def wind_velocity(self) -> Array:
        """The x and y of the wind, m/s."""
        heading = self._towards(self.case.wind_deg)
        return self.case.wind_m_s * np.array([np.cos(heading), np.sin(heading)])

    def flows(self, yaw: float) -> list[tuple[FlowLoad, Array]]:
        """`windage` and `current_drag`, each with the x and y of its flow along the hull at this yaw, rad, m/s."""
        flows = [(self.windage, self.wind_velocity)] if self.windage else []
        if drag := self.current_drag:
            flows.append((drag, self.sea.current_at(self.hull.afloat.body.centre[2] + drag.arm[2])))
        return [(load, velocity @ turned(yaw)[:2, :2]) for load, velocity in flows]

    def wind(self, yaw: float) -> Array:
        """The six loads of the wind at this yaw, rad."""
        velocity = self.wind_velocity @ turned(yaw)[:2, :2]
        return self.windage.on(velocity) if self.windage and self.case.wind_m_s else np.zeros(6)

    def current(self, yaw: float) -> Array:
        """The six loads of the current on the hull and on its members at this yaw, rad."""
        loads, centre = np.zeros(6), self.hull.afloat.body.centre
        if not self.has_current:
            return loads
        to_hull = turned(yaw)[:2, :3]
        if self.current_drag:
            loads += self.current_drag.on(self.sea.current_at(centre[2] + self.current_drag.arm[2]) @ to_hull[:, :2])
        for member in (part for part in self.hull.vessel.rigging.rest.parts if isinstance(part, Member)):
            (places, lengths), normals = member.strips(), member.normals()
            flow = np.array([self.sea.current_at(z) for z in places[:, 2]]).reshape(-1, 2)
            across = flow @ to_hull @ normals.T @ normals
            rates = self.hull.afloat.density / 2 * member.drag * member.diameter * lengths
            forces = (rates * np.linalg.norm(across, axis=1))[:, None] * across
            loads += np.append(forces.sum(axis=0), np.cross(places - centre, forces).sum(axis=0))
        return loads

    @cached_property
    def drift_lack(self) -> str:
        """Why the wave drift that is asked for is not known in these waves; nothing if it is.

        A file that only lies beside a database may lack their headings. One that is named must have them.
        """
        drift, database = self.hull.drift, self.hull.keys.database
        if not self.hull.keys.drift or not self.sea.systems:
            return ""
        if not drift:
            return "The database has no wave drift. Give `database.drift_file`."
        drift.check()  # a file that cannot be read is an error in any case
        try:
            drift.check(self.sea.variances(np.ones(2))[0])
        except InputError as error:
            if not database or database.drift_file:
                raise
            return str(error)
        return ""

    @property
    def drift(self) -> Drift | None:
        """The wave drift on the hull; None without waves, or if it is left out or not known."""
        return self.hull.drift if self.sea.systems and not self.drift_lack else None

    def mean_drift(self, bow_deg: float) -> Array:
        """The six loads of the mean wave drift with the bow in this direction."""
        return self.drift.mean(self.sea, bow_deg) if self.drift else np.zeros(6)

    def _towards(self, degrees: float | None) -> float:
        return self.case.heading if degrees is None else float(np.radians(degrees))

    def _flow_load(self, exposure: Exposure | None, density: float) -> FlowLoad | None:
        if not exposure:
            return None
        coefficients = np.zeros((len(HEADINGS), 6))
        coefficients[:, 0] = exposure.front_coefficient * np.cos(HEADINGS)
        coefficients[:, 1] = exposure.side_coefficient * np.sin(HEADINGS)
        if table := exposure.table:
            given = np.radians(table.headings_deg)
            for column, values, mirrored in ((0, table.surge, 1), (1, table.sway, -1), (5, table.yaw, -1)):
                headings, known = given, np.array(values or 0 * given, dtype=float)
                if table.is_mirrored:
                    headings, known = np.append(given, -given[1:-1]), np.append(known, mirrored * known[1:-1])
                coefficients[:, column] = np.interp(HEADINGS, headings, known, period=2 * np.pi)
            coefficients[:, 5] *= table.length_m or 0
        areas = [exposure.front_area_m2, *[exposure.side_area_m2] * 5]
        arm = self.hull.afloat.place(exposure.centre_m) - self.hull.afloat.body.centre
        return FlowLoad(density / 2 * coefficients * areas @ lever(arm), arm)


def turned(yaw: float) -> Array:
    """The 6×6 matrix from loads or motions in axes that are turned by this yaw, rad, to those in the sea's."""
    cos, sin = np.cos(yaw), np.sin(yaw)
    matrix = np.eye(6)
    matrix[:2, :2] = matrix[3:5, 3:5] = [[cos, -sin], [sin, cos]]
    return matrix
