"""The checks of a line-statics report, and its sentences that depend on how the numbers fall."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from seabook import report
from seabook.markup import Markdown, fill
from seabook.physics.line import Shape


def geometry(shape: Shape, results: Mapping[str, Any]) -> Markdown:
    """How the line lies."""
    sentences = []
    if shape.horizontal == 0:
        sentences.append("The line has no horizontal tension: it hangs straight down or lies slack.")
    if results["clearance_m"] == 0:
        sentences.append(
            "It touches the seabed"
            + (", where {laid_length_m:.1f} m of it lies." if shape.laid_length else " at a point.")
        )
    elif results["clearance_m"]:
        sentences.append("Its sag bend clears the seabed by {clearance_m:.1f} m.")
    elif shape.sag is not None:
        sentences.append("Its sag bend is {depth:.1f} m " + ("above" if shape.sag >= 0 else "below") + " end A.")
    if shape.grounded[0]:
        sentences.append(
            "End A is pulled upward by {uplift:3} kN."
            if results["end_a_uplift_n"] > 0
            else "There is no uplift at end A."
        )
    if results["min_bend_radius_m"]:
        sentences.append(
            "The smallest bend radius is {min_bend_radius_m:3} m"
            + (", point loads aside." if shape.mesh.kinked.any() else ".")
        )
    return fill(" ".join(sentences), **results, depth=abs(shape.sag or 0), uplift=results["end_a_uplift_n"] / 1000)


def check(shapes: Sequence[Shape]) -> None:
    """The checks that apply to any line."""
    previous, shape = shapes[-2:]
    mesh, force = shape.mesh, shape.max_tension + 1e-6
    for name, before, now in zip("AB", previous.end_tensions, shape.end_tensions, strict=True):
        report.verify(
            f"Reaction at end {name} (kN)",
            "Half as many elements",
            before / 1000,
            now / 1000,
            1e-6 * force + 2e-3 * shape.resolution,
        )
    # A very stiff line's stretch is lost in the round-off of its coordinates.
    round_off = 1e-15 * float(np.max(mesh.ea / mesh.length)) * mesh.length.sum()
    note = "Tensions worked out afresh from the stretch of each element."
    report.verify(
        "Largest net force on a node (N)",
        "Equilibrium",
        0.0,
        shape.imbalance,
        1e-4 * force + round_off + 2 * shape.resolution,
        note,
    )
    if (strain := np.max(shape.tension / mesh.ea)) > 0.1:
        report.warn(
            f"The line stretches by {strain:.0%}, beyond what a constant EA describes. Check the lengths, the "
            "span and ea_n."
        )
    if shape.horizontal == 0 and np.ptp(shape.x) > 0:
        report.warn(
            "The line is slack. The reactions hold, but the way that its surplus length lies is not determined."
        )
