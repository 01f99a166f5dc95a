"""The loads on a dredger's parts, and its spud on other soils."""

import numpy as np
import pytest
from claims import claim
from dredgers import PLAIN, judged, stressed, typed
from seabook.errors import InputError
from seabook.physics.floating import Beam, Spring, Wire
from seabook.studies.spud_fatigue.loads import Loads
from seabook.studies.spud_fatigue.soils import on_soil

WEIGHT = 2.5e4 * 9.80665 * (1 - 1025 / 7850)


def unbalanced(stress):
    return [check.quantity for check in Loads(stress).checks() if not check.is_met]


@claim("Loads at rest on a ladder, its hinge and its wire", "The lever rule and the beam", "Within {rel}", rel=1e-6)
def test_an_even_ladder_on_an_upright_wire_is_a_beam_with_an_overhang(rel):
    level = np.cos(np.pi / 6)
    even = {"centre_at_m": 8.5, "inertia_kg_m2": [2e4, *[2.5e4 * 17**2 / 12] * 2], "angle_deg": 30}
    even["hoist_top_m"] = [6 + 13 * level, 0, 8]
    loads = Loads(stressed(**{f"ladder.{key}": value for key, value in even.items()}))
    at_rest, moments = loads.values["loads_at_rest"], loads.along_ladder.set_index("distance_m")["at_rest_n_m"]
    wire, hinge = WEIGHT * 8.5 / 13, WEIGHT * 4.5 / 13
    assert (at_rest["hoist_force_n"], at_rest["hinge_force_n"]) == pytest.approx((wire, hinge / 2), rel=rel)
    along = moments.index.to_numpy()
    beam = level * np.abs(hinge * along + wire * np.maximum(along - 13, 0) - WEIGHT / 17 * along**2 / 2)
    assert moments.to_numpy() == pytest.approx(beam, abs=rel * beam.max())
    assert at_rest["keeper_force_n"] == at_rest["cutter_force_n"] == 0 and not loads.doubts()


def test_the_loads_in_waves_are_those_that_the_stress_the_slackness_and_the_motion_imply():
    stress = stressed(**PLAIN, heading_deg=180, spreading_exponent=2)
    loads, values = Loads(stress).values, stress.values
    section_modulus = np.pi / 32 * (0.9**4 - 0.84**4) / 0.9
    assert loads["keeper_moment_n_m"] == pytest.approx(values["max_stress_pa"] * section_modulus, rel=5e-3)
    assert loads["keeper_force_n"] == pytest.approx(loads["keeper_moment_n_m"] / 12)
    assert loads["hoist_force_n"] == pytest.approx(values["hoist_tension_n"] * (1 + values["wire_slackness"]))
    level = stressed(**{"ladder.cutter_stiffness_n_per_m": [4e5, 4e5, 0]})
    assert Loads(level).by_load["std"]["cutter_force_n"] == pytest.approx(4e5 * level.horizontal_motion_m / 2)


@claim(
    "The loads in a dredger's links, on seeded random dredgers",
    "Newton's law for the barge and for the ladder",
    "Within {share:%}",
    kind="consistency",
    share=5e-4,
)
@pytest.mark.parametrize("seed", range(4))
def test_any_dredger_is_in_balance(seed, share):
    rng = np.random.default_rng(seed)
    changes = {"heading_deg": rng.uniform(0, 360), "soil": ["pinned", "clamped", 3e8, "clamped"][seed]}
    changes |= {"spud.keeper_m.1": rng.uniform(-3, 3), "ladder.hoist_top_m.1": rng.uniform(-2, 2)}
    changes |= {"ladder.angle_deg": rng.uniform(10, 35), "ladder.centre_at_m": rng.uniform(7, 10)}
    checks = list(Loads(stressed(**changes | ({"ladder": None} if seed == 3 else {}))).checks())
    assert len(checks) == (1 if seed == 3 else 3) and max(check.computed for check in checks) < 100 * share


@pytest.mark.parametrize(
    ("link", "load", "factor", "body"),
    [(Beam, "moment", -1, "barge"), (Spring, "loads", 1.05, "ladder"), (Wire, "pull", 1.05, "ladder")],
)
def test_a_wrong_sign_or_factor_in_a_load_breaks_the_balance(monkeypatch, link, load, factor, body):
    stress, sound = stressed(), getattr(link, load)
    assert not unbalanced(stress)
    monkeypatch.setattr(link, load, lambda *arguments: factor * sound(*arguments))
    assert f"Load left over on the {body} in waves (%)" in unbalanced(stress)


def test_a_ladder_that_would_float_up_is_not_in_balance_and_an_odd_one_is_doubted():
    assert unbalanced(stressed(**{"ladder.weight_in_water_n": -5e4})) == ["Load left over on the ladder at rest (%)"]
    assert "bending moment is rough" in Loads(stressed(**{"ladder.centre_at_m": 15})).doubts()[0]


def test_a_limit_on_a_load_gets_its_verdict_and_needs_its_part():
    verdicts = judged(hs_m=0.2, allowed_loads={"keeper_force_n": 5e6, "hinge_force_n": 2e4})
    assert verdicts["allowed_loads.keeper_force_n"].verdict == "met"
    assert verdicts["allowed_loads.hinge_force_n"].verdict == "not met"
    with pytest.raises(InputError, match=r"`allowed_loads\.hoist_force_n` needs a `ladder`"):
        typed(ladder=None, allowed_loads={"hoist_force_n": 1e6})


def test_another_soil_gives_what_a_case_on_that_soil_does():
    clamped = on_soil(stressed(), "clamped", [9, 7], [0.5], None)
    assert clamped["by_period"]["damage"][0] == pytest.approx(stressed(soil="clamped").damage().max(), rel=1e-3)
    softer = stressed(soil="clamped", **{"spud.modulus_pa": 1.05e11})
    assert clamped["stiffness"]["ei_alone"]["damage"] == pytest.approx([softer.damage().max()])
