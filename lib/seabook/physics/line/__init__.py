"""Statics of an elastic line in a vertical plane. End A is the origin, x runs to end B and z is up."""

from .hose import Hose, hose_line, survey
from .mesh import Line, Mesh, PointLoad, Segment, SpreadLoad, mesh_line
from .shape import Shape, refine, solve_shape

__all__ = [
    "Hose",
    "Line",
    "Mesh",
    "PointLoad",
    "Segment",
    "Shape",
    "SpreadLoad",
    "hose_line",
    "mesh_line",
    "refine",
    "solve_shape",
    "survey",
]
