"""What is wrong or unlikely in the bodies and the links of a vessel, once they have come to rest."""

from collections.abc import Iterator

import numpy as np

from seabook.errors import InputError
from seabook.inputs.rigging import Joint
from seabook.inputs.scale import unit_hint
from seabook.markup import listing, number
from seabook.physics import GRAVITY
from seabook.physics.floating import Member, Point
from seabook.physics.floating.immersed import Lump, immersed

from .afloat import Afloat
from .labels import with_unit
from .rigging import Rigging
from .rigging_parts import assumes_added_mass, is_mooring

_MOST_STRAIN = 0.05
_SOFTEST = 3e-3  # stiffness times size over weight: a period of some 5 minutes for a hull of 60 m
_NO_GAP = 1e-6  # of a wire's length


def check_rigging(rigging: Rigging, depth: float) -> None:
    """Raise `InputError` for a wire that no material could be, or for a body that rests under the seabed."""
    for i, wire in enumerate(rigging.wires):
        if wire.tension > wire.ea:
            raise InputError(_stretch(i, wire.tension / wire.ea))
    for name, body in zip(rigging.keys.bodies, rigging.rest.bodies[1:], strict=True):
        if body.centre[2] < -1.001 * depth:
            raise InputError(
                f"`bodies.{name}` rests at z = {number(body.centre[2] + rigging.draft, 3)} m, under the seabed at "
                f"{number(rigging.draft - depth, 3)} m. z starts at the keel. Raise it, or shorten its wires."
            )


def rigging_doubts(rigging: Rigging, afloat: Afloat) -> list[str]:
    """Every warning on a rigging at rest."""
    doubts = [*_out_of_scale(rigging, afloat), *_not_as_drawn(rigging), *_unbalanced(rigging, afloat)]
    return [*doubts, *_in_the_water(rigging, afloat), *beyond_theory(rigging, afloat)]


def idle_wires(rigging: Rigging) -> list[int]:
    """The numbers, from 1, of the wires that are straight at rest and have no tension."""
    wires = enumerate(rigging.wires, 1)
    return [i for i, wire in wires if wire.slack is not None and wire.slack < _NO_GAP * wire.length]


def beyond_theory(rigging: Rigging, afloat: Afloat) -> list[str]:
    """What makes its natural periods and its motions untrue, however small the waves are."""
    reasons = []
    if idle := idle_wires(rigging):
        subject = f"Wire {idle[0]} has" if len(idle) == 1 else f"Wires {listing(idle)} have"
        reasons.append(
            f"{subject} no tension at rest, and would go slack and snatch taut in every wave. A wire never pushes, so "
            f"the motions are without {'it' if len(idle) == 1 else 'them'}. Give `wires.{idle[0] - 1}.tension_n`, or "
            f"use `springs` for a link that also pushes.{_spare_buoyancy(rigging, afloat, idle)}"
        )
    for i, (name, body) in enumerate(rigging.keys.bodies.items(), 1):
        parts = [part for part in rigging.rest.parts if part.body == i]
        is_told = body.volume_m3 is not None or any(isinstance(part, Member) and part.is_buoyant for part in parts)
        if not is_told and _is_in_the_sea(rigging.rest.bodies[i].centre, afloat):
            reasons.append(
                f"The body {name} is under water and has no buoyancy. Give `bodies.{name}.volume_m3` and "
                "`added_mass_kg`, or its `members`; or a volume of 0 if it is dry."
            )
        if any(_is_awash(part) for part in parts):
            reasons.append(
                f"The body {name} lies in the surface, where its buoyancy and added mass change with every wave. A "
                "linear model has them as they are at rest."
            )
    return reasons


def _spare_buoyancy(rigging: Rigging, afloat: Afloat, idle: list[int]) -> str:
    """What the legs of a buoy would have to pull, if its draft and its mass are both given."""
    spare = afloat.displacement - afloat.body.mass - afloat.carried
    if spare < 0.02 * afloat.displacement or not any(is_mooring(rigging.keys.wires[i - 1]) for i in idle):
        return ""
    return (
        f" To hold the hull at this draft they must pull it down with {with_unit('force_n', GRAVITY * spare)} in all."
    )


def _is_in_the_sea(place: np.ndarray, afloat: Afloat) -> bool:
    """Under water, and outside the box round the hull."""
    if afloat.hull:
        plan = afloat.hull.surface()[..., :2].reshape(-1, 2)
        low, high = plan.min(axis=0), plan.max(axis=0)
    else:
        low, high = afloat.body.centre[:2] - afloat.size / 2, afloat.body.centre[:2] + afloat.size / 2
    is_aboard = place[2] >= -afloat.draft and (low <= place[:2]).all() and (place[:2] <= high).all()
    return bool(place[2] < 0 and not is_aboard)


def _is_awash(part: Member | Lump) -> bool:
    """Whether the surface cuts a lump, or an end of a member. One that pierces the surface has a steady waterplane."""
    if isinstance(part, Lump):
        return abs(part.centre[2]) < part.radius
    span = part.end - part.start
    reach = part.diameter / 2 * np.hypot(*span[:2]) / np.linalg.norm(span)
    return bool(min(abs(part.start[2]), abs(part.end[2])) < reach)


