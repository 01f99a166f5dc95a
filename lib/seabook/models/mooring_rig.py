"""A vessel on its lines in still water: how it floats under their pull, and whether they hold it."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from scipy.spatial.transform import Rotation

from seabook.errors import ConvergenceError, InputError
from seabook.inputs.mooring import MooringKeys
from seabook.markup import number
from seabook.physics import GRAVITY, Array
from seabook.physics.floating import MOTIONS, System, frequency_grid
from seabook.physics.mooring.spread import CAPSIZED, Spread, Steady, balance, find_rest, pull

from .afloat import LEVEL_DEG, Afloat
from .labels import with_unit
from .mooring_deck import DeckLines
from .mooring_lines import MooredLine, lines_of
from .vessel import Vessel
from .vessel_drift import Drift
from .vessel_outputs import in_waves_of

NO_LOAD = Steady(np.zeros(3), np.zeros(3), np.zeros(6), np.zeros(6))
ALL_FREE = np.ones(6, dtype=bool)
LEVEL = np.array([True, True, False, False, False, True])  #: the motions that are free while the hull is held level

_FREQUENCIES = 26
_MOST_KEPT = 64  # systems
_SOFTEST = 1e-6  # the square of a natural frequency, over g / size, that counts as no stiffness


@dataclass(frozen=True, eq=False)
class MooredHull:
    """A vessel that bears the pull of its lines, with those lines."""

    keys: MooringKeys
    vessel: Vessel
    lines: Sequence[MooredLine]
    _systems: dict[tuple[bytes, bytes | None], System] = field(default_factory=dict, init=False)

    @property
    def afloat(self) -> Afloat:
        return self.vessel.hydrostatics

    @property
    def reference(self) -> Array:
        """From the centre of gravity to the point whose offset is given, m."""
        given = self.keys.reference_m
        return self.afloat.place(given) - self.afloat.body.centre if given else np.zeros(3)

    @cached_property
    def keel(self) -> Array:
        """The outermost points of the hull's bottom as it is drawn, with z from still water, m."""
        afloat = self.afloat
        if not afloat.hull:
            rim = afloat.size / 2 * np.array([[1, 0], [0, 1], [-1, 0], [0, -1]]) + afloat.upright
            return afloat.place(np.column_stack([rim, np.zeros(4)]))
        corners, around = afloat.hull.surface().reshape(-1, 3), np.radians(np.arange(0, 360, 22.5))
        downwards = np.array([0.15 * np.cos(around), 0.15 * np.sin(around), -np.ones(len(around))])
        return afloat.place(corners[np.unique((corners @ downwards).argmax(axis=0))])

    @cached_property
    def freeboard(self) -> float:
        """The height of the hull above the water, m; its draft where that is not known."""
        hull, draft = self.afloat.hull, self.afloat.draft
        above = float(hull.surface()[..., 2].max()) - draft if hull and hull.is_closed else 0.0
        return above if above > 1e-3 * draft else draft

    def displacement(self, poses: Array) -> Array:
        """The six motions of the `reference` point in a pose, or in each of several, in the sea's axes."""
        moved = Rotation.from_euler("xyz", np.nan_to_num(poses[..., 3:])).apply(self.reference) - self.reference
        return np.concatenate([poses[..., :3] + moved, poses[..., 3:]], axis=-1)

    def without(self, broken: str | None) -> list[MooredLine]:
        """The lines that hold when one is broken."""
        return [line for line in self.lines if line.name != broken]

    def spread(self, broken: str | None = None) -> Spread:
        """The hull and the lines that hold, as the kernel of the equilibrium takes them."""
        afloat, drawn = self.afloat, [line.drawn for line in self.without(broken)]
        lift, weight = GRAVITY * afloat.displacement, GRAVITY * afloat.body.mass
        x, y = lift * (afloat.upright - afloat.body.centre[:2]) - weight * (afloat.stated - afloat.body.centre[:2])
        return Spread(
            np.concatenate([line.pieces for line in drawn]),
            np.cumsum([0, *(len(line.pieces) for line in drawn)]),
            np.array([line.anchor for line in drawn]),
            np.array([line.fairlead for line in drawn]) - afloat.body.centre,
            afloat.body.centre,
            float(self.keys.depth_m),
            float(self.keys.seabed_friction),
            np.ascontiguousarray(afloat.restoring),
            np.array([0, 0, lift - weight, y, -x, 0]),
        )

    def settle(
        self, spread: Spread, steady: Steady, start: Array, is_free: np.ndarray = ALL_FREE
    ) -> tuple[Array, Array]:
        """A stable pose of rest and the whole stiffness there. `NotHeldError` says which motion has none."""
        inertia, size = np.diag(self.afloat.body.matrix), self.afloat.size
        load, stiffness = np.empty(6), np.empty((6, 6))
        for _ in range(3):
            pose, forces, is_found = find_rest(spread, steady, start, is_free)
            if not is_found or np.abs(pose[3:5]).max() > CAPSIZED:
                raise NotHeldError(3 + int(np.abs(pose[3:5]).argmax()) if np.abs(pose[3:5]).max() > 0.5 else None)
            balance(spread, steady, pose, forces, load, stiffness)
            squares, shapes = np.linalg.eig((stiffness / np.sqrt(np.outer(inertia, inertia)))[np.ix_(is_free, is_free)])
            if not len(squares) or squares.real.min() > _SOFTEST * GRAVITY / size:
                return pose, stiffness
            shape = np.zeros(6)
            shape[is_free] = shapes[:, squares.real.argmin()].real
            start = pose + 0.05 * size * shape * np.sqrt(inertia[0] / inertia) / 4  # off a rest that is unstable
        raise NotHeldError(5 if abs(shape[5]) > 0.2 else int(np.abs(shape).argmax()))

    @cached_property
    def rest(self) -> tuple[Array, Array]:
        """The pose in still water, and the whole stiffness there."""
        try:
            return self.settle(self.spread(), NO_LOAD, np.zeros(6))
        except NotHeldError as error:
            raise InputError(f"in still water the vessel {error}. {error.mend}") from None

    def system(self, headings: Array, omega: Array | None = None) -> System:
        """The free hull in waves of these headings against it, rad, at its own frequencies or at these, rad/s."""
        key = headings.tobytes(), None if omega is None else omega.tobytes()
        if key not in self._systems:
            if len(self._systems) > _MOST_KEPT:
                self._systems.clear()
            free = self.vessel.system(headings) if omega is None else self.system(headings)
            self._systems[key] = free if omega is None else in_waves_of(free, self.afloat, omega)
        return self._systems[key]

    @cached_property
    def still(self) -> System:
        """The hull with the stiffness of its lines in still water."""
        if self.drift:
            self.drift.solve()  # so that one pass over the panels gives the motions too
        database = self.afloat.database
        free = self.system(database.coefficients.headings[:1] if database else np.zeros(1))
        return replace(free, restoring=self.rest[1], links=())

    @cached_property
    def frequencies(self) -> Array:
        """Those at which the motions in waves are solved, rad/s."""
        return frequency_grid(self.still, step=0.04)

    @cached_property
    def drift(self) -> Drift | None:
        """The wave drift on the moored hull; None if it is left out or not known."""
        if not self.keys.drift or not self.vessel.drift.is_known:
            return None
        return self.vessel.drift.moored(self.rest[1] - self.afloat.restoring)

    def doubts(self) -> list[str]:
        """Warnings on the vessel, on its lines, and on where they hold it in still water."""
        pose, depth = self.rest[0], self.keys.depth_m
        doubts = self.vessel.doubts()
        if self.keys.moordyn:
            doubts += DeckLines(self.keys.moordyn.path, self.keys, self.afloat.draft).doubts
        doubts += [doubt for line in self.lines for doubt in line.doubts()]
        if self.afloat.hull and not self.keys.members:
            low, high = np.percentile(self.afloat.place(self.afloat.hull.surface().reshape(-1, 3)), [0, 100], axis=0)
            margin = np.array([0.4 * self.afloat.size, 0.4 * self.afloat.size, 0.5 * self.afloat.draft])
            for line in self.lines:
                if (line.drawn.fairlead < low - margin).any() or (line.drawn.fairlead > high + margin)[:2].any():
                    doubts.append(f"{line.origin} has its fairlead far off the hull. Its z is above the keel.")
        if np.hypot(*pose[:2]) > 0.05 * depth or abs(pose[5]) > np.radians(5):
            doubts.append(
                f"The lines do not balance: in still water they pull the vessel {number(np.hypot(*pose[:2]), 3)} m and "
                f"{abs(np.degrees(pose[5])):.1f}° from where it is drawn. Offsets are taken from where it is drawn."
            )
        if (heel := np.degrees(np.abs(pose[3:5]).max())) > LEVEL_DEG:
            doubts.append(f"The vessel lists or trims by {heel:.1f}°, which its lines feel but its wave loads do not.")
        forces = find_rest(self.spread(), NO_LOAD, pose, ALL_FREE)[1]
        for line, tension in zip(self.lines, np.hypot(*forces.T), strict=True):
            if line.keys.pretension_n and abs(tension / line.keys.pretension_n - 1) > 0.02:
                settled = f"Once the vessel has settled it has {with_unit('tension_n', tension)}"
                doubts.append(
                    f"{line.origin} has its `pretension_n` only as drawn, where it is not balanced. {settled}."
                )
        return doubts


