"""What limits bound in a simulation of a moored vessel, and whether its step and its mesh are fine enough."""

from dataclasses import dataclass, field, replace

import numpy as np

from seabook.errors import ConvergenceError
from seabook.physics import Array
from seabook.physics.floating import raos
from seabook.physics.mooring.simulate import MooredRun

from .base import Caveat, Check
from .limits import TOLERANCE, unconverged
from .mooring_time_rig import Fineness, Simulation

_LARGE_MISFIT = 0.03  # of the radiation loads, over the hull's inertia
_MOST_HALVINGS = 2
_PERIODS = (8, 3)  # before and after an event, that are run again
_FINER = {
    "time_step_s": ("Half the time step", "at half the time step. Lower `time_step_s`."),
    "elements": ("Twice as many elements", "with twice as many elements. Raise `elements`."),
}
_CHANNELS = {
    "max_tension_n": ("tension", 1),
    "min_safety_factor": ("usage", 1),
    "max_anchor_load_n": ("anchor_load", 1),
    "max_anchor_uplift_n": ("anchor_uplift", 1),
    "min_laid_length_m": ("laid_length", -1),
    "min_clearance_m": ("clearance", -1),
    "min_bend_radius_m": ("curvature", 1),
}


def severities(simulation: Simulation, run: MooredRun) -> dict[str, Array]:
    """By the key of a result, what grows as it gets worse: by line or for the one hull, and by step."""
    state = simulation.state
    keel = state.hull.keel - state.hull.afloat.body.centre
    under_keel = state.hull.keys.depth_m + state.hull.afloat.body.centre[2] + simulation.placed(run.poses, keel)[..., 2]
    fairleads, anchors = np.array([(line.drawn.fairlead, line.drawn.anchor) for line in state.holding]).swapaxes(0, 1)
    centre = state.hull.afloat.body.centre
    spans = np.hypot(*(centre + simulation.placed(run.poses, fairleads - centre) - anchors)[..., :2].T)
    return {key: sign * run.lines[channel] for key, (channel, sign) in _CHANNELS.items()} | {
        "min_span_m": -spans,
        "max_span_m": spans,
        "max_offset_m": np.hypot(*simulation.displacements(run.poses)[:, :2].T)[None],
        "min_keel_clearance_m": -under_keel.min(axis=1)[None],
    }


def as_value(key: str, severity: Array) -> Array:
    """The result of this key from its severity. It is infinite where there is nothing to be judged."""
    if key in ("min_safety_factor", "min_bend_radius_m"):
        return np.divide(1, severity, out=np.full(np.shape(severity), np.inf), where=severity > 0)
    if key == "min_keel_clearance_m":
        return -severity
    return np.maximum(severity if key.startswith("max_") else -severity, 0)


