"""The fatigue of mooring lines, against a closed form and against rainflow counts in time."""

from math import gamma

import numpy as np
import pandas as pd
import pytest
from claims import claim
from moorings import CHAIN, barge
from seabook.errors import InputError, SeabookWarning
from seabook.models import Mooring, Sea, Site
from seabook.physics.fatigue import rainflow_cycles

YEAR_S = 365.25 * 86_400
CURVE = {"slope": 3, "intercept": 300}
HEAD_SEAS = CURVE | {"headings_deg": [180]}


def site(*states, **keys):
    """A series of these rows of Hs, Tp and perhaps a direction, each twice."""
    frame = pd.DataFrame([*states, *states], pd.date_range("2024-01-01", periods=2 * len(states), freq="3h"))
    return Site(metocean=frame.set_axis(["hs_m", "tp_s", "direction_deg"][: frame.shape[1]], axis=1), **keys)


@pytest.fixture(scope="module")
def mooring():
    return Mooring(**barge(drift=False))


@claim("Fatigue of a mooring line in a narrow spectrum", "Rayleigh's ranges in closed form", "Within {rel:%}", rel=0.02)
def test_a_narrow_spectrum_does_the_damage_of_rayleigh(rel):
    narrow = {"spectrum_table": {"omega_rad_s": [0.78, 0.8, 0.82], "density_m2_s_per_rad": [0, 1, 0]}}
    ground, top = CHAIN | {"name": "Ground", "length_m": 220}, CHAIN | {"length_m": 30, "breaking_load_n": 9e5}
    mooring, period = Mooring(**barge([ground, top], drift=False)), 2 * np.pi / 0.8
    std = mooring.response(hs_m=1, tp_s=period, heading_deg=180, **narrow).values["tension_std_n"]["Bow port"]
    curves = {"slope": 4, "intercept": 200, "curves": {"Ground": CURVE}, "headings_deg": [180]}
    places = mooring.fatigue(site((1, period), **narrow), **curves).places.query("line == 'Bow port'")
    rayleigh = YEAR_S / period * (np.sqrt(8) * std / 9e5) ** 4 * gamma(3) / 200
    assert places["annual_damage"].iloc[-1] == pytest.approx(rayleigh, rel=rel)
    assert places["life_years"].iloc[-1] == pytest.approx(1 / rayleigh, rel=rel)
    below, above = places.query("arc_m == 220")["annual_damage"]
    ranges = (above * 200 / gamma(3) * period / YEAR_S) ** (1 / 4) * 9e5
    assert below == pytest.approx(YEAR_S / period * (ranges / 1.2e6) ** 3 * gamma(2.5) / 300, rel=rel)


@claim(
    "Fatigue at a barge's fairleads by the frequency method, in a moderate sea with drift",
    "Rainflow counts of the same case in time",
    "Lower, by up to {most:%}",
    kind="consistency",
    most=0.35,
)
def test_the_damage_is_near_that_of_rainflow_counts_in_time(most):
    mooring = Mooring(**barge(current_drag={"front_area_m2": 16, "side_area_m2": 48, "centre_m": [0, 0, 1]}))
    waves = Sea(hs_m=1.2, tp_s=7, heading_deg=180).realise(duration_s=1200, seed=1)
    tensions = mooring.simulate(waves=waves).tension_n
    spectral = mooring.fatigue(site((1.2, 7)), **HEAD_SEAS).places.groupby("line")["annual_damage"].last()
    for line in ("Bow port", "Stern port"):
        ranges, counts = rainflow_cycles(tensions.sel(line=line) / CHAIN["breaking_load_n"])
        assert 1 - most < spectral[line] / (counts @ ranges**3 / 300 * YEAR_S / 1200) < 1


def test_seas_add_up_by_their_shares_and_bins_keep_their_damage(mooring):
    seas = [(1.05, 6.2), (1.3, 7.2), (1.9, 6.6), (0.5, 9)]
    apart = np.mean([mooring.fatigue(site(sea), **HEAD_SEAS).places["annual_damage"] for sea in seas], axis=0)
    fine, binned = (mooring.fatigue(site(*seas), **HEAD_SEAS, hs_step_m=step) for step in (0.1, 1))
    assert (len(fine.bins), len(binned.bins)) == (4, 2)
    assert fine.places["annual_damage"].to_numpy() == pytest.approx(apart)
    assert 1 < binned.worst["annual_damage"] / apart.max() < 1.3
    assert binned.sea_states["annual_damage"].sum() == pytest.approx(1 / binned.values["min_life_years"])


def test_compass_directions_meet_the_vessel_by_its_bearing(mooring):
    """With the bow to the east, waves from the south-east come over the starboard bow."""
    by_compass = mooring.fatigue(site((1, 7, 130)), **CURVE, vessel_heading_deg=90)
    assert by_compass.bins["heading_deg"].tolist() == [140]
    assert by_compass.values == mooring.fatigue(site((1, 7)), **CURVE, headings_deg=[140]).values
    astern = mooring.fatigue(site((1, 7, 265), (1, 7, 275)), **CURVE, vessel_heading_deg=90)
    assert astern.bins["heading_deg"].tolist() == [0]


def test_a_steady_load_tightens_the_weather_lines():
    mooring = Mooring(**barge(drift=False, load_cases={"Pull": {"force_n": [-6e4, 0]}}))
    free, pulled = (mooring.fatigue(site((1, 7)), **HEAD_SEAS, load_case=name).lines for name in (None, "Pull"))
    ratios = pulled["annual_damage"] / free["annual_damage"]
    assert ratios["Bow port"] > 2 and ratios["Stern port"] < 1


def test_the_life_is_judged_with_its_factor_and_never_on_part_of_the_site(mooring):
    life = mooring.fatigue(site((1, 7)), **HEAD_SEAS).values["min_life_years"]
    for factor, verdict in ((0.9, "met"), (1.9, "not evaluated"), (2.1, "not met")):
        fatigue = mooring.fatigue(site((1, 7)), **HEAD_SEAS, design_life_years=life / 2, safety_factor=factor)
        assert fatigue.verdicts["fatigue.design_life_years"].verdict == verdict
    for states, text in (([(1, 7), (1, 7), (3, 3)], "could not be solved"), ([(1, 7), (1, None)], "2 records without")):
        with pytest.warns(SeabookWarning) as raised:
            fatigue = mooring.fatigue(site(*states), **HEAD_SEAS, design_life_years=0.001)
        assert any(text in str(warning.message) for warning in raised)
        assert fatigue.verdicts.governing.verdict == "not evaluated"


@pytest.mark.parametrize(
    ("keys", "text"),
    [
        (CURVE, "`headings_deg`"),
        (CURVE | {"vessel_heading_deg": 0}, "has no direction"),
        (HEAD_SEAS | {"curves": {"Wire": CURVE}}, "'Wire', which is no segment"),
        (HEAD_SEAS | {"load_case": "Gale"}, "'Gale', which is no load case"),
    ],
)
def test_what_is_missing_is_named(mooring, keys, text):
    with pytest.raises(InputError, match=text):
        mooring.fatigue(site((1, 7)), **keys)


def test_a_line_needs_its_breaking_load():
    with pytest.raises(InputError, match=r"Bow port.*`breaking_load_n`"):
        Mooring(**barge([CHAIN | {"breaking_load_n": None}])).fatigue(site((1, 7)), **HEAD_SEAS)
