"""A lift in still water: what hangs from the crane, and the course of its winch."""

from collections.abc import Iterable, Mapping
from typing import Any, ClassVar

import numpy as np

from seabook.errors import InputError
from seabook.inputs.lift import LiftKeys, PartKeys
from seabook.physics import GRAVITY, Array
from seabook.physics.lift import DRAG_Z, STEEL_DENSITY, Rig, longest_step
from seabook.physics.waves import wavenumber

from .base import Result
from .vessel import Vessel

BUILD_UP_S = 40.0
"""The waves grow for so long before a lowering starts."""

_WINCH_RAMP_S = 5.0
_DEEP = 0.95  # a wave's length over that in deep water, down to which the seabed changes it by under 5%
_HEAVY_WIRE = 0.5  # of the load's mass and added mass, up to which the wire is tested against an elastic rod


def eased(time: Array, start: float, span: float) -> tuple[Array, Array]:
    """A smooth step from 0 to 1 over a span of time, and its rate."""
    share = np.clip((time - start) / span, 0, 1)
    return share**2 * (3 - 2 * share), 6 * share * (1 - share) / span


class Plan(Result):
    """The weights, the natural periods and the times of a lift. z is up from still water."""

    NAMES: ClassVar[Mapping[str, str]] = {
        "weight_in_air_n": "Weight of the load in air",
        "weight_in_water_n": "Weight of the load in water",
        "swing_period_s": "Period of its swing at the start",
        "bounce_period_in_air_s": "Period of its bounce at the start",
        "bounce_period_at_depth_s": "Period of its bounce at the end",
        "lowering_s": "Time of one lowering",
    }

    def __init__(self, keys: LiftKeys, vessel: Vessel) -> None:
        crane, slings, load, course = keys.crane, keys.slings, keys.load, keys.lowering
        self.keys, self.vessel = keys, vessel
        solved_depth = float(vessel.hydrodynamics.depth)
        self.is_solved_deep, self.depth = solved_depth == np.inf, float(keys.depth_m or solved_depth)
        if not self.is_solved_deep and not np.isclose(self.depth, solved_depth, rtol=0.01):
            raise InputError(f"`depth_m` is {self.depth:g} m, but the vessel is solved for {solved_depth:g} m.")
        if not course.clearance_m + load.size_m[2] < self.depth < np.inf:
            raise InputError("a lift needs a `depth_m` above the load's height plus `lowering.clearance_m`.")
        self.depth = self.depth if self.is_solved_deep else solved_depth
        self.tip = vessel.hydrostatics.place(crane.tip_m)
        self.centre_height = load.size_m[2] / 2 if load.centre_height_m is None else load.centre_height_m
        self.sine = np.sin(np.radians(slings.angle_deg))
        self.rig = Rig(
            load_mass=float(load.mass_kg),
            hook_mass=float(crane.hook_mass_kg),
            wire_mass=float(crane.wire_mass_kg_per_m),
            wire_ea=float(crane.wire_ea_n),
            crane_flexibility=1 / (crane.stiffness_n_per_m or np.inf),
            sling_length=float(slings.length_m * self.sine + load.size_m[2] - self.centre_height),
            sling_stiffness=float(slings.count * slings.ea_n / slings.length_m * self.sine**2),
            damping_ratio=float(crane.damping_ratio),
            tugger_damping=float(crane.tugger_damping_n_s_per_m),
            half_stroke=keys.compensator.stroke_m / 2 if keys.compensator else 0.0,
            compensator_speed=float(keys.compensator.speed_m_s) if keys.compensator else 0.0,
            density=float(vessel.hydrostatics.density),
        )
        self.parts = np.array([self._row(part) for part in load.parts])
        self.added_mass = sum(part.added_mass_kg[2] for part in load.parts)
        self.weight = GRAVITY * load.mass_kg
        self.wet_weight = self.weight - GRAVITY * self.rig.density * sum(part.volume_m3 for part in load.parts)
        if self.wet_weight <= 0:
            raise InputError(
                "the load floats. Is `load.mass_kg` in tonnes, or a part's `volume_m3` that of its outline?"
            )
        if (drag := self.parts[:, DRAG_Z].sum()) * course.speed_m_s**2 >= self.wet_weight:
            raise InputError(
                f"the load sinks at only {np.sqrt(self.wet_weight / drag):.2g} m/s, so the winch would leave it "
                "behind on slack slings. Lower `lowering.speed_m_s`."
            )
        self.start, self.first_length = self._hanging(course.start_height_m, self.weight)
        if self.first_length <= self.rig.half_stroke:
            raise InputError(
                f"the hook has no room under the tip, which is at z = {self.tip[2]:.3g} m from still water. Raise "
                "`crane.tip_m`, whose z starts at the keel, or lower `lowering.start_height_m` or `slings.length_m`. "
                "Are all stiffnesses in N?"
            )
        self.last_length = self._hanging(course.clearance_m - self.depth, self.wet_weight)[1]
        if keys.compensator and (keys.compensator.from_depth_m or 0) > self.depth - course.clearance_m:
            raise InputError("the load never reaches `compensator.from_depth_m`. Lower it, or leave it out.")
        halfway = self._hanging(-load.size_m[2] / 2, (self.weight + self.wet_weight) / 2)[1]
        stops = [(halfway, course.splash_hold_s)] if course.splash_hold_s else []
        self._moves, length, time = [], self.first_length, BUILD_UP_S + course.air_hold_s
        for stop, hold in [*stops, (self.last_length, course.seabed_hold_s)]:
            self._moves.append((time, time + (stop - length) / course.speed_m_s))
            length, time = stop, self._moves[-1][1] + _WINCH_RAMP_S + hold
        self.duration = float(time)
        self.time_step = min(keys.time_step_s or np.inf, longest_step(self.rig, self.first_length))

    def too_shallow(self, tp_s: Iterable[float]) -> str | None:
        """Why a vessel that is solved for deep water does not hold in waves of these peak periods, if it does not."""
        felt = [tp for tp in tp_s if np.tanh(wavenumber(2 * np.pi / tp, self.depth) * self.depth) < _DEEP]
        if not self.is_solved_deep or not felt:
            return None
        return (
            f"The vessel is solved for deep water, but waves of Tp {min(felt):g} s or more feel the seabed at "
            f"{self.depth:g} m. Solve it for that depth."
        )

    def _row(self, part: PartKeys) -> list[float]:
        """A part as the kernel takes it. Its slam lasts until it has given the vertical added mass its momentum.

        However small its slamming area, it has all that mass once it is under by its height, or half the load's width.
        """
        load, half_density = self.keys.load, self.rig.density / 2
        foot, top = part.z_m
        slam, leaving = half_density * part.slam_area_m2 * np.array([load.slam_coefficient, load.exit_coefficient])
        deepest = max(top - foot, min(load.size_m[:2]) / 2)
        entry_depth = min(part.added_mass_kg[2] / slam, deepest) if slam else top - foot
        body = foot - self.centre_height, top - foot, self.rig.density * part.volume_m3
        return [*body, *part.added_mass_kg, *(half_density * np.array(part.drag_areas_m2)), entry_depth, leaving]

    def _hanging(self, base: float, weight: float) -> tuple[Array, float]:
        """The places of the hook and the load's centre, and the wire paid out, for a load of this weight at rest."""
        rig, centre = self.rig, base + self.centre_height
        hook = centre + rig.sling_length + weight / rig.sling_stiffness
        drop = length = self.tip[2] - hook
        buoyed = rig.density / STEEL_DENSITY * (rig.hook_mass * (hook < 0) + rig.wire_mass * max(-hook, 0) / 2)
        for _ in range(5):
            tension = weight + GRAVITY * (rig.hook_mass + rig.wire_mass * length / 2 - buoyed)
            length = (drop - tension * rig.crane_flexibility) / (1 + tension / rig.wire_ea)
        return np.array([[*self.tip[:2], hook], [*self.tip[:2], centre]]), float(length)

    def winch(self, time: Array) -> tuple[Array, Array]:
        """The length of wire paid out at some times, m, and its rate, m/s."""
        length, rate = np.full(len(time), self.first_length), np.zeros(len(time))
        for move in self._moves:
            for start, speed in zip(move, np.array([1, -1]) * self.keys.lowering.speed_m_s, strict=True):
                share = np.clip((time - start) / _WINCH_RAMP_S, 0, 1)
                length += speed * (
                    _WINCH_RAMP_S * share**3 * (1 - share / 2) + np.maximum(time - start - _WINCH_RAMP_S, 0)
                )
                rate += speed * eased(time, start, _WINCH_RAMP_S)[0]
        return length, rate

    def compensation(self, time: Array) -> tuple[Array, Array]:
        """The share of the tip's heave that the compensator tries to take out at some times, and its rate, 1/s."""
        keys, start = self.keys.compensator, -np.inf
        if keys and keys.from_depth_m is not None:
            is_deeper = self.winch(time)[0] >= self._hanging(-keys.from_depth_m, self.wet_weight)[1] - 1e-6
            start = time[is_deeper].min(initial=np.inf)
        share, rate = (keys.efficiency if keys else 0.0) * np.array(eased(time, start, 2 * _WINCH_RAMP_S))
        return share, rate

    @property
    def heavy_wire(self) -> str:
        """Why the wire cannot be taken as one spring, if it cannot."""
        share = self.rig.wire_mass * self.last_length / (self.rig.load_mass + self.added_mass)
        text = (
            f"The wire has {share:.0%} of the load's mass and added mass, too much for one spring. Use `line_dynamics`."
        )
        return text if share > _HEAVY_WIRE else ""

    def _bounce_period(self, length: float, added_mass: float) -> float:
        rig = self.rig
        mass = rig.load_mass + added_mass
        on_wire = (mass + rig.hook_mass + rig.wire_mass * length / 3) * (length / rig.wire_ea + rig.crane_flexibility)
        return float(2 * np.pi * np.sqrt(on_wire + mass / rig.sling_stiffness))

    @property
    def values(self) -> dict[str, Any]:
        """The load's weights, its natural periods by their closed forms, and the time that a lowering takes."""
        return {
            "weight_in_air_n": self.weight,
            "weight_in_water_n": self.wet_weight,
            "swing_period_s": 2 * np.pi * np.sqrt((self.tip[2] - self.start[1, 2]) / GRAVITY),
            "bounce_period_in_air_s": self._bounce_period(self.first_length, 0.0),
            "bounce_period_at_depth_s": self._bounce_period(self.last_length, self.added_mass),
            "lowering_s": self.duration - BUILD_UP_S,
        }
