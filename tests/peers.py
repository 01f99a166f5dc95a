"""Seabook's problems as other programs take them, for the tests and the benchmarks."""

import time
from collections import namedtuple
from itertools import pairwise

import moordyn
import moorpy
import numpy as np
import waveresponse
from seabook.models.line_parts import attachments

GRAVITY = 9.80665
SUMMED_WAVES = 7  # MoorDyn's option
PeerRun = namedtuple("PeerRun", "time pull_a pull_b lowest_time lowest seconds")

_HOSE = {"diameter_m": 0.4733, "bore_m": 0.3, "mass_kg_per_m": 149.713, "ea_n": 2.0408e7}
UNIFORM_JUMPER = {
    "segments": [_HOSE | {"length_m": 320.04}],
    "attachments": [
        {"count": 32, "from_m": 22.86, "to_m": 205.74, "mass_kg": 427, "volume_m3": 0.8332, "drag_area_m2": 1.52}
    ],
    "contents_density_kg_m3": 1200,
    "end_a": {"at_m": [200, 0, 7.5], "moves": [{"by_m": [-50, 0, 0], "speed_m_s": 0.5}]},
    "end_b": {"at_m": [0, 0, 107.5]},
    "time_step_s": 0.2,
    "element_m": 0.96,
}
"""The jumper hose as MoorDyn can take it: its points pass on no moment, and have one drag for every direction."""

HOSE_IN_A_STORM = {
    "segments": [_HOSE | {"length_m": 90, "ei_n_m2": 2e5}],
    "contents_density_kg_m3": 1200,
    "end_a": {"at_m": [0, 0, 35]},
    "end_b": {"at_m": [70, 0, 52], "oscillation": {"amplitude_m": [1.5, 1, 1], "period_s": 12}},
    "depth_m": 60,
    "waves": {"hs_m": 5, "tp_s": 10, "heading_deg": 30},
    "hold_s": 240,
    "time_step_s": 0.2,
    "element_m": 2.25,
}


def moorpy_system(segments, joint_weights, guess, seabed_depth=None):
    """``segments`` of (length, weight, EA) joined at free points. ``guess`` has the (x, z) of ends and joints."""
    depth = 20_000.0
    base = -depth + (10_000.0 if seabed_depth is None else seabed_depth)
    system = moorpy.System(depth=depth, rho=1025.0, g=GRAVITY)
    for i, (x, z) in enumerate(guess):
        end = i in (0, len(segments))
        weight = 0.0 if end else joint_weights[i - 1]
        volume = max(-weight, 0) / GRAVITY / 1025.0
        system.addPoint(int(end), np.array([x, 0.0, base + z]), m=max(weight, 0) / GRAVITY, v=volume)
        system.pointList[-1].zTol = 0.002  # by default its seabed starts to carry a clump 2 m up
    for i, (length, weight, ea) in enumerate(segments):
        kind = {"name": str(i), "w": weight, "EA": ea, "m": weight / GRAVITY, "d_vol": 0.0, "material": "line"}
        system.lineTypes[str(i)] = kind
        system.addLine(length, str(i), pointA=i + 1, pointB=i + 2)
    return system


def moorpy_reactions(system, tolerance=1e-4):
    """Tension at A, tension at B and horizontal tension, N."""
    system.initialize()
    if len(system.lineList) > 1:
        system.solveEquilibrium(tol=tolerance, maxIter=2000)
    a, b = system.lineList[0].fA, system.lineList[-1].fB
    return np.linalg.norm(a), np.linalg.norm(b), abs(b[0])


def waveresponse_stds(omega, headings, raos, seas, gamma=3.3, spreading=None):
    """Standard deviations by sea (Hs, Tp, heading in rad) and motion, from RAOs by heading, frequency and motion."""
    axes = {"waves_coming_from": False, "clockwise": False}
    motions = [waveresponse.RAO(omega, headings, own.T, **axes) for own in np.moveaxis(raos, -1, 0)]
    spectrum, found = waveresponse.JONSWAP(omega), []
    for hs, tp, heading in seas:
        apart = np.angle(np.exp(1j * (headings - heading)))
        shares = np.abs(apart) < 1e-6 if spreading is None else np.maximum(np.cos(apart), 0) ** spreading
        density = np.outer(spectrum(hs, tp, gamma=gamma)[1], shares / shares.sum())
        wave = waveresponse.WaveBinSpectrum(omega, headings, density, **axes)
        found.append([waveresponse.calculate_response(rao, wave, 0.0).std() for rao in motions])
    return np.array(found)


