"""A case's hydrodynamic database: read, placed in the water, and completed by its symmetry."""

from dataclasses import replace
from typing import TypeVar

import numpy as np

from seabook.errors import InputError
from seabook.inputs.vessel import DatabaseKeys, WholeVessel
from seabook.markup import number
from seabook.physics import GRAVITY, Array
from seabook.physics.floating import Coefficients
from seabook.physics.floating.consistency import extent, long_wave_misfits
from seabook.physics.floating.drift import DriftLoads
from seabook.readers.hydro import Database, Stated, read_database

Loads = TypeVar("Loads", Coefficients, DriftLoads)


def read(keys: WholeVessel, first_column: str | None = None) -> Database:
    """The database that the keys name, perhaps with another meaning of its first column."""
    files = keys.database
    assert files
    stated = Stated(
        depth=keys.depth_m,
        length=files.length_scale_m,
        first_column=first_column or files.first_column,
        body=files.body,
        rotation_centre=tuple(files.rotation_centre_m) if files.rotation_centre_m else None,
        input_files=tuple(file.path for file in files.input_files),
        has_kg=files.kg_m is not None,
    )
    return read_database(files.file.path, keys.water_density_kg_m3, stated)


def draft_and_volume(files: DatabaseKeys, database: Database, needed: float | None) -> tuple[float, float]:
    """In m and m³: from the keys, else from the files, and the volume else as the mass ``needed`` it."""
    draft, volume = files.draft_m or database.draft, files.displacement_m3 or database.volume or needed
    if not draft or not volume:
        word, key = ("displacement", "displacement_m3") if draft else ("draft", "draft_m")
        raise InputError(f"{files.file.path.name} does not give the hull's {word}. Set `database.{key}`.")
    return draft, volume


def lacks_origin(database: Database) -> bool:
    """Whether nothing gives its centre of rotation, and its program has no usual place for that."""
    return database.source == "Capytaine" and "rotation_centre_m" in database.assumed


def with_stated_kg(files: DatabaseKeys, database: Database, draft: float) -> Database:
    """With its centre of gravity at the height of the keys. If only the origin was unknown, that moves with it."""
    if files.kg_m is None:
        return database
    rise = np.array([0, 0, files.kg_m - draft - database.centre[2]])
    if not lacks_origin(database) or "kg_m" in database.assumed:
        return replace(database, centre=database.centre + rise)
    origin = database.coefficients.origin + rise
    note = (
        f"{files.file.path.name} has no centre of rotation. By `database.kg_m` and the file's mass matrix it lies at "
        f"z = {number(origin[2], 3)} m from still water, and it was taken at x = y = 0. If it was elsewhere, set "
        "`database.rotation_centre_m`."
    )
    return replace(
        database,
        coefficients=replace(database.coefficients, origin=origin),
        centre=database.centre + rise,
        notes=(*database.notes, note),
        assumed=tuple(key for key in database.assumed if key != "rotation_centre_m"),
    )


def stiffness(files: DatabaseKeys, database: Database, centre: Array, displaced: float) -> Array:
    """The hydrostatic stiffness about a centre of gravity, m, of a hull that displaces so many kg."""
    restoring = database.restoring_about(centre, GRAVITY * displaced)
    if restoring is None:
        source = "Capytaine's hydrostatic_stiffness" if database.source == "Capytaine" else "WAMIT's .hst"
        raise InputError(
            f"{files.file.path.name} comes without a hydrostatic stiffness. Add that ({source}), or describe the "
            "`hull`."
        )
    return restoring


def pierces_surface(heave_stiffness: float, draft: float, displaced: float) -> bool:
    """Whether a hull has more waterplane than the small gaps in the mesh of a submerged one."""
    return bool(heave_stiffness * draft > 0.02 * GRAVITY * displaced)


def buoyancy_in_plan(files: DatabaseKeys, database: Database, draft: float, displaced: float) -> tuple[Array, Array]:
    """x and y of the centre of buoyancy, and how uncertain each is, m.

    Where the files do not give it, the yaw moment in long waves does, or else the centre of the waterplane is near it.
    The files' own centre of gravity is kept if it agrees with that.
    """
    hull, gravity_centre = database.coefficients, database.centre
    length = extent(hull, draft)
    if database.buoyancy_centre is not None:
        return database.buoyancy_centre[:2], np.full(2, 0.002 * length)
    heave = stiffness(files, database, gravity_centre, displaced)[2]
    has_waterplane = pierces_surface(heave[2], draft, displaced)
    estimate = (
        gravity_centre + np.array([-heave[4], heave[3], 0]) / heave[2] if has_waterplane else gravity_centre.copy()
    )
    margins = np.full(2, 0.1 * length if has_waterplane else length)
    misfits = long_wave_misfits(
        hull.about(estimate), stiffness(files, database, estimate, displaced), displaced, length
    )
    if misfits and misfits["volume"].is_small and not database.has_neighbours:
        arms = np.column_stack([np.sin(hull.headings), np.cos(hull.headings)])  # beam seas tell x, and head seas y
        is_seen = np.diag(np.linalg.pinv(arms, 0.3) @ arms) > 0.99
        estimate[:2] += np.where(is_seen, misfits["buoyancy"].value, 0)
        margins[is_seen] = misfits["buoyancy"].margin
    return np.where(np.abs(estimate - gravity_centre)[:2] <= margins, gravity_centre[:2], estimate[:2]), margins


def completed(files: DatabaseKeys, database: Database, middle: Array) -> Coefficients:
    """The coefficients about the hull's ``middle``, x and y in m, with the headings that its mirror planes supply."""
    return with_mirrors(database.coefficients, files, database.planes, middle)


def with_mirrors(hull: Loads, files: DatabaseKeys, planes: tuple[int, ...], middle: Array) -> Loads:
    """The same for any loads of a database that has these planes of symmetry."""
    for axis in planes:
        hull = hull.mirrored(axis)
    hull = hull.about(np.append(middle, hull.origin[2]))
    return hull.mirrored() if files.symmetry == "port_starboard" else hull
