from dataclasses import replace

import numpy as np
import pytest
from claims import claim
from seabook.physics import GRAVITY, decay
from seabook.physics.launch import Body, RockerArm, Slipway, Water, natural_periods, prism, revolution, simple, simulate
from seabook.physics.launch.body import added_mass

CYLINDER = Body(revolution([[15.25, 0], [15.25, 40]]), 7e6, 1.5e9, (0, 6.54))
GBF = replace(CYLINDER, hull=revolution([[15.25, 0], [15.25, 10.1], [3.5, 17], [3.5, 60]]))
BOX = prism([[-6, 0], [6, 0], [6, 10], [-6, 10]], 30)
FRESH, IDEAL = Water(1000), Water(1000, drag=0, slamming=0)
AIR = Water(1000, added=(0, 0, 0), drag=0)


def way(angle, freeboard, distance, friction=0.1, arm=(0, 0, 0)):
    return Slipway(np.radians(angle), freeboard, distance, friction, RockerArm(*arm[:2], np.radians(arm[2])))


@pytest.mark.parametrize("hull", [BOX, prism(BOX.outline[::-1], 30), CYLINDER.hull])
@claim("Hydrostatics and GZ of a box and a cylinder", "Closed forms", "Within {within:%}", within=1e-4)
def test_hydrostatics_and_gz_of_wall_sided_hulls(hull, within):
    area, inertia = (np.pi * 15.25**2, np.pi * 15.25**4 / 4) if hull.is_round else (360, 30 * 12**3 / 12)
    draft = 9.0 if hull.is_round else 5.0
    still, bm = hull.hydrostatics(area * draft), inertia / (area * draft)
    assert (still.draft, still.waterplane_area, still.km) == pytest.approx((draft, area, draft / 2 + bm), rel=within)
    for angle in np.radians([-10, 5, 28]):
        wall_sided = np.sin(angle) * (draft / 2 + bm - 3 + bm / 2 * np.tan(angle) ** 2)
        assert hull.righting_arm(area * draft, (0, 3), angle) == pytest.approx(wall_sided, rel=within)


def test_a_box_on_its_side_a_cone_and_a_cylindrical_wedge():
    assert BOX.righting_arm(1800, (0, 3), np.pi / 2) == pytest.approx(5 - 3)
    assert revolution([[3, 0], [0, 7]]).volume == pytest.approx(np.pi * 9 * 7 / 3)
    assert CYLINDER.hull.displaced(0, 0.3)[0] == pytest.approx(2 / 3 * 15.25**3 * np.tan(0.3), rel=1e-3)


@claim(
    "The hand models of dry sliding and tipping",
    "Overkamp (2019), Table 5.4 and section 3.4",
    "Speeds within {speed:%}; the angle, printed as 14°, within {angle_deg}°",
    speed=0.007,
    angle_deg=0.35,
)
def test_the_dry_hand_models_against_overkamp(speed, angle_deg):
    speeds = [simple.dry_sliding_speed(np.radians(a), 0.1, 0.13) for a in (9, 14, 21)]
    at_water, rotation = simple.dry_tipping(CYLINDER, np.radians(9), 0.1, 4)
    assert [*speeds, at_water] == pytest.approx([0.384, 0.608, 0.822, 2.26], rel=speed)
    assert np.degrees(rotation) == pytest.approx(14, abs=angle_deg)


@claim(
    "The hand model of submerged sliding",
    "Overkamp (2019), Figure 3.10",
    "Top speeds within {calibrated:%} with the Cd of 0.85 that he calibrated; within {stated:%} with his first 0.60",
    kind="calibration",
    calibrated=0.012,
    stated=0.065,
)
def test_the_submerged_hand_model_against_overkamp(calibrated, stated):
    for drag, within in ((0.85, calibrated), (0.6, stated)):
        speeds = [simple.submerged_sliding_speed(CYLINDER, 1000, np.radians(a), 0.1, drag) for a in (9, 14, 21)]
        assert speeds == pytest.approx([5.28, 7.54, 9.26], rel=within)


