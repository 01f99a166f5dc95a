"""From a case to its system, its transfer functions and its statistics."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from seabook.errors import InputError
from seabook.physics import GRAVITY, Array, ComplexArray
from seabook.physics.floating import (
    MOTIONS,
    Beam,
    Body,
    Member,
    Point,
    Response,
    Spring,
    System,
    Wire,
    frequency_grid,
    modes,
    raos,
    respond,
    righting_arms,
)
from seabook.physics.floating.system import Link
from seabook.physics.waves.spectra import wrap
from seabook.studies.vessel import solution as solver
from seabook.studies.vessel.afloat import Vessel, afloat
from seabook.studies.vessel.solution import Solution
from seabook.studies.vessel.tables import motion_name, particulars

from .inputs import Inputs


def carried(case: Inputs) -> tuple[float, Array]:
    """What the hull bears of further bodies, whose buoyancy is not known, and of wires to the ground.

    In kg, and where that acts.
    """
    loads = [(body.mass_kg, body.centre_m) for body in case.bodies.values()]
    for wire in (wire for wire in case.wires if wire.to_body is None):
        span = np.subtract(wire.from_m, wire.to_m)
        loads.append((wire.tension_n * span[2] / np.linalg.norm(span) / GRAVITY, wire.from_m))
    mass = sum(own for own, _ in loads)
    return mass, np.sum([own * np.array(at) for own, at in loads], axis=0) / mass if mass else np.zeros(3)


def prepare(case: Inputs) -> Vessel:
    """The vessel afloat, once it is known that the case can be solved."""
    vessel = afloat(case, case.depth_m, *carried(case))
    solver.check(case, vessel, case.depth_m, all_headings(case, vessel))
    known = vessel.database.coefficients.omega if vessel.database else np.array([0, np.inf])
    for motion, own in case.compare.items():
        if not known[0] <= own.frequency_rad_s <= known[-1]:
            raise InputError(
                f"`compare.{motion}.frequency_rad_s` lies beyond the database. Keep within its frequencies."
            )
    for i, member in enumerate(case.members):
        if case.depth_m and min(member.from_m[2], member.to_m[2]) < vessel.draft - 1.001 * case.depth_m:
            raise InputError(
                f"`members.{i}` reaches under the seabed, at z = {vessel.draft - case.depth_m:.4g} m. Shorten it."
            )
    return vessel


def headings_deg(case: Inputs, vessel: Vessel) -> Array:
    if case.headings_deg:
        return np.array(list(dict.fromkeys(case.headings_deg)), dtype=float)
    if vessel.database and case.database and case.database.symmetry != "axial":
        return np.degrees(np.unique(wrap(vessel.database.coefficients.headings))).round(4)
    return np.arange(0, 181, 45.0)


def all_headings(case: Inputs, vessel: Vessel) -> Array:
    """With those that spreading adds, rad."""
    means = np.radians(headings_deg(case, vessel))
    return np.union1d(wrap(means), case.sea.headings_for(means) if case.hs_m else [])


def assemble(case: Inputs, solution: Solution) -> System:
    vessel, number = solution.vessel, {name: i for i, name in enumerate(["hull", *case.bodies])}

    def point(body: str | None, place: list[float]) -> Point:
        return Point(None if body is None else number[body], vessel.place(place))

    bodies = [
        Body(own.mass_kg, vessel.place(own.centre_m), own.mass_kg * np.diag(np.square(own.radii_of_gyration_m)))
        for own in case.bodies.values()
    ]
    links: list[Link] = [
        Spring(point(s.body, s.at_m), s.stiffness_n_per_m + s.stiffness_n_m_per_rad, number.get(s.to_body or ""))
        for s in case.springs
    ]
    links += [Wire(point(w.body, w.from_m), point(w.to_body, w.to_m), w.ea_n, w.tension_n) for w in case.wires]
    for b in case.beams:
        first, last = (np.inf if end == "clamped" else 0.0 for end in b.ends)
        ends = point(b.body, b.from_m), point(b.to_body, b.to_m)
        links.append(Beam(*ends, [(1.0, b.ei_n_m2)], (first, last), b.axial_stiffness_n_per_m))
    members = [
        Member(
            number[m.body],
            vessel.place(m.from_m),
            vessel.place(m.to_m),
            m.diameter_m,
            m.drag_coefficient,
            m.added_mass_coefficient,
        )
        for m in case.members
    ]
    hull = solver.floating(case, solution, all_headings(case, vessel))
    return replace(hull, bodies=[vessel.body, *bodies], links=links, members=members)


@dataclass(frozen=True, eq=False)
class Output:
    """A quantity that is linear in the motions."""

    name: str
    row: Array
    unit: str  #: that it is reported in
    factor: float = 1.0  #: from SI to that unit
    order: int = 0  #: 2 for an acceleration


def outputs(case: Inputs, vessel: Vessel, system: System) -> list[Output]:
    names = list(case.bodies)
    found = [
        Output(motion_name(i, names), row, *(("m", 1.0) if i % 6 < 3 else ("°", 180 / np.pi)))
        for i, row in enumerate(np.eye(system.size))
    ]
    for point in case.points:
        rows = Point(["hull", *names].index(point.body), vessel.place(point.at_m)).motion(system.bodies)
        found += [Output(f"{point.name}, {axis}", row, "m") for axis, row in zip("xyz", rows, strict=False)]
        found.append(Output(f"{point.name}, z acceleration", rows[2], "m/s²", order=2))
    wires = [link for link in system.links if isinstance(link, Wire)]
    return found + [
        Output(f"wire {i}, tension", wire.pull(system.bodies), "kN", 1e-3) for i, wire in enumerate(wires, 1)
    ]


def in_seas(case: Inputs, vessel: Vessel, system: System, tails: bool = False) -> Response | None:
    """By period and heading; None for a case without a sea state."""
    if not case.hs_m or not case.tp_s:
        return None
    headings = np.radians(headings_deg(case, vessel))
    return respond(
        system.at(frequency_grid(system)), case.sea, case.hs_m, np.array(case.tp_s)[:, None], headings, tails
    )


def transfer(case: Inputs, vessel: Vessel, system: System, response: Response | None) -> ComplexArray:
    """RAOs by the case's headings, frequency and motion. Drag is linearised for the first period at each heading."""
    own = replace(system, hull=system.hull.towards(np.radians(headings_deg(case, vessel))))
    return raos(own, None if response is None else response.linear_drag[0])


