"""A line that hangs from the foot of a riser. The two are solved as one chain, so each pulls on the other."""

from dataclasses import replace

import numpy as np

from seabook.physics import Array, ComplexArray
from seabook.physics.line import Mesh

from .model import BODY_ADDED_ALONG, BODY_MASS, EA, LENGTH, MASS, LineModel
from .simulate import Run


def hung_from(line: LineModel, riser: LineModel) -> LineModel:
    """The chain of a line and a riser, whose foot is its own end A. Only the line's curvature is recorded."""

    def by_node(lower: Array, upper: Array) -> Array:
        return np.concatenate([lower[:-1], lower[-1:] + upper[:1], upper[1:]])

    lower, upper = line.string, riser.string
    weight, kinked = by_node(lower.weight, upper.weight), by_node(lower.kinked, upper.kinked)
    string = Mesh(np.append(lower.length, upper.length), np.append(lower.ea, upper.ea), weight, kinked)
    sharpness = np.append(line.sharpness[:-1], np.zeros(len(riser.nodes)))
    elements = np.vstack([line.elements, riser.elements])
    return LineModel(elements, by_node(line.nodes, riser.nodes), string, sharpness, len(line.elements))


def below_joint(run: Run, joint: int) -> Run:
    """The run of such a chain, with only the line's own nodes and elements."""
    nodes = slice(joint + 1)
    # What is counted at the joint is half the riser's tension, so the line's last node takes its neighbour's damage.
    damage = None if run.damage is None else run.damage[np.r_[:joint, joint - 1]]
    run = replace(run, height=run.height[:, nodes], frames=run.frames[:, nodes], speeds=run.speeds[nodes])
    return replace(run, tension=run.tension[:, :joint], curvature=run.curvature[nodes], damage=damage)


def foot_over_top(riser: LineModel, omega: Array, damping: float = 0.0) -> ComplexArray:
    """The heave of a free riser's foot over that of its top, at frequencies in rad/s and with this damping ratio."""
    masses = np.convolve(riser.elements[:, MASS] * riser.elements[:, LENGTH], [0.5, 0.5])
    masses += riser.nodes[:, BODY_MASS] + riser.nodes[:, BODY_ADDED_ALONG]
    springs = riser.elements[:, EA] / riser.elements[:, LENGTH] * (1 + 2j * damping)
    heave, tension = np.ones(len(omega), complex), np.zeros(len(omega), complex)
    for mass, spring in zip(masses[:-1], springs, strict=True):
        tension -= mass * omega**2 * heave
        heave += tension / spring
    return np.asarray(1 / heave, complex)


def axial_period(riser: LineModel) -> float:
    """The longest period at which a free riser rings along its length, s."""
    omega = np.geomspace(0.01, 1e4, 20_000)
    with np.errstate(all="ignore"):  # far beyond the first resonance, the foot all but stands still
        return float(2 * np.pi / omega[np.argmax(foot_over_top(riser, omega).real < 0)])
