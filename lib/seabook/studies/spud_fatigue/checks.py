"""The checks of a spud's stress, and published tables beside the computed values."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from scipy.fft import next_fast_len
from scipy.integrate import cumulative_trapezoid

from seabook.models import plots
from seabook.models.base import Check, Result
from seabook.models.slack import wires_of
from seabook.models.vessel_checks import check_frequency_step
from seabook.physics import Array
from seabook.physics.fatigue import SnCurve, dirlik, narrow_band, rainflow_cycles, rainflow_damage
from seabook.physics.floating import MOTIONS, Spring, raos, respond
from seabook.physics.floating.mass import lever
from seabook.physics.floating.simulate import simulate, time_step
from seabook.physics.floating.system import Link
from seabook.physics.waves import Moments, wavenumber

from .keys import second_moment
from .loads import Loads
from .published_keys import PublishedRaos, PublishedWaves
from .stress import SpudStress


class Simulation(Result):
    """The stress where fatigue is worst, in time with quadratic drag and by the spectral method, in the same waves."""

    def __init__(self, stress: SpudStress, periods: int = 1800, seed: int = 0) -> None:
        system, (hs, tp, heading), row = stress.system, stress.state, stress.rows[stress.weakest]
        step = time_step(system, tp)
        count = next_fast_len(int(periods * tp / step), real=True)
        train = stress.sea.realise(count * step, seed, step, tuple(system.hull.omega[[0, -1]])).train
        # The seed's phases are those at the centre of gravity, so the record does not depend on where the origin lies.
        shift = replace(train, depth=system.hull.depth).shift(system.hull.origin)
        motions = simulate(system, replace(train, amplitude=train.amplitude / shift), step, count, tp)
        self.record = pd.DataFrame({"time_s": step * np.arange(count), "stress_pa": motions @ row})
        self.section, self.duration = stress.dredger.sections[stress.weakest[0]], count * step
        self.spectral = respond(system, stress.sea.keys.spectral_shape, hs, tp, np.radians(heading)).of(row)

    @property
    def values(self) -> dict[str, Any]:
        """The record's standard deviation and rainflow damage, and the spectral damages over its length."""
        record, spectral = self.record["stress_pa"].to_numpy(), (self.spectral, self.section.curve, self.duration)
        values = {"stress_std_pa": record.std(), "damage": rainflow_damage(record, self.section.curve)}
        return values | {"narrow_band_damage": float(narrow_band(*spectral)), "dirlik_damage": float(dirlik(*spectral))}

    def checks(self) -> Iterator[Check]:
        """The spectral stress against the record, and the damages too if enough ranges pass the cut-off."""
        std, damage, narrow, wide = self.values.values()
        compared = std / 1e6, float(self.spectral.std) / 1e6, 0.05 * std / 1e6
        yield Check("Standard deviation of stress (MPa)", "Simulation with quadratic drag", *compared)
        if 2 * self.spectral.significant > self.section.curve.cut_off:
            yield Check("Damage by Dirlik", "Its rainflow count", damage, wide, 0.15 * damage)
            note = "The spectrum is wide, so this errs on the safe side." if narrow > 1.15 * damage else ""
            yield Check("Damage by the narrow band", "Its rainflow count", damage, narrow, 0.15 * damage, note)

    def plot(self, ax: Any = None) -> Any:
        """Draw the counted stress ranges beside those of the narrow band on the given axes, and return them."""
        records = {"Rainflow count": self.record["stress_pa"].to_numpy()}
        return plot_ranges(ax, records, self.spectral, self.duration, self.section.curve, "Narrow band")


def plot_ranges(
    ax: Any, records: Mapping[str, Array], spectral: Moments, duration: float, curve: SnCurve, label: str
) -> Any:
    """Draw the rainflow ranges of some named records, Pa, and under the ``label`` those of a narrow band."""
    ax, cycles = plots.axes_or_new(ax), np.geomspace(0.5, max(duration * float(spectral.crossing_rate), 1), 200)
    for name, record in records.items():
        ranges, counts = rainflow_cycles(record / 1e6)
        order = ranges.argsort()[::-1]
        ax.semilogx(counts[order].cumsum(), ranges[order], label=name)
    ax.semilogx(cycles, spectral.std / 1e6 * np.sqrt(8 * np.log(cycles[-1] / cycles)), "--", label=label)
    ax.axhline(curve.cut_off / 1e6, color=plots.MUTED, ls=":", label="Cut-off")
    ax.set(xlabel="Cycles with a larger range", ylabel="Stress range (MPa)", ylim=(0, None))
    return ax


