"""The panel method and response statistics."""

import os
import sys
import tempfile
from itertools import product
from typing import Any

import numpy as np
from seabook.inputs import validate
from seabook.inputs.case_file import read_case
from seabook.models import Vessel
from seabook.models.vessel_checks import mesh_error
from seabook.physics.floating import frequency_grid, raos, respond
from seabook.studies.tool_workability.inputs import Inputs

from .timing import ROOT, seconds


def _pontoon(**changes: Any) -> tuple[Inputs, list[Vessel]]:
    """The case of the shipped pontoon, and the pontoon in each of its depths."""
    case = validate(Inputs, read_case(ROOT / "params/tool_workability/excavator_pontoon.yaml") | changes, "pontoon")
    return case, [Vessel.from_case(case, depth_m=depth) for depth in case.depths_m]


def against_waveresponse() -> dict[str, Any]:
    sys.path.append(str(ROOT / "tests"))
    from peers import waveresponse_stds

    case, vessels = _pontoon(barge_roll_damping=False)
    headings = np.unique(np.radians(case.headings_deg))
    systems = [vessel.system(headings) for vessel in vessels]
    seas = np.array(list(product(case.hs_m, case.tp_s, headings)))
    found = {}

    def ours() -> None:
        found["ours"] = [
            respond(own.at(frequency_grid(own)), case.spectral_shape, *seas.T).of(np.eye(6)).std for own in systems
        ]

    def theirs() -> None:
        found["theirs"] = [waveresponse_stds(omega, headings, values, seas) for omega, values in given]

    given = [(own.hull.omega, raos(own)) for own in (system.at(frequency_grid(system)) for system in systems)]
    own_time, peer_time = seconds(ours, 2), seconds(theirs, 2)
    a, b = np.array(found["ours"]), np.array(found["theirs"])
    difference = float(100 * np.abs(a / np.maximum(b, 1e-30) - 1)[b > 1e-6].max())
    return {
        "ratio": peer_time / own_time,
        "against": "waveresponse",
        "method": "Standard deviations of six motions over Table 8.1's 2,520 sea states, without drag; the better "
        "of two runs on each side. Our time includes solving the equations of motion; waveresponse is handed the RAOs.",
        "seconds": own_time,
        "worst_error_percent": difference,
        "left_out": f"Drag, spreading and the panel solution; and from the error, the {(b <= 1e-6).sum():,} of "
        f"{b.size:,} values that are below 1e-6, as sway is in head seas.",
        "met": peer_time / own_time >= 20 and difference < 1,
    }


def panel_solution() -> dict[str, Any]:
    flows = [vessel.hydrodynamics for vessel in _pontoon()[1]]
    with tempfile.TemporaryDirectory() as folder:
        os.environ["SEABOOK_CACHE"] = folder
        cold, warm = (seconds(lambda: [flow.at(flow.omega).solved for flow in flows], 1) for _ in range(2))
        errors = [error for error in map(mesh_error, flows) if error is not None]
    worst = max(errors)
    return {
        "ratio": cold / warm,
        "against": "the same solution without the cache",
        "method": "The shipped pontoon at 19 frequencies and three depths, with an empty cache, so with Capytaine's "
        "table to make. One run each. The error is the largest change of a coefficient on panels two thirds the size.",
        "seconds": cold,
        "worst_error_percent": worst,
        "left_out": f"The mesh is refined at three frequencies only, and in {len(errors)} of {len(flows)} depths.",
        "met": cold < 90 and worst < 5,
    }
