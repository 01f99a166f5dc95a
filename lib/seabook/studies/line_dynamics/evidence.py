"""The checks that a line-dynamics report makes of its own run."""

import numpy as np

from seabook import report

from .outcome import Outcome, simulate


def check_convergence(base: Outcome) -> None:
    """Within 2% of the peak tension, and in clearance a fifth of a metre on 300 m of line."""
    case, own = base.made.case, base.extremes
    finer = {"time step": ("time_step_s", case.time_step_s / 2), "element length": ("element_m", case.element / 2)}
    for name, (key, value) in finer.items():
        other, source = simulate(case.model_copy(update={key: value})).extremes, f"Half the {name}"
        allowed = 0.02 * other["max_tension_n"]
        rows = [
            ("Greatest tension (kN)", "max_tension_n", 1000, allowed),
            ("Pull on end A (kN)", "max_end_a_tension_n", 1000, allowed),
            ("Least tension (kN)", "min_tension_n", 1000, allowed),
            ("Clearance (m)", "min_clearance_m", 1, case.length / 1500),
        ]
        for quantity, result, size, tolerance in rows:
            if own[result] is not None and other[result] is not None:
                note = f"Lower `{key}`." if abs(own[result] - other[result]) > tolerance else ""
                report.verify(quantity, source, other[result] / size, own[result] / size, tolerance / size, note)


def check_rest(base: Outcome) -> None:
    """A line that hangs free in still water gives its whole weight to its ends."""
    case, heights, history = base.made.case, base.run.frames[0, :, 2], base.run.history
    if (
        not (case.current or case.flow_m_s)
        and heights.min() > 0
        and heights.max() < base.made.water.surface - case.element
    ):
        weight = float(np.sum(base.made.line.string.weight)) / 1000
        carried = -(history["force_a_z"][0] + history["force_b_z"][0]) / 1000
        tolerance = 1e-3 * (history["pull_a"][0] + history["pull_b"][0]) / 1000
        report.verify("Carried by the ends at rest (kN)", "The line's weight in water", weight, carried, tolerance)
