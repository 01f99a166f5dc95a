"""From a case to its line, its shape and its results."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from seabook.physics.line import Line, PointLoad, Segment, Shape, SpreadLoad, hose_line, refine, solve_shape

from .inputs import Inputs


def line_of(case: Inputs) -> Line:
    line = Line(tuple(Segment(s.length_m, s.weight_in_water_n_per_m, s.ea_n) for s in case.segments))
    if case.hose:
        line = hose_line(case.hose.hose, discrete=case.hose.buoyancy == "discrete")
    points = [PointLoad(clump.at_m, clump.weight_in_water_n) for clump in case.clump_weights]
    spreads = []
    for group in case.modules:
        reach = 0.0 if group.to_m is None else group.to_m - group.from_m
        if group.buoyancy == "smeared" and reach > 1e-6:
            spreads.append(SpreadLoad(group.from_m, group.from_m + reach, -group.count * group.lift_n))
        else:
            points += [
                PointLoad(group.from_m + (i + 0.5) * reach / group.count, -group.lift_n) for i in range(group.count)
            ]
    return Line(line.segments, (*line.point_loads, *points), (*line.spread_loads, *spreads))


def section_meshes(case: Inputs) -> list[Shape]:
    """A plain smeared hose on 1 to 10 elements per section, the meshes that a hose sweep can use."""
    if not case.hose or case.hose.buoyancy == "discrete" or case.modules or case.clump_weights:
        return []
    return [solve_shape(case.hose.hose.mesh(n), case.span_m, case.rise_m, case.seabed_below_a_m) for n in range(1, 11)]


def least_radius(shape: Shape) -> float | None:
    """Smallest bend radius away from point loads, m. None for a line that is straight or slack."""
    curvature = np.nan_to_num(np.abs(shape.curvature)).max()
    return 1 / curvature if curvature * shape.mesh.length.sum() > 1e-6 else None


def clearance(shape: Shape) -> float | None:
    """Height above the seabed of the lowest dip, m: zero if the line touches down, None if neither applies."""
    if not np.isfinite(shape.seabed):
        return None
    return 0.0 if shape.grounded[1:-1].any() else None if shape.sag is None else shape.sag - shape.seabed


def results(line: Line, shape: Shape, coarse: Sequence[Shape] = ()) -> dict[str, Any]:
    (tension_a, tension_b), (pull_a, pull_b) = shape.end_tensions, shape.end_pulls
    attached = [load.weight for load in line.point_loads] + [load.weight for load in line.spread_loads]
    values = {
        "end_a_tension_n": tension_a,
        "end_b_tension_n": tension_b,
        "horizontal_tension_n": shape.horizontal,
        "max_tension_n": shape.max_tension,
        "end_a_uplift_n": pull_a,
        "end_b_uplift_n": pull_b,
        "end_a_angle_deg": np.degrees(np.arctan2(pull_a, shape.horizontal)),
        "end_b_angle_deg": np.degrees(np.arctan2(-pull_b, shape.horizontal)),
        "lowest_point_m": shape.z.min(),
        "highest_point_m": shape.z.max(),
        "sag_bend_m": shape.sag,
        "clearance_m": clearance(shape),
        "laid_length_m": shape.laid_length,
        "min_bend_radius_m": least_radius(shape),
        "max_kink_deg": np.degrees(np.abs(shape.turn[shape.mesh.kinked]).max()) if line.point_loads else None,
        "max_strain_percent": 100 * np.max(shape.tension / shape.mesh.ea),
        "length_m": line.length,
        "line_weight_n": line.weight - sum(attached),
        "lift_n": -sum(weight for weight in attached if weight < 0),
        "elements": len(shape.mesh.length),
    }
    values = {key: value + 0 if value is not None else None for key, value in values.items()}  # no −0.0
    return values | ({"section_mesh_highest_point_m": [own.z.max() for own in coarse]} if coarse else {})


def evaluate(case: Inputs) -> dict[str, Any]:
    """The results of a case, for a sweep."""
    line = line_of(case)
    return results(line, refine(line, case.span_m, case.rise_m, case.seabed_below_a_m)[-1])
