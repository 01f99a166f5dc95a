"""The records of a moored vessel: in one train of waves, and after a release in still water."""

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from seabook.errors import InputError, warn
from seabook.physics import Array
from seabook.physics.floating import MOTIONS
from seabook.physics.floating.mass import lever
from seabook.physics.floating.memory import fit_memory
from seabook.physics.mooring.simulate import MooredRun, simulate

from .base import Caveat, marked
from .labels import dataset, labelled
from .mooring_equilibrium import Equilibrium
from .mooring_loads import turned
from .mooring_time_checks import radiation_checks
from .mooring_time_rig import MOST_YAW, Fineness, Simulation, check_steps
from .waves import Waves

if TYPE_CHECKING:
    import xarray as xr

_KEYS = ("x_m", "y_m", "z_m", "roll_deg", "pitch_deg", "yaw_deg")
_FROM_SI = np.repeat([1, 180 / np.pi], 3)
_MOST_HEEL = np.radians(25)
_DECAY_CYCLES, _DECAY_STEPS = 12, 80  # steps in a cycle


def turns_too_far(state: Equilibrium, run: MooredRun) -> list[str]:
    """Why the hull's linear loads do not hold in this run."""
    reasons = [
        f"The {MOTIONS[i]} goes beyond {np.degrees(_MOST_HEEL):.0f}°, and linear hydrostatics do not. Is it damped?"
        for i in (3, 4)
        if np.abs(run.poses[:, i]).max() > _MOST_HEEL
    ]
    if state.weather.sea.systems and np.abs(run.poses[:, 5] - state.pose[5]).max() > MOST_YAW:
        reasons.append(
            f"The vessel yaws by over {np.degrees(MOST_YAW):.0f}°, but its drift is that of its mean heading."
        )
    return reasons


def record_of(simulation: Simulation, run: MooredRun, waves: Waves, every: int = 1) -> "xr.Dataset":
    """A run by ``time_s`` and by ``line``, at every so many of its steps."""
    state, time = simulation.state, run.time[::every]
    columns = dict(zip(_KEYS, (simulation.displacements(run.poses[::every]) * _FROM_SI).T, strict=True))
    columns["elevation_m"] = waves.train.series(waves.train.shift(state.centre), time[1] - time[0], len(time))
    record, names = dataset(columns, time_s=time), [line.name for line in state.holding]
    for key, channel in (("tension_n", "tension"), ("anchor_load_n", "anchor_load"), ("laid_length_m", "laid_length")):
        record[key] = labelled(key, run.lines[channel][:, ::every].T, time_s=time, line=names)
    reasons = " ".join(turns_too_far(state, run))
    return marked(record, Caveat("sample", reasons) if reasons else waves.sample)


def in_waves(state: Equilibrium, waves: Waves | None) -> "xr.Dataset":
    """The record at the times of these waves, or of those of the first seed."""
    simulation, fineness = Simulation(state), Fineness.first(state.weather)
    waves = waves or replace(simulation.waves(0), time_step_s=fineness.step_s)
    if len(waves.time_s) < 2:
        raise InputError("Mooring.simulate needs waves that last longer than their `time_step_s`.")
    every = int(np.ceil(waves.time_step_s / fineness.step_s - 1e-9))
    fineness = fineness._replace(step_s=waves.time_step_s / every)
    run = simulation.run(waves, fineness)
    misses = [check.miss for check in radiation_checks(simulation, fineness.step_s) if not check.is_met]
    warn(*turns_too_far(state, run), *misses)
    return record_of(simulation, run, waves, every)


def decay(state: Equilibrium, motion: int, amplitude: float, duration_s: float | None) -> pd.DataFrame:
    """The motions of the reference point about its rest, after a release by so many m or degrees in one of them."""
    simulation, keys = Simulation(state), state.hull.keys
    system, to_sea = simulation.solved, turned(state.pose[5])
    # The hull is held as a steady load in that motion would hold it.
    shape = np.linalg.solve(state.whole_stiffness, np.eye(6)[motion])
    omega = float(np.sqrt(shape @ state.whole_stiffness @ shape / (shape @ simulation.inertia @ shape)))
    shape *= amplitude / _FROM_SI[motion] / (lever(state.hull.reference) @ shape)[motion]
    step = keys.time_step_s or min(2 * np.pi / omega / _DECAY_STEPS, 1.5 / float(system.hull.omega[-1]))
    steps = int((duration_s or _DECAY_CYCLES * 2 * np.pi / omega) / step) + 1
    check_steps(steps, "Shorten `duration_s`")
    nearest: Array = 1.0 * (np.arange(len(system.hull.omega)) == np.abs(system.hull.omega - omega).argmin())
    memory, start = (
        fit_memory(system.hull, system.mass, step, nearest),
        state.pose + np.append(to_sea[:3] @ shape, shape[3:]),
    )
    legs = simulation.legs(Fineness.first(state.weather).elements)
    run = simulate(system, memory, legs, simulation.water, simulation.loads, start, steps)
    warn(*turns_too_far(state, replace(run, poses=np.vstack([start, run.poses]))))
    moves = simulation.displacements(np.vstack([start, run.poses])) - state.displacement
    moves[:, :2] = moves[:, :2] @ to_sea[:2, :2]
    units = np.repeat(["m", "deg"], 3)
    columns = [f"{name}_{unit}" for name, unit in zip(MOTIONS, units, strict=True)]
    return pd.DataFrame(np.column_stack([np.append(0, run.time), moves * _FROM_SI]), columns=["time_s", *columns])
