"""A line at rest with bending stiffness, against beams in closed form."""

import warnings

import numpy as np
import pytest
from claims import claim
from scipy.integrate import solve_bvp
from scipy.special import ellipe, ellipk
from seabook.errors import InputError, SeabookWarning
from seabook.models import Limits, Line

BEAM = {"length_m": 20, "weight_in_water_n_per_m": 10, "ea_n": 1e7, "ei_n_m2": 1e6}
CABLE = {"length_m": 200, "weight_in_water_n_per_m": 300, "ea_n": 5e8, "ei_n_m2": 2e4}


def quietly(line, *ends, **supports):
    with warnings.catch_warnings(action="ignore"):
        rest = Line(**line).at_rest(*ends, **supports)
    assert all(check.is_met for check in rest.checks()), list(rest.checks())
    return rest


@claim("Moments, reactions and sag of clamped and propped beams", "Closed forms", "Within {rel:%}", rel=2e-3)
def test_beams_under_their_weight_and_a_point_load(rel):
    w, length, ei = 10, 20, 1e6
    both = quietly({"segments": [BEAM]}, 20, 0, end_a_clamp_deg=0, end_b_clamp_deg=0)
    assert (both.end_a_moment_n_m, both.end_b_moment_n_m) == pytest.approx([-w * length**2 / 12] * 2, rel=rel)
    assert both.lowest_point_m == pytest.approx(-w * length**4 / 384 / ei, rel=rel)
    assert both.min_bend_radius_m == pytest.approx(12 * ei / w / length**2, rel=rel)
    propped = quietly({"segments": [BEAM]}, 20, 0, end_b_clamp_deg=0)
    assert (propped.end_a_uplift_n, propped.end_b_uplift_n) == pytest.approx((-75, -125), rel=rel)
    assert (propped.end_a_moment_n_m, propped.end_b_moment_n_m) == pytest.approx((0, -w * length**2 / 8), rel=rel)
    clump = {"clump_weights": [{"at_m": 5, "weight_in_water_n": 80}]}
    pinned = quietly({"segments": [BEAM | {"weight_in_water_n_per_m": 0}]} | clump, 20, 0, bending=True)
    assert pinned.max_moment_n_m == pytest.approx(80 * 5 * 15 / 20, rel=rel) and pinned.max_kink_deg is None


@claim("Thrust, bow and radius of a strut bent by 60° and 120°", "Euler's elastica", "Within {rel:%}", rel=1e-3)
@pytest.mark.parametrize("angle", [60, 120])
def test_the_elastica(angle, rel):
    m = np.sin(np.radians(angle / 2)) ** 2
    strut = BEAM | {"weight_in_water_n_per_m": 0, "ea_n": 1e10}
    rest = quietly({"segments": [strut]}, 20 * (2 * ellipe(m) / ellipk(m) - 1), 0, bending=True)
    thrust, bow = 1e6 * (2 * ellipk(m) / 20) ** 2, 20 * np.sqrt(m) / ellipk(m)
    computed = rest.horizontal_tension_n, rest.lowest_point_m, rest.min_bend_radius_m, rest.end_a_angle_deg
    assert computed == pytest.approx((-thrust, -bow, 1e6 / thrust / bow, -angle), rel=rel)
    assert rest.max_compression_n == pytest.approx(thrust, rel=rel) and "compression" in next(rest.doubts())


@claim("Moment in the clamp of a taut cable", "The boundary layer, 2 sin(θ/2) √(EI T)", "Within {rel:%}", rel=2e-3)
@pytest.mark.parametrize("angle", [-2, 40])
def test_the_boundary_layer_at_a_clamp(angle, rel):
    rest = quietly({"segments": [CABLE | {"weight_in_water_n_per_m": 0}]}, 200.02, 0, end_a_clamp_deg=angle)
    turn = np.radians(rest.end_b_angle_deg - angle)
    assert rest.end_a_moment_n_m == pytest.approx(2 * np.sin(turn / 2) * np.sqrt(2e4 * rest.end_b_tension_n), rel=rel)