def _in_the_water(rigging: Rigging, afloat: Afloat) -> Iterator[str]:
    for name, lift in rigging.bodies["buoyancy_n"].items():
        if lift and assumes_added_mass(rigging.keys, str(name)):
            yield (
                f"`bodies.{name}.added_mass_kg` is not given, so that of a sphere is assumed: half the water that it "
                "displaces. A flat or hollow load has many times more."
            )
    on_hull = [part for part in rigging.rest.parts if isinstance(part, Member) and not part.body]
    closed = [member for member in on_hull if not member.is_flooded and not member.is_drag_only]
    if (volume := sum(immersed(member).volumes.sum() for member in closed)) > 0.02 * afloat.volume:
        yield (
            f"The `members` of the hull displace {volume / afloat.volume:.0%} as much as the hull, which its draft and "
            "its stability leave out. Make them part of the `hull`, or a further body. If they are part of it "
            "already, set their `drag_only`."
        )


def _not_as_drawn(rigging: Rigging) -> Iterator[str]:
    for name, row in rigging.bodies.iterrows():
        radius = max(rigging.keys.bodies[str(name)].radii_of_gyration_m)
        if row["shift_m"] > 0.05 * radius or row["turn_deg"] > 1:
            place = ", ".join(f"{row[axis]:.2f}" for axis in ("x_m", "y_m", "z_m"))
            yield (
                f"`bodies.{name}` is not at rest as it is drawn. It moves by {row['shift_m']:.2f} m, to [{place}], and "
                f"turns by {row['turn_deg']:.1f}°. The results are for that position."
            )
    for i, (given, wire) in enumerate(zip(rigging.keys.wires, rigging.wires, strict=True)):
        if given.tension_n is not None and abs(wire.tension - given.tension_n) > 0.02 * wire.tension + 1e-9:
            yield (
                f"`wires.{i}.tension_n` is {with_unit('tension_n', given.tension_n)}, which does not hold the bodies "
                f"at rest. Statics give {with_unit('tension_n', wire.tension)}, and that is used."
            )


def _unbalanced(rigging: Rigging, afloat: Afloat) -> Iterator[str]:
    keys, rest = rigging.keys, rigging.rest
    if any(is_mooring(link) for link in (*keys.springs, *keys.beams)):
        return
    net = rest.net_loads[0] @ Point(0, rest.bodies[0].centre).motion([afloat.body])
    pull, turn = float(np.hypot(*net[:2])), abs(float(net[5]))
    sideways = sum(np.hypot(*load.force[:2]) for load in rest.steady_loads if load.at.body == 0)
    if max(pull, 2 * turn / afloat.size) > 0.05 * sideways + 1e-6 * GRAVITY * afloat.displacement:
        yield (
            f"At rest the wires pull the hull sideways with {with_unit('force_n', round(pull, 3))} and turn it with "
            f"{with_unit('moment_n_m', round(turn, 3))}. A steady wind, current or thrust is taken to hold it in "
            "place. If there is none, balance the `tension_n` of the wires."
        )


def _stretch(wire: int, strain: float) -> str:
    return f"`wires.{wire}.ea_n` lets the wire stretch by {strain:.0%} at rest. {unit_hint('ea_n', False)}"


def _out_of_scale(rigging: Rigging, afloat: Afloat) -> Iterator[str]:
    keys = rigging.keys
    sizes = {name: (body.mass_kg, max(body.radii_of_gyration_m)) for name, body in keys.bodies.items()}
    sizes["hull"] = afloat.body.mass, afloat.size

    def lighter(link: Joint) -> tuple[float, float]:
        """The weight and the size of the lighter body at its ends."""
        mass, size = min(sizes[name] for name in (link.body, link.to_body) if name)
        return GRAVITY * mass, size

    def too_soft(key: str, link: Joint) -> str:
        held = with_unit("mass_kg", lighter(link)[0] / GRAVITY)
        return f"`{key}` is too soft to hold a body of {held}. {unit_hint(key, False)}"

    for i, (given, wire) in enumerate(zip(keys.wires, rigging.wires, strict=True)):
        if wire.tension > _MOST_STRAIN * wire.ea:
            yield _stretch(i, wire.tension / wire.ea)
        elif wire.ea < (0.01 if is_mooring(given) else 0.5) * lighter(given)[0]:
            yield too_soft(f"wires.{i}.ea_n", given)
    joints = iter(rigging.rest.joints)
    for i, spring in enumerate(keys.springs):
        (weight, size), loads = lighter(spring), np.zeros(6) if is_mooring(spring) else np.abs(next(joints).load)
        alike = sum({other.body, other.to_body} == {spring.body, spring.to_body} for other in keys.springs)
        along, about = max(spring.stiffness_n_per_m), max(spring.stiffness_n_m_per_rad)
        if along and (alike * along * size < _SOFTEST * weight or loads[:3].max() > along * size / 10):
            yield too_soft(f"springs.{i}.stiffness_n_per_m", spring)
        if about and (alike * about < _SOFTEST * weight * size / 16 or loads[3:].max() > about / 5):
            yield too_soft(f"springs.{i}.stiffness_n_m_per_rad", spring)
    for i, beam in enumerate(keys.beams):
        (weight, size), length = lighter(beam), np.linalg.norm(np.subtract(beam.to_m, beam.from_m))
        if 3 * beam.ei_n_m2 / length**3 * size < 10 * _SOFTEST * weight:
            yield too_soft(f"beams.{i}.ei_n_m2", beam)
