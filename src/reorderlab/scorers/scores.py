"""One scorer's scores of some sentences, as search reads them."""

from dataclasses import dataclass
from math import comb
from typing import Self

import numpy as np

from reorderlab.arrays import Array, Ragged, span_index


@dataclass(frozen=True, eq=False)
class OrderScores:
    of_merges: bool
    values: Ragged
    """A row of `float32` for each sentence, as `pack` gives it."""
    weight: float
    """Where tuning starts."""

    def take(self, rows: Array) -> Self:
        return type(self)(self.of_merges, self.values.take(rows), self.weight)

    def pairs(self, row: int, words: int) -> Array:
        """The n × n array again, with zeros where i >= j."""
        scores = np.zeros((words, words))
        scores.T[np.tri(words, k=-1, dtype=bool)] = self.values[row]
        return scores

    def merge(self, row: int, begin: int, split: int, end: int) -> float:
        return float(self.values[row][comb(end, 3) + span_index(begin, split)])


def by_distance(scores: Array) -> Array:
    """A far pair counts less, as a move has many."""
    places = np.arange(len(scores))
    weighted: Array = scores / np.sqrt(np.maximum(places - places[:, None], 1))
    return weighted


def pack(scores: Array) -> Array:
    """The entries whose indices rise, in the order of the last index, then of the one before."""
    places = np.ogrid[tuple(map(slice, scores.shape))]
    rising = places[0] < places[1]
    if scores.ndim == 3:
        rising = rising & (places[1] < places[2])
    packed: Array = scores.T[rising.T]
    return packed


def pair_costs(scores: Array, phrases: list[list[int]]) -> Array:
    """What each pair i < j costs an output whose phrases have these source words, in order."""
    ranks = np.zeros(len(scores))
    for rank, phrase in enumerate(phrases):
        ranks[phrase] = rank
    costs: Array = np.maximum(0, -np.sign(np.subtract.outer(ranks, ranks)) * scores)
    return costs
