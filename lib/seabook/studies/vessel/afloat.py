"""From a case's keys to a vessel that floats: its draft, mass and stiffness."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from seabook.errors import InputError
from seabook.markup import number
from seabook.physics import GRAVITY, Array
from seabook.physics.floating import Body, Box, Hull, Meshed, Revolution, combine, draft_for, hydrostatics
from seabook.physics.floating.hydrostatics import metacentric_heights
from seabook.physics.floating.panels import area_vectors, below, spread
from seabook.readers import units
from seabook.readers.hydro import Database, WamitOptions, read_database, read_mesh

from .inputs import HullInputs, VesselKeys


@dataclass(frozen=True, eq=False)
class Vessel:
    """z starts at still water."""

    hull: Hull | None
    database: Database | None
    draft: float  #: m
    volume: float  #: m³
    buoyancy_centre: Array | None  #: m
    body: Body  #: with its centre of gravity moved to where the hull floats level
    stated: Array  #: x and y of its centre of gravity as the case has it, m
    imbalance: Array  #: how far in x and y the centre of gravity of all that it bears was from the level one, m
    restoring: Array  #: about the centre of gravity
    density: float  #: kg/m³
    top_weight: float  #: what else it bears times the height of that above its centre of gravity, kg m

    def place(self, point: ArrayLike) -> Array:
        """A point of the case, whose z starts at the keel."""
        return np.asarray(point, dtype=float) - [0, 0, self.draft]

    @property
    def displacement(self) -> float:
        return self.density * self.volume

    @property
    def gm(self) -> Array:
        """Transverse and longitudinal, with all that it bears, m."""
        return metacentric_heights(self.restoring, GRAVITY * self.displacement) - self.top_weight / self.displacement

    @property
    def size(self) -> float:
        """A length that stands for the hull, m."""
        plan = np.ptp(below(self.hull.surface(), self.draft).reshape(-1, 3), axis=0).max() if self.hull else 0
        return float(max(plan, self.draft, np.sqrt(abs(self.restoring[2, 2]) / self.density / GRAVITY)))


def afloat(
    case: VesselKeys, depth: float | None = None, carried: float = 0.0, carried_at: ArrayLike = (0, 0, 0)
) -> Vessel:
    """``carried`` is what the hull bears besides its own mass, kg, at ``carried_at``, m, with z from the keel."""
    density, database = case.water_density_kg_m3, None
    listed = [
        Body.block(w.mass_kg, *zip(*((np.mean(r), np.ptp(r)) for r in (w.x_m, w.y_m, w.z_m)), strict=True))
        for w in case.weights
    ]
    mass = combine(listed).mass if listed else case.mass_kg
    needed = None if mass is None else (mass + carried) / density
    if given := case.database:
        database = read_database(
            given.file.path, density, WamitOptions(depth, given.length_scale_m, given.first_column)
        )
    if case.hull:
        hull, draft = _hull(case.hull, needed, database.draft if database else None)
        still = hydrostatics(hull, draft)
        volume, buoyancy_centre, above = still.volume, still.buoyancy_centre, still.buoyancy_centre
    else:
        assert given and database
        own_draft, own_volume = given.draft_m or database.draft, given.displacement_m3 or database.volume or needed
        if not own_draft or not own_volume:
            key = "displacement_m3" if own_draft else "draft_m"
            raise InputError(
                f"{given.file.path.name} does not give the hull's {key[:-2].strip('_')}. Set `database.{key}`."
            )
        hull, draft, volume, buoyancy_centre, above = None, own_draft, own_volume, None, database.centre
    if listed:
        body = combine(listed)
        body = replace(body, centre=body.centre - [0, 0, draft])
    else:
        mass = mass or density * volume - carried
        centre = np.array([case.lcg_m or 0, case.tcg_m or 0, (case.kg_m or 0) - draft])
        body = Body(mass, centre, mass * np.diag(np.square(case.radii_of_gyration_m or [])))
    if body.mass <= 0 or np.linalg.eigvalsh(body.inertia)[0] <= 1e-9 * np.trace(body.inertia):
        mend = "Give the `weights` their extent, as [from, to]." if listed else "Give `mass_kg`, or a deeper draft."
        raise InputError(f"the hull is left with no mass, or no inertia about one axis. {mend}")
    # A level hull with its weight off its buoyancy would yaw in long beam waves, which a trimmed one does not.
    level = above[:2] + carried / body.mass * (above[:2] - np.asarray(carried_at)[:2])
    stated = np.where([bool(listed) or own is not None for own in (case.lcg_m, case.tcg_m)], body.centre[:2], level)
    body = replace(body, centre=np.append(level if hull else stated, body.centre[2]).round(9) + 0)
    imbalance = ((stated - body.centre[:2]) * body.mass / (body.mass + carried)).round(8)
    restoring = still.restoring(body.centre, density) if hull else _from_database(case, database, body, draft, volume)
    top_weight = carried * (np.asarray(carried_at)[2] - draft - body.centre[2])
    return Vessel(
        hull,
        database,
        draft,
        volume,
        buoyancy_centre,
        body,
        stated.round(9) + 0,
        imbalance,
        restoring,
        density,
        top_weight,
    )


def _from_database(case: VesselKeys, database: Database | None, body: Body, draft: float, volume: float) -> Array:
    assert case.database and database
    if case.database.kg_m is not None:
        database = replace(database, centre=np.array([0, 0, case.database.kg_m - draft]))
    restoring = database.restoring_about(body.centre, case.water_density_kg_m3 * GRAVITY * volume)
    if restoring is None:
        name = case.database.file.path.name
        raise InputError(
            f"{name} comes without a hydrostatic stiffness. Add that (WAMIT's .hst), or describe the `hull`."
        )
    return restoring


def _hull(keys: HullInputs, volume: float | None, draft: float | None) -> tuple[Hull, float]:
    draft, hull = keys.draft_m or draft, _form(keys)
    if isinstance(hull, Meshed):
        keel, top = hull.panels[..., 2].min(), hull.panels[..., 2].max()
        hull, draft = Meshed(hull.panels - [0, 0, keel]), draft or (-keel if keel < -1e-3 * (top - keel) else None)
        draft = draft and float(min(draft, top - keel) if draft < 1.001 * (top - keel) else draft)
        hull = _facing_out(hull, draft or top - keel, keys)
    top = hull.surface()[..., 2].max()
    if draft is None:
        if volume is None:
            raise InputError("`hull.draft_m` is missing. Add it, or give the mass so that it can be found.")
        if volume >= (most := hydrostatics(hull, top).volume):
            raise InputError(
                f"the hull sinks: it holds {number(most)} m³ and its mass needs {number(volume)} m³. Check both."
            )
        draft = draft_for(hull, volume)
    if draft > top and not (isinstance(hull, Meshed) and hull.is_closed):
        raise InputError(
            f"`hull.draft_m` is {draft:g} m, but the hull is only {number(top)} m high. Correct one of them."
        )
    return hull, draft


def _form(keys: HullInputs) -> Hull:
    if keys.file:
        return Meshed(read_mesh(keys.file.path) * units.to_si(keys.unit or "m"))
    if keys.profile_m:
        return Revolution(np.array(keys.profile_m, dtype=float))
    sizes = keys.middle_x_m or 0, keys.well_length_m or 0, keys.well_width_m or 0
    return Box(keys.length_m or 0, keys.beam_m or 0, keys.height_m, *sizes)


def _facing_out(hull: Meshed, draft: float, keys: HullInputs) -> Meshed:
    """A tight hull has the same volume whichever coordinate it is integrated along."""
    wetted = below(hull.panels, draft)
    centres, vectors = spread(wetted)[0], area_vectors(wetted)
    volumes = ((centres - centres.mean(axis=0) * [1, 1, 0]) * vectors).sum(axis=0)
    leak = np.abs(vectors[:, :2].sum(axis=0)).max() / np.abs(vectors).sum()
    if not volumes[2] or np.ptp(volumes) > 0.02 * abs(volumes[2]) or leak > 0.005:
        raise InputError(
            f"{keys.file}: the hull is not tight below the waterline: it has holes, or panels that face the wrong way, "
            "or is only one half. Export the whole hull, with z up and its normals pointing into the water."
        )
    return hull if volumes[2] > 0 else Meshed(hull.panels[:, ::-1])


def doubts(vessel: Vessel, carried: float = 0.0) -> list[str]:
    """What keeps a vessel that bears ``carried`` kg more than its own mass from floating as it is described."""
    found, mass = [], vessel.body.mass + carried
    if abs(mass / vessel.displacement - 1) > 0.02:
        found.append(
            f"The hull displaces {number(vessel.displacement / 1000)} t at this draft but bears "
            f"{number(mass / 1000)} t. "
            "The motions are for this draft and this mass; check both."
        )
    if vessel.gm.min() <= 0:
        found.append(
            f"The metacentric height is {number(vessel.gm.min(), 3)} m, so by itself the hull does not float upright. "
            "Check kg_m."
        )
    elif np.abs(angles := np.degrees(list_and_trim(vessel))).max() > 2:
        found.append(
            f"The centre of gravity is not above that of buoyancy: the hull would list {abs(angles[0]):.1f}° and trim "
            f"{abs(angles[1]):.1f}°. The motions are for the hull ballasted level; check the weights."
        )
    return found


def list_and_trim(vessel: Vessel) -> Array:
    """Small angles to starboard and by the bow, rad, with the weights as they are stated."""
    x, y = vessel.imbalance
    return np.arctan(np.array([-y, x]) / vessel.gm) + 0 if vessel.gm.min() > 0 else np.zeros(2)
