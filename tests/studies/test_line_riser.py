"""A line under a riser, and the limiting seas of a line on a vessel."""

from dataclasses import replace

import moordyn
import numpy as np
import pytest
from claims import claim
from scale_drawings import assert_legible, drawn_by, texts
from scipy.optimize import brentq
from seabook.errors import ConvergenceError, InputError, SeabookWarning
from seabook.inputs import validate
from seabook.inputs.keys import assign_all
from seabook.inputs.site import Curves
from seabook.models import Limits, Motion, Sea
from seabook.models.line_dynamics import MovingLine
from seabook.models.line_dynamics_refine import solve
from seabook.models.line_groups import groups_of, worst_group
from seabook.physics import GRAVITY
from seabook.studies.line_dynamics import limiting, reach, runs
from seabook.studies.line_dynamics.inputs import Inputs

HOSE = {"length_m": 100, "diameter_m": 0.3, "mass_kg_per_m": 120, "ea_n": 1e7}
PIPE = {"length_m": 600, "diameter_m": 0.2, "mass_kg_per_m": 70, "ea_n": 4e7}
HUNG = {
    "segments": [HOSE],
    "end_a": {"at_m": [60, 0, 60]},
    "end_b": {"at_m": [0, 0, 700], "oscillation": {"amplitude_m": [3, 1, 0.5], "period_s": 9}},
    "riser": {"segments": [PIPE], "clump_weight": {"mass_kg": 20_000, "volume_m3": 3, "drag_area_m2": 4}},
    "hold_s": 60,
    "element_m": 4,
    "time_step_s": 0.05,
}
BARGE = {
    "hull": {"shape": "box", "length_m": 24, "beam_m": 10, "draft_m": 1.5, "panel_size_m": 3},
    "kg_m": 2,
    "radii_of_gyration_m": [3.5, 6, 6.5],
    "frequencies_rad_s": [0.15, 0.25, 0.4, 0.6, 0.8, 1, 1.2, 1.5, 1.8],
}
ON_A_BARGE = {
    "segments": [{"length_m": 45, "diameter_m": 0.05, "mass_kg_per_m": 10, "ea_n": 1e7}],
    "end_a": {"at_m": [-32, 0, 10]},
    "end_b": {"at_m": [0, 0], "point_m": [-10, 0, 1], "bow_deg": 30, "vessel": BARGE},
    "depth_m": 30,
    "waves": {"hs_m": 1, "tp_s": 10, "heading_deg": 210},
    "element_m": 5,
    "limits": {"tension_n": 4000},
    "limiting_seas": {"tp_s": [10], "headings_deg": [180], "up_to_hs_m": 3},
}


def case_of(data, **changes):
    case = validate(Inputs, assign_all(data, changes), "case")
    case.check_data()
    return case


def solved(system):
    return solve(system.rig, system.rig.first_resolution)


@pytest.fixture
def storms_pass(monkeypatch):
    monkeypatch.setattr(limiting, "_storm_within", lambda *_: "a storm")


def cell_of(case):
    allowed = limiting.limiting_seas(case.limiting_seas, MovingLine.from_case(case), Limits.from_case(case))
    return allowed.cells.iloc[0], allowed.curves()


