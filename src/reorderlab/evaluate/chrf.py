"""chrF (Popović 2015) from sacrebleu's character n-grams, as statistics that add up.

sacrebleu gives only the score, and an interval needs each sentence's counts. It also holds the
n-grams of all references at once: 500 MB for 10,000 lines.
"""

from collections.abc import Sequence

import numpy as np
from sacrebleu.metrics.chrf import CHRF
from sacrebleu.metrics.helpers import extract_all_char_ngrams

from reorderlab.arrays import Array


def chrf_statistics(hypotheses: Sequence[str], references: Sequence[Sequence[str]]) -> Array:
    """A row for each sentence, against the best of its `references[i]`."""
    rows = []
    for hypothesis, choices in zip(hypotheses, references, strict=True):
        found = np.array([_statistics(hypothesis, choice) for choice in choices])
        rows.append(found[chrf(found).argmax()] if len(found) > 1 else found[0])
    return np.array(rows)


def _statistics(hypothesis: str, reference: str) -> list[int]:
    """For each order: the n-grams in the hypothesis, in the reference and in both."""
    ngrams = (extract_all_char_ngrams(text, CHRF.CHAR_ORDER) for text in (hypothesis, reference))
    row = []
    for ours, theirs in zip(*ngrams, strict=True):
        # An order that the reference is too short for does not count.
        row += [ours.total() if theirs else 0, theirs.total(), (ours & theirs).total()]
    return row


def chrf(sums: Array) -> Array:
    """From 0 to 100, for any number of summed statistics along the last axis."""
    proposed, wanted, matched = (sums[..., kind::3] for kind in range(3))
    orders = np.maximum(1, np.count_nonzero(proposed, axis=-1))
    precision, recall = (
        (matched / np.maximum(1, total)).sum(axis=-1) / orders for total in (proposed, wanted)
    )
    weight = CHRF.BETA**2
    mixed = np.maximum(weight * precision + recall, 1e-300)
    scores: Array = 100 * (1 + weight) * precision * recall / mixed
    return scores