class NotHeldError(ConvergenceError):
    """A moored vessel has no stable rest. As text, it completes a sentence that starts with 'the vessel'."""

    def __init__(self, motion: int | None) -> None:
        if motion is None:
            text, self.mend = "finds no equilibrium", "Check the loads, and the lengths and the anchors of the lines."
        elif motion == 5:
            text = "is free to spin: the lines give it no stiffness in yaw"
            self.mend = "Set the fairleads apart. A mooring that weathervanes is not modelled."
        elif motion < 2:
            text = f"has no equilibrium in {MOTIONS[motion]}: the lines are slack, or all pull one way"
            self.mend = "Shorten the lines, or add one that pulls against the others."
        else:
            text, self.mend = f"has no stable equilibrium in {MOTIONS[motion]}", "Check `kg_m`, the mass and the loads."
        super().__init__(text)


def moor(keys: MooringKeys) -> MooredHull:
    """The vessel of these keys as it floats level under the pull of its lines.

    Unless its mass is given it keeps its draft, and its weight lies where it must for that.
    """
    free = Vessel.from_case(keys)
    if not keys.frequencies_rad_s and not keys.database:
        free = Vessel.from_case(keys, frequencies_rad_s=_frequencies(keys, free.hydrostatics.size))
    free.check()
    moored = MooredHull(keys, free, lines_of(keys, free.hydrostatics.draft))
    try:
        moored = _bearing_its_lines(moored)
    finally:  # a line that is far too short is the likeliest cause of any other error
        for line in moored.lines:
            line.check_reach(GRAVITY * moored.afloat.displacement)
    return moored


