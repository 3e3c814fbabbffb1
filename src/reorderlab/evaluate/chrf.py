"""chrF (Popović 2015) of a whole test set, from sacrebleu's character n-grams.

`CHRF.corpus_score` gives the same score, but holds the n-grams of all references at once: 500 MB
for 10,000 lines. So the counts are added up here, a sentence at a time.
"""

from collections.abc import Sequence

import numpy as np
from sacrebleu.metrics.chrf import CHRF
from sacrebleu.metrics.helpers import extract_all_char_ngrams

from reorderlab.arrays import Array


def chrf(hypotheses: Sequence[str], references: Sequence[Sequence[str]]) -> float:
    """From 0 to 100. Each sentence counts against the best of its `references[i]`."""
    total = np.zeros((CHRF.CHAR_ORDER, 3))
    for hypothesis, choices in zip(hypotheses, references, strict=True):
        total += max((_statistics(hypothesis, choice) for choice in choices), key=_f_score)
    return _f_score(total)


def _statistics(hypothesis: str, reference: str) -> Array:
    """For each order: the n-grams in the hypothesis, in the reference and in both."""
    ngrams = (extract_all_char_ngrams(text, CHRF.CHAR_ORDER) for text in (hypothesis, reference))
    rows = []
    for ours, theirs in zip(*ngrams, strict=True):
        # An order that the reference is too short for does not count.
        rows.append([ours.total() if theirs else 0, theirs.total(), (ours & theirs).total()])
    return np.array(rows)


def _f_score(statistics: Array) -> float:
    proposed, wanted, matched = statistics[statistics[:, 0] > 0].T
    if not matched.any():
        return 0.0
    precision, recall = np.mean(matched / proposed), np.mean(matched / wanted)
    weight = CHRF.BETA**2
    return float(100 * (1 + weight) * precision * recall / (weight * precision + recall))
