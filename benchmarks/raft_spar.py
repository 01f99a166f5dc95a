"""The OC3 spar in RAFT. This runs in RAFT's own environment. It takes pairs of Hs and Tp as JSON, and gives JSON."""

import contextlib
import io
import json
import sys
import time
from typing import Any

import numpy as np
import raft


def design(hs_m: float, tp_s: float) -> dict[str, Any]:
    """One rigid member with a point mass, three lines in a sea along x."""
    spar = {"name": "spar", "type": "rigid", "rA": [0, 0, -120], "rB": [0, 0, 10], "shape": "circ", "potMod": False}
    spar |= {"stations": [-120, -12, -4, 10], "d": [9.4, 9.4, 6.5, 6.5], "t": 0.001, "rho_shell": 1e-3}
    spar |= {"Cd": 0.8, "Ca": 1.0, "CdEnd": 0.0, "CaEnd": 0.6}
    mass = {"type": "point_inertia", "mass": 8.0895e6, "location": [0, 0, -78.04]}
    mass["moments_of_inertia"] = [1.847e10, 1.847e10, 1.64e8, 0, 0, 0]
    points, lines = [], []
    for n, angle in enumerate(np.radians([0, 120, 240])):
        for kind, radius, z in (("fixed", 853.87, -320), ("vessel", 5.2, -70)):
            place = [radius * np.cos(angle), radius * np.sin(angle), z]
            points.append({"name": f"{kind}{n}", "type": kind, "location": place})
        lines.append({"name": str(n), "endA": f"fixed{n}", "endB": f"vessel{n}", "type": "chain", "length": 902.2})
    chain = {"name": "chain", "diameter": 0.09, "mass_density": 77.7066, "stiffness": 3.84243e8}
    sea = {"wind_speed": 0, "wind_heading": 0, "turbulence": 0, "turbine_status": "parked", "yaw_misalign": 0}
    sea |= {"wave_spectrum": "JONSWAP", "wave_period": tp_s, "wave_height": hs_m, "wave_heading": 0, "wave_gamma": 1.12}
    return {
        "settings": {"min_freq": 0.0025, "max_freq": 0.25, "XiStart": 0.1, "nIter": 15},
        "site": {"water_depth": 320, "rho_water": 1025.0},
        "cases": {"keys": list(sea), "data": [list(sea.values())]},
        "platform": {"potModMaster": 1, "dlsMax": 5.0, "members": [spar], "additional_effects": [mass]},
        "mooring": {"water_depth": 320, "points": points, "lines": lines, "line_types": [chain]},
    }


def load_case(hs_m: float, tp_s: float) -> dict[str, float]:
    with contextlib.redirect_stdout(io.StringIO()):
        model = raft.Model(design(hs_m, tp_s))
        model.analyzeUnloaded()
        start = time.process_time()
        model.analyzeCases(display=0)
        seconds = time.process_time() - start
    metrics = model.results["case_metrics"][0][0]
    stds = {"surge": metrics["surge_std"], "heave": metrics["heave_std"], "pitch": np.radians(metrics["pitch_std"])}
    return {"seconds": seconds} | {motion: float(std) for motion, std in stds.items()}


if __name__ == "__main__":
    print(json.dumps([load_case(*sea) for sea in json.loads(sys.argv[1])]))
