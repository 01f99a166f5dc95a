"""The kernels of a storm on a line: its waves, its count of cycles and its extremes."""

from dataclasses import replace

import numpy as np
import pytest
import rainflow
from claims import claim
from compiled_flow import flow
from seabook.errors import InputError
from seabook.models import Sea
from seabook.physics.dynamic_line import End, Fatigue, Path, Section, Water, lump, paths, simulate
from seabook.physics.dynamic_line.water import SURFACE, wave_table
from seabook.physics.extremes import mean_margin, storm_maximum
from seabook.physics.rainflow import RainflowCounter
from seabook.physics.waves.nearby import NearbyWaves

CABLE = Section(100, 0.161, 36.66, 4.69e8, 19_920, relaxation=0.01, pushes=True)
CROSSING = {"hs_m": 3, "tp_s": 8, "heading_deg": 20, "swell": {"hs_m": 2, "tp_s": 15, "heading_deg": 100}}


def test_the_compiled_flow_is_that_of_the_shared_waves():
    waves = Sea(hs_m=1e-4, tp_s=9, heading_deg=30, depth_m=25, current=[{"speed_m_s": 0.5}]).realise(60, components=30)
    water, point = Water(25, 0, np.array([[0, 0.5, 0]])).with_train(waves.train), np.array([[400.0, -70, 19]])
    rows = np.zeros((len(waves.time_s), 1, 8))
    for time, row in zip(waves.time_s, rows, strict=True):
        flow(point, time, 1.0, 25.0, 0.0, water.current, water.waves, water.eddies, row)
    expected = waves.kinematics([400, -70, -6]).to_dataframe().to_numpy()
    assert rows[:, 0, :6] == pytest.approx(expected[:, 1:], abs=1e-9)
    assert rows[:, 0, SURFACE] - 25 == pytest.approx(expected[:, 0], abs=1e-13)


@claim(
    "The flow in the few waves that stand for a storm near a line",
    "The sum of all its waves",
    "Within {share:%} of its greatest value",
    kind="consistency",
    share=0.01,
)
@pytest.mark.parametrize("keys", [{}, {"spreading_exponent": 2}, {"current": [{"speed_m_s": 1}]}])
def test_a_few_waves_stand_for_thousands_near_a_line(keys, share):
    train, rng = Sea(**CROSSING, **keys, depth_m=60).realise(seed=2).train, np.random.default_rng(0)
    line = np.linspace([0, 0, -60], [150, 20, 0], 30)
    few = NearbyWaves(train, line, 10, 16).about(5000)
    assert len(few.omega) < len(train.omega) / (6 if "spreading_exponent" in keys else 30)
    rows = np.zeros((2, 20, 30, 8))
    for i, time in enumerate(rng.uniform(4992, 5008, 20)):
        nodes = line + rng.uniform(-5, 5, (30, 3)) * [1, 1, 0]
        for own, row in zip((train, few), rows[:, i], strict=True):
            flow(nodes, time, 1.0, 0.0, -60.0, np.zeros((1, 3)), wave_table(own), np.zeros((0, 8)), row)
    assert np.abs(rows[1] - rows[0])[..., :6].max() < share * np.abs(rows[0])[..., :6].max()


@claim(
    "The tension in those few waves",
    "That in all the waves",
    "Within {share:%} of its range",
    kind="consistency",
    share=0.01,
)
def test_a_line_moves_alike_in_the_few_waves_and_in_all(share):
    water = Water(25, 0, ramp=10).with_train(Sea(hs_m=3, tp_s=10).realise(600, seed=1).train)
    line, ends = lump([CABLE], [], 4), (End(np.zeros(3)), End(np.array([88.0, 0, 28])))
    quick, whole = (simulate(line, *ends, own, 80, 0.2) for own in (water, replace(water, train=None)))
    assert np.abs(quick.history["pull_b"] - whole.history["pull_b"]).max() < share * np.ptp(whole.history["pull_b"])
    assert quick.peaks.greatest["pull_b"].max() == quick.greatest["pull_b"]


def test_waves_need_a_surface():
    with pytest.raises(InputError, match="surface"):
        Water().with_waves(6, 10, 0)


