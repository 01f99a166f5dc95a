"""Hydrostatics, the panel method and the multi-body kernel, against closed forms and peers."""

from dataclasses import replace

import numpy as np
import pytest
from claims import claim
from peers import waveresponse_stds
from scipy.integrate import solve_ivp
from seabook.models import hydrodynamics
from seabook.physics import GRAVITY
from seabook.physics.floating import (
    Beam,
    Body,
    Box,
    Coefficients,
    Member,
    Meshed,
    Point,
    Revolution,
    Spring,
    System,
    Wire,
    combine,
    draft_for,
    frequency_grid,
    green,
    hydrostatics,
    modes,
    panel_method,
    raos,
    respond,
    righting_arms,
)
from seabook.physics.floating.elements import LoadedJoint
from seabook.physics.floating.hulls import Sector
from seabook.physics.floating.mass import lever
from seabook.physics.floating.posed import Assembly, Posed
from seabook.physics.floating.simulate import simulate
from seabook.physics.floating.statics import come_to_rest
from seabook.physics.floating.viscous import roll_eddies, roll_friction
from seabook.physics.waves import Spectrum, WaveTrain, jonswap, wavenumber
from support import barge_case, vessel_system

ROUND = np.radians(np.arange(0, 360, 15.0))


def solved(hull, draft, depth, omega, size=None, change=lambda problem: problem):
    problems = map(change, panel_method.problems(hull, draft, depth, np.array(omega), size))
    return panel_method.assemble([(p, hydrodynamics._radiation(p)) for p in problems], ROUND, 1000)


def oscillator(damping=0.0, stiffness=1.0):
    """Unit masses under a unit load at every frequency."""
    omega, zeros = np.linspace(0.2, 4, 20), np.zeros((20, 6, 6))
    hull = Coefficients(
        omega, np.zeros(1), zeros, zeros + damping * np.eye(6), np.ones((1, 20, 6)) + 0j, np.inf, np.zeros(3)
    )
    return System([Body(1, np.zeros(3), np.eye(3))], hull, stiffness * np.eye(6))


@claim("Hydrostatics of a box, a box with a well and a cone", "Closed forms", "Within {within}", within=1e-6)
def test_hydrostatics_of_a_box_a_well_and_a_cone(within):
    still = hydrostatics(Box(30, 10, 5, middle=7), 2)
    assert still.waterplane[2] == pytest.approx([-300 * 7, 0, 10 * 30**3 / 12 + 300 * 7**2], abs=1e-6)  # about x = 0
    assert (still.volume, *still.buoyancy_centre) == pytest.approx((600, 7, 0, -1), rel=within)
    gm = np.diag(still.restoring(np.array([7, 0, 1]), 1000))[3:5] / (1000 * GRAVITY * 600)
    assert gm == pytest.approx([100 / 24 - 2, 900 / 24 - 2], rel=within)
    slotted = hydrostatics(Box(30, 10, well_length=10, well_width=3), 2)
    assert (slotted.waterplane_area, slotted.buoyancy_centre[0]) == pytest.approx((270, -30 * 10 / 270), rel=within)
    cone = Revolution(np.array([[0, 0], [6, 12.0]]))
    assert draft_for(cone, np.pi * 16 * 8 / 3) == pytest.approx(8, rel=within)
    assert hydrostatics(cone, 8).buoyancy_centre[2] == pytest.approx(-2, rel=within)


@claim("Righting arms of a box up to 20°", "The wall-sided formula", "Within {within}", within=1e-6)
def test_righting_arms_follow_the_wall_sided_formula(within):
    heels = np.radians([2, 10, 20])
    expected = np.sin(heels) * (100 / 24 - 2 + 100 / 48 * np.tan(heels) ** 2)
    assert righting_arms(Box(30, 10, 5), 600, np.array([0, 0, 3]), heels) == pytest.approx(expected, rel=within)


def test_two_halves_weigh_and_turn_like_the_whole():
    whole = combine([Body.block(3, (x, 1, 2), (2, 3, 5)) for x in (4, 6)])
    assert whole.matrix == pytest.approx(Body.block(6, (5, 1, 2), (4, 3, 5)).matrix) and whole.centre.tolist() == [
        5,
        1,
        2,
    ]


@claim("Added mass and damping of a hemisphere at ka = 1", "Hulme (1982)", "Within {within:%}", within=0.01)
def test_a_hemisphere_has_hulmes_coefficients(within):
    angle = np.linspace(0, np.pi / 2, 31)
    hull = solved(Revolution(np.column_stack([np.sin(angle), 1 - np.cos(angle)])), 1, np.inf, [np.sqrt(GRAVITY)])
    found = np.array([hull.added_mass[0], hull.damping[0] / hull.omega[0]])[:, [0, 2], [0, 2]] / (2000 / 3 * np.pi)
    assert found == pytest.approx(np.array([[0.5740, 0.4284], [0.3535, 0.2484]]), rel=within)


