"""The headings of a case, its results, and how far those can be relied on."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from seabook.inputs.keys import leaves
from seabook.markup import is_number, listing
from seabook.models import Limits, Sea, Vessel
from seabook.models.base import Caveat, Check
from seabook.models.limits import unconverged
from seabook.models.rigging_doubts import beyond_theory, idle_wires
from seabook.models.seakeeping import Seakeeping
from seabook.models.slack import worst_states
from seabook.models.vessel_checks import check_frequency_step, refined
from seabook.physics import Array
from seabook.physics.floating import MOTIONS
from seabook.physics.waves import wavenumber
from seabook.physics.waves.spectra import wrap

from .keys import Keys

_ONE_MESH = "The mesh of the file is taken as it is, and was not checked against another."


def headings_deg(case: Keys, vessel: Vessel) -> Array:
    """Those of the case, or else those of its database, or every 45° on each side that differs."""
    database = vessel.hydrostatics.database
    if case.headings_deg:
        return np.array(list(dict.fromkeys(case.headings_deg)), dtype=float)
    if database and case.database and case.database.symmetry != "axial":
        return np.degrees(np.unique(wrap(database.coefficients.headings))).round(4)
    return np.arange(0, 360 if _off_centre(vessel) or case.swell else 181, 45.0)


def _off_centre(vessel: Vessel) -> list[str]:
    middle, size = vessel.hydrostatics.body.centre[1], vessel.hydrostatics.size
    return [point.name for point in vessel.keys.points if abs(point.at_m[1] - middle) > 1e-3 * size]


def one_sided(vessel: Vessel, seas: Seakeeping) -> list[str]:
    """A warning if points lie off the centre plane, and the waves come from only one side of it."""
    sides, aside = np.sin(np.radians(seas.headings_deg)).round(6), listing(_off_centre(vessel))
    text = f"The waves come from one side only, and {aside} may move more in waves from the other."
    is_one_sided = _off_centre(vessel) and sides.any() and sides.min() * sides.max() >= 0
    return [f"{text} Add those to headings_deg."] if is_one_sided else []


def values(vessel: Vessel, seas: Seakeeping | None) -> dict[str, Any]:
    """The particulars, the stability and the natural periods, and the worst motions in any sea states."""
    return _at_rest(vessel) | {"natural_periods_s": vessel.natural_periods_s} | (seas.values if seas else {})


def _at_rest(vessel: Vessel) -> dict[str, Any]:
    return vessel.hydrostatics.values | vessel.hydrostatics.stability | vessel.rigging.values


def wire_table(vessel: Vessel, seas: Seakeeping | None) -> pd.DataFrame:
    """Each wire at rest and in its worst sea state, with words for headings."""
    wires = vessel.rigging.wires
    columns = {
        "Wire": np.arange(1, len(wires) + 1),
        "Joins": [f"{keys.body} to {keys.to_body or 'ground'}" for keys in vessel.keys.wires],
        "State": ["taut" if wire.slack is None else "slack" for wire in wires],
        "At rest (kN)": [wire.tension / 1000 for wire in wires],
    }
    if seas:
        worst = worst_states(seas.wire_states)
        columns["State"] = worst["state"].tolist()
        columns["Least (kN)"] = (worst["min_tension_n"] / 1000).tolist()
        columns["Greatest (kN)"] = (worst["max_tension_n"] / 1000).tolist()
        columns["At Tp (s)"] = worst["tp_s"].tolist()
        columns["At heading (°)"] = worst["heading_deg"].tolist()
    return pd.DataFrame(columns)


def untrue(vessel: Vessel, seas: Seakeeping | None) -> str:
    """A sentence for the findings if wires are slack where a linear model cannot have them so; else none."""
    if seas and len(seas.wire_states):
        numbers = np.flatnonzero(worst_states(seas.wire_states)["slack_seas"]) + 1
    else:
        numbers = np.array(idle_wires(vessel.rigging))
    subject = f"Wire {numbers[0]} goes" if len(numbers) == 1 else f"Wires {listing(numbers)} go"
    return f"**{subject} slack and would snatch, so these linear motions do not hold.**" if len(numbers) else ""


def capsizes(vessel: Vessel) -> bool:
    """Whether the hull is unstable, and nothing is there that could hold it upright."""
    return vessel.rigging.lets_capsize(vessel.hydrostatics)


def thinned(vessel: Vessel) -> Vessel | None:
    """The vessel on every other frequency, if it has enough for that."""
    omega = vessel.hydrodynamics.omega
    return vessel.with_flow(vessel.hydrodynamics.at(np.union1d(omega[::2], omega[-1:]))) if len(omega) > 6 else None


def _again(other: Vessel, seas: Seakeeping | None) -> Seakeeping | None:
    return replace(seas, system=other.system(seas.system.hull.headings)) if seas else None


def check_statistics(vessel: Vessel, seas: Seakeeping | None) -> list[Check]:
    """The motion that is most sensitive to the spacing of the solved frequencies, beside its value on half of them."""
    if not seas or not (thin := thinned(vessel)) or not (again := _again(thin, seas)):
        return []
    coarse, full = (each.worst["most_probable_maximum"][list(MOTIONS)] for each in (again, seas))
    moving = full > 0.01 * np.repeat([full.iloc[:3].max(), full.iloc[3:].max()], 3) + 1e-6
    names = (coarse / full - 1).abs()[moving].nlargest(1).index
    return [check_frequency_step(f"Greatest {n} ({seas.worst['unit'][n]})", coarse[n], full[n]) for n in names]


def caveats(vessel: Vessel, seas: Seakeeping | None, limits: Limits) -> dict[str, Caveat]:
    """For each bounded result but the hull's hydrostatics: why it is not to be relied on, or else where it is worst."""
    reasons = " ".join(beyond_theory(vessel.rigging, vessel.hydrostatics))
    of_hull = vessel.hydrostatics.values | vessel.hydrostatics.stability
    doubted = [key for key in limits.quantities if reasons and key.partition(".")[0] not in of_hull]
    of_flow = _of_flow(vessel, seas, limits)
    stronger = {key: caveat for key, caveat in of_flow.items() if caveat.kind != "remark"}
    snatched = [key for key, value in leaves(seas.values) if value is None] if seas else []
    unknown = Caveat("missing", "The wire is slack at rest, and a linear model does not give the force of its snatch.")
    return of_flow | dict.fromkeys(doubted, Caveat("sample", reasons)) | stronger | dict.fromkeys(snatched, unknown)