@claim(
    "The heave of a riser's foot and the tension at its top, below, near and above its axial resonance",
    "A damped rod with an end mass",
    "Within {rel:%}",
    rel=0.015,
)
@pytest.mark.parametrize("period", [10, 6.3, 3.5])
def test_a_riser_rings_as_a_rod_with_an_end_mass(period, rel):
    thread = {"length_m": 100, "diameter_m": 0.001, "mass_kg_per_m": 0.01, "ea_n": 1e4}
    riser = {"segments": [PIPE | {"axial_drag_coefficient": 0, "damping_s": 0.2}]}
    riser["clump_weight"] = {"mass_kg": 20_000, "volume_m3": 3}
    top = {"at_m": [0, 0, 700], "oscillation": {"amplitude_m": [0, 0, 0.2], "period_s": period}}
    system = MovingLine(**HUNG | {"segments": [thread], "riser": riser, "end_b": top, "hold_s": 90, "element_m": 10})
    history = solved(system).history
    omega, mass, length = 2 * np.pi / period, 20_000 + 3 * 1025, 600
    ea = 4e7 * (1 + 0.2j * omega)
    k = omega * np.sqrt(70 / ea)
    foot = 0.2 / (np.cos(k * length) - mass * omega**2 / (ea * k) * np.sin(k * length))
    pull = foot * (ea * k * np.sin(k * length) + mass * omega**2 * np.cos(k * length))
    late = history.sel(time_s=slice(75, None))
    assert np.ptp(late.foot_z_m.values) / 2 == pytest.approx(abs(foot), rel=rel)
    assert np.ptp(late.riser_tension_n.values) / 2 == pytest.approx(abs(pull), rel=rel)
    clump, pipe = GRAVITY * (20_000 - 3 * 1025), GRAVITY * (70 - 1025 * np.pi * 0.01) * length
    assert 100 - history.foot_z_m[0] == pytest.approx((clump + pipe / 2) * length / 4e7, rel=1e-3)
    root = brentq(lambda kl: kl * np.tan(kl) - 70 * length / mass, 0.1, 1.5)
    assert system.riser_period_s == pytest.approx(2 * np.pi * length / root * np.sqrt(70 / 4e7), rel=0.003)


@claim(
    "A hose under a riser and a clump weight whose top heaves and sways, at every time",
    "MoorDyn",
    "The pulls at both ends and the place of the riser's foot within {share:%} of their ranges",
    share=0.03,
)
def test_a_hose_under_a_riser_agrees_with_moordyn(tmp_path, share):
    system = MovingLine(**HUNG).changed(**{"end_b.moves": [{"by_m": [-4, 4, 0], "speed_m_s": 0.5}]})
    history, shape = solved(system).history, system.rig.shape_at_rest - [0, 0, 1000]
    foot = [float(history[f"foot_{axis}_m"][0]) for axis in "xyz"] - np.array([0, 0, 1000])
    # MoorDyn's damping is a force per rate of strain.
    makes = [[part[key] for key in ("diameter_m", "mass_kg_per_m", "ea_n")] for part in (HOSE, PIPE)]
    tables = {
        "LINE TYPES": [[f"kind{i}", *make, 0.01 * make[2], 0, 1.2, 1, 0.008, 0] for i, make in enumerate(makes)],
        "POINT PROPERTIES": [
            [1, "Coupled", *shape[0], 0, 0, 0, 0],
            [2, "Free", *foot, 20_000, 3, 4, 1],
            [3, "Coupled", *shape[-1], 0, 0, 0, 0],
        ],
        "LINES": [[1, "kind0", 1, 2, 100, 25, "-"], [2, "kind1", 2, 3, 600, 40, "-"]],
    }
    deck = "--- MoorDyn input file ---\n"
    for title, rows in tables.items():
        deck += f"--- {title} ---\nnames\nunits\n" + "".join(" ".join(map(str, row)) + "\n" for row in rows)
    options = {"dtM": 0.005, "WtrDpth": 1000, "rho": 1025, "g": GRAVITY, "TmaxIC": 0, "disableOutput": 1}
    deck += "--- OPTIONS ---\n1 disableOutTime\n" + "".join(f"{value} {name}\n" for name, value in options.items())
    (tmp_path / "riser.dat").write_text(deck + "--- end ---\n")
    peer = moordyn.Create(str(tmp_path / "riser.dat"))
    moordyn.SetVerbosity(peer, moordyn.LEVEL_ERR)
    moordyn.Init(peer, [*shape[0], *shape[-1]], [0.0] * 6)
    step = 0.01
    times = np.arange(-100, 60, step)  # it first comes to rest
    ends = np.hstack([np.tile(shape[0], (len(times), 1)), shape[-1] + system.rig.ends[1].path.at(times.clip(0))])
    rows = []
    for time, place, speed in zip(times[:-1], ends, np.diff(ends, axis=0) / step, strict=False):
        forces = np.reshape(moordyn.Step(peer, place.tolist(), speed.tolist(), time + 100, step), (2, 3))
        rows.append([*np.linalg.norm(forces, axis=1), *moordyn.GetPointPos(moordyn.GetPoint(peer, 2))])
    moordyn.Close(peer)
    late = history.sel(time_s=slice(20, 59))
    compared = late.end_a_tension_n, late.riser_tension_n, late.foot_x_m, late.foot_y_m, late.foot_z_m - 1000
    for ours, column in zip(compared, np.transpose(rows), strict=True):
        theirs = np.interp(late.time_s, times[1:], column)
        assert np.abs(ours.values - theirs).max() < share * np.ptp(theirs), ours.name