@pytest.mark.parametrize(
    "hull", [Box(8, 5), Box(8, 5, well_length=3, well_width=2), Revolution(np.array([[2, 0], [3, 3.0]]))]
)
def test_symmetry_changes_nothing(hull):
    plain = solved(hull, 2, 7, [1.1], 1.5, lambda p: replace(p, mesh=Sector(p.mesh.whole(), p.mesh.lid)))
    folded = solved(hull, 2, 7, [1.1], 1.5)
    for name in ("added_mass", "damping", "excitation"):
        assert getattr(folded, name) == pytest.approx(
            getattr(plain, name), abs=2e-3 * np.abs(getattr(plain, name)).max()
        )


def test_a_mesh_is_folded_only_where_it_is_symmetric():
    panels = Box(8, 5).wetted(2, 1) + np.array([3, -1, 2])
    sheared = panels + 0.1 * panels[..., 2:] * [1, 0, 0]
    assert [Meshed(own).sector(2, 9, None).mirrors for own in (panels, sheared)] == [(0, 1), (1,)]


def test_the_lid_removes_the_first_irregular_frequency():
    cylinder, k = Revolution(np.array([[1, 0], [1, 2.0]])), 2.405
    omega = np.sqrt(GRAVITY * k / np.tanh(k)) * np.linspace(0.99, 1.01, 9)
    bare = solved(cylinder, 1, np.inf, omega, 0.15, lambda p: replace(p, mesh=replace(p.mesh, lid=p.mesh.lid[:0])))
    assert np.ptp(solved(cylinder, 1, np.inf, omega, 0.15).added_mass[:, 2, 2]) < 0.1 * np.ptp(bare.added_mass[:, 2, 2])


@claim(
    "The seabed's part of the panel method, from a table",
    "The same Green function at every pair of panels",
    "Added mass within {mass:%}, wave loads within {loads:%} of the largest",
    kind="consistency",
    mass=2e-3,
    loads=1e-3,
)
@pytest.mark.parametrize("omega", [0.3, 0.9, 1.5, 2.7])
def test_the_seabed_from_a_table_is_capytaines_own(monkeypatch, omega, mass, loads):
    problem, tables = panel_method.problems(Box(20, 10), 2, 8, np.array([omega]), 0.8)[0], []
    monkeypatch.setattr(
        green, "_seabed_table", lambda *given, made=green._seabed_table: tables.append(1) or made(*given)
    )

    def solve():
        return panel_method.assemble(
            [(problem, panel_method.radiate(problem, hydrodynamics._green_function()))], ROUND, 1
        )

    quick = solve()
    monkeypatch.setattr(green, "_DEEPEST", 0)
    direct = solve()
    assert len(tables) == 1
    assert np.diag(quick.added_mass[0]) == pytest.approx(np.diag(direct.added_mass[0]), rel=mass)
    assert np.abs(quick.excitation - direct.excitation).max() < loads * np.abs(direct.excitation).max()


@pytest.mark.parametrize("depth, k", [(np.inf, 0.0), (np.inf, 0.7), (2.5, 0.02), (2.5, 0.7), (np.inf, 20.0)])
def test_the_layers_of_warped_panels_triangles_and_a_lid_are_capytaines(depth, k):
    """The last wave is too short for its table."""
    import capytaine

    part = Box(12, 6).sector(2, 3, 3)
    warped = part.hull + 0.1 * part.hull[..., 2:] * np.sin(part.hull[..., [1, 0, 1]] + part.hull[..., [2, 2, 0]])
    corners = np.concatenate([warped[2::3], warped[:2, [0, 1, 2, 2]], part.lid[:3]])
    faces = np.arange(4 * len(corners)).reshape(-1, 4).tolist()
    mesh = capytaine.Mesh(corners.reshape(-1, 3), faces, auto_clean=False, auto_check=False)
    points, function = (
        np.concatenate([mesh.faces_centers, mesh.faces_centers * [-1, 1, 1]]),
        hydrodynamics._green_function(),
    )
    theirs = function.evaluate(points, mesh, water_depth=depth, wavenumber=k, adjoint_double_layer=False)
    for ours, expected in zip(green._layers(function, points, green.Sources(corners), depth, k), theirs, strict=True):
        assert ours == pytest.approx(expected, rel=1e-6, abs=1e-7)
    if np.isinf(depth):
        waveless = function.evaluate(points, mesh, water_depth=depth, wavenumber=0.0, adjoint_double_layer=False)
        halved = green._layers(function, points, green.Sources(corners), depth, k, share=0.5)
        assert np.array(halved) == pytest.approx(np.mean([theirs, waveless], axis=0), rel=1e-6, abs=1e-7)


