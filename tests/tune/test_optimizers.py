import random
from itertools import combinations, pairwise

import numpy as np
import pytest
from sacrebleu.metrics.bleu import BLEU

from reorderlab._native import mert as native
from reorderlab.arrays import Ragged, offsets_of
from reorderlab.tune import expected, mira, och, pro
from reorderlab.tune.pool import Pool
from reorderlab.tune.settings import TuningSettings

PLANTED = np.array([0.4, -0.3, 0.2, 0.1, 0])
METHODS = {
    "och": lambda pool, weights, rng: och.optimize(pool, weights, TuningSettings(), rng, 1),
    "pro": pro.optimize,
    "mira": mira.optimize,
}


def pool_of(sizes, features, quality):
    """Hypotheses of 20 words, of whose n-grams the share `quality` is right."""
    totals = np.tile([20, 19, 18, 17], (len(features), 1))
    statistics = np.hstack([np.full((len(features), 2), 20), totals * quality[:, None], totals])
    return Pool(offsets_of(sizes), features.astype(np.float32), statistics.astype(np.int32))


def planted_pool(rng):
    """Quality follows `PLANTED`. The last feature differs only between sentences."""
    features = rng.normal(0, 3, (60 * 30, 5))
    features[:, -1] = np.repeat(np.arange(60), 30)
    return pool_of([30] * 60, features, np.clip(0.4 + 0.1 * features @ PLANTED, 0.06, 1))


def bleu_at(pool, weights):
    scores = pool.features.astype(float) @ weights
    return pool.bleu(np.array([a + scores[a:b].argmax() for a, b in pairwise(pool.offsets)]))


@pytest.mark.parametrize("seed", range(60))
def test_line_search_equals_brute_force(seed):
    rng = np.random.default_rng(seed)
    sizes = rng.integers(1, 9, 6)
    features = rng.normal(size=(sizes.sum(), 3))
    # Whole slopes give parallel lines, as counts of words and phrases do.
    features[:, 0] = np.round(features[:, 0])
    pool = pool_of(sizes, features, rng.uniform(0.1, 1, len(features)))
    start, reach = rng.normal(size=3), rng.choice([0.3, 5])
    direction = np.eye(3)[0] if seed % 2 else rng.normal(size=3)

    scores, slopes, far = features @ start, features @ direction, reach / np.abs(direction).max()
    lines = [pair for a, b in pairwise(pool.offsets) for pair in combinations(range(a, b), 2)]
    meets = [
        (scores[i] - scores[j]) / (slopes[j] - slopes[i])
        for i, j in lines
        if slopes[i] != slopes[j]
    ]
    steps = sorted([-far, far, *(step for step in meets if abs(step) < far)])
    best = max(bleu_at(pool, start + direction * (a + b) / 2) for a, b in pairwise(steps))

    box = start - reach, start + reach
    (weights,), (bleu,) = native.optimize(pool, start[None], direction[None], *box, 1)
    assert 100 * bleu == pytest.approx(best, abs=1e-3)
    assert bleu_at(pool, weights) == pytest.approx(100 * bleu)
    assert np.abs(weights - start).max() <= reach


@pytest.mark.parametrize("seed", range(20))
@pytest.mark.parametrize("pull", [1e-9, 0.02, 1])
def test_a_pulled_step_is_as_good_as_any_of_a_fine_grid(seed, pull):
    rng = np.random.default_rng(seed)
    pool = pool_of([8] * 40, rng.normal(size=(320, 3)), rng.uniform(0.1, 1, 320))
    start, direction = rng.normal(size=(2, 3))

    def objective(step):
        return bleu_at(pool, start + step * direction) / 100 - pull * (step - 1) ** 2

    step = native.line_search(pool, start, direction, pull)
    slack = 2e-3 if pull < 1 else 0.01  # It keeps clear of the ends of an interval.
    assert objective(step) >= max(map(objective, np.linspace(0.25, 2, 200))) - slack
    assert pull < 1 or step == pytest.approx(1, abs=0.2)