def _moordyn_deck(run, shape, depth, step):
    """The text of an input file for a line of one segment, with a free point at each attachment."""
    case, segment, arc = run.rig.keys, run.rig.keys.segments[0], run.mesh.arc
    bodies = attachments(case)
    nodes = [0, *(int(np.abs(arc - body.at).argmin()) for body in bodies), len(arc) - 1]
    mass = segment.mass_kg_per_m + case.contents_density_kg_m3 * np.pi / 4 * segment.bore_m**2
    solid = [segment.diameter_m, mass, segment.ea_n, -0.8, segment.ei_n_m2]
    kinds = [
        ["hose", *solid, segment.drag_coefficient, segment.added_mass_coefficient, segment.axial_drag_coefficient, 0]
    ]
    loads = [(0, 0, 0, 0), *((b.mass, b.volume, b.drag_area, b.added_mass) for b in bodies), (0, 0, 0, 0)]
    points = [[i + 1, "Free" if any(load) else "Coupled", *shape[nodes[i]], *load] for i, load in enumerate(loads)]
    lines = [[i + 1, "hose", i + 1, i + 2, arc[b] - arc[a], b - a, "-"] for i, (a, b) in enumerate(pairwise(nodes))]
    options = {"dtM": step, "WtrDpth": depth, "rho": 1025, "g": GRAVITY, "TmaxIC": 0}
    options |= {"disableOutput": 1, "disableOutTime": 1, "WaveKin": SUMMED_WAVES if case.waves else 0}
    tables = {"LINE TYPES": kinds, "POINT PROPERTIES": points, "LINES": lines}
    text = "--- MoorDyn input file ---\n"
    for title, rows in (tables | {"OPTIONS": [(value, name) for name, value in options.items()]}).items():
        text += f"---------- {title} ----------\n" + "names\nunits\n" * (title != "OPTIONS")
        text += "".join(" ".join(map(str, row)) + "\n" for row in rows)
    return text + "---------- end ----------\n"


def moordyn_run(run, folder, step, coupling_step, settle_s=20.0):
    """The `LineRun` of one segment with pinned ends, started from Seabook's shape and left to settle.

    MoorDyn moves the ends at one speed through each ``coupling_step``, so that must be short under heave. It sums the
    waves itself, and does not build them up. The time and the processor's seconds are counted from after the settling.
    """
    depth, (end_a, end_b) = run.rig.keys.depth_m or 1000.0, run.rig.ends
    shape = run.raw.frames[0] - [0, 0, depth]
    (folder / "line.dat").write_text(_moordyn_deck(run, shape, depth, step))
    if train := run.rig.water.train:
        sines = 1j * train.amplitude * np.exp(-1j * train.omega * settle_s)
        rows = np.column_stack([train.omega, sines.real, sines.imag, np.angle(train.wavenumbers @ [1, 1j])])
        np.savetxt(folder / "wave_frequencies.txt", np.vstack([np.zeros(4), rows[train.omega.argsort()]]))
    system = moordyn.Create(str(folder / "line.dat"))
    moordyn.SetVerbosity(system, moordyn.LEVEL_ERR)
    moordyn.Init(system, [*shape[0], *shape[-1]], [0.0] * 6)
    h, sag = coupling_step, moordyn.GetLine(system, moordyn.GetNumberLines(system))
    times = h * np.arange(-round(settle_s / h), round(run.rig.duration / h) + 1)
    ends = np.hstack([shape[0] + end_a.path.at(times), shape[-1] + end_b.path.at(times)])
    pulls, lowest, seconds = [], [], 0.0
    for i, now in enumerate(times[:-1]):
        place, speed, start = ends[i].tolist(), ((ends[i + 1] - ends[i]) / h).tolist(), time.process_time()
        forces = moordyn.Step(system, place, speed, now - times[0], h)
        if now >= 0:
            seconds += time.process_time() - start
            pulls.append(np.linalg.norm(np.reshape(forces, (2, 3)), axis=1))
        if now >= 0 and i % 10 == 0:
            heights = [moordyn.GetLineNodePos(sag, node)[2] for node in range(moordyn.GetLineN(sag))]
            lowest.append((now + h, min(heights) + depth))
    moordyn.Close(system)
    return PeerRun(times[-len(pulls) :], *np.transpose(pulls), *np.transpose(lowest), seconds)


def apart_in_time(run, peer, from_s):
    """The worst difference from a `PeerRun` of the pull on either end over its range, and of the lowest point, m."""
    history = run.history.sel(time_s=slice(from_s, None))
    pulls = {"end_a_tension_n": peer.pull_a, "end_b_tension_n": peer.pull_b}
    shares = [
        np.abs(np.interp(history.time_s, peer.time, pull) - history[key].values).max() / np.ptp(history[key].values)
        for key, pull in pulls.items()
    ]
    later = peer.lowest_time > from_s
    gaps = np.interp(peer.lowest_time[later], history.time_s, history.clearance_m) - peer.lowest[later]
    return float(max(shares)), float(np.abs(gaps).max())