def test_the_table_of_the_green_function_is_capytaines():
    function = hydrodynamics._green_function()
    rows, columns = np.r_[0:676:15, 1, 2], np.r_[0:372:7, 1, 2]  # a lid reads the first three heights
    theirs = function.fortran_core.delhommeau_integrals.construct_tabulation(
        function.tabulated_r_range[rows], function.tabulated_z_range[columns], 1001
    )
    ours, read = function.tabulated_integrals[np.ix_(rows, columns)], [0, 2, 3, 4]
    assert ours[..., read] == pytest.approx(theirs[..., read], rel=1e-6, abs=1e-6)


def test_damping_balances_the_wave_loads_in_shallow_water():
    hull = solved(Box(36, 16), 0.85, 2, [0.05, 0.3, 0.9, 1.5])
    assert hull.radiated_damping(1000) == pytest.approx(np.einsum("wii->wi", hull.damping), rel=0.04)


def test_short_waves_get_a_finer_mesh_and_a_fixed_one_is_flagged():
    long, short = panel_method.problems(Box(36, 16), 2, np.inf, np.array([0.5, 2.6]))
    assert short.mesh.count > long.mesh.count and long.is_resolved and short.is_resolved and len(short.mesh.lid)
    assert not panel_method.problems(Box(36, 16), 2, np.inf, np.array([2.6]), 3.0)[0].is_resolved


@claim("A free hull in a long wave", "The water's own motion, with its phase", "Within {within:%}", within=0.01)
def test_a_free_hull_rides_a_long_wave_in_phase(within):
    _, _, system = vessel_system(barge_case(frequencies_rad_s=[0.03], headings_deg=[0, 90]))
    k = wavenumber(0.03, 12)
    orbit = -1j / np.tanh(12 * k)  # a quarter period behind the crest
    expected = [[orbit, 0, 1, 0, 1j * k, 0], [0, orbit, 1, -1j * k, 0, 0]]
    assert raos(system)[:, 0] == pytest.approx(np.array(expected), rel=within, abs=1e-7)


def test_the_point_of_reference_does_not_change_how_a_point_moves():
    _, vessel, system = vessel_system(barge_case(headings_deg=[30]))
    arm, centre = np.array([5, -2, 1.5]), vessel.body.centre
    moved, back = system.hull.about(centre + arm), lever(-arm)
    own = back.T @ (system.stiffness - moved.omega[:, None, None] ** 2 * system.mass) @ back
    own = own - moved.omega[:, None, None] ** 2 * moved.added_mass + 1j * moved.omega[:, None, None] * moved.damping
    crest = np.exp(-1j * wavenumber(moved.omega, 12) * (5 * np.cos(np.pi / 6) - 2 * np.sin(np.pi / 6)))
    direct = np.linalg.solve(own, moved.excitation[0, ..., None])[..., 0] * crest[:, None]
    assert direct == pytest.approx(raos(system)[0] @ Point(0, centre + arm).motion(system.bodies).T, rel=1e-6)


def test_links_between_bodies_are_symmetric_and_put_no_load_on_a_rigid_motion():
    rng = np.random.default_rng(0)
    for _ in range(20):
        bodies = [Body.block(1, rng.normal(size=3), (1, 1, 1)) for _ in range(2)]
        a, b = Point(0, rng.normal(size=3)), Point(1, rng.normal(size=3))
        beam = Beam(a, b, [(0.2, 1), (0.3, 5), (9, 2)], tuple(rng.choice([0, 3, np.inf], 2)), 4)
        rigid = np.vstack([lever(body.centre) for body in bodies])
        for link in (Spring(a, rng.uniform(size=6), 1), Wire(a, b, 7), beam):
            matrix = link.stiffness(bodies)
            assert matrix == pytest.approx(matrix.T) and np.linalg.eigvalsh(matrix).min() > -1e-9 < matrix.max() - 1e-3
            assert matrix @ rigid == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize(
    ("soil", "stiffness", "moments"),
    [(np.inf, [12, -6, 4], [6, 6]), (0.0, [3, -3, 3], [3, 0]), (4.0, [7.5, -4.5, 3.5], [4.5, 3])],
)
def test_a_spud_is_a_textbook_beam(soil, stiffness, moments):
    bodies = [Body.block(1, (0, 0, 0), (1, 1, 1))]
    spud = Beam(Point(0, np.zeros(3)), Point(None, np.array([0, 0, -1.0])), [(1, 1)], (np.inf, soil))
    matrix = spud.stiffness(bodies)
    assert matrix[[0, 0, 4], [0, 4, 4]] == pytest.approx(stiffness) and not matrix[[2, 5]].any()
    assert matrix[1, 3] == pytest.approx(-matrix[0, 4])
    assert [abs(spud.moment(bodies, at)[1, 0]) for at in (0, 1)] == pytest.approx(moments)