@claim("A heavy, stiff hose between two clamps", "The rod's equations, by SciPy", "Within {rel:%}", rel=2e-3)
def test_a_heavy_rod_against_a_boundary_value_solver(rel):
    w, ea, ei, clamps = 400, 2e7, 3e5, np.radians([-20, 80])

    def slopes(s, y, forces):
        _, _, slope, moment = y
        h, v = 1e4 * forces[0], 1e4 * forces[1] + w * s
        stretch = 1 + (h * np.cos(slope) + v * np.sin(slope)) / ea
        bending = stretch * (h * np.sin(slope) - v * np.cos(slope))
        return [stretch * np.cos(slope), stretch * np.sin(slope), 1e4 * moment / ei, bending / 1e4]

    def misses(a, b, _):
        return [a[0], a[1], a[2] - clamps[0], b[0] - 70, b[1] - 20, b[2] - clamps[1]]

    s = np.linspace(0, 100, 60)
    rod = solve_bvp(slopes, misses, s, [0.7 * s, 0.2 * s, s / 45 - 1, 0 * s], [0.7, -1.5], tol=1e-6)
    hose = {"length_m": 100, "weight_in_water_n_per_m": w, "ea_n": ea, "ei_n_m2": ei}
    rest = quietly({"segments": [hose]}, 70, 20, end_a_clamp_deg=-20, end_b_clamp_deg=80)
    computed = rest.horizontal_tension_n, rest.end_a_uplift_n, rest.end_a_moment_n_m, rest.end_b_moment_n_m
    assert rod.success and computed == pytest.approx(1e4 * np.append(rod.p, rod.y[3, [0, -1]]), rel=rel)


def test_a_pipe_lifted_off_the_seabed_in_closed_form():
    """With no tension, a pipe that is lifted by δ at a pin leaves the bottom over (24 EI δ / w)^¼."""
    pipe = {"length_m": 100, "weight_in_water_n_per_m": 500, "ea_n": 1e6, "ei_n_m2": 2e7}
    rest = quietly({"segments": [pipe]}, 99.9925, 0.5, 0, bending=True)
    lifted = (24 * 2e7 * 0.5 / 500) ** 0.25
    assert (rest.end_b_uplift_n, rest.max_moment_n_m) == pytest.approx((-250 * lifted, 500 * lifted**2 / 8), rel=0.01)
    assert rest.laid_length_m == pytest.approx(100 - lifted, abs=3)


def test_a_soft_line_tends_to_the_catenary_and_gives_a_clump_a_radius():
    line = {"segments": [CABLE | {"ei_n_m2": 200}], "clump_weights": [{"at_m": 120, "weight_in_water_n": 4000}]}
    string, bent = (quietly(line, 170, 60, 0, bending=bending) for bending in (False, True))
    assert bent.shape.end_tensions == pytest.approx(string.shape.end_tensions, rel=1e-3)
    tension = np.interp(120, string.nodes["arc_m"], string.nodes["tension_n"])
    sharpest = np.radians(string.max_kink_deg) / 2 * np.sqrt(tension / 200)
    assert 1 / bent.min_bend_radius_m == pytest.approx(sharpest + 300 * string.horizontal_tension_n / tension**2, 0.01)
    limits = Limits(bend_radius_m=0.5, end_moment_n_m=1)
    assert [[each.verdict for each in limits.judge(rest)] for rest in (string, bent)] == [
        ["not evaluated"] * 2,
        ["met"] * 2,
    ]


def test_a_stiffness_that_is_left_out_is_named():
    with pytest.warns(SeabookWarning, match="`ei_n_m2` is left out"):
        assert Line(segments=[CABLE]).at_rest(150, 0).max_moment_n_m is None
    assert not list(quietly({"segments": [CABLE]}, 150, 0, bending=False).doubts())


@pytest.mark.parametrize(
    ("ei", "supports", "message"),
    [
        (0, {"bending": True}, "`bending` needs an `ei_n_m2`"),
        (0, {"end_b_clamp_deg": 90}, "`end_b_clamp_deg` needs an `ei_n_m2`"),
        (2e4, {"end_a_clamp_deg": 0, "bending": False}, "`end_a_clamp_deg` needs bending"),
        (2e4, {"end_a_clamp_deg": -10}, "into the seabed"),
        (2e4, {"end_a_clamp": 10}, "Did you mean 'end_a_clamp_deg'"),
        (2e4, {"bending": True}, "slack on the seabed"),
    ],
)
def test_supports_that_cannot_be(ei, supports, message):
    with pytest.raises(InputError, match=message):
        Line(segments=[CABLE | {"ei_n_m2": ei}]).at_rest(50, 50, 0, **supports)
