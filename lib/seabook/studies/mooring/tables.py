"""The tables of a mooring's chapter that gather values from many lines or load cases."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from seabook.markup import listing
from seabook.models import Mooring
from seabook.models.labels import readable, unit_for
from seabook.models.mooring_assessment import Assessment
from seabook.models.mooring_equilibrium import Equilibrium
from seabook.models.mooring_response import MooredResponse
from seabook.physics.floating import MOTIONS

from .keys import Keys

if TYPE_CHECKING:
    from seabook.models.mooring_time import MooredStorm

_NAMES = {"max_tension_n": "Tension", **MooredResponse.NAMES, "min_safety_factor": "Safety factor"}


def _by_make(mooring: Mooring, rows_of: Any, names: Mapping[str, str]) -> pd.DataFrame:
    """The rows that each line's keys give, once for lines that give the same."""
    alike: dict[str, tuple[list[str], list[dict[str, Any]]]] = {}
    for line in mooring.moored.lines:
        rows = rows_of(line.keys)
        alike.setdefault(pd.DataFrame(rows).to_csv(float_format="%.5g"), ([], rows))[0].append(line.name)
    rows = [
        {"line": "" if n else listing(lines, 3)} | row for lines, parts in alike.values() for n, row in enumerate(parts)
    ]
    frame = pd.DataFrame(rows, columns=["line", *names]).dropna(axis=1, how="all")
    return readable(frame, {"line": "Lines", **names}) if rows else frame


def segments(mooring: Mooring) -> pd.DataFrame:
    """What the lines are made of. A segment that a `pattern` lays several times has one row."""
    names = {"name": "Segment", "length_m": "Length", "diameter_m": "Diameter", "mass_kg_per_m": "Mass"}
    names |= {"weight_n_per_m": "Weight in water", "ea_n": "EA", "breaking_load_n": "Breaking load"}
    names |= {"drag_coefficient": "Cd", "added_mass_coefficient": "Ca"}

    def rows_of(line: Any) -> list[dict[str, Any]]:
        parts = line.segments or line.stretches
        return [dict(part) | {"weight_n_per_m": line.weight_of(part)} for part in parts]

    return _by_make(mooring, rows_of, names)


def attached(mooring: Mooring) -> pd.DataFrame:
    """The buoys, modules and weights on the lines."""
    names = {"count": "Number", "from_m": "From", "to_m": "To", "mass_kg": "Mass", "volume_m3": "Volume"}
    names |= {"lift_n": "Lift", "weight_in_water_n": "Weight in water"}

    def rows_of(line: Any) -> list[dict[str, Any]]:
        clumps = [dict(clump) | {"count": 1, "from_m": clump.at_m} for clump in line.clump_weights]
        return [*map(dict, line.attachments), *map(dict, line.modules), *clumps]

    return _by_make(mooring, rows_of, names)


def load_cases(case: Keys) -> pd.DataFrame:
    """A row for each load case, with only the columns that are in use. A swell has a row of its own."""
    rows = []
    for name, loads in case.load_cases.items():
        heading, row = np.degrees(loads.heading), dict[str, Any](name=name)
        fastest = max(loads.current, key=lambda level: level.speed_m_s, default=None)
        flows = {"wind": (loads.wind_m_s, loads.wind_deg), "current": (loads.current_m_s, loads.current_deg)}
        flows |= {"current": (fastest.speed_m_s, fastest.direction_deg)} if fastest else {}
        for key, (speed, direction) in flows.items():
            row |= {f"{key}_m_s": speed, f"{key}_deg": heading if direction is None else direction} if speed else {}
        forces = dict(zip(("x_n", "y_n", "z_n"), loads.force_n, strict=False)) | {"yaw_n_m": loads.yaw_moment_n_m}
        row |= {key: value for key, value in forces.items() if value}
        for prefix, waves in loads.systems().items():
            if prefix:
                rows.append(row)
                row = {"name": f"{name}, swell"}
            height, period = ("height_m", "period_s") if waves.regular else ("hs_m", "tp_s")
            row |= {height: waves.height, period: waves.period, "heading_deg": np.degrees(waves.heading)}
            row |= {"gamma": None if waves.regular or waves.spectrum_table else waves.spectral_shape.gamma}
            row |= {"spreading": waves.spreading_exponent}
        rows.append(row)
    names = {"name": "Load case", "hs_m": "Hs", "tp_s": "Tp", "gamma": "γ", "spreading": "Spreading"}
    names |= {"height_m": "Regular wave", "period_s": "Period", "heading_deg": "Heading", "wind_m_s": "Wind"}
    names |= {"wind_deg": "Wind to", "current_m_s": "Current", "current_deg": "Current to"}
    names |= {"x_n": "Force, x", "y_n": "Force, y", "z_n": "Force, z", "yaw_n_m": "Yaw moment"}
    return readable(pd.DataFrame(rows).dropna(axis=1, how="all"), names)