def test_a_stepped_cantilever_bends_by_the_sum_of_its_parts():
    bodies = [Body.block(1, (0, 0, 0), (1, 1, 1))]
    spud = Beam(Point(0, np.zeros(3)), Point(None, np.array([0, 0, -5.0])), [(2, 7), (9, 3)], (np.inf, 0))
    assert 1 / spud.stiffness(bodies)[0, 0] == pytest.approx(3**3 / 9 + (5**3 - 3**3) / 21)


def test_a_load_on_a_wire_swings_like_a_pendulum():
    wire = Wire(Point(0, np.zeros(3)), Point(None, np.array([0, 0, 4.0])), 36, GRAVITY)
    found = modes(replace(oscillator(stiffness=0), links=[wire]))
    assert [mode.omega for mode in found] == pytest.approx([np.sqrt(GRAVITY / 4)] * 2 + [3], rel=1e-5)


def test_a_pile_takes_the_closed_form_inertia_load():
    system = replace(oscillator(), members=[Member(0, np.array([0, 0, 3.0]), np.array([0, 0, -10.0]), 2)])
    system = replace(system, hull=replace(system.hull.at([0.5, 1.0]), depth=10.0))
    closed = 2j * 1025 * np.pi * GRAVITY * np.tanh(10 * wavenumber([0.5, 1.0], 10))
    assert system.loads[0, :, 0] - 1 == pytest.approx(closed) and system.mass[0, 0] - 1 == pytest.approx(10_250 * np.pi)


def test_a_sharp_resonance_is_integrated():
    system = oscillator(damping=0.002, stiffness=1.3)
    response = respond(system.at(frequency_grid(system)), Spectrum(), 2, 6, 0)
    omega = np.linspace(0.2, 4, 400_001)
    exact = np.trapezoid(jonswap(omega, 2, 6) / np.abs(1.3 - omega**2 + 0.002j * omega) ** 2, omega)
    assert response.of(np.eye(6)[0]).std == pytest.approx(np.sqrt(exact), rel=0.01)


@claim(
    "Linearised drag",
    "A simulation with the quadratic drag, integrated by SciPy",
    "Standard deviation within {within:%}",
    within=0.05,
)
def test_linearised_drag_matches_a_simulation_with_the_real_drag(within):
    system = replace(oscillator(damping=0.05), quadratic_damping=np.full(6, 0.2))
    predicted = respond(system.at(frequency_grid(system)), Spectrum(), 1, 6, 0).of(np.eye(6)[0]).std
    rng, omega = np.random.default_rng(0), np.arange(0.2, 4, 2 * np.pi / 2000)
    waves = np.sqrt(2 * jonswap(omega, 1, 6) * 2 * np.pi / 2000) * np.exp(2j * np.pi * rng.uniform(size=len(omega)))

    def slope(t, y):
        return y[1], (waves @ np.exp(1j * omega * t)).real - y[0] - (0.05 + 0.2 * abs(y[1])) * y[1]

    simulated = solve_ivp(slope, (0, 2100), (0, 0), t_eval=np.arange(100, 2100, 0.5), rtol=1e-4).y[0]
    assert simulated.std() == pytest.approx(predicted, rel=within)


@claim("Response statistics, with and without spreading", "waveresponse", "Within {within:%}", within=0.01)
@pytest.mark.parametrize("spreading", [None, 2])
def test_statistics_agree_with_waveresponse(spreading, within):
    _, _, system = vessel_system(
        barge_case(headings_deg={"from": 0, "to": 345, "step": 15}, linear_damping_si={"roll": 2e5})
    )
    seas = [(1.0, 6.0, ROUND[2]), (2.5, 9.0, ROUND[8]), (0.5, 5.0, ROUND[21])]
    ours = respond(system.at(frequency_grid(system)), Spectrum(3.3, spreading), *np.transpose(seas)).of(np.eye(6)).std
    fine = system.at(np.linspace(0.2, 2.0, 900))
    assert ours == pytest.approx(
        waveresponse_stds(fine.hull.omega, ROUND, raos(fine), seas, 3.3, spreading), rel=within
    )