@claim(
    "The hand formulas of a floating cylinder",
    "Overkamp (2019), Tables 3.2 to 3.4",
    "Heave within {heave:%} and the stiffness in pitch within {pitch:%}. The added inertia in pitch and both "
    "coefficients in surge differ, as the chapter says",
    kind="consistency",
    heave=0.001,
    pitch=0.013,
)
def test_the_floating_hand_model_against_overkamp(heave, pitch):
    hand = simple.floating_cylinder(15.25, 7e6, 1.5e9, 6.54, 1000)
    in_heave = [hand[f"heave_{key}"] for key in ("added_mass_kg", "stiffness_n_per_m", "radiation_damping_n_s_per_m")]
    assert in_heave == pytest.approx([7.43e6, 7.17e6, 5.69e5], rel=heave)
    assert hand["pitch_stiffness_n_m"] == pytest.approx(2.93e8, rel=pitch)
    differing = [hand[key] for key in ("pitch_added_inertia_kg_m2", "surge_added_mass_kg", "surge_drag_n_s2_per_m2")]
    assert differing == pytest.approx([4.76e8, 7e6, 8.77e4], rel=0.001)  # eqs. C.3, C.2 and C.9, worked by hand


@claim("The coupled launch model in air", "The hand models of sliding and tipping", "Within {within:%}", within=2e-3)
def test_in_air_it_slides_and_tips_as_the_hand_models_do(within):
    slipway = way(14, 4, 20)
    motion = simulate(CYLINDER, AIR, slipway, 12, 0.002)
    speed = np.hypot(motion.vx, motion.vz)
    assert speed[1000] == pytest.approx(GRAVITY * 2 * (np.sin(slipway.angle) - 0.1 * np.cos(slipway.angle)), rel=1e-6)
    assert (motion.ramp_load + motion.edge_load)[5:1000] == pytest.approx(
        7e6 * GRAVITY * np.cos(slipway.angle), rel=1e-4
    )
    at_edge = simple.dry_sliding_speed(slipway.angle, 0.1, 20 - 0.654)
    slipway = replace(slipway, freeboard=8)
    motion = simulate(CYLINDER, AIR, slipway, 12, 0.002)
    wet = np.argmax(motion.draft > 0)
    found = np.hypot(motion.vx, motion.vz)[wet], motion.rotation[wet]
    assert found == pytest.approx(simple.dry_tipping(CYLINDER, slipway.angle, 0.1, 8, at_edge), rel=within)


@claim("The coupled launch model on a submerged ramp", "The hand model's top speed", "Within {within:%}", within=5e-3)
def test_down_a_gentle_submerged_ramp_it_reaches_the_hand_models_speed(within):
    body, angle = replace(CYLINDER, centre=(0, 2.0)), np.radians(4)
    motion = simulate(body, AIR, way(4, -30, 30 / np.sin(angle) + 15.25, 0.02), 40, 0.02)
    assert np.hypot(motion.vx, motion.vz).max() == pytest.approx(
        simple.submerged_sliding_speed(body, 1000, angle, 0.02, 0), rel=within
    )


def test_afloat_it_gives_back_the_coefficients_of_a_decay_test():
    water = Water(1000, (7e6, 7.43e6, 4.76e8), (0, 1e6, 0), drag=0, slamming=0, quadratic=(0, 5e5, 0))
    motion = simulate(CYLINDER, water, way(9, -99, 0), 60, 0.01, start=[500, 6.54 - 9.5809 + 0.5, 0, 0, 0, 0])
    found, total = decay.fit_decay(motion.time, motion.z).oscillator, 7e6 + 7.43e6
    assert found.period == pytest.approx(
        simple.floating_cylinder(15.25, 7e6, 1.5e9, 6.54, 1000)["heave_period_s"], rel=1e-3
    )
    given = decay.Oscillator(found.omega, 1e6 / total, 5e5 / total)
    assert found.equivalent_damping(0.3) == pytest.approx(given.equivalent_damping(0.3), rel=0.01)
    motion = simulate(CYLINDER, IDEAL, way(9, -99, 0), 90, 0.02, start=[500, 6.54 - 9.5809, 0.005, 0, 0, 0])
    assert decay.fit_decay(motion.time, motion.rotation).oscillator.period == pytest.approx(
        natural_periods(CYLINDER, IDEAL)[1], rel=2e-3
    )


@claim(
    "Energy of a launch without friction or damping, over an edge or a rocker arm",
    "Conservation",
    "Within {within:%} of the energy released, falling with the step",
    kind="consistency",
    within=0.005,
)
@pytest.mark.parametrize("arm", [(0, 0, 0), (10, 2, 69), (10, 2, 0)])
@pytest.mark.parametrize("place", [(9, 4, 2), (14, 0, 13), (21, -2, 2)])
def test_energy_is_conserved_ever_better_without_friction_and_damping(place, arm, within):
    drifts = []
    for step in (0.012, 0.003):
        motion = simulate(GBF, IDEAL, way(*place, 0, arm), 25, step)
        drifts.append(np.abs(motion.energy - motion.energy[0]).max() / (7e6 * GRAVITY * np.ptp(motion.z)))
    assert drifts[0] < within and drifts[1] < drifts[0] / 2.5


