"""RIBES (Isozaki et al. 2010): how well an output keeps its reference's order of shared words."""

import math
from collections.abc import Sequence

import numpy as np

from reorderlab._native import metrics
from reorderlab.arrays import Array, Text
from reorderlab.evaluate.order import mean_statistics

ALPHA, BETA = 0.25, 0.1
"""The powers of the precision and of the brevity penalty, as its authors' scorer has them."""


def ribes_statistics(
    hypotheses: Sequence[Sequence[str]], references: Sequence[Sequence[Sequence[str]]]
) -> Array:
    """For a mean from 0 to 1. Each sentence counts against the best of its `references[i]`."""
    pairs = zip(hypotheses, references, strict=True)
    return mean_statistics(max(ribes(words, each) for each in choices) for words, choices in pairs)


def ribes(hypothesis: Sequence[str], reference: Sequence[str]) -> float:
    places = metrics.reference_places(*Text.encode([hypothesis, reference]).ids)
    count = len(places)
    if count < min(2, max(1, len(reference))):
        return 0.0
    rising = np.count_nonzero(np.triu(np.less.outer(places, places)))
    tau = rising / math.comb(count, 2) if count > 1 else 1.0
    brevity = min(1.0, math.exp(1 - len(reference) / len(hypothesis)))
    return float(tau * (count / len(hypothesis)) ** ALPHA * brevity**BETA)