def test_the_viscous_roll_damping_of_a_barge_is_katos_and_ikedas():
    """As de Reus (2016) gives them for an amplitude, in eqs. 3.17 to 3.22, but with the beam in the wetted surface."""
    length, beam, draft, block, kg, omega, amplitude = 60, 14, 2.5, 0.9, 4.0, 0.8, 0.1
    surface, og, h0 = length * (1.7 * draft + block * beam), draft - kg, beam / (2 * draft)
    radius = ((0.887 + 0.145 * block) * surface / length - 2 * og) / np.pi
    skin = 1.328 * np.sqrt(2 * np.pi * 1.19e-6 / (3.22 * radius**2 * amplitude**2 * omega))
    friction = 4 / (3 * np.pi) * 1025 * surface * radius**3 * amplitude * skin * omega
    assert roll_friction(length, beam, draft, block, kg, omega, 1025) == pytest.approx(friction)
    eddies = 2 / np.pi * 1025 * length * draft**4 * (h0**2 + 1 - og / draft) * (h0**2 + (1 - og / draft) ** 2)
    assert 8 / (3 * np.pi) * roll_eddies(length, beam, draft, kg, 1025) == pytest.approx(eddies)


def test_a_mode_has_its_share_of_critical_damping():
    assert [mode.damping_ratio for mode in modes(oscillator(damping=0.1, stiffness=4))] == pytest.approx([0.025] * 6)


def test_the_drag_on_a_pile_is_morisons_and_is_linearised_on_the_flow_past_it():
    pile = Member(0, np.array([3, 0, 0.5]), np.array([3, 0, -2.0]), 0.4, drag=1.3)
    system = replace(oscillator(damping=0.2), members=[pile], density=2.0)
    system = system.at(frequency_grid(system))
    drags, omega = system.drags, system.hull.omega
    assert drags.quadratic @ drags.rows[:, 0] ** 2 == pytest.approx(2.0 / 2 * 1.3 * 0.4 * 2)
    response = respond(system, Spectrum(), 2, 6, 0)
    motions, variances = raos(system, response.linear_drag)[0], 2**2 * Spectrum().variances(omega, 6)
    assert response.of(np.eye(6)).std == pytest.approx(np.sqrt(variances @ np.abs(motions) ** 2))
    passing = system.flow[0] - 1j * omega[:, None] * motions @ drags.rows.T
    deviations = np.sqrt(variances @ np.abs(passing) ** 2)
    assert response.linear_drag == pytest.approx(np.sqrt(8 / np.pi) * drags.quadratic * deviations, rel=0.01)


def test_a_wire_that_is_drawn_out_pulls_by_hookes_law():
    bodies = [Body.block(1e6, (0, 0, 0), (9, 9, 9)), Body.block(100, (0, 0, 6), (1, 1, 1))]
    wire = Wire(Point(0, np.array([0, 0, 10.0])), Point(1, bodies[1].centre), 2e6, 300)
    lowered = Posed.as_drawn(Assembly(bodies, [wire])).after(-0.01 * np.eye(6)[2])
    assert lowered.net_loads[1, 2] == pytest.approx(300 + 2e6 / 4 * 0.01 - 100 * GRAVITY)


def test_a_soft_joint_takes_up_the_weight_of_a_body_where_it_is_drawn():
    bodies = [Body.block(1e6, (0, 0, 0), (9, 9, 9)), Body.block(100, (0, 0, 6), (1, 1, 1))]
    joint = LoadedJoint(Point(1, np.array([2, 0, 6.0])), 0, 1e5 * np.eye(6), np.zeros(6))
    rest = come_to_rest(Assembly(bodies, joints=[joint]))
    assert rest.shifts == pytest.approx(0, abs=1e-6)
    assert rest.joints[0].load == pytest.approx(100 * GRAVITY * np.array([0, 0, 1, 0, 2, 0]), abs=0.01)


def test_in_time_a_resonance_grows_until_its_damping_and_its_drag_take_the_work_of_the_wave():
    system = replace(oscillator(), linear_damping=np.full(6, 0.5), quadratic_damping=0.05 * np.eye(6)[0])
    wave = WaveTrain(np.ones(1, complex), np.ones(1), np.zeros(1))
    amplitude = simulate(system, wave, 0.1, 100, 2 * np.pi)[:, 0].max()
    assert (0.5 + 8 / (3 * np.pi) * 0.05 * amplitude) * amplitude == pytest.approx(1, rel=0.005)
