"""A line whose ends move: its graded mesh, its storms and its end on a vessel."""

from dataclasses import replace

import numpy as np
import pytest
from claims import claim
from seabook.errors import InputError
from seabook.models import Limits, Line, Sea, Vessel
from seabook.models.line_dynamics import MovingLine
from seabook.models.line_dynamics_refine import solve
from seabook.physics.dynamic_line import Attachment, Section, lump
from seabook.physics.fatigue import rainflow_cycles

CABLE = Line(segments=[{"length_m": 90, "diameter_m": 0.16, "mass_kg_per_m": 55, "ea_n": 4e8, "ei_n_m2": 2e4}])
ANCHOR = {"at_m": [0, 0, 0]}
HANGING = {"end_a": {"at_m": [0, 0, 45]}, "end_b": {"at_m": [70, 0, 45]}, "element_m": 6}


@pytest.fixture(scope="module")
def barge():
    hull = {"shape": "box", "length_m": 24, "beam_m": 10, "draft_m": 1.5, "panel_size_m": 3}
    frequencies = [0.15, 0.25, 0.4, 0.6, 0.8, 1, 1.2, 1.5, 1.8]
    return Vessel(hull=hull, kg_m=2, radii_of_gyration_m=[3.5, 6, 6.5], depth_m=30, frequencies_rad_s=frequencies)


def test_a_graded_mesh_keeps_the_line_and_grows_smoothly():
    parts = [Section(40, 0.1, 30, 1e8), Section(60, 0.2, 50, 2e8)], [Attachment(71.3, 100, 0.5)]
    even, graded = lump(*parts, 2), lump(*parts, 2, zones=np.array([[0, 0, 0.05], [50, 55, 0.5]]))
    sizes = graded.string.length
    assert graded.string.weight.sum() == pytest.approx(even.string.weight.sum())
    assert all(np.abs(graded.arc - place).min() < 1e-9 for place in (40, 71.3, 100))
    assert sizes[0] < 0.06 and sizes[(graded.arc[:-1] > 50) & (graded.arc[1:] < 55)].max() <= 0.5 and sizes.max() <= 2
    assert np.abs(np.diff(np.log(sizes))).max() < 0.25


@claim("The moment in the clamp of a taut beam, on the refined mesh", "θ√(EI T)", "Within {rel:%}", rel=0.03)
def test_the_moment_in_a_clamp_is_that_of_a_taut_beam(rel):
    """Turned by a small angle θ, the clamp of a long beam under a tension T holds θ√(EI T)."""
    neutral = {"length_m": 100, "diameter_m": 0.1, "mass_kg_per_m": 1025 * np.pi / 400, "ea_n": 1e8, "ei_n_m2": 1e3}
    clamp = {"at_m": [0, 0, 50], "clamped": True, "direction": [1, 0, 0.05]}
    run = Line(segments=[neutral]).simulate(end_a=clamp, end_b={"at_m": [100.1, 0, 50]}, hold_s=1)
    assert run.max_end_moment_n_m == pytest.approx(0.05 * np.sqrt(1e3 * 1e5), rel=rel)


@pytest.mark.parametrize("bow_deg", [0, 130])
def test_in_a_long_wave_an_end_on_a_vessel_follows_the_water(barge, bow_deg):
    waves = Sea(height_m=1, period_s=25, heading_deg=40, regular=True).realise(duration_s=125)
    end = {"vessel": barge, "point_m": [-10, 3, 1.5], "at_m": [70, 25], "bow_deg": bow_deg, "clamped": True}
    run = CABLE.simulate(end_a=ANCHOR, end_b=end, waves=waves, time_step_s=0.5)
    late, waves = run.history.sel(time_s=slice(50, None)), waves.in_depth(30, "the test")
    flow = waves.kinematics([70, 25, 0]).interp(time_s=late.time_s)
    assert late.end_b_z_m.values - 30 == pytest.approx(flow.elevation_m.values, abs=0.02)
    for axis in "xy":
        speed = late[f"end_b_{axis}_m"].differentiate("time_s").values[1:-1]
        assert speed == pytest.approx(flow[f"velocity_{axis}_m_s"].values[1:-1], abs=0.015)
    # The clamp pitches with the slope of the surface.
    rise = waves.elevation_at([70.5, 25]) - waves.elevation_at([69.5, 25])
    pitch = run.rig.ends[1].turn.at(late.time_s.values)[:, 1]
    assert pitch == pytest.approx(-rise.interp(time_s=late.time_s).values, abs=0.1 * float(rise.max()))


