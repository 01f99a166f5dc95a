"""A vessel at rest on a drawing."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from seabook.inputs.vessel import WholeVessel
from seabook.physics import Array
from seabook.physics.floating import Box, Revolution
from seabook.physics.floating.panels import below

from .afloat import Afloat
from .drawing import Drawing
from .rigging import Rigging

Placing = Callable[[ArrayLike], Array]
"""From points in a vessel's axes, with z from still water, to those of a drawing."""


def draw_hull(drawing: Drawing, afloat: Afloat, place: Placing, with_dimensions: bool) -> None:
    """The outline of a hull as far up as it is known, or only its keel if a database has no panels."""
    keel, hull = np.array([0, 0, -afloat.draft]), afloat.hull
    panels = hull.surface() + keel if hull else afloat.database.panels if afloat.database else None
    if panels is not None:
        if isinstance(hull, Box) and hull.height is None:
            panels = below(panels, 0)
        is_cut = np.isclose(panels[..., 2].max(), 0, atol=1e-3 * afloat.draft)
        drawing.solid(place(panels), "Hull, up to the waterline" if is_cut else "Hull", color="0.35")
        corners = panels.reshape(-1, 3)
        if isinstance(hull, Revolution):  # its panels have the area of its circles, and so reach beyond them
            corners = corners * np.append([hull.profile[:, 0].max() / corners[:, 0].max()] * 2, 1)
    else:
        corners = np.array([keel, np.zeros(3)]) + np.append(afloat.stated, 0)
        drawing.mark(place(corners[0]), name="Keel; the database has no hull form", marker="_", ms=14, color="0.35")
    if with_dimensions:
        corners = place(corners)
        for i, (along, name) in enumerate(zip("xyz", ("Length", "Beam", "Height"), strict=True)):
            order = np.lexsort([-corners[:, 0], -corners[:, 2], corners[:, i].round(6)])
            start, end = corners[order[[0, -1]]]
            if along != "z" or not np.isclose(end[i] - start[i], afloat.draft):
                drawing.dimension(start, end, along, name, only="plan" if along != "z" else "")
        lowest = corners[np.lexsort([-corners[:, 0], corners[:, 2].round(6)])[0]]
        drawing.dimension(lowest, lowest - keel, "z", "Draft")


def draw_masses(drawing: Drawing, keys: WholeVessel, afloat: Afloat, place: Placing) -> None:
    """The centre of gravity as the keys state it, and the items of a weight list."""
    centre = place(np.append(afloat.stated, afloat.body.centre[2]))
    drawing.centre_of_gravity(centre)
    drawing.dimension(centre, place(np.append(afloat.stated, -afloat.draft)), "z", "KG")
    for item in keys.weights:
        start, end = place(afloat.place([[span[i] for span in (item.x_m, item.y_m, item.z_m)] for i in (0, -1)]))
        if (start != end).any():
            drawing.block(start, end, "Item of the weight list", color="0.5", fill=False, ls=":", lw=0.7)
        else:
            drawing.mark(start, name="Point of the weight list", marker="x", color="0.5")


def draw_rigging(drawing: Drawing, keys: WholeVessel, rigging: Rigging, place: Placing) -> None:
    """The further bodies, the links, the members and the named points, where they come to rest."""

    def at(body: str | None, point: list[float]) -> Array:
        return place(rigging.point(body, point).position if body else np.array(point) - [0, 0, rigging.draft])

    for member in keys.members:
        drawing.tube(at(member.body, member.from_m), at(member.body, member.to_m), member.diameter_m, "Member")
    for beam in keys.beams:
        drawing.line([at(beam.body, beam.from_m), at(beam.to_body, beam.to_m)], "Beam", lw=2.4, marker=".")
    for wire in keys.wires:
        drawing.line([at(wire.body, wire.from_m), at(wire.to_body, wire.to_m)], "Wire", lw=0.9)
    for spring in keys.springs:
        drawing.mark(at(spring.body, spring.at_m), name="Spring or hinge", marker="D", mfc="white")
    for name, body in keys.bodies.items():
        drawing.centre_of_gravity(at(name, body.centre_m), name)
    for point in keys.points:
        drawing.mark(at(point.body, point.at_m), point.name)