@dataclass(frozen=True, eq=False)
class Event:
    """A few waves about one time of one seed, which are run again at finer steps and meshes."""

    simulation: Simulation
    seed: int
    time: float
    _values: dict[Fineness, dict[str, float]] = field(default_factory=dict, init=False)

    def values(self, fineness: Fineness) -> dict[str, float]:
        """The worst of each result, and the deviation of all motions together. Cables have no anchors."""
        if fineness not in self._values:
            simulation, state = self.simulation, self.simulation.state
            before, after = np.multiply(_PERIODS, max(state.weather.sea.periods_s))
            run = simulation.run(simulation.waves(self.seed), fineness, self.time - before, self.time + after)
            is_mooring = [not line.is_cable for line in state.holding]
            self._values[fineness] = {
                key: float(as_value(key, sizes[is_mooring if "anchor" in key or "laid" in key else ...].max()))
                for key, sizes in severities(simulation, run).items()
            }
            swept = run.poses.std(axis=0) * np.repeat([1, state.hull.afloat.size / 2], 3)
            self._values[fineness]["motion_std_si"] = float(np.linalg.norm(swept))
            self._values[fineness]["tension_std_n"] = float(run.lines["tension"].std(axis=1).max())
        return self._values[fineness]

    def missed(self, fineness: Fineness, key: str) -> dict[str, Caveat]:
        """The results that move when the key of the step or of the mesh is refined."""
        used, state = self.values(fineness), self.simulation.state
        try:
            refined = self.values(finer(fineness, key))
        except ConvergenceError as error:
            return dict.fromkeys(used, Caveat("unconverged", f"It could not be checked, since in a finer run {error}"))
        floors = {"max_anchor_uplift_n": used["max_tension_n"] / 5, "max_anchor_load_n": used["max_tension_n"] / 5}
        floors |= {"tension_std_n": used["max_tension_n"] / 100, "motion_std_si": state.hull.afloat.size / 1000}
        floors |= {"min_laid_length_m": max(shape.length for shape in state.hanging) / 4}
        floors |= dict.fromkeys(("min_clearance_m", "max_offset_m"), state.hull.keys.depth_m / 10)
        return unconverged(used, refined, _FINER[key][1], floors)

    def refined(self, fineness: Fineness) -> Fineness:
        """A fineness at which the tension and all that a limit bounds hold, as far as the keys leave it open."""
        state = self.simulation.state
        rules = state.hull.keys.rules(is_broken=state.broken is not None)
        watched = {"max_tension_n", "tension_std_n", "motion_std_si", *(rule["quantity"] for rule in rules)}
        for _ in range(_MOST_HALVINGS):
            open_keys = [key for key in _FINER if getattr(state.hull.keys, key) is None]
            for key in [key for key in open_keys if self.missed(fineness, key).keys() & watched]:
                fineness = finer(fineness, key)
        return fineness

    def checked(self, fineness: Fineness) -> tuple[dict[str, Caveat], list[Check]]:
        """The caveats on the results, and the checks of the largest tension."""
        caveats, checks = dict[str, Caveat](), []
        for key, (source, _) in _FINER.items():
            caveats |= self.missed(fineness, key)
            if refined := self._values.get(finer(fineness, key)):
                reference, used = refined["max_tension_n"] / 1000, self.values(fineness)["max_tension_n"] / 1000
                checks.append(Check("Tension in the worst waves (kN)", source, reference, used, TOLERANCE * reference))
        return caveats, checks


def finer(fineness: Fineness, key: str) -> Fineness:
    """With half the step or twice the elements, by the key that sets either."""
    step, elements = fineness
    return Fineness(step / 2, elements) if key == "time_step_s" else Fineness(step, 2 * elements)


def radiation_checks(simulation: Simulation, step_s: float) -> list[Check]:
    """How well the hull's memory gives back its added mass and its damping."""
    system, source = simulation.solved, "The added mass and the damping that it is made from"
    in_waves, when_slow = simulation.memory(step_s).errors(system.hull, system.mass, simulation.energy)
    checks = []
    for where, error, mend in (
        ("in the waves", in_waves, "Give more `frequencies_rad_s`, over a wider range."),
        ("in slow motions", when_slow, "Start `frequencies_rad_s` lower."),
    ):
        check = Check(
            f"Error of the hull's memory {where} (% of its inertia)", source, 0, 100 * error, 100 * _LARGE_MISFIT
        )
        checks.append(check if check.is_met else check._replace(note=mend))
    return checks


def lacks_short_waves(simulation: Simulation, wave_std: Array) -> bool:
    """Whether waves beyond the solved frequencies would add much to these standard deviations of the six motions."""
    state, system = simulation.state, simulation.solved
    beyond = simulation.energy[-1] - state.weather.sea.variances(system.hull.omega)[1][:, -1].sum()
    sizes = np.repeat([1, state.hull.afloat.size**2 / 4], 3)
    met = state.weather.sea.systems[-1].heading - np.radians(state.bow_deg)
    shortest = replace(system, hull=system.hull.towards(np.array([met])).only(slice(-1, None)))
    known = wave_std**2 * sizes
    return bool(np.any(beyond * np.abs(raos(shortest)[0, 0]) ** 2 * sizes > 0.1 * np.maximum(known, 0.1 * known.max())))