@claim(
    "The greatest rotation of 20 seeded launches",
    "Half the step; a Froude-scaled run",
    "Within {halved_deg}°; {scaled_within:%}",
    kind="consistency",
    halved_deg=0.1,
    scaled_within=1e-4,
)
@pytest.mark.parametrize("seed", range(20))
def test_any_launch_pushes_only_loses_energy_converges_and_scales(seed, halved_deg, scaled_within):
    rng = np.random.default_rng(seed)
    slipway = way(rng.uniform(8, 22), rng.uniform(-14, 4), rng.uniform(0, 30), rng.uniform(0, 0.12))
    slipway = replace(
        slipway, release_distance=slipway.release_distance + max(-slipway.freeboard, 0) / np.sin(slipway.angle)
    )
    motion, finer = (simulate(GBF, FRESH, slipway, 45, step) for step in (0.012, 0.006))
    assert min(motion.ramp_load.min(), motion.edge_load.min()) >= 0
    assert motion.quay_distance[motion.in_contact].min() > -1e-3
    assert motion.energy.max() - motion.energy[0] < 1e-4 * 7e6 * GRAVITY * np.ptp(motion.z)
    assert np.degrees(abs(motion.max_rotation - finer.max_rotation)) < halved_deg
    model = Body(revolution(GBF.hull.outline[:4] / 100), 7.0, 0.15, (0, 0.0654))
    small = replace(slipway, freeboard=slipway.freeboard / 100, release_distance=slipway.release_distance / 100)
    scaled = simulate(model, FRESH, small, 4.5, 0.0012)
    assert (scaled.max_rotation, 100 * scaled.draft.max()) == pytest.approx(
        (motion.max_rotation, motion.draft.max()), rel=scaled_within
    )


def test_it_comes_to_rest_at_its_draft():
    motion = simulate(GBF, replace(FRESH, damping=(0, 3e6, 2e8)), way(14, 0, 5), 300, 0.03)
    assert (motion.draft[-1], motion.rotation[-1]) == pytest.approx((7000 / np.pi / 15.25**2, 0), abs=0.02)


def test_a_spar_gets_the_added_inertia_of_strip_theory():
    spar = Body(revolution([[5, 0], [5, 70]]), 1000 * np.pi * 25 * 50, 1e9, (0, 20))
    assert added_mass(spar, FRESH)[0][2, 2] == pytest.approx(1000 * np.pi * 25 * (30**3 + 20**3) / 3, rel=0.05)


@claim(
    "Drag, slamming and the Munk moment of the launch model",
    "The speed of sinking; von Kármán's momentum; Munk's formula",
    "Within {within:%}",
    within=0.01,
)
def test_the_forces_of_the_water_against_closed_forms(within):
    no_slipway, heavy = way(9, -1e4, 0), Body(BOX, 5e6, 1e8, (0, 5))
    sinking = simulate(heavy, Water(1000, drag=1.3, munk=0), no_slipway, 20, 0.02, start=[0, -20, 0, 0, 0, 0])
    assert -sinking.vz[-1] == pytest.approx(np.sqrt(1.4e6 * GRAVITY / (500 * 1.3 * 360)), rel=within)

    wedge = Body(prism([[-0.01, 0], [0.01, 0], [6, 2], [6, 10], [-6, 10], [-6, 2]], 30), 1.5e6, 3e7, (0, 3))
    water = Water(1000, (1e6, 2e6, 1e7), drag=0)
    entry = simulate(wedge, water, no_slipway, 0.03, 2e-5, start=[0, 3.01, 0, 0, -300, 0])
    assert -entry.vz[-1] == pytest.approx(300 * 1.5 / (1.5 + 2), rel=within)

    neutral, water = replace(heavy, mass=3.6e6), Water(1000, (1e6, 3e6, 0), drag=0, munk=0.7)
    gliding = simulate(neutral, water, no_slipway, 0.02, 0.001, start=[0, -20, 0, 4, -3, 0])
    bow_up = 0.7 * (2 * 3e6 - 1e6) * 4 * 3  # under water, the deck adds as much mass as the base
    assert gliding.spin[-1] / 0.02 == pytest.approx(-bow_up / 1e8, rel=within)