def check_structure(stress: SpudStress) -> Iterator[Check]:
    """The balance of the loads, the links in rigid motions, the spud against beam theory, and any symmetry."""
    yield from Loads(stress).checks()
    system, spud, keys, bodies = stress.system, stress.dredger.spud, stress.dredger.keys, stress.system.bodies
    rigid = np.vstack([lever(body.centre - spud.a.position) for body in bodies])
    inner: list[Link] = [link for link in system.links if isinstance(link, Spring) and link.other is not None]
    # A load at rest turns with its link, so the wires are taken without theirs.
    inner += [replace(wire, tension=0.0, slack=None) for wire in wires_of(system) if wire.b.body is not None]
    free = [(link, rigid) for link in inner] + [(spud, rigid[:, [2, 5] if spud.fixity[0] else [2, 3, 4, 5]])]
    load = max(np.abs(k.stiffness(bodies) @ motions).max() / np.abs(k.stiffness(bodies)).max() for k, motions in free)
    yield Check("Load from a free rigid motion, relative", "Equilibrium", 0.0, load, 1e-9)

    points = [
        (height, wall) for low, high, wall in keys.spud.walls(spud.length) for height in np.linspace(low, high, 60)
    ]
    heights, walls = np.array(points[::-1]).T  # curvature is integrated twice from the keeper down
    moments = np.array([spud.moment(bodies, height)[1, 0] for height in heights])
    curvature = moments / keys.spud.modulus_pa / second_moment(keys.spud.diameter_m, walls)
    sway = abs(np.trapezoid(cumulative_trapezoid(curvature, heights, initial=0), heights))
    yield Check("Sway of the spud from its own moments (m)", "Keeper moved by 1 m", 1.0, sway, 1e-3)

    offsets = [keys.spud.keeper_m[1], *([keys.ladder.hinge_m[1], keys.ladder.hoist_top_m[1]] if keys.ladder else [])]
    for problem in stress.dredger.vessel.hydrodynamics.problems[:1]:
        is_mirrored = (1 in problem.mesh.mirrors or problem.mesh.turns > 1) and np.allclose(offsets, problem.middle[1])
        if is_mirrored and abs(bodies[0].inertia[1, ::2]).max() < 1:
            right, left = stress.in_seas(*stress.state[:2], [135, 225]).moments.std.max(axis=(1, 2)) / 1e6
            yield Check("Stress in waves from port, 225° (MPa)", "From starboard, 135°", right, left, 2e-3 * right)


def check_frequencies(results: dict[str | None, dict[str, Any]]) -> Check:
    """The stress against that on every other frequency, from the results that were `tried`."""
    thin, full = (results[trial]["stress_std_pa"] / 1e6 for trial in ("thinned", None))
    return check_frequency_step("Standard deviation of stress (MPa)", thin, full)


def check_waves(table: PublishedWaves, depth: float) -> Check:
    """The dispersion relation against a published table of wavelengths."""
    errors = np.abs(2 * np.pi / wavenumber(table.frequencies_rad_s, depth, table.gravity_m_s2) - table.lengths_m)
    quantity = f"Largest difference in {len(errors)} wavelengths (m)"
    return Check(quantity, table.source, 0.0, errors.max(), 0.005, kind="independent")


def beside_published(stress: SpudStress, table: PublishedRaos) -> pd.DataFrame:
    """The published RAOs, and on either support those of the dredger and of its barge with only the ladder's mass."""
    heading, amplitudes, rows = np.radians([table.heading_deg]), {}, []
    hull = stress.dredger.vessel.hydrodynamics.coefficients(heading).at(table.frequencies_rad_s)
    for soil in ("pinned", "clamped"):
        held = SpudStress(stress.dredger.changed(soil=soil), stress.sea, (*stress.state[:2], table.heading_deg))
        systems = {"whole": held.system}
        if ladder := held.dredger.keys.ladder:
            heavier = replace(held.system.bodies[0], mass=held.system.bodies[0].mass + ladder.mass_kg)
            systems["barge alone"] = replace(held.system, bodies=[heavier], links=[held.dredger.spud], members=[])
        for name, system in systems.items():
            drag = respond(system, stress.sea.keys.spectral_shape, *stress.state[:2], heading[0]).linear_drag
            amplitudes[f"{soil.capitalize()}, {name}"] = np.abs(raos(replace(system, hull=hull), drag)[0]).round(2)
    for motion, values in table.amplitudes_si.items():
        rows.append((f"{motion.capitalize()} ({'m' if motion in MOTIONS[:3] else 'rad'}/m)", "Published", *values))
        rows += [("", name, *computed[:, MOTIONS.index(motion)]) for name, computed in amplitudes.items()]
    return pd.DataFrame(rows, columns=["Motion", "Of", *(f"{omega:g} rad/s" for omega in table.frequencies_rad_s)])
