from collections import Counter

import numpy as np
import pytest
from scipy.optimize import minimize
from scipy.special import expit, logsumexp

from reorderlab.reordering.training import train
from reorderlab.reordering.vectors import Vectors


def merged(features, inverted):
    seen = Counter(zip(map(tuple, features.tolist()), inverted.tolist(), strict=True))
    rows = np.unique(features, axis=0)
    counts = np.array([[seen[tuple(row), way] for way in (0, 1)] for row in rows.tolist()], float)
    known = np.union1d(np.zeros(1, np.uint64), features)
    return Vectors(known, np.searchsorted(known, rows).astype(np.uint32), counts.reshape(-1, 2))


def planted(count):
    """Three templates, the last sometimes silent; rare features are seen with one class only."""
    rng = np.random.default_rng(0)
    values = np.minimum(rng.zipf(1.5, (count, 3)), 60) + np.array([100, 200, 300])
    features = (values * (rng.random((count, 3)) < [1, 1, 0.6])).astype(np.uint64)
    margins = (rng.normal(-0.3, 1.5, 400)[features] * (features > 0)).sum(axis=1)
    return features, (rng.random(count) < expit(margins)).astype(np.int32)


def maxent(features, inverted, variance):
    """Zhang's objective: one weight for each pair of a feature and a class seen together."""
    pairs = {(f, c) for row, c in zip(features.tolist(), inverted, strict=True) for f in row if f}
    fires = np.array([[(features == f).any(axis=1) * (c == k) for k in (0, 1)] for f, c in pairs])
    fires, truth = fires.astype(float), np.array([inverted == 0, inverted == 1])

    def objective(weights):
        scores = np.tensordot(weights, fires, 1)
        scores -= logsumexp(scores, axis=0)
        gradient = np.tensordot(fires, np.exp(scores) - truth, 2) + weights / variance
        return weights @ weights / (2 * variance) - scores[truth].sum(), gradient

    weights = minimize(objective, np.zeros(len(pairs)), jac=True, method="L-BFGS-B", tol=1e-12).x
    straight, other = np.tensordot(weights, fires, 1)
    return other - straight


@pytest.mark.parametrize("variance", [0.1, 1, 10])
def test_training_finds_the_maxent_optimum(caplog, variance):
    features, inverted = planted(300)
    margins = train(merged(features, inverted), variance).of(features).sum(axis=1)
    assert expit(margins) == pytest.approx(expit(maxent(features, inverted, variance)), abs=0.01)
    assert not caplog.text


@pytest.mark.parametrize("count", [1, 50])
@pytest.mark.parametrize(("label", "absent"), [(0, "inverted"), (1, "straight")])
def test_one_class_gives_a_smoothed_model_and_says_so(caplog, label, absent, count):
    features, inverted = planted(count)[0], np.full(count, label)
    margins = train(merged(features, inverted), 1).of(features).sum(axis=1)
    assert expit(margins) == pytest.approx(expit(maxent(features, inverted, 1)), abs=0.01)
    assert f"no {absent} example" in caplog.text


def test_large_counts_reach_the_objectives_least_value():
    """Counts run from one to millions in a corpus, which is hard on a solver."""
    features, inverted = planted(3000)
    vectors = merged(features, inverted)
    vectors.counts[:] *= np.random.default_rng(1).zipf(1.7, (len(vectors.counts), 1)).clip(1, 1e5)
    fires = np.array([(vectors.columns == n).any(axis=1) for n in range(1, len(vectors.features))])
    variances = 2 * (fires @ vectors.counts > 0).sum(axis=1)

    def objective(weights):
        margins = weights @ fires
        losses = np.logaddexp(0, np.column_stack([margins, -margins]))
        slopes = vectors.counts.sum(axis=1) * expit(margins) - vectors.counts[:, 1]
        value = (vectors.counts * losses).sum() + (weights**2 / variances).sum() / 2
        return value, fires @ slopes + weights / variances

    least = minimize(objective, np.zeros(len(fires)), jac=True, method="L-BFGS-B", tol=1e-14).fun
    assert objective(train(vectors, 2).values.astype(float))[0] == pytest.approx(least, rel=1e-4)


def test_no_examples_give_even_odds():
    weights = train(merged(np.zeros((0, 2), np.uint64), np.zeros(0, int)), 1)
    assert weights.of(np.array([[5, 0]], np.uint64)).tolist() == [[0, 0]]