def test_a_splash_needs_the_rear_of_the_base_in_the_air_while_it_turns_back():
    body = Body(BOX, 3.6e5, 6e6, (0, 2))  # it floats at 1 m, so the rear of its base comes out at atan(1/6)
    heights = []
    for lean in (0.1, 0.3):
        level = BOX.level_for(360, lean)
        start = [0, level + 2 * np.cos(lean), lean, 0, 0, 0]
        heights.append(simulate(body, FRESH, way(9, -99, 0), 1, 0.002, start=start).splash_height)
        assert heights[-1] == pytest.approx(level + 6 * np.sin(lean), abs=0.001)
    assert heights[0] < 0 < heights[1]
    assert simulate(CYLINDER, AIR, way(14, 4, 20), 3, 0.01).splash_height is None


@claim(
    "A vanishing and a locked rocker arm",
    "The plain slipway that ends at the hinge, or at the tip",
    "Rotation, draft and greatest load within {within:%}",
    kind="consistency",
    within=0.001,
)
@pytest.mark.parametrize(("angle", "freeboard", "distance"), [(9, 4, 2), (14, 0, 13), (21, -2, 2)])
def test_a_vanishing_or_a_locked_arm_is_a_plain_slipway(angle, freeboard, distance, within):
    def peaks(slipway):
        motion = simulate(GBF, FRESH, slipway, 25, 0.012)
        return motion.max_rotation, motion.draft.max(), motion.edge_load.max()

    plain, longer = way(angle, freeboard, distance), way(angle, freeboard - 5 * np.sin(np.radians(angle)), distance + 5)
    assert peaks(way(angle, freeboard, distance, arm=(1e-4, 1e-5, 30))) == pytest.approx(peaks(plain), rel=within)
    assert peaks(way(angle, freeboard, distance, arm=(10, 2, 0))) == pytest.approx(peaks(longer), rel=within)


@claim(
    "Tipping in air on a rocker arm",
    "The equations of a body that turns on the hinge, integrated by SciPy",
    "Speed and rotation within {within:%}",
    within=0.002,
)
def test_a_free_arm_tips_the_hull_about_its_hinge(within):
    """The arm turns with the hull, so it is a skid as deep as the hinge, on an edge at the hinge."""
    slipway = way(14, 12, 10, arm=(10, 3, 76))
    motion = simulate(CYLINDER, AIR, slipway, 9, 0.002)
    wet = np.argmax(motion.place(np.array([[15.25, -3]]))[1] < 0)
    speed = simple.dry_sliding_speed(slipway.angle, 0.1, 10 - 0.1 * (6.54 + 3))
    hinge_height = 12 - 3 * np.cos(slipway.angle)
    expected = simple.dry_tipping(replace(CYLINDER, skid_height=3), slipway.angle, 0.1, hinge_height, speed)
    assert (np.hypot(motion.vx, motion.vz)[wet], motion.rotation[wet]) == pytest.approx(expected, rel=within)


@pytest.mark.parametrize("seed", range(20))
def test_any_arm_pushes_only_loses_energy_and_is_not_entered(seed):
    rng = np.random.default_rng(seed)
    arm = rng.uniform(2, 20), rng.uniform(0, 3), rng.uniform(0, 60)
    slipway = way(rng.uniform(8, 22), rng.uniform(-3, 4), rng.uniform(2, 40), rng.uniform(0, 0.12), arm)
    motion, finer = (simulate(GBF, FRESH, slipway, 30, step) for step in (0.012, 0.006))
    assert min(motion.ramp_load.min(), motion.edge_load.min()) >= 0
    assert motion.quay_distance[motion.in_contact].min() > -1e-3
    assert motion.energy.max() - motion.energy[0] < 1e-4 * 7e6 * GRAVITY * np.ptp(motion.z)
    assert np.degrees(abs(motion.max_rotation - finer.max_rotation)) < 0.2


def test_the_estimated_added_mass_under_a_round_base_is_a_hemisphere_of_water():
    assert added_mass(CYLINDER, FRESH)[0][1, 1] == pytest.approx(1000 * 2 / 3 * np.pi * 15.25**3)


def test_a_mast_on_a_sliding_body_bends_only_by_the_friction_that_holds_it_back():
    moments = simulate(CYLINDER, AIR, way(14, 4, 60), 2, 0.01).mast_moment(40, 70, 500)
    assert moments[10:-10] == pytest.approx(-500 * 30**2 / 2 * 0.1 * GRAVITY * np.cos(np.radians(14)), rel=1e-3)
