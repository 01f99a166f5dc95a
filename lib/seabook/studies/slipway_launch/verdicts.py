"""The checks of a slipway-launch report, and its sentences that depend on how the numbers fall."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from seabook import report
from seabook.markup import Markdown, fill, listing
from seabook.physics import GRAVITY, launch

from .analysis import SetUp
from .evidence import PERIOD_TOLERANCE, Evidence
from .inputs import Inputs

_FAILURES = {
    "sticks": "**The structure sticks**: it does not get clear of the slipway in the {duration:3} s simulated.",
    "sinks": "**The structure sinks**: it weighs more than its whole hull displaces.",
    "capsizes": "**The structure capsizes**: it turns past 90°.",
    "grounds": "**The structure grounds**: it reaches {max_draft_m:.1f} m down, which is past the seabed.",
    "hits the quay": "**The structure hits the slipway or the quay**, so the motion that follows is not to be trusted.",
}


def story(found: Mapping[str, Any], motion: launch.Launch) -> Markdown:
    """What happens."""
    text = _FAILURES.get(found["outcome"], "The structure launches and floats.")
    if found["outcome"] in ("floats", "grounds", "hits the quay"):
        text += (
            " It rotates to **{max_rotation_deg:.1f}°** and reaches a draft of **{max_draft_m:3} m**, at up to "
            "{max_speed_m_s:2} m/s."
        )
    return fill(text, duration=motion.time[-1], **found)


def verdict(found: Mapping[str, Any], checks: pd.DataFrame, allowance: float) -> Markdown:
    if checks.empty:
        return fill(
            "No requirements are given. Allow about {allowance:2}° for the model's error in rotation.",
            allowance=allowance,
        )
    if found["outcome"] != "floats":
        return fill("The launch is **not acceptable**, whatever its unity checks.")
    names = checks["Requirement"].str.replace(r" \(.*", "", regex=True).str.lower()
    failed, worst = names[checks["Unity check"] > 1], checks["Unity check"].idxmax()
    text = "With {allowance:2}° allowed for the model's error, the launch "
    text += "**fails** on {failed}" if len(failed) else "**meets every requirement**"
    return fill(
        text + "; the highest unity check is {unity:.2f}, for {name}.",
        allowance=allowance,
        failed=listing(failed),
        unity=checks["Unity check"].max(),
        name=names[worst],
    )


def accuracy(evidence: Evidence | None, scores: Mapping[str, Any]) -> Markdown:
    if evidence is None:
        return Markdown("")
    text = (
        "On {n} tests, each left out of the fit in turn, the model's error in the greatest rotation is "
        "**{held_out_rms_deg:.1f}° RMS** and {held_out_worst_deg:.1f}° at worst, with a bias of "
        "{held_out_bias_deg:+z.1f}°; "
        "plain regression has {regression_held_out_rms_deg:.1f}° RMS. With nothing fitted the error is "
        "{unfitted_rms_deg:.1f}° RMS, with a bias of {unfitted_bias_deg:+z.1f}°."
    )
    if np.isfinite(scores["angle_held_out_rms_deg"]):
        text += " With a whole slipway angle left out it is {angle_held_out_rms_deg:.1f}° RMS."
    return fill(text, n=len(evidence.tests), **scores)


def check(
    case: Inputs, made: SetUp, motion: launch.Launch, found: Mapping[str, Any], evidence: Evidence | None
) -> None:
    """The checks that apply to any launch."""
    body, way, duration = made.body, made.slipway, motion.time[np.argmax(np.abs(motion.rotation))] + made.duration(1)
    if found["outcome"] not in ("sinks", "capsizes"):
        same, finer = (
            np.degrees(launch.simulate(body, made.water, way, duration, made.step / n).max_rotation) for n in (1, 2)
        )
        report.verify("Greatest rotation (°)", "Half the time step", finer, same, 0.1)
        ideal = replace(made.water, damping=(0, 0, 0), quadratic=(0, 0, 0), drag=0, slamming=0)
        free = launch.simulate(body, ideal, replace(way, friction=0), duration, made.step)
        scale = body.mass * GRAVITY * max(np.ptp(free.z), 1e-9)
        note = "Run without friction or damping. A blow on the slipway loses energy, so only gains count."
        report.verify(
            "Gain in energy, over the energy released",
            "Conservation",
            0.0,
            (free.energy.max() - free.energy[0]) / scale,
            0.02,
            note,
        )
    for name, measured in case.measured_periods_s.items():
        report.verify(
            f"{name.capitalize()} period (s)",
            "Measured",
            measured,
            found[f"{name}_period_s"],
            PERIOD_TOLERANCE * measured,
        )
    report.note(*evidence.tests.attrs["notes"] if evidence else ())
    if made.floats and not np.isfinite(made.periods[1]):
        report.warn("The structure is unstable upright: its centre of gravity is above its metacentre.")
    for coefficient in case.calibrate if evidence else ():
        if evidence and evidence.values[coefficient.key] in coefficient.between:
            report.warn(
                f"The fit puts {coefficient.name or coefficient.key} on a bound, so it may stand in for something else."
            )
