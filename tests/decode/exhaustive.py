"""What the tests of both decoders compare them with."""

import math

import numpy as np
import pytest

UNPRUNED = {"beam": 10**7, "threshold": 0, "table_limit": 10**6}
K = 30


def phrase_features(target, scores):
    """The table's four scores and the three penalties; a copied word has no `scores`."""
    if scores is None:
        return [0, 0, 0, 0, 1, -1, -1]
    return [*map(math.log, scores[:4]), 1, -len(target), 0]


def assert_k_best(found, row, expected, weights):
    """`expected` has every translation, with the features of its best derivation."""
    scores = {words: float(np.dot(features, weights)) for words, features in expected.items()}
    listed = range(found.offsets[row], found.offsets[row + 1])
    best = sorted(scores.values(), reverse=True)[:K]
    assert found.scores[listed].tolist() == pytest.approx(best, abs=1e-3)
    assert len({tuple(found.words[h]) for h in listed}) == len(listed)
    for h in listed:
        assert found.scores[h] == pytest.approx(scores[tuple(found.words[h])], abs=1e-3)
        assert found.scores[h] == pytest.approx(found.features[h] @ weights, abs=1e-3)


def assert_language_model_features(batch, found, lms):
    for name, lm in lms.items():
        column = found.features[:, batch.features.index(f"lm {name}")]
        assert column.tolist() == pytest.approx([lm.score(w) for w in found.words], rel=1e-5)


def assert_same(one, other):
    assert list(one.words) == list(other.words)
    assert one.features.tobytes() == other.features.tobytes()
    assert one.scores.tobytes() == other.scores.tobytes()