def test_a_hose_under_a_riser_does_what_it_does_alone_under_the_same_motion():
    own = {"segments": [HOSE | {"ei_n_m2": 2e4}], "fatigue": {"slope": 3, "intercept": 1e3, "reference_tension_n": 1e6}}
    hung = solved(MovingLine(**HUNG | own))
    foot = hung.history[["foot_x_m", "foot_y_m", "foot_z_m"]].rename({f"foot_{axis}_m": f"{axis}_m" for axis in "xyz"})
    rest = foot.isel(time_s=0, drop=True)
    end = {"at_m": rest.to_array().values, "motion": Motion.from_series(foot - rest, build_up_s=0.1)}
    alone = solved(MovingLine(**HUNG | own | {"riser": None, "end_b": end, "hold_s": 0}))
    assert hung.max_riser_tension_n > 10 * hung.max_tension_n and alone.max_riser_tension_n is None
    for key, value in alone.values.items():
        assert hung.values[key] == (value and pytest.approx(value, rel=0.15 if key == "max_damage" else 0.01)), key


@claim(
    "The motion of a line's end in the worst wave group of a storm",
    "The 90th percentile of the largest in 400 storms of a Gaussian sea",
    "Within {rel:%}",
    kind="consistency",
    rel=0.05,
)
def test_a_group_holds_the_extreme_of_a_storm(rel):
    rig = MovingLine.from_case(case_of(ON_A_BARGE, duration_h=0.5)).rig
    group = groups_of(rig, 4)[0]
    stretch = worst_group(rig, group)
    along = np.diff(rig.shape_at_rest, axis=0)[-1]
    time = np.arange(0, stretch.duration, 0.05)
    in_group = -np.gradient(stretch.ends[1].path.at(time) @ along, time)
    waves = rig.realised
    speed = 1j * waves.train.omega * (rig.transfer("end_b", waves)[:, :3] @ along)
    scatter = np.random.default_rng(1).normal(scale=0.5**0.5, size=(len(speed), 400, 2)) @ [1, 1j]
    largest = replace(waves.train, repeat=rig.duration).series(speed[:, None] * scatter, 0.25, 7200).max(axis=0)
    assert group.motion.startswith("speed along") and time[in_group.argmax()] == pytest.approx(90, abs=0.5)
    assert in_group.max() == pytest.approx(np.percentile(largest, 90), rel=rel)


@pytest.mark.usefixtures("storms_pass")
def test_the_limiting_height_brings_a_weight_down_to_its_limit():
    """On a stiff wire the weight heaves with the stern, whose extreme in 3 h follows from the spectrum."""
    wire = {"length_m": 8, "diameter_m": 0.05, "mass_kg_per_m": 10, "ea_n": 1e8}
    riser = {"segments": [wire], "clump_weight": {"mass_kg": 20_000, "volume_m3": 2.5}}
    case = case_of(
        ON_A_BARGE, riser=riser, duration_h=0.1, **{"end_b.point_m": [0, 0, 1], "limiting_seas.headings_deg": [0]}
    )
    system = MovingLine.from_case(case)
    at_rest = system.rig.shape_at_rest[len(system.rig.mesh(system.rig.first_resolution).elements), 2]
    cell = limiting.limiting_seas(case.limiting_seas, system, Limits(min_foot_height_m=at_rest - 1.5)).cells.iloc[0]
    response = system.rig.vessels["end_b"].response(Sea(hs_m=1, tp_s=10), at_m=[0, 0, 1]).sel(axis="z")
    cycles = 10_800 / float(response.zero_crossing_period_s)
    extreme = float(response.significant_amplitude_m) / 2 * np.sqrt(2 * np.log(cycles / -np.log(0.9)))
    assert cell.bound_by == "limit" and 0.85 < cell.hs_m * extreme / 1.5 < 1.03


