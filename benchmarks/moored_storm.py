"""A moored vessel through a storm in time."""

import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np
from seabook.models import Mooring
from seabook.models.mooring_time_rig import Fineness, Simulation
from seabook.physics import Array

from . import moordyn_spar
from .timing import ROOT, peak_mb

_SEA = {"hs_m": 6, "tp_s": 12, "gamma": 1.12}
_RUNS = 2
_SOFT_SEABED = {"kBot": 3e4, "cBot": 1e4}  # as Seabook's under this chain


def _spar(lines: int = 3, **changes: Any) -> Mooring:
    """The OC3 spar. On more lines, each is lighter, so that the hull floats as before."""
    sys.path.append(str(ROOT / "tests"))
    from moorings import ring, spar

    chain, share = spar()["lines"][0]["segments"][0], 3 / lines
    scaled = {"mass_kg_per_m": share, "ea_n": share, "diameter_m": share**0.5, "drag_coefficient": share**0.5}
    chain = chain | {key: chain[key] * factor for key, factor in scaled.items()}
    return Mooring(**spar(lines=ring(lines, 5.2, 50, 853.87, [chain], first_deg=0), method="time", **changes))


def _simulated(mooring: Mooring, finer: int = 1) -> tuple[Array, Simulation, float]:
    """The pose and the first line's tension in one seed, and the processor seconds from the keys of the sea on."""
    start = time.process_time()
    simulation = Simulation(mooring.equilibrium(**_SEA))
    step, elements = Fineness.first(simulation.state.weather)
    run = simulation.run(simulation.waves(0), Fineness(step / finer, elements * finer))
    return np.column_stack([run.poses, run.lines["tension"][0]])[::finer], simulation, time.process_time() - start


def _in_wave_band(record: Array, arm: float, step: float) -> Array:
    """Surge at an ``arm`` above the centre of gravity, pitch and tension, without the periods above 22 s."""
    signals = np.column_stack([record[:, 0] + arm * record[:, 4], record[:, 4], record[:, 6]])
    spectrum = np.fft.rfft(np.concatenate([signals, signals[::-1]]), axis=0)
    spectrum[np.fft.rfftfreq(2 * len(signals), step) < 1 / 22] = 0
    return np.fft.irfft(spectrum, axis=0)[: len(signals)]


def _percent(shares: Array) -> dict[str, float]:
    return dict(zip(("surge", "pitch", "tension"), (100 * shares).tolist(), strict=True))


def against_moordyn() -> dict[str, Any]:
    mooring = _spar(duration_h=1)
    finer = _simulated(mooring, 2)[0]  # it warms the kernels too
    record, simulation, ours = _simulated(mooring)
    step = Fineness.first(simulation.state.weather).step_s
    lead = int(np.ceil(simulation.lead_s / step))
    train, count = simulation.waves(0).train.from_time(-lead * step), lead + len(record) - 1
    with tempfile.TemporaryDirectory() as folder:

        def peer(its_step: float) -> tuple[Array, float, float]:
            return moordyn_spar.run(mooring, train, step, count, _SOFT_SEABED | {"dtM": its_step}, Path(folder))

        for stable in step / np.arange(13, 60):  # it starts from a step that is unstable
            with suppress(RuntimeError):
                first = peer(stable)
                if first[0][:, 6].std() < 2 * record[:, 6].std():  # an unstable run may end without an error
                    break
        runs = [first]
        for _ in range(_RUNS - 1):  # in turns, so that one busy second cannot slow all runs of a side
            ours = min(ours, _simulated(mooring)[-1])
            runs.append(peer(stable))
        theirs, set_up, steps = min(runs, key=lambda run: run[-1])
    used, refined, wanted = (
        _in_wave_band(each, mooring.moored.reference[2], step) for each in (record, finer, theirs[lead - 1 :])
    )
    apart, unconverged = (np.abs(used.std(axis=0) / other.std(axis=0) - 1) for other in (wanted, refined))
    ratio = (set_up + steps) / ours
    return {
        "ratio": ratio,
        "against": "MoorDyn",
        "method": f"The OC3 spar on three chains in the same waves of Hs 6 m, for {count * step:.0f} s. "
        f"Processor time, warm, the best of {_RUNS} runs each in turns, with the equilibrium and the making of waves. "
        f"Ours has its default step of {step:g} s and its default mesh. MoorDyn has {moordyn_spar.SEGMENTS} segments "
        f"in a line, waves on a grid, our soft seabed, and its largest stable step of {1000 * stable:.1f} ms.",
        "left_out": "Our panel solution, which is cached and which MoorDyn's Morison rods do not need, and our checks "
        "on a finer step and mesh. Neither side has wave drift. Heave and the slow motions are not compared.",
        "seconds": ours,
        "ratio_without_its_set_up": steps / ours,
        "difference_percent": _percent(apart),
        "worst_error_percent": 100 * float(apart.max()),
        "rms_difference_in_time_percent": _percent((used - wanted).std(axis=0) / wanted.std(axis=0)),
        "change_on_a_finer_step_and_mesh_percent": 100 * float(unconverged.max()),
        "met": bool(ratio >= 20 and (apart < [0.1, 0.1, 0.15]).all() and unconverged.max() < 0.02),
    }


def eight_lines() -> dict[str, Any]:
    whole, halved, shorter = (_spar(lines, duration_h=hours) for lines, hours in ((8, 3), (4, 3), (8, 0.75)))
    _simulated(shorter)
    (record, _, seconds), (on_four, _, of_half_the_lines), (_, brief, of_a_quarter) = map(
        _simulated, (whole, halved, shorter)
    )
    growth = seconds / of_a_quarter / ((10_800 + brief.lead_s) / (2700 + brief.lead_s))
    apart = float(np.abs(record[:, [0, 4]].std(axis=0) / on_four[:, [0, 4]].std(axis=0) - 1).max())
    return {
        "ratio": 10_800 / seconds,
        "against": "real time",
        "method": "One seed of 3 h at Hs 6 m of the OC3 spar on eight lighter chains, at the default step and mesh. "
        "Processor time, warm, one run each. Its surge and pitch are held to those on four chains of the same total.",
        "left_out": "The panel solution, wave drift, and the checks on a finer step and mesh.",
        "seconds": seconds,
        "peak_mb": peak_mb(),
        "time_for_twice_the_lines": seconds / of_half_the_lines,
        "time_per_step_in_four_times_the_duration": growth,
        "worst_error_percent": 100 * apart,
        "met": bool(peak_mb() < 1000 and seconds / of_half_the_lines < 2.4 and growth < 1.25 and apart < 0.01),
    }
