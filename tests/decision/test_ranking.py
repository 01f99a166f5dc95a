import numpy as np
import pytest
from claims import claim
from pymcdm import methods, normalizations
from pymcdm.weights.subjective import AHP
from seabook.decision.morphology import generate_concepts
from seabook.decision.ranking import Method, dominated_by, ranks
from seabook.decision.sensitivity import flips, rank_shares, reweighted
from seabook.decision.weights import ahp

NAMES = ["weighted_sum", "topsis", "promethee"]


def problem(seed):
    rng = np.random.default_rng(seed)
    shape = rng.integers(3, 12), rng.integers(2, 8)
    matrix = rng.uniform(1, 9, shape) if seed % 2 else rng.integers(1, 6, shape).astype(float)
    return matrix, rng.dirichlet(np.ones(shape[1])), rng.random(shape[1]) < 0.4


@claim("Weighted sum, TOPSIS, PROMETHEE II", "pymcdm", "Within {gap}", gap=1e-9)
@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("seed", range(20))
def test_methods_agree_with_pymcdm(seed, gap):
    matrix, weights, lower = problem(seed)
    if seed % 5 == 0:
        matrix[:, 0] = 3.0

    def agree(ours, theirs):
        expected = theirs(matrix, weights, np.where(lower, -1, 1), validation=False)
        assert ours.scores(matrix, 7 * weights) == pytest.approx(expected, abs=gap)

    for how in ("minmax", "vector"):
        function = getattr(normalizations, f"{how}_normalization")
        agree(Method("weighted_sum", how, lower), methods.WSM(function))
        agree(Method("topsis", how, lower), methods.TOPSIS(function))
    q, p = np.full(len(weights), 0.5), np.full(len(weights), 2.5)
    agree(Method("promethee", "none", lower), methods.PROMETHEE_II("usual"))
    agree(Method("promethee", "none", lower, q), methods.PROMETHEE_II("ushape", q=q))
    agree(Method("promethee", "none", lower, 0.0, p), methods.PROMETHEE_II("vshape", p=p))
    agree(Method("promethee", "none", lower, q, p), methods.PROMETHEE_II("vshape_2", q=q, p=p))


@pytest.mark.parametrize("how", ["none", "minmax", "vector"])
@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("level", [0.0, 4.0])
def test_a_constant_criterion_changes_no_place(name, how, level):
    matrix, weights, _ = problem(3)
    padded = np.column_stack([matrix, np.full(len(matrix), level)])
    method = Method(name, how)
    assert list(ranks(method.scores(padded, np.append(weights, 0.4)))) == list(ranks(method.scores(matrix, weights)))
    assert list(ranks(method.scores(np.full((3, 2), level), np.ones(2)))) == [1, 1, 1]


def test_ties_share_a_place_despite_round_off():
    assert list(ranks(np.array([0.1 + 0.2, 0.1, 0.3, 0.5]))) == [2, 4, 2, 1]


@pytest.mark.parametrize("seed", range(10))
@pytest.mark.parametrize("criteria", [1, 2, 3, 9])
def test_dominance_against_brute_force(seed, criteria):
    matrix, _, lower = problem(seed)
    matrix, lower = matrix[:, :criteria], lower[:criteria]
    merit = np.where(lower, -matrix, matrix)
    beats = np.all(merit[:, None] >= merit, axis=2) & np.any(merit[:, None] > merit, axis=2)
    found = dominated_by(matrix, lower)
    assert list(found >= 0) == list(beats.any(axis=0))
    assert all(beats[better, i] for i, better in enumerate(found) if better >= 0)


@claim(
    "Weights at which the winner flips",
    "A scan in 4,000 steps",
    "Within {gap} of the total weight",
    kind="consistency",
    gap=3e-4,
)
@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("seed", range(12))
def test_flips_against_a_fine_scan(name, seed, gap):
    matrix, weights, lower = problem(seed)
    method, shares = Method(name, "minmax", lower), np.linspace(1e-6, 1 - 1e-6, 4001)
    winner = np.argmin(ranks(method.scores(matrix, weights)))
    for j, weight in enumerate(weights):
        lost = shares[ranks(method.scores(matrix, reweighted(weights, j, shares)))[:, winner] > 1]
        for flip, scan in zip(
            flips(method, matrix, weights, j), (lost[lost < weight][::-1], lost[lost > weight]), strict=True
        ):
            assert (flip is None) == (len(scan) == 0)
            if flip:
                assert flip.share == pytest.approx(scan[0], abs=gap)
                level = method.scores(matrix, reweighted(weights, j, flip.share))
                assert level[winner] == pytest.approx(level.max(), abs=1e-10)


def test_rank_shares_match_the_triangular_distribution():
    shares = rank_shares(Method(), np.array([[1.0], [0.0]]), np.ones(1), 0.3, 1.0, samples=40_000)
    assert shares[0, 0] == pytest.approx(7 / 8, abs=0.005)


def test_rank_shares_are_seeded_and_split_ties():
    matrix, weights, _ = problem(1)
    first, again, other = (rank_shares(Method("topsis"), matrix, weights, 0.3, 1.0, 500, s) for s in (1, 1, 2))
    assert np.array_equal(first, again) and not np.array_equal(first, other)
    assert first.sum(axis=0) == pytest.approx(1) and first.sum(axis=1) == pytest.approx(1)
    assert rank_shares(Method(), np.ones((2, 2)), np.ones(2), 0.3, 0.0, 10) == pytest.approx(0.5)


def test_ahp_recovers_consistent_weights_and_agrees_with_pymcdm():
    weights = np.array([0.5, 0.3, 0.15, 0.05])
    exact = ahp(weights[:, None] / weights)
    assert exact.weights == pytest.approx(weights) and exact.consistency_ratio == pytest.approx(0, abs=1e-12)
    judged = np.array([[1, 3, 7, 9], [1 / 3, 1, 5, 1 / 2], [1 / 7, 1 / 5, 1, 3], [1 / 9, 2, 1 / 3, 1]])
    peer = AHP(matrix=judged)
    assert ahp(judged).weights == pytest.approx(peer(), abs=1e-9)
    assert ahp(judged).consistency_ratio == pytest.approx(peer.get_cr(), rel=0.02)
    assert set(ahp(judged).least_consistent) == {1, 3}


def test_a_chart_leaves_out_rejected_and_incompatible_choices():
    chart = {"hull": ["barge", "ship"], "hold": ["spuds", "anchors", "DP"]}
    concepts = generate_concepts(chart, [{"hold": ["anchors"]}, {"hull": ["ship"], "hold": ["spuds"]}])
    assert [tuple(c.values()) for c in concepts] == [("barge", "spuds"), ("barge", "DP"), ("ship", "DP")]


def test_a_lead_of_just_the_indifference_counts_for_nothing_despite_round_off():
    assert list(Method("promethee", indifference=0.3).scores(np.array([[0.4], [0.1]]), np.ones(1))) == [0, 0]


def test_rank_shares_under_uncertain_weights_are_an_area():
    """The first option wins where one weight is twice the other: a corner of a sixteenth of their square."""
    shares = rank_shares(Method(), np.array([[1.0, 0], [0, 2]]), np.ones(2), 0.5, 0.0, samples=40_000)
    assert shares[0, 0] == pytest.approx(1 / 16, abs=0.005)