@pytest.mark.usefixtures("storms_pass")
def test_a_run_that_fails_is_never_allowable(monkeypatch):
    def fails_above(height, error):
        def stand_in(rig, resolution):
            if rig.keys.waves.hs_m > height:
                raise error
            return calm

        monkeypatch.setattr(limiting, "solve", stand_in)

    case = case_of(ON_A_BARGE)
    calm = solved(MovingLine.from_case(case).changed(waves=None, hold_s=1))
    fails_above(0.8, ConvergenceError("it jumps."))
    with pytest.warns(SeabookWarning, match="not evaluated.*it jumps"):
        cell, curves = cell_of(case)
    assert 0.77 < cell.hs_m <= 0.8 and cell.bound_by == "not evaluated" and Curves(**curves).tp_s == [10]
    fails_above(0.8, RuntimeError("out of memory"))
    with pytest.warns(SeabookWarning, match="out of memory"):
        cell, curves = cell_of(case)
    assert np.isnan(curves["hs_m"]).all() and cell.hs_m == 0 and cell.bound_by == "not evaluated"


def test_a_height_that_moves_with_the_time_step_is_not_evaluated(monkeypatch):
    def stand_in(rig, resolution):
        return taut if rig.keys.waves.hs_m > 4 * resolution.time_step_s else calm

    case = case_of(ON_A_BARGE, refinements=1)
    still = MovingLine.from_case(case).changed(waves=None, hold_s=1, time_step_s=0.2)
    calm, taut = solved(still), solved(still.changed(**{"end_a.at_m": [-40.5, 0, 10]}))
    monkeypatch.setattr(limiting, "solve", lambda rig, at: replace(stand_in(rig, at), resolution=at))
    with pytest.warns(SeabookWarning, match="not converged. Lower `time_step_s`"):
        assert cell_of(case)[0].hs_m == 0


def test_whole_storms_lower_the_heights_that_the_groups_allow(monkeypatch):
    def groups_allow(heights):
        def stand_in(rig, limits, seas, tp_s, heading_deg):
            cell = {"hs_m": heights[heading_deg], "bound_by": "limit", "governing": "Tension"}
            return cell | {"resolution": rig.first_resolution}

        monkeypatch.setattr(limiting, "_limiting_height", stand_in)

    monkeypatch.setattr(limiting, "STORM_H", 0.05)
    case = case_of(ON_A_BARGE, duration_h=0.05, seeds=2, refinements=0, **{"limiting_seas.headings_deg": [0, 180]})
    system = MovingLine.from_case(case)
    limits = Limits(tension_n=1.001 * system.run().max_tension_n)  # in the case's own sea, of 1 m from ahead
    groups_allow({0: 2, 180: 1.25})
    allowed = limiting.limiting_seas(case.limiting_seas, system, limits)
    assert allowed.curves()["hs_m"] == [[1.6, 1]] and list(allowed.storms) == ["Hs 1.00 m, Tp 10 s at 180°"]
    groups_allow({0: 3, 180: 2.5})
    with pytest.warns(SeabookWarning, match="even at half the height"):
        assert np.isnan(limiting.limiting_seas(case.limiting_seas, system, limits).curves()["hs_m"]).all()


def test_a_sea_of_the_search_leaves_no_caveat_on_the_case():
    rig = MovingLine.from_case(case_of(ON_A_BARGE)).rig
    steep = limiting._in_sea(rig, 6, 8, 90)
    with pytest.warns(SeabookWarning, match="beyond linear theory"):
        groups_of(steep, 4)
    assert steep.unsound and not rig.unsound


