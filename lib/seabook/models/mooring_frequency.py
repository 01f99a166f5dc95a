"""A moored vessel in waves by the frequency method: from its spectra to the extremes of a storm."""

from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from seabook.physics import Array
from seabook.physics.floating import MOTIONS, System
from seabook.physics.floating.mass import lever
from seabook.physics.mooring.frequency import LineInSea, Motions, Seaway, solve
from seabook.physics.mooring.hanging import Hanging
from seabook.physics.waves import Moments
from seabook.physics.waves.spectra import wrap

from .base import Caveat
from .labels import labelled
from .mooring_equilibrium import Equilibrium
from .mooring_lines import MooredLine
from .mooring_loads import turned
from .mooring_response import MooredResponse, line_row

if TYPE_CHECKING:
    import xarray as xr

_SINE_OVER_GAUSS = 8 / (3 * np.pi) / np.sqrt(8 / np.pi)  # linearised drag for an amplitude of one standard deviation
_SIGNIFICANT = 2.0  # standard deviations
_LARGE_TURN_DEG = 25
_LIVELY = 0.05  # the deviation of a laid line's tension, over its mean, from which its touchdown is not linear
_MARGIN = 1.2  # by which the greatest tension of such a line may be higher in time
_AROUND = np.array([np.cos(np.radians(np.arange(0, 360, 3))), np.sin(np.radians(np.arange(0, 360, 3)))]).T


