"""The OC3 spar in MoorDyn, as a free body with two rods in waves on a grid."""

import time
from pathlib import Path
from typing import Any

import moordyn
import numpy as np
from seabook.models import Mooring
from seabook.physics import GRAVITY, Array
from seabook.physics.waves import WaveTrain

SEGMENTS = 20

_GRID_STEP_S = 0.25
_X = [-860, *range(-300, 0, 30), -10, -4, 0, 4, 10, *range(30, 301, 30), 860]
_Z = [-320, -250, -200, -160, *-np.geomspace(130, 1, 22), 0]


def _deck(mooring: Mooring, options: dict[str, float]) -> str:
    """The rods meet where that gives them the hull's volume. The lower one's caps share its added mass in heave."""
    afloat, lines, depth = mooring.vessel.hydrostatics, mooring.keys.lines, mooring.keys.depth_m
    body, chain, height = afloat.body, lines[0].segments[0], afloat.body.centre[2] + afloat.draft
    keel, joint, top = np.array([0, 111.76, 130]) - height
    sizes = chain.diameter_m, chain.mass_kg_per_m, chain.ea_n, chain.ea_n * chain.damping_s, 0
    coefficients = chain.drag_coefficient, chain.added_mass_coefficient, chain.axial_drag_coefficient, 0
    points = [["Fixed", *line.anchor_m, -depth] for line in lines]
    points += [["Body1", *line.fairlead_m[:2], line.fairlead_m[2] - height] for line in lines]
    options = options | {"WtrDpth": depth, "rho": 1025, "g": GRAVITY, "TmaxIC": 0, "WaveKin": 2}
    tables: dict[str, list[list[Any]]] = {
        "LINE TYPES": [["chain", *sizes, *coefficients]],
        "ROD TYPES": [["lower", 9.4, 0, 0.8, 1, 0, 0.5], ["upper", 6.5, 0, 0.8, 1, 0, 0]],
        "BODIES": [
            [1, "Free", *body.centre, 0, 0, 0, body.mass, 0, "|".join(map(str, np.diag(body.inertia))), 0, 0, 0]
        ],
        "RODS": [
            [1, "lower", "Body1", 0, 0, keel, 0, 0, joint, 12, "-"],
            [2, "upper", "Body1", 0, 0, joint, 0, 0, top, 6, "-"],
        ],
        "POINT PROPERTIES": [[n, *point, 0, 0, 0, 0] for n, point in enumerate(points, 1)],
        "LINES": [[n, "chain", n, n + len(lines), chain.length_m, SEGMENTS, "-"] for n in range(1, len(lines) + 1)],
        "OPTIONS": [[value, key] for key, value in (options | {"disableOutput": 1, "disableOutTime": 1}).items()],
    }
    text = "--- MoorDyn input file ---\n"
    for title, rows in tables.items():
        text += f"---------- {title} ----------\n" + "names\nunits\n" * (title != "OPTIONS")
        text += "".join(" ".join(map(str, row)) + "\n" for row in rows)
    return text + "---------- end ----------\n"


def run(
    mooring: Mooring, train: WaveTrain, step: float, count: int, options: dict[str, float], folder: Path
) -> tuple[Array, float, float]:
    """After each of so many steps, s, the body's pose and the first line's tension at its fairlead.

    It also returns the processor seconds of its set-up, and those of its steps. The waves must repeat.
    """
    assert train.repeat
    amplitudes, spacing = np.zeros(round(train.repeat / _GRID_STEP_S / 2) + 1, complex), 2 * np.pi / train.repeat
    amplitudes[np.round(train.omega / spacing).astype(int)] = train.amplitude
    spectrum = np.column_stack([spacing * np.arange(len(amplitudes)), amplitudes.real, amplitudes.imag])
    np.savetxt(folder / "wave_frequencies.txt", spectrum, "%.17g")
    grid = "grid", "-", "-", "1", " ".join(map(str, _X)), "0", "0", "1", " ".join(map(str, _Z))
    (folder / "water_grid.txt").write_text("\n".join(grid) + "\n")
    (folder / "spar.dat").write_text(_deck(mooring, options))
    start = time.process_time()
    system = moordyn.Create(str(folder / "spar.dat"))
    try:
        moordyn.SetVerbosity(system, moordyn.LEVEL_NONE)
        moordyn.Init(system, [], [])
        body, line, rows, ready = moordyn.GetBody(system, 1), moordyn.GetLine(system, 1), [], time.process_time()
        for n in range(count):
            moordyn.Step(system, [], [], n * step, step)
            rows.append([*moordyn.GetBodyState(body)[0], moordyn.GetLineFairTen(line)])
        return np.array(rows), ready - start, time.process_time() - ready
    finally:
        moordyn.Close(system)
