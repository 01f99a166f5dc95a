"""``seabook compile``: each solver is used once on a tiny made-up problem, which leaves its machine code on disk."""

import multiprocessing
import os
import warnings
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor, as_completed
from typing import Any

import numpy as np

from seabook import models
from seabook.models.launch import Launch
from seabook.physics.decay import oscillator
from seabook.physics.decay.extremes import find_extremes
from seabook.physics.floating.simulate import simulate
from seabook.physics.line.hose import Hose, survey
from seabook.workbook.launcher import environment

from .console import say

_BARGE: dict[str, Any] = {
    "hull": {"shape": "box", "length_m": 24, "beam_m": 10, "draft_m": 1.5, "height_m": 4, "panel_size_m": 2},
    "kg_m": 2,
    "radii_of_gyration_m": [3.5, 6, 6.5],
    "frequencies_rad_s": {"from": 0.3, "to": 1.5, "step": 0.3},
    "barge_roll_damping": True,
    "depth_m": 30,
}
_CHAIN = {"length_m": 210, "diameter_m": 0.1, "mass_kg_per_m": 60, "ea_n": 3e8}
_SEA: dict[str, Any] = {"hs_m": 0.5, "tp_s": 8, "heading_deg": 180}


def _mooring() -> Any:
    places = {"Bow": (12, 0, 212, 0), "Port": (-12, 5, -112, 178), "Starboard": (-12, -5, -112, -178)}
    lines = [
        {"name": name, "fairlead_m": [x, y, 1], "anchor_m": anchor, "segments": [_CHAIN]}
        for name, (x, y, *anchor) in places.items()
    ]
    return models.Mooring(**_BARGE, lines=lines, load_cases={"Sea": _SEA})


def _mooring_in_time() -> None:
    _mooring().simulate("Sea", waves=models.Sea(**_SEA, depth_m=30).realise(duration_s=60, seed=1))


def _mooring_at_rest_and_in_spectra() -> None:
    mooring = _mooring()
    mooring.offsets([1e3], directions_deg=[0])
    mooring.response("Sea").table()


def _line_in_time() -> None:
    moves = {"at_m": [200, 0, 30], "moves": [{"by_m": [0.1, 0, 0], "speed_m_s": 0.1}]}
    models.Line(segments=[_CHAIN]).simulate(end_a={"at_m": [0, 0, 0]}, end_b=moves, hold_s=1, refinements=0)


def _lines_at_rest() -> None:
    hose = Hose(300.0, 10.0, 0.2, 0.3, 80.0, 1e8, 1100.0, 10, 2, 5, 300.0)
    for is_exact in (False, True):
        survey(hose, 150.0, 50.0, 4, exact=is_exact)


def _vessel_and_lift() -> None:
    barge, sea = models.Vessel(**_BARGE), models.Sea(**_SEA, depth_m=30)
    crane = {"tip_m": [-16, 0, 12], "wire_ea_n": 1e8, "wire_mass_kg_per_m": 5, "hook_mass_kg": 200}
    block = {"name": "Block", "z_m": [0, 1], "volume_m3": 1, "added_mass_kg": [500] * 3, "drag_areas_m2": [1] * 3}
    load = {"mass_kg": 3000, "size_m": [1, 1, 1], "parts": [block]}
    slings = {"count": 2, "length_m": 2, "angle_deg": 60, "ea_n": 1e6}
    lowering = {"start_height_m": 2, "speed_m_s": 1, "clearance_m": 3}
    lift = models.Lift(barge, crane=crane, slings=slings, load=load, lowering=lowering)
    lift.lower(sea.realise(lift.duration_s, seed=1))
    simulate(barge.system(), sea.realise(duration_s=60, seed=1).train, 0.1, 10, 8.0)


def _launch_and_decay() -> None:
    slipway = {"angle_deg": 10, "freeboard_m": -1, "release_distance_m": 15, "friction": 0.05}
    Launch(slipway=slipway).screen(models.Vessel(**_BARGE))
    time = np.linspace(0, 60, 600)
    find_extremes(time, oscillator.simulate(oscillator.Oscillator(1.0, 0.05), time, 1.0))


SOLVERS: dict[str, Callable[[], None]] = {
    "a mooring in time": _mooring_in_time,
    "a line in time": _line_in_time,
    "lines at rest": _lines_at_rest,
    "a vessel and a lift": _vessel_and_lift,
    "a mooring at rest and in spectra": _mooring_at_rest_and_in_spectra,
    "a launch and a decay": _launch_and_decay,
}
"""The slowest to compile come first. Any other takes about a second."""


def _use(name: str) -> str:
    warnings.simplefilter("ignore")  # they are about the made-up problem
    SOLVERS[name]()
    return name


def compile_all(jobs: int) -> None:
    os.environ.update(environment())  # the workers leave panel solutions in the cache, as a kernel would
    with ProcessPoolExecutor(min(jobs, len(SOLVERS)), multiprocessing.get_context("spawn")) as pool:
        for count, used in enumerate(as_completed([pool.submit(_use, name) for name in SOLVERS]), 1):
            say(f"{count} of {len(SOLVERS)} ready: {used.result()}")
