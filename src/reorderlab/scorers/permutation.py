"""Preordering: the best permutation of a sentence by its pair scores, of those that a BTG makes."""

import numpy as np

from reorderlab.arrays import Array

MOST_WORDS = 1000
"""Time grows with the cube of the length."""


def best_permutation(scores: Array) -> list[int]:
    """The positions in their new order. Of equally good orders, it has the fewest swaps."""
    words = len(scores)
    # Whole numbers add up exactly, so the least cost of a swap can settle ties.
    scale = 2.0**40 / (np.abs(scores).max(initial=0) or 1)
    whole = np.triu(np.rint(scores * scale) - 1, 1).astype(np.int64)
    sums = np.pad(whole.cumsum(0).cumsum(1), (1, 0))

    # By a span's width and its first word.
    best = np.zeros((words + 1, words), np.int64)
    splits, inverted = np.zeros_like(best), np.zeros(best.shape, bool)
    for width in range(2, words + 1):
        begin, left = np.arange(words - width + 1), np.arange(1, width)[:, None]
        split, end = begin + left, begin + width
        gain = sums[split, end] - sums[begin, end] - sums[split, split] + sums[begin, split]
        totals = best[left, begin] + best[width - left, split] + np.maximum(gain, 0)
        chosen = totals.argmax(0), begin
        best[width, begin], splits[width, begin] = totals[chosen], split[chosen]
        inverted[width, begin] = gain[chosen] > 0

    order = []
    waiting = [(0, words)] if words else []
    while waiting:
        first, stop = waiting.pop()
        if stop - first == 1:
            order.append(first)
        else:
            middle = int(splits[stop - first, first])
            halves = [(first, middle), (middle, stop)]
            waiting += halves if inverted[stop - first, first] else halves[::-1]
    return order
