"""The tables of a line-statics report."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from seabook.physics.line import Line, Shape
from seabook.report.tables import quantity_table

from .inputs import Inputs

_RESULTS = {
    "end_a_tension_n": ("Reaction at end A", "kN"),
    "end_b_tension_n": ("Reaction at end B", "kN"),
    "horizontal_tension_n": ("Horizontal tension", "kN"),
    "max_tension_n": ("Largest tension", "kN"),
    "end_a_uplift_n": ("Upward pull on end A", "kN"),
    "end_b_uplift_n": ("Upward pull on end B", "kN"),
    "end_a_angle_deg": ("Slope at end A, rising towards B", "°"),
    "end_b_angle_deg": ("Slope at end B", "°"),
    "lowest_point_m": ("Lowest point, above A", "m"),
    "highest_point_m": ("Highest point, above A", "m"),
    "sag_bend_m": ("Lowest sag bend, above A", "m"),
    "clearance_m": ("Clearance from the seabed", "m"),
    "laid_length_m": ("Length on the seabed", "m"),
    "min_bend_radius_m": ("Smallest bend radius", "m"),
    "max_kink_deg": ("Sharpest kink at a point load", "°"),
    "max_strain_percent": ("Largest strain", "%"),
}


def result_table(results: Mapping[str, Any]) -> pd.DataFrame:
    return quantity_table(results, _RESULTS)


def segment_table(case: Inputs, line: Line, shape: Shape) -> pd.DataFrame:
    names = [s.name or f"Segment {i}" for i, s in enumerate(case.segments, 1)] or ["Hose"]
    joints = np.cumsum([0.0] + [segment.length for segment in line.segments])
    middle = shape.mesh.arc[1:] - shape.mesh.length / 2
    rows = [
        (name, s.length, s.weight, s.ea / 1e6, shape.tension[(middle > start) & (middle < end)].max() / 1000)
        for name, s, start, end in zip(names, line.segments, joints, joints[1:], strict=False)
    ]
    return pd.DataFrame(
        rows, columns=["Segment", "Length (m)", "Weight in water (N/m)", "EA (MN)", "Largest tension (kN)"]
    )


def mesh_table(shapes: Sequence[Shape]) -> pd.DataFrame:
    rows = [(len(s.mesh.length), *(np.array([*s.end_tensions, s.horizontal]) / 1000), s.z.max(), s.sag) for s in shapes]
    columns = ["Elements", "End A (kN)", "End B (kN)", "Horizontal (kN)", "Highest point (m)", "Sag bend (m)"]
    return pd.DataFrame(rows, columns=columns).dropna(axis=1, how="all")


def shape_table(shape: Shape) -> pd.DataFrame:
    """A row per node, in SI, for use elsewhere."""
    tension = np.concatenate(
        [shape.end_tensions[:1], (shape.tension[:-1] + shape.tension[1:]) / 2, shape.end_tensions[1:]]
    )
    return pd.DataFrame(
        {
            "arc_m": shape.mesh.arc,
            "x_m": shape.x,
            "z_m": shape.z,
            "tension_n": tension,
            "curvature_per_m": shape.curvature,
        }
    )