def _of_flow(vessel: Vessel, seas: Seakeeping | None, limits: Limits) -> dict[str, Caveat]:
    flow, at_rest = vessel.hydrodynamics, _at_rest(vessel)
    keys = [key for key in limits.quantities if key.partition(".")[0] not in at_rest]
    if keys and capsizes(vessel):
        return dict.fromkeys(keys, Caveat("missing", "The hull does not float upright."))
    if not (used := _picked(values(vessel, seas), keys) if keys else {}):
        return {}
    floors = {rule.quantity: 0.1 * min(map(abs, rule.signs.values())) for rule in limits}
    caveats = _of_motions(vessel, seas, used, floors) if seas else {}
    # A very coarse mesh changes only in a larger step, and a very fine one can only be made coarser.
    if other := next(filter(None, (refined(flow, flow.omega, finer, 1.8) for finer in (1.5, 2.5, 4, 0.6))), None):
        change = f"on panels {1 / other.finer:.2g} times the size. Lower `hull.panel_size_m`."
        caveats |= unconverged(used, _moved(used, vessel.with_flow(other), seas), change, floors)
    elif flow.problems:
        caveats = dict.fromkeys(used, Caveat("remark", "")) | caveats
        caveats = {key: replace(old, reason=f"{old.reason} {_ONE_MESH}".strip()) for key, old in caveats.items()}
    if not (thin := thinned(vessel)):
        return dict.fromkeys(used, Caveat("unconverged", "Give seven or more `frequencies_rad_s` to check it."))
    floors = {key: 2 * max(abs(value), floors[key]) for key, value in used.items()}  # as in `check_frequency_step`
    change = "on every other frequency. Give more `frequencies_rad_s`."
    return caveats | unconverged(used, _moved(used, thin, seas), change, floors)


def _picked(results: dict[str, Any], keys: Iterable[str]) -> dict[str, Any]:
    """The numbers among the results that have these dotted keys."""
    return {key: value for key, value in leaves(results) if key in keys and is_number(value)}


def _moved(used: dict[str, Any], other: Vessel, seas: Seakeeping | None) -> dict[str, Any]:
    """The same results on another solution of the flow. A mode that it no longer has is None."""
    return dict.fromkeys(used) | _picked(values(other, _again(other, seas)), used)


def _of_motions(vessel: Vessel, seas: Seakeeping, used: dict[str, Any], floors: dict[str, float]) -> dict[str, Caveat]:
    caveats, flow = {}, vessel.hydrodynamics
    sea = Sea.from_case(seas.sea, period_s=None, tp_s=seas.tp_s.max())
    below = 16 * (sea.variances(flow.omega, tails=True)[1] - sea.variances(flow.omega)[1])[:, 0].sum() / sea.hs_m**2
    motions = _picked(seas.values, used)
    for key in motions:
        name = key.partition(".")[2] or key.split("_")[1]
        name += ", tension" if "_wire_tension_n." in key else ""
        reasons = seas.beyond_theory() + (one_sided(vessel, seas) if name.rpartition(", ")[0] else [])
        if below > 0.05 and wavenumber(flow.omega[0], flow.depth) * vessel.hydrostatics.size > 1:
            reasons.append("Much of the sea is longer than the solved waves. Start `frequencies_rad_s` lower.")
        rows = seas.statistics[seas.statistics["quantity"] == name]
        row = rows.loc[rows["significant_amplitude" if key.startswith("sig") else "most_probable_maximum"].idxmax()]
        where = f"It is worst at Tp {row['tp_s']:g} s and heading {row['heading_deg']:g}°."
        caveats[key] = Caveat("sample" if reasons else "remark", " ".join([where, *reasons]))
    change = "if shorter waves act like the shortest solved one. Widen `frequencies_rad_s`."
    with_tails = _picked(replace(seas, tails=True).values, motions)
    return caveats | unconverged(motions, with_tails, change, floors)