def test_a_verdict_names_its_sea_and_its_place():
    run = MovingLine.from_case(case_of(ON_A_BARGE)).changed(hold_s=1, refinements=0).run({"tension_n": 4000})
    assert runs.verdicts({runs.BASE: run})["tension_n"].note.startswith("Hs 1 m, Tp 10 s at 210°, 42 m from end A.")


def test_the_seeds_of_a_storm_are_the_same_through_the_sweeps():
    system = MovingLine.from_case(case_of(ON_A_BARGE, duration_h=0.03, seeds=2, refinements=0))
    assert system.run(spread=runs.on_cores).values == system.run().values


def test_the_worst_phase_of_a_heave_sets_the_range():
    heaving = {"at_m": [0, 0, 100], "oscillation": {"amplitude_m": [0, 0, 1.5], "period_s": 8}}
    rope = {"segments": [HOSE], "end_a": {"at_m": [0, 70, 60]}, "end_b": heaving, "element_m": 10, "hold_s": 0}
    rope["time_step_s"] = 0.25
    case = case_of(rope, limits={"tension_n": 90e3}, range={"from_m": 60, "speed_m_s": 0.5, "phases": 4})
    system, limits = MovingLine.from_case(case), Limits.from_case(case)
    search = reach.drive(system, case.range, 0)
    assert np.diff([search.out_to(80, run_up).rig.duration for run_up in search.run_ups]) == pytest.approx([2] * 3)
    each = [reach.drive(system, case.range.model_copy(update={"phases": 1, "from_m": 60 - m}), 0) for m in range(4)]
    resolution = system.rig.first_resolution
    worst, *reaches = (one._bisect(limits, resolution, list(one.run_ups))[0] for one in (search, *each))
    assert np.ptp(reaches) > 0.6 and worst == pytest.approx(min(reaches), abs=0.3)


@pytest.mark.parametrize(
    ("data", "changes", "message"),
    [
        (HUNG, {"riser.segments.0.length_m": 750}, "`riser.segments` reach the seabed"),
        (HUNG, {"winch": {"pay_out_m": 1, "speed_m_s": 1}}, "hangs from a pin"),
        (HUNG, {"riser.attachments": [{"from_m": 700, "mass_kg": 9, "volume_m3": 0}]}, "`riser`.*`attachments.0`"),
        (HUNG, {"riser.segments": [{"length_m": 9, "weight_in_water_n_per_m": 9, "ea_n": 9}]}, "`riser`.*diameter_m"),
        (HUNG, {"range": {"from_m": 5, "speed_m_s": 1}, "limits": {"tension_n": 1e5}}, "take no `riser`"),
        (HUNG, {"limiting_seas": ON_A_BARGE["limiting_seas"]}, "needs an end on a `vessel`"),
        (ON_A_BARGE, {"limits": {}}, "at least one of `limits`"),
        (ON_A_BARGE, {"limits.max_riser_tension_n": 1e6}, "needs `riser`"),
        (ON_A_BARGE, {"limiting_seas.element_m": 40}, "`limiting_seas.element_m`"),
        (ON_A_BARGE, {"range": {"from_m": 5, "speed_m_s": 1, "phases": 4}}, "needs an `oscillation`"),
    ],
)
def test_bad_risers_and_seas(data, changes, message):
    with pytest.raises(InputError, match=f"(?s){message}"):
        case_of(data, **changes)


@pytest.mark.parametrize("case", ["barge_cable", "jumper_zigzag", "jumper_riser"])
def test_the_drawing_has_the_span_between_the_ends(case):
    (fig,) = drawn_by(f"line_dynamics/{case}", {}, "drawing")
    assert_legible(fig)
    assert {"barge_cable": "Span 75 m", "jumper_zigzag": "Span 200 m", "jumper_riser": "Span 192.4 m"}[case] in texts(
        fig
    )


def test_a_riser_that_stretches_to_the_seabed_is_warned_of():
    system = MovingLine(**HUNG).changed(**{"riser.segments.0.length_m": 699, "end_b.oscillation": None, "hold_s": 1})
    with pytest.warns(SeabookWarning, match="foot touches the seabed"):
        system.changed(refinements=0).run()
