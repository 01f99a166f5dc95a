"""The segments and the attachments of a line, as the dynamic kernel takes them."""

from dataclasses import replace
from math import pi

import numpy as np

from seabook.inputs.line import LineKeys, Make, Segment
from seabook.inputs.moving_line import MovingLineKeys
from seabook.physics import GRAVITY
from seabook.physics.dynamic_line import Attachment, LineModel, Section, lump
from seabook.physics.line import hose_line

_RISER_ELEMENTS = 12  # along a riser on the first mesh, apart from the shorter ones in the waves


def sections(keys: LineKeys, segments: list[Segment] | None = None) -> list[Section]:
    """The line's segments, or those of its riser, as the dynamic kernel takes them, with its contents and flow."""
    discharge = keys.flow_m_s * pi / 4 * keys.stretches[0].bore_m ** 2
    sections = []
    for segment in segments or keys.stretches:
        empty = section(segment, segment.length_m)
        mass = keys.weight_of(segment) / GRAVITY + keys.water_density * pi / 4 * empty.diameter**2
        speed = discharge / (pi / 4 * segment.bore_m**2) if discharge else 0.0
        flux = keys.contents_density * discharge
        sections.append(replace(empty, mass=mass, flux=flux, speed=speed, blends=bool(keys.pattern)))
    return sections


def attachments(keys: LineKeys) -> list[Attachment]:
    """Each attached body and each module of a hose, as the dynamic kernel takes it."""
    bodies = [
        Attachment(
            at,
            group.mass_kg,
            group.volume_m3,
            group.drag_area_m2,
            group.axial_drag_area_m2,
            group.added_mass_coefficient,
            axial_added_mass=group.axial_added_mass_coefficient,
        )
        for group in keys.attachments
        for at in group.places
    ]
    if hose := keys.hose:
        mass = hose.module_mass_kg or hose.module_lift_kg
        volume = (mass + hose.module_lift_kg) / keys.water_density
        sphere = pi * (3 * volume / 4 / pi) ** (2 / 3)
        area = sphere if hose.module_drag_area_m2 is None else hose.module_drag_area_m2
        modules = hose_line(hose.made_up({}), discrete=True).point_loads
        bodies += [Attachment(module.at, mass, volume, area, hose.module_axial_drag_area_m2) for module in modules]
    return bodies


def riser_mesh(keys: MovingLineKeys, element_m: float) -> LineModel:
    """The riser of a line whose own elements are this long. Its elements grow from as much at its top."""
    assert keys.riser
    length, share = keys.riser.length, element_m / keys.element
    lowest, *others = sections(keys, keys.riser.segments)
    hinge = replace(lowest, length=min(element_m, lowest.length / 2), ei=0.0)
    parts = [hinge, replace(lowest, length=lowest.length - hinge.length), *others]
    bodies = attachments(LineKeys.model_construct(attachments=keys.riser.attachments))
    if clump := keys.riser.clump_weight:
        bodies.append(
            Attachment(0, clump.mass_kg, clump.volume_m3, clump.drag_area_m2, None, clump.added_mass_coefficient)
        )
    size = share * length / _RISER_ELEMENTS
    parts = [replace(part, blends=False) for part in parts]
    return lump(parts, bodies, size, keys.water_density, np.array([[length, length, min(element_m, size)]]))


def section(make: Make | Segment, length_m: float) -> Section:
    """A length of an empty line of some make, as the dynamic kernel takes it."""
    sizes = length_m, make.diameter_m or 0.0, make.mass_kg_per_m or 0.0, make.ea_n, make.ei_n_m2
    coefficients = make.drag_coefficient, make.axial_drag_coefficient, make.added_mass_coefficient
    return Section(*sizes, *coefficients, make.damping_s, pushes=make.ei_n_m2 > 0)
