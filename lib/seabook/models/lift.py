"""A load that a crane on a vessel lowers to near the seabed."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any, Self

import numpy as np
import pandas as pd

from seabook.errors import InputError, warn
from seabook.inputs import Block
from seabook.inputs.keys import assign_all
from seabook.inputs.lift import LiftKeys
from seabook.physics.waves import wavenumber

from .base import Model, as_written
from .database_checks import audit
from .drawing import Drawing
from .lift_plan import Plan
from .lift_run import Exposure, Lowering
from .lift_seeds import Lowerings, rising
from .limits import Limits
from .sea import Sea
from .vessel import Vessel
from .waves import Waves

_LIGHT = 0.02  # of the displacement
_SLIGHT = 0.1


def _as_solved(vessel: Vessel) -> Vessel:
    """A vessel without its depth, if its database is for deep water: by its files, or else by its physical checks."""
    if not vessel.keys.database or not vessel.keys.depth_m:
        return vessel
    deep = vessel.at_depth(None)
    database = deep.hydrostatics.database
    if not database or np.isfinite(database.coefficients.depth):
        return vessel
    if "depth_m" not in database.assumed:
        return deep
    fails_in_depth = audit(vessel.keys, vessel.hydrostatics).faults
    return deep if fails_in_depth and not audit(deep.keys, deep.hydrostatics).faults else vessel


class Lift(Model[LiftKeys]):
    """A crane on a `Vessel` lowers a load through the air and the splash zone to near the seabed.

    The same waves move the vessel and act on the load. The load does not act back on the vessel.

    Examples
    --------
    >>> box = {"shape": "box", "length_m": 24, "beam_m": 8, "draft_m": 2, "panel_size_m": 3}
    >>> omega = [0.3, 0.6, 0.9, 1.2]
    >>> barge = Vessel(hull=box, kg_m=2, radii_of_gyration_m=[3, 6, 6], frequencies_rad_s=omega, depth_m=20)
    >>> block = {"name": "Block", "z_m": [0, 1], "volume_m3": 1, "added_mass_kg": [700] * 3, "drag_areas_m2": [1] * 3}
    >>> lift = Lift(
    ...     barge, crane={"tip_m": [0, 6, 12], "wire_ea_n": 2e7, "hook_mass_kg": 100},
    ...     slings={"count": 2, "length_m": 2, "angle_deg": 60, "ea_n": 5e6},
    ...     load={"mass_kg": 2400, "size_m": [1, 1, 1], "parts": [block]},
    ...     lowering={"start_height_m": 2, "speed_m_s": 0.3, "clearance_m": 2},
    ... )
    >>> lowering = lift.lower(Sea(hs_m=0.5, tp_s=12, heading_deg=180).realise(lift.duration_s, seed=1))
    >>> round(lowering.values["max_daf"], 1)
    1.0
    """

    Keys = LiftKeys

    def __init__(self, vessel: Vessel, **keys: Any) -> None:
        if not isinstance(vessel, Vessel):
            raise InputError("a Lift needs the `Vessel` that carries its crane, as in Lift(barge, crane=…).")
        super().__init__(**keys)
        self.vessel = vessel
        warn(*self.doubts())

    @classmethod
    def from_case(cls, case: Block, **changes: Any) -> Self:
        """The lift that a case describes, on the vessel of that case."""
        lift = super().from_case(case, **changes)
        lift.vessel = _as_solved(Vessel.from_case(case, depth_m=lift.keys.depth_m))
        return lift

    def changed(self, **changes: Any) -> Self:
        """A copy on the same vessel with some keys changed. A dotted key reaches into a block, and None removes one."""
        return type(self)(self.vessel, **assign_all(as_written(self.keys), as_written(changes)))

    @cached_property
    def plan(self) -> Plan:
        """The lift in still water: its weights, its natural periods and the course of its winch."""
        return Plan(self.keys, self.vessel)

    @property
    def duration_s(self) -> float:
        """The length of the waves that one lowering needs, with the time in which they build up."""
        return self.plan.duration

    def doubts(self, tp_s: Iterable[float] = ()) -> list[str]:
        """Warnings on a load that moves the vessel, meets its hull or is large beside waves of these peak periods."""
        plan, afloat, load, doubts = self.plan, self.vessel.hydrostatics, self.keys.load, []
        arm = plan.tip - afloat.body.centre
        moving = load.mass_kg + plan.added_mass
        turning = moving * arm[[1, 0]] ** 2 / np.diag(afloat.body.inertia)[:2]
        shares = {
            "its mass and added mass are {:.0%} of the displacement": (moving / afloat.body.mass, _LIGHT),
            "it adds {:.0%} to the inertia in roll or pitch": (turning.max(), _SLIGHT),
            "hanging from the tip it takes {:.0%} off GM": (
                load.mass_kg * arm[2] / afloat.body.mass / afloat.gm.min(),
                _SLIGHT,
            ),
        }
        if effects := [text.format(share) for text, (share, most) in shares.items() if share > most]:
            doubts.append(
                f"The load does not act back on the vessel here, but {', and '.join(effects)}. Compare the tip's "
                "motion in `vessel_response` with and without the load among its `bodies`."
            )
        if (hull := self.vessel.keys.hull) and hull.length_m and hull.beam_m:
            gaps = (
                np.abs(plan.tip[:2] - [hull.middle_x_m or 0, 0])
                - np.add([hull.length_m, hull.beam_m], load.size_m[:2]) / 2
            )
            if gaps.max() < 0:
                doubts.append("`crane.tip_m` puts the load over the hull, which the model lets it pass through.")
        lengths = {tp: 2 * np.pi / wavenumber(2 * np.pi / tp, plan.depth) for tp in tp_s}
        tallest = max(part.z_m[1] - part.z_m[0] for part in load.parts)
        if short := [tp for tp, length in lengths.items() if tallest > length / 4]:
            doubts.append(
                f"Up to Tp {max(short):g} s a part is over a quarter of a wave tall. It meets only the flow at its "
                "middle, which understates the forces. Split it in `load.parts`."
            )
        if short := [tp for tp, length in lengths.items() if max(load.size_m[:2]) > length / 5]:
            doubts.append(
                f"Up to Tp {max(short):g} s the load is over a fifth of a wave long. The model has all of it meet a "
                "wave at once, which overstates the forces and leaves out the tilt."
            )
        return doubts + [doubt for doubt in (plan.heavy_wire, plan.too_shallow(lengths)) if doubt]

    def lower(self, waves: Waves) -> Lowering:
        """One lowering in a train of waves that lasts at least `duration_s`."""
        if not isinstance(waves, Waves):
            raise InputError("Lift.lower needs a train of waves, such as sea.realise(lift.duration_s, seed=1).")
        exposure = Exposure(self.plan, waves)
        warn(*exposure.seakeeping(1.0).doubts())
        return exposure.lower(0)

    def in_sea(self, sea: Sea, seeds: int = 20, percentile: float = 90) -> Lowerings:
        """A lowering for each seed in one sea, and the ``percentile`` of each extreme of a lowering."""
        exposure = Exposure.of(self.plan, sea, seeds)
        warn(*exposure.seakeeping(1.0).doubts())
        return Lowerings(exposure, 1.0, percentile)

    def in_rising_seas(
        self, sea: Sea, hs_m: Iterable[float], limits: Limits, seeds: int = 20, percentile: float = 90
    ) -> pd.DataFrame:
        """`in_sea` with a sea scaled to each height in turn, up to the first that breaks a limit.

        It returns a row for each height, as `seabook.sweeps.allowable_hs` takes them. Each extreme is the worse end
        of its 95% interval, with the percentile itself as ``_estimate`` and its ``_stage``. The highest sea that
        meets the limits is checked at half the time step, and has a ``caveat`` if it fails that.
        """
        return rising(Exposure.of(self.plan, sea, seeds), sorted(set(hs_m)), limits, percentile)

    def draw(self, drawing: Drawing | None = None) -> Drawing:
        """Put the vessel, the wire and the load, at its first and its last place, on a `report.Drawing`."""
        plan, size = self.plan, np.array(self.keys.load.size_m)
        views = ["front", "plan"] if plan.tip[1] else ["side"]
        drawing = self.vessel.draw(drawing or Drawing(*views, height=3.8), origin_m=[0, 0], details=False)
        tip, depth, keys = plan.tip, plan.depth, self.keys.lowering
        first, last = (np.array([*tip[:2], level]) for level in (keys.start_height_m, keys.clearance_m - depth))
        corners = size * np.array([[1, 1, 2], [1, -1, 2], [-1, -1, 2], [-1, 1, 2]]) / 2
        hook = plan.start[0]
        if plan.is_solved_deep:
            drawing.seabed(-depth)
        drawing.line([tip, hook], "Wire")
        for corner in corners:
            drawing.line([hook, first + corner], "Slings", lw=0.7)
        drawing.block(first - size * [0.5, 0.5, 0], first + corners[0], "Load at the start")
        if depth < 2 * self.vessel.hydrostatics.size:  # in deeper water it would dwarf the crane
            drawing.block(last - size * [0.5, 0.5, 0], last + corners[0], "Load at the end")
            drawing.dimension(last, [*tip[:2], -depth], "z", "Clearance")
        drawing.mark(tip, name="Crane tip")
        drawing.dimension(tip, [*tip[:2], 0], "z", "Up")
        drawing.dimension(tip, [tip[0], 0, tip[2]], "y", "Across")
        drawing.dimension(tip, [0, *tip[1:]], "x", "Along")
        return drawing