@dataclass(frozen=True, eq=False)
class Spectral:
    """The linear motions about an equilibrium in the waves of its load case."""

    state: Equilibrium

    @cached_property
    def sea(self) -> Seaway:
        """The waves on frequencies that resolve the hull's resonances, and the current."""
        state, sea = self.state, self.state.weather.sea
        solved = state.hull.frequencies
        lowest = min(2 * np.pi / waves.period * waves.spectral_shape.band[0] for waves in sea.systems)
        longer = solved[0] * 1.04 ** -np.arange(1, np.log(solved[0] / lowest) / np.log(1.04) + 1)
        regular = [2 * np.pi / waves.period for waves in sea.systems if waves.regular]
        omega = np.unique([*longer, *solved, *(omega for omega in regular if omega <= solved[-1])])
        gain = 1.0 if sea.is_irregular else np.sqrt(2) * _SINE_OVER_GAUSS
        depth, current = state.hull.keys.depth_m, sea.current_profile()
        return Seaway(omega, *sea.variances(omega), depth, current, state.centre, state.pose[5], gain)

    @cached_property
    def system(self) -> System:
        """The free hull in those waves."""
        return self.state.hull.system(wrap(self.sea.headings - np.radians(self.state.bow_deg)), self.sea.omega)

    @cached_property
    def lines(self) -> list[LineInSea]:
        return [LineInSea(lumped, self.sea) for lumped in self.state.lumped]

    @cached_property
    def motions(self) -> Motions:
        state, weather = self.state, self.state.weather
        is_drifting = weather.drift and weather.sea.is_irregular and self.sea.energy.any()
        drift = partial(weather.drift.slow_spectrum, weather.sea, bow_deg=state.bow_deg) if is_drifting else None  # type: ignore[union-attr]
        return solve(self.system, state.whole_stiffness, self.lines, self.sea, weather.flows(state.pose[5]), drift)

    def raos(self) -> "xr.DataArray":
        """The motions of the reference point along the hull's axes, against the crest at the centre of gravity."""
        values, headings = self.motions.raos @ lever(self.state.hull.reference).T, np.degrees(self.sea.headings)
        return labelled("rao_si", values, heading_deg=headings.round(6), omega_rad_s=self.sea.omega, dof=list(MOTIONS))

    def tension_bands(self, number: int) -> tuple[Moments, Moments]:
        """The moments of a line's tension in the waves and in the slow drift, by element and last at its fairlead."""
        line = self.lines[number]
        return self.motions.tensions[number], self.motions.slow.of(line.lumped.gradients @ line.carried)

    def peak_factor(self, moments: Moments) -> Array:
        """The extreme of a storm over the standard deviation."""
        keys = self.state.hull.keys
        if not self.state.weather.sea.is_irregular:
            return np.full_like(moments.std, np.sqrt(2 * len(self.state.weather.sea.systems)))
        crossings = 3600 * keys.duration_h * moments.crossing_rate / -np.log(keys.percentile / 100)
        return np.sqrt(2 * np.log(np.maximum(crossings, np.exp(1))))

    def extreme(self, rows: Array) -> Array:
        """How far responses that are linear in the six motions go from their mean.

        The extreme of one band of frequencies comes with the significant value of the other, whichever way gives more.
        """
        wave, slow = self.motions.wave.of(rows), self.motions.slow.of(rows)
        return np.max([of_wave * wave.std + of_slow * slow.std for of_wave, of_slow in self._pairs(wave, slow)], axis=0)

    def _pairs(self, wave: Moments, slow: Moments) -> list[tuple[Array, Array]]:
        """The two ways to combine the bands: each as so many standard deviations of the waves and of the slow drift."""
        of_wave, of_slow = self.peak_factor(wave), self.peak_factor(slow)
        return [(of_wave, np.minimum(of_slow, _SIGNIFICANT)), (np.minimum(of_wave, _SIGNIFICANT), of_slow)]

    def _likeliest(self, row: Array) -> tuple[Array, Array]:
        """The six motions that come with one standard deviation of a linear response: in waves, and in slow drift."""
        wave, slow = (band.covariance[0] @ row for band in (self.motions.wave, self.motions.slow))
        return wave / np.sqrt(max(row @ wave, 1e-300)), slow / np.sqrt(max(row @ slow, 1e-300))

    def _lowest(self, number: int, line: MooredLine) -> Hanging:
        """A line at rest where the storm brings it nearest to the seabed, or else where it slackens it most."""
        in_sea = self.lines[number]
        shape, gradient = in_sea.lumped.hanging, -in_sea.lumped.gradients[-1]
        if 0 < (clearance := shape.clearance(line.off_seabed)) < np.inf:
            moved = [shape.moved(step).clearance(line.off_seabed) for step in 1e-5 * shape.length * np.eye(3)]
            gradient = np.nan_to_num(clearance - np.array(moved), neginf=0)
        row = gradient @ in_sea.carried
        by_wave, by_slow = self._likeliest(row)
        pairs = self._pairs(self.motions.wave.of(row[None])[0], self.motions.slow.of(row[None])[0])
        return self.state.shifted(number, max((a * by_wave + b * by_slow for a, b in pairs), key=row.dot))

    def _swing(self, number: int, drawn_out: Hanging, farthest: Hanging, of_wave: float) -> tuple[Array, Array]:
        """The nodes of a line that the slow drift has drawn out, m, and what the waves add to its tensions, N.

        Its drag is linearised for ``of_wave`` standard deviations, which take it to ``farthest``. The part of the
        swing that is in step with that motion is raised to what the exact catenary gives.
        """
        in_sea, motions = self.lines[number], self.motions
        mean, drawn = in_sea.lumped.hanging, in_sea
        if drawn_out is not mean:
            drawn = LineInSea(self.state.lump(self.state.holding[number], drawn_out), self.sea)
        # The motions keep their angle to the chord, since those across a tendon must not come to stretch it.
        cos, sin = np.cos(drawn_out.slope - mean.slope), np.sin(drawn_out.slope - mean.slope)
        carried = np.array([[cos, 0, -sin], [0, 1, 0], [sin, 0, cos]]) @ in_sea.carried
        gain = max(of_wave * _SINE_OVER_GAUSS, self.sea.drag_gain)
        moments = drawn.tension_under(motions.raos @ carried.T, gain, motions.passing[number])
        linear = of_wave * motions.wave.of(drawn.lumped.gradients[-1:] @ carried).std
        hardening = np.maximum((farthest.tension - drawn_out.tension) ** 2 - linear**2, 0)
        return drawn.lumped.arc, np.sqrt((of_wave * moments.std) ** 2 + hardening)

    def line_extremes(self, number: int, line: MooredLine) -> dict[str, float]:
        """The statistics of one line.

        For its greatest tension, the slow drift draws it out as an exact catenary, and the waves add their `_swing`.
        """
        in_sea, state, mean = self.lines[number], self.state, self.state.tensions[number]
        wave, slow = self.tension_bands(number)
        by_wave, by_slow = self._likeliest(in_sea.lumped.gradients[-1] @ in_sea.carried)
        pairs = [(float(of_wave), float(of_slow)) for of_wave, of_slow in self._pairs(wave[-1], slow[-1])]
        by_current, in_segments = max(mean - in_sea.lumped.hanging.tension, 0), np.zeros(len(line.stretches))
        at_fairlead, at_anchor, uplift, extremes = 0.0, 0.0, 0.0, []
        for of_wave, of_slow in pairs[: 1 + bool(by_slow.any())]:
            far = state.shifted(number, of_slow * by_slow)
            farthest = state.shifted(number, of_slow * by_slow + of_wave * by_wave)
            arc, swing = self._swing(number, far, farthest, of_wave)
            swing += by_current
            is_within = (arc[1:] > line.stretches[:, :1]) & (arc[:-1] < line.stretches[:, 1:])
            highest = far.tensions(*line.stretches.T) + np.max(is_within * swing[:-1], axis=1)
            at_fairlead = max(at_fairlead, far.tension + swing[-1])
            at_anchor, in_segments = max(at_anchor, far.anchor_load + swing[0]), np.maximum(in_segments, highest)
            if farthest.solved.vertical_a > 0:  # the swing pulls along the line
                uplift = max(uplift, (far.anchor_load + swing[0]) * farthest.solved.vertical_a / farthest.anchor_load)
            extremes.append(farthest)
        in_segments[-1] = max(in_segments[-1], at_fairlead)
        row = line_row(line, [*extremes, self._lowest(number, line)], in_segments)
        row["max_anchor_load_n"] = max(row["max_anchor_load_n"], at_anchor)
        row["max_anchor_uplift_n"] = max(row["max_anchor_uplift_n"], uplift)
        least = state.shifted(number, -pairs[0][1] * by_slow).tension - pairs[0][0] * wave.std[-1]
        tensions = {"mean_tension_n": mean, "tension_std_n": np.hypot(wave.std[-1], slow.std[-1])}
        return tensions | {"max_tension_n": at_fairlead, "min_tension_n": least} | row

    def beyond_theory(self, lines: pd.DataFrame) -> list[str]:
        """Why the linear model does not hold in this sea, given the statistics of its ``lines``."""
        reasons = self.state.beyond_theory()
        for name in lines.index[lines["min_tension_n"] < 0]:
            reasons.append(f"Line {name} goes slack, and the snap that follows is not computed. Use `method: time`.")
        for motion, turn in zip(MOTIONS[3:], np.degrees(self.extreme(np.eye(6)[3:])), strict=True):
            if turn > _LARGE_TURN_DEG:
                reasons.append(f"The {motion} reaches {turn:.0f}°, which is beyond a linear model. Is it damped?")
        if self.motions.is_unstable:
            reasons.append("The steady loads make the vessel swing on its lines by itself. Use `method: time`.")
        sea, weather = self.sea, self.state.weather
        beyond = (weather.sea.variances(sea.omega, tails=True)[1] - sea.energy)[:, -1]
        sizes = np.repeat([1, self.state.hull.afloat.size**2 / 4], 3)
        known = np.diag(self.motions.wave.covariance[0]) * sizes
        if (beyond @ np.abs(self.motions.raos[:, -1]) ** 2 * sizes > 0.1 * np.maximum(known, 0.1 * known.max())).any():
            reasons.append("Waves that the hull is not solved for would move it. Widen `frequencies_rad_s`.")
        return reasons

    def response(self) -> MooredResponse:
        """The statistics and the extremes of the storm."""
        state, hull = self.state, self.state.hull
        rows = [self.line_extremes(number, line) for number, line in enumerate(state.holding)]
        lines = pd.DataFrame(rows, pd.Index([line.name for line in state.holding], name="line"))
        to_sea, offset = turned(state.pose[5]), state.displacement[:2]
        reference = lever(state.turn @ hull.reference) @ to_sea
        farthest = np.max(_AROUND @ offset + self.extreme(_AROUND @ reference[:2]))
        sinking = self.extreme(np.array([lever(point - state.centre)[2] for point in state.keel]) @ to_sea)
        stds = (band.of(to_sea.T @ reference).std for band in (self.motions.wave, self.motions.slow))
        clearance, reasons = np.min(state.keel[:, 2] - sinking) + hull.keys.depth_m, tuple(self.beyond_theory(lines))
        outward = np.array([shape.axes[0] @ lever(shape.fairlead - state.centre)[:3] for shape in state.hanging])
        spans, travel = np.array([shape.span for shape in state.hanging]), self.extreme(outward @ to_sea)
        lines = lines.drop(columns="min_tension_n")
        lines["min_span_m"], lines["max_span_m"] = np.maximum(spans - travel, 0), spans + travel
        response = MooredResponse(state, offset, *stds, float(farthest), float(clearance), lines, reasons, reasons)  # type: ignore[call-arg, arg-type]
        return replace(response, doubted=_near_limits(response))


