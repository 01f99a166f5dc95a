"""What a moored vessel and its lines go through in one load case, by either method."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, ClassVar

import numpy as np
import pandas as pd

from seabook.inputs.mooring import LIMITS
from seabook.physics import Array
from seabook.physics.floating import MOTIONS
from seabook.physics.mooring.hanging import Hanging

from .base import Caveat, Check, Result
from .labels import readable
from .limits import Limits
from .mooring_equilibrium import Equilibrium
from .mooring_lines import MooredLine
from .verdicts import Verdicts

_NO_VALUE = {
    "min_safety_factor": "No segment has a `breaking_load_n`.",
    "min_clearance_m": "No line has a sag, and no segment is `off_seabed`.",
    "min_bend_radius_m": "A bend radius needs a segment with `ei_n_m2`, waves and `method: time`.",
}
SPANS = ("min_span_m", "max_span_m")  # the extremes of a fairlead's level distance from its anchor
_OF_MOORING_LINES = ("max_anchor_load_n", "max_anchor_uplift_n", "min_laid_length_m")


@dataclass(frozen=True, eq=False, repr=False)
class MooredResponse(Result):
    """The statistics of one load case, as `Mooring.response` gives them. Extremes are at the case's ``percentile``."""

    _INTERNAL: ClassVar[tuple[str, ...]] = ("unsound", "doubted")

    NAMES: ClassVar[Mapping[str, str]] = {quantity: label for label, quantity in LIMITS.values()}

    equilibrium: Equilibrium
    offset_m: Array  #: the mean x and y of the reference point
    wave_std_si: Array  #: of its six motions at the waves' frequencies, along the hull's axes
    slow_std_si: Array  #: of the same in the slow drift
    max_offset_m: float
    min_keel_clearance_m: float
    lines: pd.DataFrame  #: by line, with the columns that `line_row` gives, ``tension_std_n``, and `SPANS`
    warnings: tuple[str, ...] = ()
    unsound: tuple[str, ...] = ()  #: reasons for which it can break a limit but not meet one
    doubted: dict[str, Caveat] = field(default_factory=dict)  #: further caveats, by the key of a value
    checks: tuple[Check, ...] = ()

    @cached_property
    def _worst(self) -> dict[str, tuple[float, str]]:
        """Of each column of `lines` that a limit bounds, the worst value and its line. Cables have no anchors."""
        columns, worst = dict(zip(self.lines.columns, self.lines.to_numpy().T.tolist(), strict=True)), {}
        for key in self.NAMES.keys() & columns.keys():
            pairs = zip(columns[key], self.equilibrium.holding, strict=True)
            judged = [(value, line.name) for value, line in pairs if not (line.is_cable and key in _OF_MOORING_LINES)]
            if known := [pair for pair in judged if math.isfinite(pair[0])]:
                worst[key] = (max if key.startswith("max_") else min)(known, key=lambda pair: round(pair[0], 6))
        return worst

    @property
    def governing_lines(self) -> dict[str, str]:
        """By the key of a value, the line that gives it."""
        return {key: line for key, (_, line) in self._worst.items()}

    @cached_property
    def values(self) -> dict[str, Any]:
        """The mean offset, the statistics by motion and by line, and the worst of each value that a limit can bound."""
        values: dict[str, Any] = {"offset_m": (self.offset_m.round(10) + 0).tolist()}
        stds = {
            "motion": np.hypot(self.wave_std_si, self.slow_std_si),
            "wave": self.wave_std_si,
            "slow": self.slow_std_si,
        }
        values |= {f"{name}_std_si": dict(zip(MOTIONS, std.tolist(), strict=True)) for name, std in stds.items()}
        values |= {key: self.lines[key].to_dict() for key in ("mean_tension_n", "tension_std_n", "max_tension_n")}
        if cables := [line.name for line in self.equilibrium.holding if line.is_cable]:
            values |= {key: self.lines[key][cables].to_dict() for key in SPANS}
        values |= dict.fromkeys(self.NAMES)
        values |= {key: value for key, (value, _) in self._worst.items()}
        return values | {"max_offset_m": self.max_offset_m, "min_keel_clearance_m": self.min_keel_clearance_m}

    @property
    def caveats(self) -> dict[str, Caveat]:
        """By key, the values on which no limit is met."""
        caveats = {key: Caveat("missing", reason) for key, reason in _NO_VALUE.items() if self.values[key] is None}
        for line in self.equilibrium.holding:
            if not line.is_cable and np.isnan(line.breaking_loads).any():
                reason = f"A segment of {line.name} has no `breaking_load_n`."
                caveats.setdefault("min_safety_factor", Caveat("sample", reason))
        unsound = dict.fromkeys(self.values, Caveat("sample", " ".join(self.unsound))) if self.unsound else {}
        return self.doubted | unsound | {k: c for k, c in self.doubted.items() if c.kind == "unconverged"} | caveats

    @property
    def verdicts(self) -> Verdicts:
        """The verdicts on the ``limits``, or with a line broken on ``limits_broken``. Their notes name the line."""
        limits = Limits(self.equilibrium.hull.keys.rules(is_broken=self.equilibrium.broken is not None))
        remarks = {key: Caveat("remark", f"Line {line}.") for key, line in self.governing_lines.items()}
        return limits.judge(self, remarks)

    def table(self) -> pd.DataFrame:
        """The `lines`, with words and units for headings."""
        return readable(self.lines.replace(np.inf, np.nan).dropna(axis=1, how="all"))


def line_row(line: MooredLine, shapes: Sequence[Hanging], tensions: Array) -> dict[str, float]:
    """What limits bound of a line that takes these ``shapes``, given the greatest ``tensions`` of its segments, N."""
    factors = line.breaking_loads / np.maximum(tensions, 1e-9)
    return {
        "min_safety_factor": np.nan if np.isnan(factors).all() else float(np.nanmin(factors)),
        "max_anchor_load_n": max(shape.anchor_load for shape in shapes),
        "max_anchor_uplift_n": max(0.0, *(shape.solved.vertical_a for shape in shapes)),
        "min_laid_length_m": min(shape.solved.laid_length for shape in shapes),
        "min_clearance_m": min(shape.clearance(line.off_seabed) for shape in shapes),
    }


def in_calm_water(state: Equilibrium) -> MooredResponse:
    """The response to a load case that has no waves."""
    rows = []
    for line, shape, tension in zip(state.holding, state.hanging, state.tensions, strict=True):
        steady = {"mean_tension_n": tension, "tension_std_n": 0.0, "max_tension_n": tension}
        along = shape.tensions(*line.stretches.T) + max(tension - shape.tension, 0)
        rows.append(steady | line_row(line, [shape], along) | dict.fromkeys(SPANS, shape.span))
    offset, clearance = state.displacement[:2], state.keel[:, 2].min() + state.hull.keys.depth_m
    lines, reasons = pd.DataFrame(rows, state.lines.index), tuple(state.beyond_theory())
    still, distance = np.zeros(6), float(np.hypot(*offset))
    return MooredResponse(state, offset, still, still, distance, float(clearance), lines, reasons, reasons)
