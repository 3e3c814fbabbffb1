import numpy as np
import pytest
from scipy.optimize import minimize
from scipy.special import expit, logsumexp

from reorderlab.reordering.training import Trainer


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


@pytest.mark.parametrize("first", [0, 1])
@pytest.mark.parametrize("variance", [0.1, 1, 10])
def test_training_finds_the_maxent_optimum(variance, first):
    features, inverted = planted(300)
    inverted[0] = first
    margins = Trainer(features, inverted, variance).train().of(features).sum(axis=1)
    assert expit(margins) == pytest.approx(expit(maxent(features, inverted, variance)), abs=0.02)


@pytest.mark.parametrize("count", [1, 50])
@pytest.mark.parametrize(("label", "absent"), [(0, "inverted"), (1, "straight")])
def test_one_class_gives_a_smoothed_model_and_says_so(caplog, label, absent, count):
    features, inverted = planted(count)[0], np.full(count, label)
    margins = Trainer(features, inverted, 1).train().of(features).sum(axis=1)
    assert expit(margins) == pytest.approx(expit(maxent(features, inverted, 1)), abs=0.02)
    assert f"no {absent} example" in caplog.text


@pytest.mark.parametrize("first", [0, 1])
def test_a_weighted_example_counts_as_its_copies(first):
    features, inverted = planted(400)
    inverted[0] = first
    copies = np.repeat(np.arange(400), np.where(inverted, 1, 4))
    weighted = Trainer(features, inverted, 1, (4, 1))
    repeated = Trainer(features[copies], inverted[copies], 1)
    assert weighted.train().values == pytest.approx(repeated.train().values, abs=0.03)
    one, other = weighted.evaluate(np.arange(400), 0), repeated.evaluate(copies, 0)
    assert one | {"held_out": 0} == pytest.approx(other | {"held_out": 0}, rel=0.01)


def test_no_examples_give_even_odds():
    trainer = Trainer(np.zeros((0, 2), np.uint64), np.zeros(0, np.int32), 1)
    assert trainer.train().of(np.array([[5, 0]], np.uint64)).tolist() == [[0, 0]]
    assert trainer.evaluate(np.zeros(0, np.int32), 0) == {}


def test_held_out_figures_come_from_unseen_sentences():
    features, inverted = planted(5000)
    sentences = np.arange(5000) // 10
    figures = Trainer(features, inverted, 1).evaluate(sentences, 0)
    assert figures["accuracy"] > figures["majority_accuracy"] + 5
    assert figures["log_loss"] < figures["majority_log_loss"]
    assert figures["held_out"] % 10 == 0 and 300 < figures["held_out"] < 700
    # A feature that names its sentence could help only if that sentence had been trained on.
    leaky = Trainer((sentences[:, None] + 1).astype(np.uint64), sentences % 2, 1)
    assert leaky.evaluate(sentences, 0)["log_loss"] == pytest.approx(np.log(2))