def statistics(case: Inputs, vessel: Vessel, response: Response, wanted: list[Output]) -> pd.DataFrame:
    """A row for each quantity, period and heading."""
    parts, grid = [], np.meshgrid(np.array(case.tp_s, dtype=float), headings_deg(case, vessel), indexing="ij")
    for output in wanted:
        moments = response.of(output.factor * output.row)
        moments = moments.derivative().derivative() if output.order else moments
        columns = {
            "tp_s": grid[0],
            "heading_deg": grid[1],
            "standard_deviation": moments.std,
            "significant_amplitude": moments.significant,
            "most_probable_maximum": moments.maximum(3600 * case.duration_h),
            "zero_crossing_period_s": 1 / np.where(moments.std > 1e-9, moments.crossing_rate, np.nan),
        }
        frame = pd.DataFrame({name: values.ravel() for name, values in columns.items()})
        parts.append(frame.assign(quantity=output.name, unit=output.unit)[["quantity", "unit", *columns]])
    return pd.concat(parts, ignore_index=True)


def worst(table: pd.DataFrame) -> pd.DataFrame:
    """Each quantity's row with the greatest maximum. Of mirror headings, the first."""
    rounded = table["most_probable_maximum"].map(lambda value: float(f"{value:.6g}"))
    return table.loc[rounded.groupby(table["quantity"], sort=False).idxmax()].set_index("quantity")


def stability_curve(vessel: Vessel) -> tuple[Array, Array] | None:
    """Heels, rad, and righting arms, m; None unless the hull is known up to its deck."""
    hull = vessel.hull
    if not hull or not hull.is_closed or vessel.restoring[2, 2] <= 0 or hull.surface()[..., 2].max() <= vessel.draft:
        return None
    heels = np.radians(np.r_[0:10, 10:30:2, 30:91:4])
    return heels, righting_arms(hull, vessel.volume, vessel.body.centre + np.array([0, 0, vessel.draft]), heels)


def results(
    case: Inputs, vessel: Vessel, system: System, table: pd.DataFrame | None, curve: tuple[Array, Array] | None = None
) -> dict[str, Any]:
    found = particulars(vessel)
    periods = {motion_name(m.motion, list(case.bodies)): 2 * np.pi / m.omega for m in modes(system)[::-1]}
    found["natural_periods_s"] = {name: periods[name] for name in [*MOTIONS, *periods] if name in periods}
    if curve is not None:
        heels, arms = curve
        lost = np.flatnonzero((arms[1:] <= 0) & (arms[:-1] > 1e-9))
        span = slice(lost[0] + 1, lost[0] - 1 if lost[0] else None, -1) if len(lost) else None
        found["max_gz_m"] = arms.max()
        found["vanishing_angle_deg"] = np.degrees(np.interp(0, arms[span], heels[span])) if span else None
    if table is not None:
        top = worst(table)
        to_si = top["unit"].map({"°": np.pi / 180, "kN": 1000}).fillna(1)
        significant = table.groupby("quantity", sort=False)["significant_amplitude"].max()
        found["significant_amplitude_si"] = (significant * to_si).to_dict()
        found["most_probable_maximum_si"] = (top["most_probable_maximum"] * to_si).to_dict()
    return found


def evaluate(case: Inputs) -> dict[str, Any]:
    """The results of a case, for a sweep."""
    vessel = prepare(case)
    system = assemble(case, solver.solve(case, vessel, case.depth_m))
    response = in_seas(case, vessel, system)
    table = statistics(case, vessel, response, outputs(case, vessel, system)) if response else None
    return results(case, vessel, system, table)
