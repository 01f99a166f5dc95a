"""A beam with play in two guides, alone and in time."""

import numpy as np
import pytest
from claims import claim
from scipy.optimize import minimize
from seabook.physics.floating import Beam, Body, Coefficients, Point, System
from seabook.physics.floating.clearance import Clearance, guide_forces
from seabook.physics.floating.memory import Memory
from seabook.physics.floating.simulate import integrate

LENGTH, HEIGHT, EI, GAP = 10.0, 2.0, 3000.0, 0.02
OMEGA, ZEROS = np.linspace(0.2, 4, 5), np.zeros((5, 6, 6))
HULL = Coefficients(OMEGA, np.zeros(1), ZEROS, ZEROS, np.zeros((1, 5, 6), complex), np.inf, np.zeros(3))


def beam(fixity):
    return Beam(Point(None, np.array([0, 0, -LENGTH])), Point(0, np.zeros(3)), [(LENGTH, EI)], (fixity, np.inf))


@claim(
    "Period and greatest force of a mass that rattles on a pinned beam",
    "The oscillator with a clearance, in closed form",
    "Within {rel:%}",
    rel=0.002,
)
@pytest.mark.parametrize(("speed", "contact"), [(0.1, np.inf), (0.6, 500.0)])
def test_an_oscillator_with_a_clearance_has_its_period_and_its_force(speed, contact, rel):
    """It cannot turn. Each period has two flights through the slack, and one whole swing on the spring."""
    system, step = System([Body(1, np.zeros(3), 1e12 * np.eye(3))], HULL, np.zeros((6, 6))), 0.02
    levers = np.array([1 + LENGTH / HEIGHT, LENGTH / HEIGHT])  # the force on each guide over that at the foot
    rate, slack = 1 / (LENGTH**3 / (3 * EI) + levers @ levers / contact), GAP / 2 * levers.sum()
    kick = np.zeros((900, 6))
    kick[0, :2] = np.array([0.6, 0.8]) * speed / step
    guides = Clearance.of(beam(0), system.bodies, HEIGHT, GAP, contact)
    motions, forces = integrate(system, Memory(step, np.zeros((6, 6)), np.zeros((2, 6, 6))), kick, guides, 2)
    x = motions[10:, 0]
    rising = np.flatnonzero((x[:-1] < 0) & (x[1:] >= 0))
    periods = np.diff(rising - x[rising] / np.diff(x)[rising]) * step / 2
    assert len(periods) and periods == pytest.approx(2 * np.pi / np.sqrt(rate) + 4 * slack / speed, rel=rel)
    assert np.hypot(*forces.T.reshape(2, 2, -1).swapaxes(0, 1)).max(axis=1) == pytest.approx(
        speed * np.sqrt(rate) * levers, rel=rel
    )


@pytest.mark.parametrize("fixity", [0, 100, np.inf])
def test_the_beam_lies_in_its_guides_with_the_least_energy(fixity):
    rng = np.random.default_rng(0)
    guides = Clearance.of(beam(fixity), [Body(1, np.zeros(3), np.eye(3))], HEIGHT, GAP, np.inf)
    rates, reach = np.kron(guides.rates, np.eye(2)), GAP / 2
    inside = {"type": "ineq", "fun": lambda offsets: 1 - np.sum(offsets.reshape(2, 2) ** 2, axis=1)}
    for size in np.geomspace(0.5, 30, 15):
        middles = np.tile(size * rng.normal(size=2), 2) + rng.normal(size=4) * (1 + size / 10)
        least = minimize(
            lambda offsets, middles=middles: (middles + offsets) @ rates @ (middles + offsets) / rates.max(),
            np.zeros(4),
            constraints=inside,
            tol=1e-14,
        )
        forces = guide_forces(*(reach * middles.view(complex)), guides.rates, reach)
        assert np.array(forces).view(float) == pytest.approx(reach * rates @ (middles + least.x), rel=1e-3, abs=1e-4)


@claim(
    "Work on a hull through the impacts of its spud, against its energy and what it radiates and loses to drag",
    "The balance of energy",
    "Within {rel:%} of the work",
    rel=0.005,
)
@pytest.mark.parametrize("fixity", [0, np.inf])
def test_the_work_of_the_loads_is_radiated_or_lost_to_drag_through_many_impacts(fixity, rel):
    body, restoring = Body(1, np.array([0.5, 0.2, 0.3]), 200 * np.eye(3)), np.diag([0.5, 0, 1, 300, 300, 200])
    system = System([body], HULL, restoring, quadratic_damping=0.1 * np.eye(6)[0])
    step, substeps, time = 0.05, 10, 0.05 * np.arange(600)
    weights = step * 0.2 * np.exp(-time[:100]) * np.where(time[:100], 1, 0.5)
    loads = np.sin(np.outer(time, [1.3, 0.9, 1, 1.7, 0.6, 1])) * [0.3, 0.2, 0, 2, 2, 0]
    memory = Memory(step, np.zeros((6, 6)), weights[:, None, None] * np.eye(6))
    guides = Clearance.of(beam(fixity), [body], HEIGHT, GAP, 1e5)
    motions, forces = integrate(system, memory, np.pad(loads, [(0, 0), (0, 1)]), guides, substeps)
    speeds = np.gradient(motions, step / substeps, axis=0, edge_order=2)
    x, v, held = (values[substeps - 1 :: substeps] for values in (motions, speeds, forces))
    radiation = np.column_stack([np.convolve(speed, weights)[: len(time)] for speed in v.T])
    work = np.trapezoid(np.sum(loads * v, axis=1), time)
    lost = np.trapezoid(np.sum(radiation * v, axis=1) + 0.1 * np.abs(v[:, 0]) ** 3, time)
    strain = held[-1] @ np.kron(np.linalg.pinv(guides.rates, rcond=1e-9), np.eye(2)) @ held[-1]
    energy = (v[-1] @ body.matrix @ v[-1] + x[-1] @ restoring @ x[-1] + strain) / 2
    assert np.count_nonzero(np.diff(np.hypot(*forces[:, 2:].T) > 1e-6)) > 15 and lost > 0.2 * work
    assert energy + lost == pytest.approx(work, rel=rel)