def _near_limits(response: MooredResponse) -> dict[str, Caveat]:
    """A caveat on each limit on tension that lively lines on the seabed meet by less than the method's margin."""
    state, lines = response.equilibrium, response.lines
    limits = state.hull.keys.limits_broken if state.broken else state.hull.keys.limits
    if not limits.safety_factor and not limits.anchor_load_n:
        return {}
    is_laid = np.array([shape.solved.laid_length > 0 for shape in state.hanging])
    lively = lines[(lines["tension_std_n"] > _LIVELY * lines["mean_tension_n"]) & is_laid]
    is_near = {
        "min_safety_factor": lively["min_safety_factor"].min() < _MARGIN * (limits.safety_factor or 0),
        "max_anchor_load_n": _MARGIN * lively["max_anchor_load_n"].max() > (limits.anchor_load_n or np.inf),
    }
    reason = (
        f"A line on the seabed may carry {_MARGIN - 1:.0%} more than the frequency method gives. Use `method: time`."
    )
    return {key: Caveat("sample", reason) for key, is_doubted in is_near.items() if is_doubted}


def with_drift_doubts(response: MooredResponse) -> MooredResponse:
    """A response in waves, with what is to be said of its wave drift."""
    weather, bow_deg = response.equilibrium.weather, response.equilibrium.bow_deg
    if weather.drift:
        return replace(response, warnings=(*response.warnings, *weather.drift.doubts(weather.sea, bow_deg)))
    if not weather.drift_lack:
        return response
    lack = f"Offsets and tensions lack the wave drift. {weather.drift_lack} `drift: false` leaves it out on purpose."
    return replace(response, warnings=(*response.warnings, lack), unsound=(*response.unsound, lack))