@claim("Damage of the cycles that are counted as a line runs", "The `rainflow` package", "Within {rel}", rel=1e-6)
@pytest.mark.parametrize("seed", range(4))
def test_cycles_counted_in_pieces_are_those_of_a_peer(seed, rel):
    rng = np.random.default_rng(seed)
    signals = np.stack([rng.normal(size=900).cumsum().round(), np.cos(np.arange(900)) * np.exp(-np.arange(900) / 300)])
    counter = RainflowCounter(2)
    pieces = [counter.add(piece) for piece in np.split(signals, np.sort(rng.integers(900, size=5)), axis=1)]
    which, ranges, counts = map(np.concatenate, zip(*pieces, counter.residue(), strict=True))
    for number, signal in enumerate(signals):
        expected = sum(size**3 * count for size, count in rainflow.count_cycles(signal))
        assert ranges[which == number] ** 3 @ counts[which == number] == pytest.approx(expected, rel=rel)


@claim("Damage of a stretched rod", "A closed form", "Within {rel:%}", rel=0.01)
def test_a_stretched_rod_takes_the_damage_of_its_cycles(rel):
    rod = lump([Section(10, 0.1, 1025 * np.pi / 400, 1e7, relaxation=0.01)], [], 1)
    pull = paths.harmonic(np.array([[0.01, 0, 0]]), np.array([np.pi]), np.zeros((1, 3)), 4)
    ends = End(np.zeros(3)), End(np.array([10.05, 0, 0]), pull)
    run = simulate(rod, *ends, Water(), 50.5, 0.02, fatigue=Fatigue(lambda ranges: ranges**3, 1e-5, start=10.5))
    assert run.damage == pytest.approx(20 * (1e7 * 0.02 / 10 / 1e5) ** 3, rel=rel)


@claim("Moment and damage of a beam whose clamp turns", "Beam theory", "Within {rel:%} of those at the clamp", rel=0.01)
@pytest.mark.parametrize("axis", [1, 2])
def test_a_clamp_that_turns_bends_a_beam_as_beam_theory_says(axis, rel):
    beam = lump([Section(10, 0.1, 1025 * np.pi / 400, 1e6, 1e7, relaxation=0.001, pushes=True)], [], 0.25)
    turn = Path(lambda time: np.outer(0.001 * np.sin(np.pi * time / 10), np.eye(3)[axis]))
    ends = End(np.zeros(3), clamp=np.array([1.0, 0, 0]), turn=turn), End(np.array([10.0, 0, 0]))
    run = simulate(beam, *ends, Water(), 105, 0.1, fatigue=Fatigue(lambda ranges: ranges, 0.0, 1e7, start=5))
    assert run.greatest["moment_a"] == pytest.approx(3 * 1e7 * 0.001 / 10, rel=rel)
    assert run.damage == pytest.approx(5 * 2 * 3000 * np.linspace(1, 0, 41), abs=rel * 30_000)


@claim(
    "95% intervals of a storm's maximum",
    "The share of 300 samples in which they hold the truth",
    "95% ± {margin:%}",
    margin=0.03,
)
def test_the_storms_maximum_and_its_interval_hold_for_gumbel_maxima(margin):
    rng, truth = np.random.default_rng(1), 10 + 2 * (np.log(6) - np.log(-np.log(0.9)))
    estimates = [storm_maximum(rng.gumbel(10, 2, 18), 6, 0.9) for _ in range(300)]
    assert np.mean([own.value for own in estimates]) == pytest.approx(truth, rel=0.02)
    assert np.mean([own.low < truth < own.high for own in estimates]) == pytest.approx(0.95, abs=margin)


@claim("The most probable crest in 3 h", "Rayleigh's formula", "Within {rel:%}", rel=0.03)
def test_the_most_probable_crest_is_rayleighs(rel):
    sea = Sea(hs_m=4, tp_s=10)
    maxima = [sea.realise(seed=seed).elevation_m.to_numpy()[:-1].reshape(6, -1).max(axis=1) for seed in range(20)]
    assert storm_maximum(maxima, 6).value == pytest.approx(np.sqrt(2 * np.log(10_800 / 7.77)), rel=rel)


def test_the_interval_of_a_mean_is_students_over_the_known_values():
    # Three degrees of freedom have 3.182 in the tables, and these four values a standard error of 1.
    assert mean_margin([1, 1, np.nan, 1, 5]) == pytest.approx(3.182, abs=1e-3)
    assert np.isnan(mean_margin([1, np.nan]))
