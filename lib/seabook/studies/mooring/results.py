"""The results of a mooring case, its verdicts, and the checks that only its chapter makes."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any
from warnings import catch_warnings

import numpy as np

from seabook.errors import InputError, SeabookWarning
from seabook.models import Mooring
from seabook.models.base import Check
from seabook.models.mooring_assessment import Assessment, Condition
from seabook.models.mooring_equilibrium import Equilibrium
from seabook.models.mooring_fatigue import MooringFatigue
from seabook.models.verdicts import Verdicts
from seabook.models.vessel_checks import FINER_PANELS
from seabook.physics.line import mesh_line, solve_shape
from seabook.report.session import current

_STRING_ELEMENTS = 4000
_BALANCE = 0.005  # of the lines' level pulls together


def verdicts(assessment: Assessment, fatigue: MooringFatigue | None, of_hull: Sequence[Check] = ()) -> Verdicts:
    """The verdicts on every limit. In waves none is met if the checks ``of_hull`` find its mesh too coarse."""
    judged = assessment.verdicts + (fatigue.verdicts if fatigue else Verdicts())
    coarse = [check.miss for check in of_hull if check.source == FINER_PANELS and not check.is_met]
    if not coarse or not (fatigue or any(case.systems() for case in assessment.hull.keys.load_cases.values())):
        return judged
    note = f"{coarse[0]} Lower `hull.panel_size_m`."
    return Verdicts(replace(v, verdict="not converged", note=note) if v.verdict == "met" else v for v in judged)


def values(
    mooring: Mooring, assessment: Assessment, fatigue: MooringFatigue | None, judged: Verdicts, with_periods: bool
) -> dict[str, Any]:
    """What ``results.json`` and a sweep get."""
    rest, mass = mooring.at_rest, sum(line.mass for line in mooring.moored.lines if not line.is_cable)
    stiffness = rest.stiffness()
    at_rest = {
        "pretension_n": rest.values["tension_n"],
        "length_m": rest.lines["length_m"].to_dict(),
        "line_mass_kg": None if np.isnan(mass) else mass,
        "stiffness_si": dict(zip(stiffness.index, np.diag(stiffness).tolist(), strict=True)),
        "natural_periods_s": mooring.natural_periods_s if with_periods else {},
    }
    in_all = {"max_unity_check": judged.max_unity_check(most=100), "acceptable": judged.all_met}
    return at_rest | assessment.values | ({"fatigue": fatigue.values} if fatigue else {}) | in_all


def governing(assessment: Assessment, is_broken: bool) -> dict[str, tuple[float, Condition, str | None]]:
    """By result, with every line whole or with one broken: its worst value, and the condition and line that give it."""
    candidates: dict[str, list[tuple[float, Condition, str | None]]] = {}
    for condition, response in assessment.responses.items():
        if bool(condition.broken) == is_broken:
            tensions = response.lines["max_tension_n"]
            candidates.setdefault("max_tension_n", []).append(
                (tensions.max(), condition, str(tensions.round().idxmax()))
            )
            for key in (key for key in response.NAMES if response.values[key] is not None):
                candidates.setdefault(key, []).append(
                    (response.values[key], condition, response.governing_lines.get(key))
                )
    return {
        key: (max if key.startswith("max_") else min)(rows, key=lambda row: float(f"{row[0]:.6g}"))
        for key, rows in candidates.items()
    }


def save_deck(mooring: Mooring) -> list[str]:
    """Save the lines beside the report as an input file of MoorDyn. Return notes on it, and on what it cannot hold."""
    if mooring.keys.moordyn or not (path := current().file("moordyn", "lines.dat")):
        return []
    with catch_warnings(record=True, action="always", category=SeabookWarning) as raised:
        try:
            mooring.write_moordyn(path)
        except InputError as error:
            return [f"The lines could not be saved for MoorDyn: {error}"]
    return [
        " ".join(["The lines are saved for MoorDyn in moordyn/lines.dat.", *(str(each.message) for each in raised)])
    ]


def check_balance(state: Equilibrium, name: str) -> list[Check]:
    """The level forces and the yaw moment on the hull, with each line solved afresh as a string of short elements."""
    depth, residual = state.hull.keys.depth_m, state.loads.sum().to_numpy()
    forces, moments = 0.0, 0.0
    for line, shape in zip(state.holding, state.hanging, strict=True):
        chord, arm = shape.fairlead - shape.anchor, shape.fairlead - state.centre
        span = float(np.hypot(*chord[:2]))
        string = solve_shape(mesh_line(line.string, _STRING_ELEMENTS), span, chord[2], shape.anchor[2] + depth)
        by_friction = shape.solved.horizontal - replace(shape, friction=0.0).solved.horizontal  # a string has none
        pull = -(string.horizontal + by_friction) * chord * [1, 1, 0] / (span or 1)
        residual = residual + np.append(pull, np.cross(arm, pull))
        forces += np.linalg.norm(pull) + 0.01 * shape.tension
        moments += (np.linalg.norm(pull) + 0.01 * shape.tension) * np.hypot(*arm[:2])
    source = "Lines as strings of short elements"
    return [
        Check(f"{name}: net level force (kN)", source, 0, np.hypot(*residual[:2]) / 1000, _BALANCE * forces / 1000),
        Check(f"{name}: net yaw moment (kN m)", source, 0, abs(residual[-1]) / 1000, _BALANCE * moments / 1000),
    ]
