"""Seabook's problems as other programs take them, for the tests and the benchmarks."""

import moorpy
import numpy as np
import waveresponse

GRAVITY = 9.80665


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
