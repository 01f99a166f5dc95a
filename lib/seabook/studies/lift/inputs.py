"""The keys of a lift case: a vessel and a lift, with their seas and limits."""

from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Annotated, Any, Self

from pydantic import Field, model_validator

from seabook.errors import warn
from seabook.inputs import Block, Case, NonNegative, Positive, Range, Usual, Values, Work
from seabook.inputs.bounds import named_rule
from seabook.inputs.lift import NAMES, LiftKeys
from seabook.inputs.sea import Heading, SpectrumKeys, Spreading, WaveHeight, WavePeriod
from seabook.inputs.vessel import WholeVessel

if TYPE_CHECKING:
    from seabook.models import Lift, Sea


class LiftLimits(Block):
    """What a lowering must meet."""

    max_daf: Annotated[float, Range(above=1), Usual(most=5)] | None = None
    """Greatest dynamic amplification: the force in the wire or the slings over the weight in air that hangs on it."""
    min_tension_share: Annotated[float, Range(above=0, at_most=1)] | None = None
    """Least slack margin: the force in the wire or the slings over the load's weight in water."""
    max_snap_n: NonNegative | None = None
    """Greatest snap load: the pull of all slings together just after they have been slack."""
    max_swing_deg: Annotated[float, Range(above=0, at_most=90), Usual(least=0.5)] | None = None
    """Greatest swing: the angle from the vertical of the line from the crane tip to the load."""
    max_landing_speed_m_s: Annotated[Positive, Usual(most=3)] | None = None
    """Greatest landing speed: that of the load's heave near the seabed, plus that of the winch."""
    max_wire_tension_n: Positive | None = None
    """Greatest wire tension at the crane tip, summed over its falls."""
    max_sling_tension_n: Positive | None = None
    """Greatest tension in one sling."""

    @model_validator(mode="after")
    def _limits_something(self) -> Self:
        if not self.model_fields_set:
            raise ValueError("needs at least one limit, such as `max_daf`.")
        return self


class DesignSea(Block):
    """The sea in which the lift is planned."""

    hs_m: WaveHeight
    """Significant wave height of the design sea."""
    tp_s: WavePeriod
    """Peak period of the design sea."""
    heading_deg: Heading
    """Heading of the design sea: 0 following, 90 from starboard, 180 head."""


class Inputs(Case, SpectrumKeys, LiftKeys, WholeVessel):
    subject = ("hull", "database", "database.file", "hull.file", "load")

    limits: LiftLimits
    """Limits on a lowering."""
    design_sea: DesignSea
    """The sea in which the limits get their verdicts."""
    hs_m: Annotated[Values[WaveHeight], Field(max_length=100)]
    """Significant wave heights that are tried for the table, from the lowest up."""
    tp_s: Annotated[Values[WavePeriod], Field(max_length=60)]
    """Peak periods of the table."""
    headings_deg: Annotated[Values[Heading], Field(max_length=73)]
    """Headings of the table: 0 following, 90 from starboard, 180 head."""
    spreading_exponent: Spreading | None = None
    """Spreading exponent n of cosⁿ about the heading; long crests if left out."""
    seeds: Annotated[int, Range(at_least=3, at_most=200)] = 20
    """Number of lowerings in each sea, each in other waves."""
    percentile: Annotated[float, Range(at_least=37, at_most=99.9)] = 90.0
    """Percentile of a lowering's extremes on which the limits are judged."""

    def find_doubts(self) -> Iterator[tuple[str, str]]:
        yield from LiftKeys.find_doubts(self)
        yield from WholeVessel.find_doubts(self)
        headings = [heading % 360 for heading in self.headings_deg]
        for beam in (90, 270):
            offsets = [heading - beam for heading in headings if abs(heading - beam) <= 90]
            if offsets and min(offsets) < 0 < max(offsets) and min(map(abs, offsets)) > 15:
                yield "headings_deg", f"passes over beam seas, which often allow least. Add {beam}."
                break
        for key in ("max_snap_n", "max_wire_tension_n", "max_sling_tension_n"):
            if 0 < (getattr(self.limits, key) or 0) < 0.1 * self.load.mass_kg:
                yield (
                    f"limits.{key}",
                    "is about 1% of the load's weight, or less. Is it in kN or tonnes? The key takes N.",
                )

    def _models(self) -> tuple["Lift", "Sea"]:
        from seabook.models import Lift, Sea  # SciPy is slow to import

        return Lift.from_case(self), Sea.from_case(self, **dict(self.design_sea))

    def check_data(self) -> None:
        import numpy as np

        lift, sea = self._models()
        means = np.radians([*self.headings_deg, self.design_sea.heading_deg])
        lift.vessel.check(sea.keys.spectral_shape.headings_for(means), in_spectra=True)
        warn(*lift.vessel.doubts(), *lift.doubts([*self.tp_s, self.design_sea.tp_s]))

    def estimate_work(self) -> Work:
        lift = self._models()[0]
        steps = lift.duration_s / lift.plan.time_step * (1 + len(self.load.parts))
        lowerings = self.seeds * (1 + len(self.hs_m) / 2) + 6
        each = 0.2 + (1e-3 + 4e-8 * steps) * lowerings + 3e-4 * self.seeds * lift.duration_s / min(self.tp_s)
        seconds = lift.vessel.work().seconds + (len(self.tp_s) * len(self.headings_deg) + 1) * each
        advice = "Give fewer `seeds`, `hs_m`, `tp_s` or `headings_deg`. A light hook on stiff slings needs short steps."
        return Work(seconds, advice)

    def stated_limits(self) -> Sequence[Mapping[str, Any]]:
        return [named_rule(key, bound) | {"label": NAMES[key]} for key, bound in self.limits if bound is not None]

    def evaluate(self) -> dict[str, Any]:
        """The results in the design sea, for a sweep. One that is unconverged or beyond the model has no value."""
        lift, sea = self._models()
        warn(*lift.doubts(sea.periods_s))
        lowerings = lift.in_sea(sea, self.seeds, self.percentile)
        return lift.plan.values | lowerings.values | dict.fromkeys(lowerings.caveats)
