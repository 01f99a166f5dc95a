"""The keys of a lift: the crane, the slings, the load and how it is lowered."""

from collections.abc import Iterator
from typing import Annotated, Self

from pydantic import Field, model_validator

from .block import Block
from .fields import Name, NonNegative, Positive, Range, Sizes, Vector
from .rigging import Triple
from .scale import Usual
from .sea import Depth

NAMES = {
    "max_daf": "Dynamic amplification",
    "min_tension_share": "Slack margin",
    "max_snap_n": "Snap load",
    "max_swing_deg": "Swing",
    "max_landing_speed_m_s": "Landing speed",
    "max_wire_tension_n": "Wire tension",
    "max_sling_tension_n": "Sling tension",
    "max_stroke_m": "Compensator's travel",
    "min_clearance_m": "Clearance above the seabed",
}
"""The extremes of a lowering, with their words."""


class CraneKeys(Block):
    """A crane with its wire and its hook."""

    tip_m: Vector
    """Place of the crane tip on the vessel, with z above the keel."""
    wire_ea_n: Positive
    """Axial stiffness EA of the hoist wire, summed over its falls."""
    wire_mass_kg_per_m: NonNegative = 0.0
    """Mass of the hoist wire per metre of drop, summed over its falls."""
    hook_mass_kg: Positive
    """Mass of the hook block, with the slings."""
    stiffness_n_per_m: Positive | None = None
    """Stiffness of the crane at its tip, with the wire on its boom; rigid if left out."""
    damping_ratio: Annotated[float, Range(at_least=0, at_most=0.5)] = 0.02
    """Damping of the wire and of the slings, as a share of the critical for the load in air."""
    tugger_damping_n_s_per_m: NonNegative = 0.0
    """Damping of the swing by tugger lines, which let go as the load goes under."""


class SlingKeys(Block):
    """Equal slings from the hook to the top of the load."""

    count: Annotated[int, Range(at_least=1, at_most=100)]
    """Number of slings."""
    length_m: Annotated[Positive, Usual(most=200)]
    """Length of one sling."""
    angle_deg: Annotated[float, Range(at_least=10, at_most=90)]
    """Angle of the slings to the horizontal."""
    ea_n: Positive
    """Axial stiffness EA of one sling."""


class PartKeys(Block):
    """A part of a load that goes through the surface at its own time, such as a mudmat, a frame or a roof."""

    name: Name
    """Name of the part."""
    z_m: Annotated[list[NonNegative], Field(min_length=2, max_length=2)]
    """Heights of the part's foot and top above the base of the load."""
    volume_m3: NonNegative
    """Volume that the part displaces under water."""
    added_mass_kg: Sizes
    """Added mass of the part under water, along x, y and z."""
    drag_areas_m2: Sizes
    """Drag area of the part, which is its coefficient times its area, for a flow along x, y and z."""
    slam_area_m2: NonNegative = 0.0
    """Slamming area of the part's foot. With none, its vertical added mass builds up over its height."""

    @model_validator(mode="after")
    def _possible(self) -> Self:
        if self.z_m[1] <= self.z_m[0]:
            raise ValueError("needs its foot and then a higher top in `z_m`.")
        if self.slam_area_m2 and not self.added_mass_kg[2]:
            raise ValueError("slams by gaining added mass. Give `added_mass_kg` along z, or no `slam_area_m2`.")
        return self

    def find_doubts(self) -> Iterator[tuple[str, str]]:
        if max(self.added_mass_kg) < 20 * max(self.volume_m3, self.slam_area_m2**1.5 / 4):
            yield "added_mass_kg", "is very small for a part of this size. Is it in tonnes? The key takes kg."


class LoadKeys(Block):
    """What is lowered."""

    mass_kg: Positive
    """Mass of the load in air."""
    size_m: Annotated[Triple, Usual(most=200)]
    """Size of the load along x, y and z."""
    centre_height_m: NonNegative | None = None
    """Height of the load's centre of gravity above its base; half its height if left out."""
    parts: Annotated[list[PartKeys], Field(min_length=1, max_length=50)]
    """Parts of the load on which the water acts."""
    slam_coefficient: Annotated[Positive, Usual(1, 10)] = 5.0
    """Slamming coefficient, on a part's slamming area as it enters the water."""
    exit_coefficient: Annotated[NonNegative, Usual(most=10)] = 2.5
    """Water exit coefficient, on the same area as it leaves the water."""

    @model_validator(mode="after")
    def _holds_its_parts(self) -> Self:
        if max(self.centre_height_m or 0, *(part.z_m[1] for part in self.parts)) > self.size_m[2]:
            raise ValueError("has a part's `z_m`, or its `centre_height_m`, above the height in `size_m`.")
        return self


class LoweringKeys(Block):
    """The course of one lowering."""

    start_height_m: Positive
    """Height of the load's base above still water at the start."""
    air_hold_s: NonNegative = 60.0
    """Time for which the load hangs in the air."""
    speed_m_s: Annotated[Positive, Usual(0.02, 3)]
    """Speed of the winch."""
    splash_hold_s: NonNegative = 0.0
    """Time for which the winch stops with the load half under water."""
    clearance_m: Positive
    """Clearance of the load's base above the seabed, where the winch stops."""
    seabed_hold_s: Positive = 120.0
    """Time for which the load hangs above the seabed, at any moment of which it might be landed."""
    landing_speed_m_s: NonNegative = 0.1
    """Speed of the winch for the landing, which adds to that of the load's heave."""


class CompensatorKeys(Block):
    """A winch that pays out as the crane tip rises."""

    efficiency: Annotated[float, Range(above=0, at_most=1)]
    """Share of the tip's heave that the compensator tries to take out."""
    stroke_m: Annotated[Positive, Usual(most=20)]
    """Stroke of the compensator, from end to end."""
    speed_m_s: Annotated[Positive, Usual(most=5)]
    """Greatest speed of the compensator."""
    from_depth_m: NonNegative | None = None
    """Depth of the load's base at which the compensator is switched on; on throughout if left out."""


class LiftKeys(Block):
    """A load that a crane lowers from the air to near the seabed."""

    crane: CraneKeys
    """The crane, its wire and its hook."""
    slings: SlingKeys
    """The slings between the hook and the load."""
    load: LoadKeys
    """The load."""
    lowering: LoweringKeys
    """The course of the lowering."""
    compensator: CompensatorKeys | None = None
    """Active heave compensation; none if left out."""
    depth_m: Depth | None = None
    """Depth of the water; that of the vessel if left out."""
    time_step_s: Annotated[float, Range(at_least=1e-6)] | None = None
    """Time step, if it is to be shorter than the one that the rigging needs."""

    def find_doubts(self) -> Iterator[tuple[str, str]]:
        weight = 9.81 * self.load.mass_kg
        strains = {"crane.wire_ea_n": self.crane.wire_ea_n, "slings.ea_n": self.slings.count * self.slings.ea_n}
        for key, stiffness in strains.items():
            if weight > 0.1 * stiffness:
                yield key, "lets the load stretch it by over 10%. Is it in kN? The key takes N."
        if weight > self.lowering.start_height_m * (self.crane.stiffness_n_per_m or float("inf")):
            yield (
                "crane.stiffness_n_per_m",
                "lets the tip sink by more than the load's height above the water. Is it in kN/m?",
            )
        if self.crane.hook_mass_kg < 1e-3 * self.load.mass_kg:
            yield "crane.hook_mass_kg", "is under 0.1% of the load's mass. Is it in tonnes? The key takes kg."
