"""Play in the keeper of a dredger that is not the shipped one."""

import numpy as np
import pytest
from claims import claim
from dredgers import typed
from seabook.errors import ConvergenceError, InputError
from seabook.models import Limits, Sea
from seabook.physics.floating import respond
from seabook.studies.spud_fatigue.life import tried
from seabook.studies.spud_fatigue.play import Play
from seabook.studies.spud_fatigue.rattle import Rattle
from seabook.studies.spud_fatigue.stress import SpudStress
from seabook.studies.spud_fatigue.structure import Dredger


def played(gap, **changes):
    case = typed(**{"spud.keeper_play_m": gap, "seeds": 3} | changes)
    case.check_data()
    return Play(Dredger.from_case(case), Sea.from_case(case), jobs=1)


@pytest.fixture(autouse=True)
def short_runs(monkeypatch):
    monkeypatch.setattr("seabook.studies.spud_fatigue.rattle.STRETCH", 20)


@claim(
    "Spud stress and limiting Hs as the keeper's gap closes to 0.01 mm, on three soils",
    "The linear model",
    "Within {rel:%}",
    kind="consistency",
    rel=0.05,
)
@pytest.mark.parametrize("soil", ["pinned", 2e8, "clamped"])
def test_as_the_gap_closes_the_result_meets_the_linear_one(soil, rel):
    play = played(1e-5, soil=soil)
    (rattle,), tight = play.rattles(7, [140]), play.tight
    curves = [section.curve for section in play.dredger.sections]
    linear = respond(tight.system, tight.sea.keys.spectral_shape, 0.5, 7, np.radians(140)).of(tight.rows).std
    assert rattle.count(0.5, 0, curves, 1.8)["std"] == pytest.approx(linear, rel=rel)
    assert rattle.factor(1.0, 2)["factor"] == pytest.approx(1, rel=rel)


@claim(
    "The limiting Hs with play, for a yield in one of ten sea states of 100 periods",
    "The yields that are counted in a long simulation at that height",
    "Within {rel:%}",
    kind="consistency",
    rel=0.1,
)
def test_the_factor_on_the_limit_carries_over_to_rarer_yields(rel):
    play = played(0.02, duration_h=700 / 3600, accepted_yield_probability=0.1, heading_deg=180)
    factor = play._factors([(7, 180)])["factor"].item()
    (rattle,), hs = play.rattles(7, [180]), factor * float(play.tight.limiting_hs_m())
    stress = rattle.run(hs * rattle.waves(99, 4000))[1] @ rattle.rows[:, 0].T
    peaks = [part.max() for part in np.array_split(stress, 40)]
    assert np.quantile(peaks, 0.9) == pytest.approx(355e6, rel=rel) and abs(factor - 1) > 1.5 * rel


def test_no_limit_is_met_on_the_tight_keeper_alone(monkeypatch):
    play = played(0.02, heading_deg=180, hs_m=0.15)
    curves = play.tight.limiting_curves([7], [170, 190])
    by_sea, trials = play.limits_by_sea(curves), tried(play.tight, curves, None)
    loose, tight = play.values | {"lowest_limiting_hs_m": float(by_sea.limiting_hs_m.min())}, trials[None]
    sides = {"max_stress_pa": "at_most", "damage": "at_most", "lowest_limiting_hs_m": "at_least"}
    between = Limits(**{key: {side: (loose[key] + tight[key]) / 2} for key, side in sides.items()})
    assert {verdict.verdict for verdict in between.judge(tight)} == {"met"}
    assert {verdict.verdict for verdict in play.judge(between, trials, by_sea)} == {"not met"}
    generous = Limits(**{key: {"at_most": 1e9} for key in ("mean_wall_m", "hinge_force_n", "damage")})
    at_rest, linear, on_the_wire = play.judge(generous, trials, by_sea)
    assert at_rest.verdict == "met" and linear.verdict == "not evaluated" and "not simulated" in linear.note
    assert tight["wire_slackness"] < 1 and (on_the_wire.verdict == "met") == (loose["wire_slackness"] <= 1)
    assert (by_sea.limiting_hs_m < curves).all() and (by_sea.least < by_sea.factor).all()
    assert "hinge_force_n" not in play.for_sweep() and play.for_sweep()["limiting_hs_m"] == loose["limiting_hs_m"]

    def fail(*_):
        raise ConvergenceError("it diverged.")

    monkeypatch.setattr(Rattle, "factor", fail)
    with pytest.warns(match="not evaluated"):
        failed = play.limits_by_sea(curves)
    assert failed.limiting_hs_m.isnull().all() and play.curves_caveat(failed)


def test_a_heading_between_two_takes_the_worse_factor_unless_it_is_then_the_lowest(monkeypatch):
    true = {120: 0.9, 135: 0.8, 150: 0.7, 165: 0.75, 180: 0.8}
    monkeypatch.setattr(
        Rattle,
        "factor",
        lambda self, *_: dict.fromkeys(("factor", "least", "wires"), true[round(np.degrees(self.heading))]),
    )
    play = played(0.02)
    curves = play.tight.limiting_curves([7], [*true, 195])
    by_sea = play.limits_by_sea(curves.copy(data=[[0.5, 0.4, 0.5, 0.6, 0.6, 0.6]])).sel(tp_s=7)
    assert by_sea.is_simulated.values.tolist() == [True, True, True, False, True, False]
    assert by_sea.limiting_hs_m.values == pytest.approx([0.45, 0.32, 0.35, 0.42, 0.48, 0.42])


def test_a_sweep_of_the_gap_has_the_simulated_stress_at_a_gap_of_zero():
    results = typed(ladder=None, **{"spud.keeper_play_m": 0}).evaluate()
    assert results["simulated"]["stress_std_pa"] == pytest.approx(results["stress_std_pa"], rel=0.05)


def test_a_soft_contact_is_not_converged():
    play = played(0.02, ladder=None, **{"spud.keeper_stiffness_n_per_m": 1e8})
    assert {"Contact ten times as stiff", "The linear model"} <= {c.source for c in play.checks() if not c.is_met}
    assert {play.caveats[key].kind for key in play.values} == {"unconverged"}
    assert np.isnan(play.for_sweep()["limiting_hs_m"])


@pytest.mark.parametrize(
    ("gap", "changes", "message"),
    [
        (2, {}, "`keeper_play_m`.*mm or cm"),
        (-0.02, {}, "keeper_play_m"),
        (0.02, {"spud.keeper_height_m": 6}, "does not reach the upper"),
        (0.02, {"time_step_s": 1e-3}, "Raise `time_step_s`"),
    ],
)
def test_a_bad_keeper_says_what_to_mend(gap, changes, message):
    with pytest.raises(InputError, match=message):
        played(gap, **changes).rattles(7, [180])


def test_the_linear_model_refuses_a_keeper_with_play():
    play = played(0.02)
    with pytest.raises(InputError, match="without_play"):
        SpudStress(play.dredger, play.tight.sea)
