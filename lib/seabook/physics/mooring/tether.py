"""One line of a moored hull as the compiled steps take it, and what is recorded of it."""

from typing import NamedTuple

import numpy as np

from seabook.physics import GRAVITY, Array
from seabook.physics.dynamic_line.forces import Work
from seabook.physics.dynamic_line.model import EI, LENGTH, MASS, THRUST, WATER
from seabook.physics.dynamic_line.newton import Problem
from seabook.physics.dynamic_line.stepping import State
from seabook.physics.dynamic_line.water import inner

CHANNELS = ("tension", "anchor_load", "anchor_uplift", "usage", "laid_length", "clearance", "curvature")
"""What is recorded at each step, in SI. The tension is the pull on the fairlead, and the usage the greatest share of a
breaking load. The clearance is that of the sags and of the nodes that must stay off the seabed."""

_TENSION, _ANCHOR_LOAD, _UPLIFT, _USAGE, _LAID, _CLEARANCE, _CURVATURE = range(len(CHANNELS))
_SAG = 0.01  # how far a sag lies under the line before it, over the length of an element


class Tether(NamedTuple):
    """A line whose end A is an anchor, and whose end B is a fairlead. Both are pins."""

    problem: Problem
    state: State
    work: Work
    number: int  #: among the lines
    first_place: int  #: of its nodes in `Flow.places`
    may_sag: int  #: the first node that floats or is held up; a wiggle before it is no sag
    per_tension: Array  #: by element: one over its breaking load, or zero
    off_seabed: Array  #: by node: 1 if it must stay clear of the seabed


@inner
def passing(line: Tether, element: int, j: int) -> float:
    """The momentum of a hose's contents, which passes on through its ends and does not pull on them, N."""
    return float(line.problem.elements[element, THRUST] * line.work.edges[element + 1, j])


@inner
def pull(line: Tether, j: int) -> float:
    """The force on the fairlead along one axis, N."""
    last = len(line.work.tension)
    return float(-line.work.residual[last, j] - passing(line, last - 1, j))


@inner
def record(line: Tether, row: Array) -> None:
    """Fill in the `CHANNELS`."""
    elements, work, x, seabed = line.problem.elements, line.work, line.state.motion[0], line.problem.soil[0]
    edges, level = work.edges, 0.0
    for j in range(2):
        level += (passing(line, 0, j) - work.residual[0, j]) ** 2
    row[_TENSION] = np.sqrt(pull(line, 0) ** 2 + pull(line, 1) ** 2 + pull(line, 2) ** 2)
    row[_UPLIFT] = passing(line, 0, 2) - work.residual[0, 2]
    row[_ANCHOR_LOAD] = np.sqrt(level + (row[_UPLIFT] if x[0, 2] > seabed else max(row[_UPLIFT], 0.0)) ** 2)
    usage, laid, lowest, highest, curvature = row[_TENSION] * line.per_tension[-1], 0.0, np.inf, -np.inf, 0.0
    for i in range(len(elements)):
        weight, length = GRAVITY * (elements[i, MASS] - elements[i, WATER]), (edges[i, 4] + edges[i + 1, 4]) / 2
        at_its_top = work.tension[i] + abs(weight * (x[i + 1, 2] - x[i, 2])) / 2
        usage, highest = max(usage, at_its_top * line.per_tension[i]), max(highest, x[i, 2])
        if x[i, 2] <= seabed:  # It counts by the share of its weight that the line does not lift.
            lift = work.pulls[i, 2] - (work.pulls[i - 1, 2] if i else 0.0)
            laid += length - min(max(lift, 0.0) / max(weight, 1e-9), length)
        is_sag = i > line.may_sag and x[i, 2] < min(highest - _SAG * elements[i, LENGTH], x[i + 1, 2])
        if is_sag or line.off_seabed[i]:
            lowest = min(lowest, x[i, 2])
        if i and elements[i - 1, EI] and elements[i, EI]:
            turn = 0.0
            for j in range(3):
                turn += (edges[i + 1, j] - edges[i, j]) ** 2
            curvature = max(curvature, np.sqrt(turn) / length * line.problem.sharpness[i])
    row[_USAGE], row[_LAID], row[_CLEARANCE], row[_CURVATURE] = usage, laid, lowest - seabed, curvature
