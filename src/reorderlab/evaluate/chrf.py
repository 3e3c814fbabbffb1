"""chrF (Popović 2015) with sacrebleu's defaults, counted for many sentences at once."""

from collections.abc import Sequence

import numpy as np

from reorderlab.arrays import Array, offsets_of

ORDER = 6
BETA = 2
CODE_POINTS = 0x110000
_AT_ONCE = 1000


def chrf(hypotheses: Sequence[str], references: Sequence[Sequence[str]]) -> float:
    """From 0 to 100. Each sentence counts against the best of its `references[i]`."""
    parts = (slice(start, start + _AT_ONCE) for start in range(0, len(hypotheses), _AT_ONCE))
    return float(_f_score(np.sum([_sum(hypotheses[p], references[p]) for p in parts], axis=0)))


def _sum(hypotheses: Sequence[str], references: Sequence[Sequence[str]]) -> Array:
    counts = [len(choices) for choices in references]
    statistics = _statistics(
        [text for text, choices in zip(hypotheses, references, strict=True) for _ in choices],
        [choice for choices in references for choice in choices],
    )
    scores, starts = _f_score(statistics), offsets_of(counts)
    best = [
        start + scores[start : start + n].argmax() for start, n in zip(starts, counts, strict=False)
    ]
    total: Array = statistics[best].sum(axis=0)
    return total


def _statistics(hypotheses: Sequence[str], references: Sequence[str]) -> Array:
    """For each pair and order: n-grams in the hypothesis, in the reference and in both."""
    pairs = len(hypotheses)
    texts = ["".join(text.split()) for text in (*hypotheses, *references)]
    characters = np.frombuffer("".join(texts).encode("utf-32-le"), np.uint32)
    lengths = np.array([len(text) for text in texts])
    rows, ends = np.repeat(np.arange(len(texts)), lengths), np.cumsum(lengths)

    statistics = np.zeros((pairs, ORDER, 3))
    # An n-gram is numbered within its pair, from the number of its prefix and its last character.
    starts, ngrams, owners = np.arange(len(characters)), rows % pairs, np.arange(pairs)
    for n in range(ORDER):
        fits = starts + n < ends[rows[starts]]
        starts = starts[fits]
        keys = ngrams[fits] * CODE_POINTS + characters[starts + n]
        keys, ngrams = np.unique(keys, return_inverse=True)
        owners = owners[keys // CODE_POINTS]
        proposed = np.bincount(ngrams[rows[starts] < pairs], minlength=len(keys))
        wanted = np.bincount(ngrams, minlength=len(keys)) - proposed
        for column, count in enumerate([proposed, wanted, np.minimum(proposed, wanted)]):
            statistics[:, n, column] = np.bincount(owners, count, pairs)
    # An order that the reference is too short for does not count.
    statistics[..., 0] *= statistics[..., 1] > 0
    return statistics


def _f_score(statistics: Array) -> Array:
    proposed, wanted, matched = np.moveaxis(statistics, -1, 0)
    orders = np.maximum(1, (proposed > 0).sum(axis=-1))
    precision = (matched / np.maximum(1, proposed)).sum(axis=-1) / orders
    recall = (matched / np.maximum(1, wanted)).sum(axis=-1) / orders
    weighted = np.where(recall > 0, BETA**2 * precision + recall, 1)
    score: Array = 100 * (1 + BETA**2) * precision * recall / weighted
    return score
