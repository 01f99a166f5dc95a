"""Simulated records and small helpers that several test files share."""

from functools import cache
from pathlib import Path

import numpy as np
import pytest
from scipy.integrate import solve_ivp

ROOT = Path(__file__).resolve().parents[1]


def public_data(name):
    path = ROOT.parent / "shared" / "data" / name
    if not path.exists():
        pytest.skip(f"the public data file {name} is not beside this checkout")
    return path


@cache
def exact_decay(period=2.0, b1=0.08, b2=0.4, x0=0.2, cycles=15, bp=0.0, exponent=1.0):
    """A decay as a function of time, from SciPy's integrator rather than the one under test."""

    def slope(_, y):
        x, v = y
        return v, -(b1 + b2 * abs(v) + bp * abs(x) ** exponent) * v - (2 * np.pi / period) ** 2 * x

    solution = solve_ivp(slope, (0, cycles * period), (x0, 0), "LSODA", rtol=1e-9, atol=1e-12, dense_output=True)
    return lambda time: solution.sol(time)[0]


def basin_record(rng, decay, duration, rate=50, noise=0.01, lead=6.0, hold=2.0, drift=0.0, offset=0.0, jitter=0.0):
    """A simulated raw record: quiet, a slow push, a hold, the release at ``lead``, then the decay."""
    time = np.arange(0, lead + duration, 1 / rate)
    time = np.sort(time + jitter / rate * rng.uniform(-0.5, 0.5, len(time)))
    x0 = decay(0.0)
    push = x0 * np.clip((time - (lead - hold) / 2) / max((lead - hold) / 2, 1e-9), 0, 1)
    motion = np.where(time < lead, push, decay(np.clip(time - lead, 0, duration)))
    return time, motion + offset + drift * time + noise * abs(x0) * rng.standard_normal(len(time))


def barge_case(**changes):
    """A small barge, coarsely panelled. Its solution is shared through the cache."""
    return {
        "hull": {"shape": "box", "length_m": 24, "beam_m": 8, "draft_m": 2, "panel_size_m": 1.5},
        "kg_m": 2.4,
        "radii_of_gyration_m": [2.8, 6, 6.2],
        "depth_m": 12,
        "frequencies_rad_s": {"from": 0.2, "to": 2.0, "step": 0.15},
    } | changes


def vessel_system(case, folder=ROOT):
    """The typed case, the hydrostatics and the system of a vessel-response case."""
    from seabook.inputs import validate
    from seabook.models import Vessel
    from seabook.studies.vessel_response.inputs import Inputs
    from seabook.studies.vessel_response.results import headings_deg

    typed = validate(Inputs, case, "case", [folder])
    typed.check_data()
    vessel = Vessel.from_case(typed)
    return typed, vessel.hydrostatics, vessel.system(np.unique(np.radians(headings_deg(typed, vessel) % 360)))


def refusal_of(case, changes):
    """The error that a shipped case gets with some dotted keys changed. It must start with the name of its file."""
    from seabook.errors import InputError
    from seabook.inputs.keys import assign_all
    from seabook.workbook.cases import case_job
    from seabook.workbook.layout import Workbook

    job = case_job(Workbook(ROOT), case)
    with pytest.raises(InputError, match=f"^params/{case}.yaml: ") as error:
        job.checked(assign_all(job.written, changes))
    return str(error.value)