@pytest.mark.parametrize("shortest", [False, True])
@pytest.mark.parametrize("sets", [1, 3])
def test_statistics_equal_sacrebleus(sets, shortest):
    rng = random.Random(sets)

    def draw(least):
        return rng.choices(range(3), k=rng.randint(least, 12))

    def spell(words):
        return " ".join(map(str, words))

    # An empty reference is absent, and -1 is a word that no hypothesis has.
    references = [[[*draw(1), -1] for _ in range(40)]]
    references += [[draw(0) for _ in range(40)] for _ in range(sets - 1)]
    hypotheses, offsets = [draw(0) for _ in range(200)], np.arange(0, 201, 5)
    rows = list(map(Ragged.from_rows, references))
    found = native.count_matches(Ragged.from_rows(hypotheses), offsets, rows, shortest)
    metric = BLEU(tokenize="none", effective_order=True)
    for number, words in enumerate(hypotheses):
        given = [each[number // 5] for each in references if each[number // 5]]
        score = metric.sentence_score(spell(words), list(map(spell, given)))
        length = min(map(len, given)) if shortest else score.ref_len
        assert found[number].tolist() == [score.sys_len, length, *score.counts, *score.totals]

    for chosen in (found, found[found[:, 0] < 6]):
        total = chosen.sum(axis=0).tolist()
        expected = BLEU.compute_bleu(total[2:6], total[6:], *total[:2]).score
        assert 100 * native.bleu(np.array(total)) == pytest.approx(expected)


def test_merging_keeps_each_hypothesis_of_a_sentence_once():
    def listed(pool):
        rows = np.hstack([pool.features, pool.statistics]).tolist()
        return [[tuple(row) for row in rows[a:b]] for a, b in pairwise(pool.offsets)]

    def draw():
        kinds = np.concatenate([rng.permutation(18)[:6] for _ in range(10)])
        features = np.column_stack([kinds % 3, kinds // 3 % 3]) - 1
        return pool_of([6] * 10, features, 0.3 + kinds // 9 * 0.4)

    rng = np.random.default_rng(0)
    pool = draw()
    for other in (draw(), draw(), pool, draw()):
        expected = [sorted({*a, *b}) for a, b in zip(listed(pool), listed(other), strict=True)]
        pool = pool.merge(other)
        assert list(map(sorted, listed(pool))) == expected


@pytest.mark.parametrize("method", METHODS.values(), ids=METHODS)
def test_each_method_finds_planted_weights_and_freezes_a_constant_feature(method):
    rng = np.random.default_rng(0)
    pool, weights = planted_pool(rng), np.full(5, 0.2)
    assert bleu_at(pool, weights) < 0.85 * bleu_at(pool, PLANTED)
    for _ in range(8):
        weights = method(pool, weights, rng)
    assert bleu_at(pool, weights) > 0.98 * bleu_at(pool, PLANTED)
    assert weights[-1] == pytest.approx(0.2)


def test_mert_steps_are_bounded_at_any_thread_count():
    pool, start = planted_pool(np.random.default_rng(0)), np.full(5, 0.2)
    settings = TuningSettings(max_step=0.03)
    one, three = (och.optimize(pool, start, settings, np.random.default_rng(1), n) for n in (1, 3))
    assert one.tolist() == three.tolist()
    assert 0.01 < np.abs(one - start).max() <= 0.03


@pytest.mark.parametrize("method", METHODS.values(), ids=METHODS)
@pytest.mark.parametrize("size", [1, 4])
def test_lists_that_the_features_cannot_tell_apart_change_nothing(method, size):
    pool = pool_of([size] * 3, np.ones((3 * size, 2)), np.linspace(0.1, 1, 3 * size))
    found = method(pool, np.array([0.4, 0.6]), np.random.default_rng(0))
    assert found == pytest.approx([0.4, 0.6])


@pytest.mark.parametrize("seed", range(5))
def test_expected_bleu_equals_a_sum_over_hypotheses_and_has_the_right_gradient(seed):
    rng = np.random.default_rng(seed)
    sizes = rng.integers(1, 9, 12)
    pool = pool_of(sizes, rng.normal(size=(sizes.sum(), 3)), rng.uniform(0.1, 1, sizes.sum()))
    pool.statistics[:, 0] = rng.integers(17, 23, sizes.sum())
    weights = rng.normal(size=3)

    odds = np.exp(pool.features @ weights)
    chances = odds / np.bincount(pool.sentences, odds)[pool.sentences]
    assert native.expectation(pool, weights)[0] == pytest.approx(chances @ pool.statistics)
    ahead, behind = (
        np.array([expected.log_bleu(pool, weights + step)[0] for step in size * np.eye(3)])
        for size in (0.01, -0.01)
    )
    assert expected.log_bleu(pool, weights)[1] == pytest.approx((ahead - behind) / 0.02, abs=2e-4)


def test_expected_bleu_alone_finds_planted_weights():
    pool, start = planted_pool(np.random.default_rng(0)), np.full(5, 0.2)
    found = expected.maximize(pool, start, start - 1, start + 1)
    assert bleu_at(pool, found) > 0.98 * bleu_at(pool, PLANTED)