def _bearing_its_lines(moored: MooredHull) -> MooredHull:
    """The secant method on the mass that the lines put on the hull, since their pull may set its draft in turn."""
    keys, free = moored.keys, moored.vessel
    mass, place, before = 0.0, np.zeros(3), None
    for _ in range(30):
        pulled, pulled_at, rate = _vertical_pull(moored)
        miss, afloat = pulled - mass, moored.afloat
        misplaced = abs(pulled) * np.abs(pulled_at - place).max() / afloat.size
        if before and abs(miss) + misplaced < 1e-9 * afloat.displacement:
            return moored
        share = afloat.restoring[2, 2] / (afloat.restoring[2, 2] + rate) if keys.mass_kg or keys.weights else 1.0
        if before and before[1] != miss and before[0] != mass:
            share = (mass - before[0]) / (before[1] - miss)
        before, mass, place = (mass, miss), mass + share * miss, pulled_at
        vessel = free.bearing(mass, place)
        moored = MooredHull(keys, vessel, lines_of(keys, vessel.hydrostatics.draft))
    raise InputError("the hull finds no draft under the pull of its lines. Give `hull.draft_m`, and no mass.")


def _vertical_pull(moored: MooredHull) -> tuple[float, Array, float]:
    """What the lines put on a level hull as a mass, kg; where that acts, m, with z from the keel; and its rate, N/m."""
    afloat, spread = moored.afloat, moored.spread()
    pose, forces, _ = find_rest(spread, NO_LOAD, np.zeros(6), LEVEL)
    load, stiffness = np.empty(6), np.empty((6, 6))
    pull(spread, pose, forces, load, stiffness)
    weight = -load[2] or 1e-9
    if weight >= GRAVITY * afloat.displacement and not (moored.keys.mass_kg or moored.keys.weights):
        hardest = moored.lines[forces[:, 1].argmax()]
        raise InputError(
            f"the lines pull the hull under: it displaces {with_unit('mass_kg', afloat.displacement)}, and they weigh "
            f"on it with {with_unit('mass_kg', weight / GRAVITY)}, most of all {hardest.origin}. Check their units."
        )
    arm = np.array([load[4], -load[3], forces[:, 1] @ spread.arms[:, 2]]) / weight
    return weight / GRAVITY, afloat.body.centre + arm + [0, 0, afloat.draft], float(stiffness[2, 2])


def _frequencies(keys: MooringKeys, size: float) -> list[float]:
    """Frequencies from waves that are far longer than a hull of this size, m, to those that hardly move it."""
    typical = np.sqrt(GRAVITY / size)
    peaks = [2 * np.pi / waves.period for case in keys.load_cases.values() for waves in case.systems().values()]
    highest = np.ceil(5 * max(5 * typical, 1.6, 2 * max(peaks, default=0))) / 5
    return [round(omega, 4) for omega in np.linspace(0.4 * typical, highest, _FREQUENCIES).tolist()]
