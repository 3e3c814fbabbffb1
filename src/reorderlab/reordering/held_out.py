"""Judging a reordering model on every merge of sentences that it was not trained on."""

from dataclasses import replace

import numpy as np
from scipy.special import expit

from reorderlab.align.bitext import Bitext
from reorderlab.arrays import Array
from reorderlab.reordering.examples import example_batches
from reorderlab.reordering.model import MaxEnt
from reorderlab.reordering.training import compute_features
from reorderlab.syntax.treebank import Treebank

_MOST_SENTENCES = 5000


def hold_out(count: int, seed: int) -> Array:
    """A tenth of the numbers below `count`, but no more than a steady figure needs; ascending."""
    # A stream of its own, apart from the one that orders the sentences for training.
    order = np.random.default_rng([seed, 1]).permutation(count)
    return np.sort(order[: min(count // 10, _MOST_SENTENCES)])


def judge(model: MaxEnt, bitext: Bitext, treebank: Treebank) -> dict[str, list[float]]:
    """Sums over the merges of each untagged sentence, so that a table can resample sentences.

    A decoder asks about blocks of every size in both orders. Among the smallest straight and the
    largest inverted examples, size alone would give the answer, so the test is always on all.
    """
    # Tags change no feature of a merge between words, and the other models have no merge with one.
    definition = replace(model.definition, tagged=False)
    sums: dict[str, list[float]] = {}
    for rows, merges in example_batches(bitext, "all"):
        sentences = bitext.take(rows), treebank.take(rows)
        features = compute_features(merges, *sentences, definition, model.templates)
        margins = model.weights.of(features).sum(axis=1, dtype=np.float64)
        inverted, predicted = merges["inverted"] == 1, margins > 0
        of_merges = {
            "merges": np.ones(len(merges)),
            "inverted": inverted,
            "predicted": predicted,
            "found": predicted & inverted,
            "expected": expit(margins),
            "loss": np.logaddexp(0, np.where(inverted, -margins, margins)),
        }
        for name, values in of_merges.items():
            sums.setdefault(name, []).extend(np.bincount(merges["sentence"], values, len(rows)))
    return sums
