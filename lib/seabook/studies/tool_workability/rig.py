"""An excavator on a pontoon, and the three sources of its tool's motion."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd
import xarray as xr

from seabook.errors import InputError
from seabook.markup import number
from seabook.models import Sea, Vessel
from seabook.models.afloat import Afloat
from seabook.models.base import Check, Model
from seabook.models.labels import dataset
from seabook.models.slack import slackness
from seabook.models.trials import for_statistics, one_spectrum
from seabook.physics import Array
from seabook.physics.excavator import Arm, ArmLoads, Tube, backlash, tip_bending
from seabook.physics.floating import Beam, Point, System, respond
from seabook.physics.floating.panels import below
from seabook.physics.waves import breaking_height, highest_hs

from .keys import GridKeys, Joint, Mooring, RigKeys

AMPLITUDES = ("horizontal_m", "vertical_m", "total_m")
AXES = ("depth_m", "hs_m", "tp_s", "heading_deg")


def sea_states(keys: GridKeys) -> xr.Dataset:
    """A grid of seas, with those that are ``breaking``, and those that are ``counted``: given, and not breaking.

    Hs 1 m is added to compare the moorings at, and lower heights down to zero to find limits between.
    """
    heights = np.union1d([*keys.hs_m, 1.0], min(*keys.hs_m, 1.0) * np.array([0, 0.2, 0.5]))
    axes = keys.depths_m, heights, keys.tp_s, np.mod(keys.headings_deg, 360)
    states = xr.Dataset(coords={key: np.unique(np.array(axis, float)) for key, axis in zip(AXES, axes, strict=True)})
    states["highest_hs_m"] = ("depth_m", "tp_s"), [highest_hs(states.tp_s, depth) for depth in states.depth_m.values]
    states["breaking"] = (states.hs_m > states.highest_hs_m).expand_dims(heading_deg=states.heading_deg)
    states["given"] = states.hs_m.isin(keys.hs_m)
    states["counted"] = ~states.breaking & states.given
    return states.transpose(*AXES)


class Rig(Model[RigKeys]):
    """An excavator with its tool and its joints, and the ways of holding the pontoon under it.

    Examples
    --------
    >>> arm = {"foot_m": [9, 0, 5], "boom_m": 11, "stick_m": 7, "width_m": 0.6, "height_m": 0.8, "wall_m": 0.025}
    >>> tool = {"above_seabed_m": 1, "volume_m3": 0.5, "areas_m2": [2, 1, 2]}
    >>> pin = {"name": "Pin", "plane": "vertical", "turns": "stick", "clearance_m": 0.001, "across_m": 0.5}
    >>> Rig(excavator=arm, tool=tool, joints=[pin], moorings={"free": {}}).backlash_m
    {'horizontal': 0.0, 'vertical': 0.014}
    """

    Keys = RigKeys

    def _offset(self, joints: Sequence[Joint]) -> float:
        boom, stick = (sum(joint.play for joint in joints if joint.turns == part) for part in ("boom", "stick"))
        return backlash(boom, stick, self.keys.excavator.boom_m, self.keys.excavator.stick_m)

    @property
    def backlash_m(self) -> dict[str, float]:
        """The offset of the tool in each plane when every joint is at the end of its play."""
        planes = "horizontal", "vertical"
        return {plane: self._offset([joint for joint in self.keys.joints if joint.plane == plane]) for plane in planes}

    def joints(self) -> pd.DataFrame:
        """The play of each joint, and the offset that it gives the tool."""
        rows = [(j.name, j.plane, j.turns, np.degrees(j.play), 100 * self._offset([j])) for j in self.keys.joints]
        return pd.DataFrame(rows, columns=["joint", "plane", "turns_the", "play_deg", "at_the_tip_cm"])

    def arm(self, afloat: Afloat, depth: float) -> Arm:
        """The arm in one depth, m, with the stick straight down and the tool at its working height."""
        keys, tip = self.keys.excavator, self.keys.tool.above_seabed_m - depth
        foot = afloat.place(keys.foot_m)[2]
        rise = tip + keys.stick_m - foot
        if abs(rise) >= keys.boom_m or tip >= 0:
            raise InputError(
                f"at a depth of {depth:g} m the tool is {number(foot - tip, 3)} m below the boom's foot, out of the "
                "arm's reach or of the water. Check `excavator.foot_m`, `excavator.boom_m`, `excavator.stick_m`, "
                "`tool.above_seabed_m` and `depths_m`, which all take m."
            )
        reach = np.sqrt(keys.boom_m**2 - rise**2)
        joints = np.array([[0, 0, foot], [reach, 0, foot + rise], [reach, 0, tip]])
        return Arm(joints, Tube(keys.width_m, keys.height_m, keys.wall_m, keys.modulus_pa))

    def bending(self, vessel: Vessel, sea: Sea, states: xr.Dataset) -> xr.Dataset:
        """The tool's deflection in the regular wave of each sea that has the counted amplitude, or that just breaks."""
        arm, tool, afloat = self.keys.excavator, self.keys.tool, vessel.hydrostatics
        depths, heights, periods, headings = (states[axis].values for axis in AXES)
        coefficients = arm.drag_coefficient, arm.inertia_coefficient, tool.drag_coefficient, tool.inertia_coefficient
        loads = ArmLoads(*coefficients, tool.volume_m3, tuple(tool.areas_m2))  # type: ignore[arg-type]
        waves = np.maximum(3600 * sea.keys.duration_h / (periods * one_spectrum(sea).period_ratio("tz")), np.exp(2))
        heights = heights[:, None] * (np.sqrt(np.log(waves) / 2) if self.keys.statistic == "maximum" else 1)
        by_depth = []
        for depth in depths:
            wave = (
                np.minimum(heights, breaking_height(periods, depth)) / 2,
                periods,
                np.radians(headings - arm.slew_deg),
            )
            by_depth.append(tip_bending(self.arm(afloat, depth), loads, depth, *wave, afloat.density))
        return dataset(dict(zip(AMPLITUDES, np.stack(by_depth, 1), strict=True)), **{a: states[a] for a in AXES})

    def moored(self, free: System, vessel: Vessel, mooring: Mooring) -> System:
        """A vessel's system on spuds. The part between the guides is a rotational spring of 3 EI over its length."""
        ei, (lower, upper) = mooring.ei_n_m2 or 0, sorted(mooring.guides_m)
        fixity, spuds = (3 * ei / (upper - lower) if upper > lower else np.inf, 0.0), []
        for x, y in mooring.spuds_m:
            guide = Point(0, vessel.hydrostatics.place([x, y, lower]))
            foot = Point(None, np.array([x, y, -free.hull.depth - mooring.penetration_m]))
            spuds.append(Beam(guide, foot, [(1.0, ei)], fixity, mooring.vertical_stiffness_n_per_m))
        return replace(free, links=[*free.links, *spuds])

    def pontoon(self, vessels: Sequence[Vessel], sea: Sea, states: xr.Dataset, trial: str | None = None) -> xr.Dataset:
        """By mooring, the tool's motion with the pontoon, the ``keel_clearance_m`` and the vertical ``spud_force_n``.

        ``vessels`` has one for each depth. One of the `TRIALS` solves only the highest counted seas. A vessel with
        `wires` also has their ``wire_slackness``, which is above 1 where one goes slack.
        """
        heights = states.hs_m.broadcast_like(states.counted).transpose(*AXES)
        if trial:
            heights = heights.where(heights == heights.where(states.counted, 0).max("hs_m"), 0)
        spectrum, headings = one_spectrum(sea), np.radians(states.heading_deg.values)
        values = np.zeros((6, len(self.keys.moorings), *heights.shape))
        values[3] = np.inf  # the clearance of a pontoon that is jacked up
        for d, vessel in enumerate(vessels):
            free = vessel.system(spectrum.headings_for(headings))
            for m, mooring in enumerate(self.keys.moorings.values()):
                if not mooring.jacked_up:
                    system = for_statistics(self.moored(free, vessel, mooring), vessel.hydrodynamics, trial)
                    seas = heights.values[d], states.tp_s.values[:, None], headings, trial != "cut"
                    values[:, m, d] = self._carried(vessel.hydrostatics, system, sea, seas)
        columns = dict(zip([*AMPLITUDES, "keel_clearance_m", "spud_force_n"], values[:5], strict=True))
        if vessels[0].keys.wires:
            columns["wire_slackness"] = values[5]
        return dataset(columns, mooring=list(self.keys.moorings), **{axis: states[axis] for axis in AXES})

    def _carried(self, afloat: Afloat, system: System, sea: Sea, seas: tuple[Array, Array, Array, bool]) -> list[Array]:
        depth, duration, slew = system.hull.depth, 3600 * sea.keys.duration_h, np.radians(self.keys.excavator.slew_deg)
        reach, _, z = self.arm(afloat, depth).joints[2]
        tip = np.array([*self.keys.excavator.foot_m[:2], z]) + reach * np.array([np.cos(slew), np.sin(slew), 0])
        response, corners = respond(system, sea.keys.spectral_shape, *seas), _keel_points(afloat)
        tool = response.of(Point(0, tip).motion(system.bodies)[:3])
        x, y, z = np.moveaxis(tool.maximum(duration) if self.keys.statistic == "maximum" else tool.significant, -1, 0)
        sinks = response.of(np.array([Point(0, corner).motion(system.bodies)[2] for corner in corners]))
        thrusts = [link.thrust(system.bodies) for link in system.links if isinstance(link, Beam)]
        force = response.of(np.array([np.zeros(system.size), *thrusts])).maximum(duration).max(axis=-1)
        clearance = (depth + corners[:, 2] - sinks.maximum(duration)).min(axis=-1)
        return [np.hypot(x, y), z, np.sqrt(x**2 + y**2 + z**2), clearance, force, slackness(system, response, duration)]

    def check_spuds(self, vessel: Vessel) -> Iterator[Check]:
        """Each mooring's spuds against the textbook stiffness of a beam with an overhang."""
        free = vessel.system(np.radians([180]))
        for name, mooring in self.keys.moorings.items():
            if mooring.ei_n_m2:
                length = min(mooring.guides_m) - vessel.hydrostatics.draft + free.hull.depth + mooring.penetration_m
                textbook = 3 * mooring.ei_n_m2 / (length**2 * (length + np.ptp(mooring.guides_m))) / 1e6
                gain = (self.moored(free, vessel, mooring).stiffness - free.stiffness)[0, 0] / len(mooring.spuds_m)
                quantity = f"Stiffness of a spud, {name.replace('_', ' ')} (MN/m)"
                yield Check(
                    quantity, "Beam with an overhang", textbook, gain / 1e6, 1e-4 * textbook, kind="independent"
                )


def added(backlash_m: Mapping[str, float], bending: xr.Dataset, pontoon: xr.Dataset) -> xr.Dataset:
    """The three sources added. The play acts in one plane at a time, and that of either can act horizontally."""
    play = dict.fromkeys(AMPLITUDES, max(backlash_m.values())) | {"vertical_m": backlash_m["vertical"]}
    sums = {key: pontoon[key] + bending[key] + play[key] for key in AMPLITUDES}
    return pontoon.assign(sums | {"bending_m": bending.total_m, "pontoon_m": pontoon.total_m})


def _keel_points(afloat: Afloat) -> Array:
    """The outermost points of the bottom, or for a database the point under the centre of gravity."""
    if not afloat.hull:
        return np.array([[*afloat.body.centre[:2], -afloat.draft]])
    corners, turns = below(afloat.hull.surface(), afloat.draft).reshape(-1, 3), np.radians(np.arange(0, 360, 45))
    outwards = np.array([np.cos(turns), np.sin(turns), np.full(8, -10)])
    return np.unique(corners[(corners @ outwards).argmax(axis=0)], axis=0)