def test_in_an_irregular_sea_an_end_on_a_vessel_moves_as_its_spectrum_says(barge):
    sea = Sea(hs_m=1, tp_s=9, heading_deg=150, swell={"hs_m": 0.6, "tp_s": 14, "heading_deg": 100})
    rig = MovingLine(CABLE, end_a=ANCHOR, end_b={"vessel": barge, "point_m": [-12, 4, 3], "at_m": [75, 0]}, sea=sea).rig
    time = np.arange(30, 10_800, 0.7)
    moves = rig.ends[1].path.at(time)
    spectral = barge.response(sea, at_m=[-12, 4, 3]).standard_deviation_m
    assert moves.std(axis=0) == pytest.approx(spectral.values, rel=0.03)
    stretch = rig.about(5000)
    again = stretch.ends[1].path.at(np.array([5000 - stretch.stretch[0]]))
    assert again == pytest.approx(rig.ends[1].path.at(np.array([5000.0])), abs=1e-3)


def test_a_height_that_the_draft_contradicts_is_refused(barge):
    with pytest.raises(InputError, match=r"`end_b.at_m`.*31.5 m"):
        CABLE.simulate(end_a=ANCHOR, end_b={"vessel": barge, "point_m": [0, 0, 3], "at_m": [75, 0, 25]})


def test_the_damage_is_that_of_rainflow_on_the_tension():
    heaving = {"at_m": [70, 0, 45], "oscillation": {"amplitude_m": [0, 0, 1], "period_s": 8}}
    curves = (
        {"slope": 3, "intercept": 316, "reference_tension_n": 5e5},
        {"slope": 3, "intercept": 316 * 500**3, "reference_stress_pa": 1e6, "area_m2": 1e-3},
    )
    for curve in curves:
        rig = MovingLine(CABLE, **HANGING | {"end_b": heaving, "element_m": 0.5}, fatigue=curve).rig
        run = solve(rig, rig.first_resolution)
        ranges, counts = rainflow_cycles(run.history.end_b_tension_n)
        assert run.nodes.damage.values[-1] == pytest.approx(counts @ (ranges / 5e5) ** 3 / 316, rel=0.06)


def test_a_storm_is_judged_on_its_percentile_and_its_interval():
    curve = {"slope": 3, "intercept": 316, "reference_tension_n": 5e5}
    sea = Sea(hs_m=3, tp_s=12, depth_m=50)
    limits = Limits(tension_n=1e5, end_a_tension_n=1e4, max_damage=1e-3)
    storm = CABLE.storm(**HANGING, sea=sea, seeds=2, time_step_s=0.5, fatigue=curve, limits=limits)
    peak = storm.extremes.loc["max_tension_n"]
    assert peak.most_probable_low < peak.most_probable < peak.percentile == storm.max_tension_n < peak.percentile_high
    assert peak.most_probable_low < peak.simulated < peak.percentile_high
    assert [verdict.verdict for verdict in storm.verdicts] == ["met", "not met", "met"]
    assert storm.max_damage == pytest.approx(np.mean([run.max_damage for run in storm.seeds]), rel=0.01)
    close = replace(storm, limits=Limits(tension_n=(peak.percentile + peak.percentile_high) / 2))
    assert close.verdicts["tension_n"].verdict == "not evaluated" and "`seeds`" in close.verdicts["tension_n"].note


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"sea": Sea(hs_m=2, tp_s=8, depth_m=50), "seeds": 100, "time_step_s": 0.001}, "`work_limit_h`"),
        ({"sea": Sea(hs_m=2, tp_s=8, depth_m=50), "depth_m": 60}, "`depth_m` is given, and `sea`"),
        ({"sea": Sea(height_m=2, period_s=8, regular=True, depth_m=50)}, "needs an irregular"),
    ],
)
def test_bad_storms(keys, message):
    with pytest.raises(InputError, match=message):
        CABLE.storm(**HANGING, **keys)
