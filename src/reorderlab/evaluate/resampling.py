"""The noise that comes from the choice of test sentences: the bootstrap and randomisation.

A *run* is the statistics of one tuned system on the test set, a row for each sentence. Sentences
of one document are alike, so whole documents are resampled where they are known.
"""

from collections.abc import Callable, Sequence

import numpy as np
from scipy.sparse import csr_array

from reorderlab._native import metrics
from reorderlab.arrays import Array
from reorderlab.evaluate.bleu import bleu

RESAMPLES = 1_000
SEED = 1
TIE = 1e-9
"""Differences that are this close count as equal."""
_DRAWN_AT_ONCE = 100

Score = Callable[[Array], Array]
"""A metric of statistics that were summed over sentences; they lie along the last axis."""


class Units:
    """What is resampled: the documents, or else the sentences. One document cannot be."""

    def __init__(self, sentences: int, documents: Array | None = None) -> None:
        known = np.arange(sentences) if documents is None else documents
        _, owners, sizes = np.unique(known, return_inverse=True, return_counts=True)
        if len(sizes) == 1:
            owners, sizes = np.arange(sentences), np.ones(sentences, np.intp)
        self.count, self.grouped = len(sizes), len(sizes) < sentences
        self._members = csr_array((np.ones(sentences, np.int32), (owners, np.arange(sentences))))
        # A few long documents among many short ones are worth little more than those few (Kish).
        worth = max(2.0, sentences**2 / float(np.square(sizes).sum()))
        self.degrees = worth - 1
        self.correction = worth / (worth - 1)
        """The factor by which the bootstrap's variance is too small."""

    def add_up(self, runs: Sequence[Array]) -> Array:
        """Units x runs x statistics."""
        sums: Array = self._members @ np.concatenate(runs, axis=1)
        return sums.reshape(self.count, len(runs), -1)


def bootstrap(runs: Sequence[Array], units: Units, score: Score) -> Array:
    """Each run's score on each resampled test set; every call draws the same sets."""
    # Sums of whole numbers are exact in floats, so the order of summation cannot show.
    size, random = units.count, np.random.default_rng(SEED)
    statistics = units.add_up(runs).reshape(size, -1).astype(np.float64)
    shifts = size * np.arange(_DRAWN_AT_ONCE)[:, None]
    sums = []
    for _ in range(0, RESAMPLES, _DRAWN_AT_ONCE):
        drawn = random.integers(size, size=(_DRAWN_AT_ONCE, size)) + shifts
        counts = np.bincount(drawn.ravel(), minlength=drawn.size).reshape(drawn.shape)
        sums.append(counts.astype(np.float64) @ statistics)
    return score(np.concatenate(sums).reshape(-1, len(runs), runs[0].shape[1]))


def randomisation(
    baseline: Sequence[Array], system: Sequence[Array], units: Units, paired: bool, trials: int
) -> float:
    """Clark et al. (2011): deal each unit's outputs anew among the runs of both systems.

    The runs are BLEU's statistics. Paired runs swap outputs only with their partner.
    """
    outputs, drawn = units.add_up([*baseline, *system]).astype(np.int32), len(baseline)
    if paired:
        outputs, drawn = np.concatenate([outputs[:, k::drawn] for k in range(drawn)]), 1
    total = outputs.sum(axis=(0, 1))

    def gap(first: Array) -> Array:
        gaps: Array = np.abs(bleu((total - first) / len(system)) - bleu(first / len(baseline)))
        return gaps

    varies = (outputs != outputs[:, :1]).any(axis=(1, 2))
    fixed = outputs[~varies, :drawn].sum(axis=(0, 1))
    shuffled = fixed + metrics.shuffled_sums(outputs[varies], drawn, trials, SEED)
    observed = gap(outputs[:, :drawn].sum(axis=(0, 1)))
    return (int((gap(shuffled) >= observed - TIE).sum()) + 1) / (trials + 1)