def lines(mooring: Mooring) -> pd.DataFrame:
    """Where each line runs, and what it carries in still water."""

    def written(place: list[float]) -> str:
        return ", ".join(f"{round(value, 1):zg}" for value in place).replace("-", "−")

    places = {
        key: [written(getattr(line.keys, key)) for line in mooring.moored.lines] for key in ("fairlead_m", "anchor_m")
    }
    names = {"line": "Line", "fairlead_m": "Fairlead", "anchor_m": "Anchor", "length_m": "Length"}
    names |= {"tension_n": "Pretension", "angle_deg": "Angle", "laid_length_m": "Laid"}
    return readable(mooring.at_rest.lines.round({"angle_deg": 1}).assign(**places), names)


def stiffness(state: Equilibrium) -> pd.DataFrame:
    """The stiffness of the lines in kN, without its rounding."""
    matrix = state.stiffness() / 1000
    sizes = np.sqrt(np.abs(np.diag(matrix)))
    matrix = matrix.where(matrix.abs() > 1e-4 * np.outer(sizes, sizes), 0)
    return matrix.rename(index=str.capitalize, columns=str.capitalize).rename_axis(index="Load", columns=None)


def steady_loads(responses: Mapping[str, MooredResponse]) -> pd.DataFrame:
    """By load case, the level force and the yaw moment of each cause that acts, and of them all."""
    parts = {}
    for name, response in responses.items():
        loads = response.equilibrium.loads
        acting = loads[loads.any(axis=1)]
        parts[name] = acting if len(acting) == 1 else pd.concat([acting, loads.sum().to_frame("In all").T])
    frame = pd.concat(parts, names=["name", "cause"])[["surge", "sway", "yaw"]]
    noise = 3e-3 * np.abs(frame[["surge", "sway"]].to_numpy()).max() * np.array([1, 1, 10])
    frame = frame.where(frame.abs() > noise, 0).set_axis(["x_n", "y_n", "yaw_n_m"], axis=1).reset_index()
    frame.loc[frame["name"].duplicated(), "name"] = ""
    return readable(frame, {"name": "Load case", "cause": "Cause", "x_n": "x", "y_n": "y", "yaw_n_m": "Yaw"})


def motions(responses: Mapping[str, MooredResponse]) -> pd.DataFrame:
    """By load case, the mean of each motion and its standard deviation in each band that has any."""
    rows = {}
    for name, response in responses.items():
        rows[name, "Mean"] = np.append(response.offset_m, response.equilibrium.displacement[2:])
        bands = {"SD, waves": response.wave_std_si, "SD, slow": response.slow_std_si}
        rows |= {(name, band): std for band, std in bands.items() if std.any()}
    headings = [f"{motion.capitalize()} ({unit})" for motion, unit in zip(MOTIONS, "mmm°°°", strict=True)]
    frame = pd.DataFrame(list(rows.values()), columns=headings) * np.repeat([1, 180 / np.pi], 3)
    labels = pd.DataFrame(list(rows), columns=["Load case", "Value"])
    labels.loc[labels["Value"] != "Mean", "Load case"] = ""
    return labels.join(frame.map(lambda value: f"{value:z.3f}".replace("-", "−")))


def extremes(storms: Mapping[str, "MooredStorm"]) -> pd.DataFrame:
    """By load case, each extreme of the line that governs it, with its interval."""
    rows = []
    for name, storm in storms.items():
        governing = storm.governing_lines | {"max_tension_n": storm.lines["max_tension_n"].idxmax()}
        for key, words in _NAMES.items():
            if (place := (key, governing.get(key, ""))) in storm.extremes.index:
                values = storm.extremes.loc[place, ["value", "low", "high", "simulated"]]
                size, unit = unit_for(key, values)
                rows.append((name, words + (f" ({unit})" if unit else ""), place[1], *values / size))
    return pd.DataFrame(rows, columns=["Load case", "Extreme", "Line", "Value", "From", "To", "Simulated"])


def conditions(assessment: Assessment) -> pd.DataFrame:
    """A row for each load case with every line whole, and one for the worst of them all with each line broken."""
    frame = assessment.conditions
    frame = frame.assign(name=frame["load_case"].where(frame["broken"] == "", frame["broken"] + " broken"))
    groups = frame.groupby([frame["broken"] != "", "name"], sort=False)[list(_NAMES)]
    worst = groups.agg({key: key[:3] for key in _NAMES}).mask(groups.count().lt(groups.size(), axis=0))
    return readable(worst.droplevel(0).dropna(axis=1, how="all"), {"name": "Condition"} | _NAMES)
