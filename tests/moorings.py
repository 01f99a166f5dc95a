"""The keys of moored vessels that the tests and the benchmarks share, and the same systems in MoorPy."""

import moorpy
import numpy as np
from support import public_data

GRAVITY = 9.80665


def ring(count, radius, height, anchor_radius, segments, first_deg=180):
    """Like lines, evenly round the origin."""
    angles = np.radians(first_deg + 360 / count * np.arange(count))
    return [
        {
            "name": str(n),
            "fairlead_m": [radius * x, radius * y, height],
            "anchor_m": [anchor_radius * x, anchor_radius * y],
            "segments": segments,
        }
        for n, (x, y) in enumerate(zip(np.cos(angles).tolist(), np.sin(angles).tolist(), strict=True), 1)
    ]


def volturnus(**changes):
    """VolturnUS-S from its public WAMIT files, with its motions at the waterline."""
    chain = {"length_m": 850, "diameter_m": 0.333, "mass_kg_per_m": 685, "ea_n": 3.27e9}
    chain |= {"drag_coefficient": 2, "axial_drag_coefficient": 0.4, "added_mass_coefficient": 0.82}
    return {
        "database": {"file": public_data("volturnus/IEA-15-240-RWT-UMaineSemi.1"), "kg_m": 20, "draft_m": 20},
        "mass_kg": 2.01e7,
        "kg_m": 17.68,
        "radii_of_gyration_m": [45.98, 45.98, 34.34],
        "depth_m": 200,
        "reference_m": [0, 0, 20],
        "lines": ring(3, 58, 6, 837.6, [chain]),
    } | changes


def spar(**changes):
    """The OC3 spar, with its motions at the waterline and without wave drift, as RAFT and MoorDyn have it."""
    chain = {
        "length_m": 902.2,
        "diameter_m": 0.09,
        "mass_kg_per_m": 77.7066,
        "ea_n": 3.84243e8,
        "drag_coefficient": 1.6,
    }
    parts = (0, 108, 9.4), (108, 116, 7.95), (116, 120, 6.5)
    drag = {"drag_coefficient": 0.8, "drag_only": True}
    return {
        "hull": {"profile_m": [[4.7, 0], [4.7, 108], [3.25, 116], [3.25, 130]], "draft_m": 120},
        "mass_kg": 8.0895e6,
        "kg_m": 41.96,
        "radii_of_gyration_m": [47.78, 47.78, 4.5],
        "frequencies_rad_s": {"from": 0.1, "to": 1.6, "step": 0.125},
        "members": [{"from_m": [0, 0, a], "to_m": [0, 0, b], "diameter_m": size} | drag for a, b, size in parts],
        "depth_m": 320,
        "reference_m": [0, 0, 120],
        "drift": False,
        "lines": ring(3, 5.2, 50, 853.87, [chain], first_deg=0),
    } | changes


CHAIN = {"length_m": 250, "diameter_m": 0.072, "mass_kg_per_m": 32, "ea_n": 1.4e8, "breaking_load_n": 1.2e6}


def barge(segments=(CHAIN,), **changes):
    """A small barge on a line from each corner, coarsely panelled."""
    corners = {"Bow port": (1, 1), "Bow starboard": (1, -1), "Stern port": (-1, 1), "Stern starboard": (-1, -1)}
    return {
        "hull": {"shape": "box", "length_m": 24, "beam_m": 8, "draft_m": 2, "panel_size_m": 1.5},
        "kg_m": 2.4,
        "radii_of_gyration_m": [2.8, 6, 6.2],
        "frequencies_rad_s": {"from": 0.2, "to": 2.3, "step": 0.15},
        "depth_m": 30,
        "lines": [
            {"name": name, "fairlead_m": [12 * x, 4 * y, 2], "anchor_m": [184 * x, 176 * y], "segments": list(segments)}
            for name, (x, y) in corners.items()
        ],
    } | changes


def random_system(rng):
    """A round buoy on three to six unlike lines, some of two segments with a clump weight, and a steady force."""
    depth, count, lines = rng.uniform(60, 300), rng.integers(3, 7), []
    for n in range(count):
        angle = 2 * np.pi * (n + rng.uniform(-0.15, 0.15)) / count
        unit, span = np.array([np.cos(angle), np.sin(angle)]), depth * rng.uniform(3, 5)
        fairlead, length = unit * 15 * rng.uniform(0.7, 1, 2), np.hypot(span, depth) * rng.uniform(1.02, 1.05)
        shares = [1.0] if rng.random() < 0.5 else [0.8, 0.2]
        weights = rng.uniform(300, 1200, len(shares))
        segments = [
            {"length_m": share * length, "weight_in_water_n_per_m": weight, "ea_n": 6e5 * weight}
            for share, weight in zip(shares, weights, strict=True)
        ]
        clumps = [{"at_m": 0.8 * length, "weight_in_water_n": rng.uniform(5e3, 3e4)}] * (len(shares) - 1)
        places = {"fairlead_m": [*fairlead, rng.uniform(0, 3)], "anchor_m": fairlead + span * unit}
        lines.append({"name": str(n), "segments": segments, "clump_weights": clumps} | places)
    keys = {"hull": {"profile_m": [[15, 0], [15, 12]], "draft_m": 6}, "kg_m": 4, "radii_of_gyration_m": [8, 8, 10]}
    keys |= {"depth_m": depth, "lines": lines, "reference_m": [0, 0, 6], "seabed_friction": rng.choice([0, 0.3])}
    return keys, {"force_n": rng.uniform(-1000, 1000, 2) * depth, "force_at_m": [0, 0, 6]}


def in_moorpy(mooring, force):
    """A round hull and its lines under a force at the waterline. The joints start on the chord of their line."""
    afloat, keys = mooring.vessel.hydrostatics, mooring.keys
    system = moorpy.System(depth=keys.depth_m, rho=1025.0, g=GRAVITY)
    metacentre = [0, 0, afloat.body.centre[2] + afloat.restoring[4, 4] / (GRAVITY * afloat.displacement)]
    metacentre[2] -= afloat.restoring[2, 4] ** 2 / afloat.restoring[2, 2] / (GRAVITY * afloat.displacement)
    floats = {"v": afloat.volume, "AWP": afloat.values["waterplane_area_m2"], "rM": np.array(metacentre)}
    system.addBody(0, np.zeros(6), m=afloat.body.mass, rCG=afloat.body.centre, **floats)
    body = system.bodyList[0]
    body.f6Ext = np.array([*force, 0, 0, 0, 0], dtype=float)
    for line in keys.lines:
        anchor, fairlead = np.append(line.anchor_m, -keys.depth_m), afloat.place(line.fairlead_m)
        system.addPoint(1, anchor)
        for n, segment in enumerate(line.segments):
            if n < len(line.clump_weights):
                clump = line.clump_weights[n]
                place = anchor + (fairlead - anchor) * clump.at_m / line.length
                system.addPoint(0, place, m=clump.weight_in_water_n / GRAVITY)
                system.pointList[-1].zTol = 0.002  # by default its seabed starts to carry a clump 2 m up
            else:
                system.addPoint(1, fairlead)
                body.attachPoint(len(system.pointList), fairlead)
            weight, name = line.weight_of(segment), str(len(system.lineList))
            kind = {"w": weight, "EA": segment.ea_n, "m": weight / GRAVITY, "d_vol": 0.0, "material": "line"}
            system.lineTypes[name] = kind | {"name": name}
            ends = {"pointA": len(system.pointList) - 1, "pointB": len(system.pointList)}
            system.addLine(segment.length_m, name, cb=keys.seabed_friction, **ends)
    return system
