"""Seabook's lines as MoorPy systems, for the tests and the benchmarks."""

import moorpy
import numpy as np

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
