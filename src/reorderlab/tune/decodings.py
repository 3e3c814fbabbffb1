"""The decodings of the dev set that one tuning run has made so far."""

from collections.abc import Callable, Sequence

import numpy as np

from reorderlab.arrays import Array, Ragged
from reorderlab.tune.pool import Iteration, Pool

Make = Callable[[int, Array, Ragged | None], Iteration]
"""It takes a decoding's number, from 1, its weights, and any cells that search may keep to."""


class Decodings:
    def __init__(self, make: Make, start: Array, most: int, seed: Sequence[int]) -> None:
        self._make, self._most, self._seed = make, most, seed
        self.first = make(1, start, None)
        self.all = [self.first]
        self._pool, self._merged = self.first.lists, 1

    @property
    def left(self) -> int:
        return self._most - len(self.all)

    def decode(self, weights: Array, *, afresh: bool = True) -> Iteration:
        """Unless it starts `afresh`, search may keep to the cells that earlier lists have used."""
        self.all.append(self._make(len(self.all) + 1, weights, None if afresh else self._cells()))
        return self.all[-1]

    def _cells(self) -> Ragged:
        sentences = zip(*(iteration.cells for iteration in self.all), strict=True)
        return Ragged.from_rows(np.unique(np.concatenate(used)).tolist() for used in sentences)

    @property
    def best(self) -> Iteration:
        return max(self.all, key=lambda iteration: iteration.bleu)

    @property
    def pool(self) -> Pool:
        """The lists of all of them."""
        for iteration in self.all[self._merged :]:
            self._pool = self._pool.merge(iteration.lists)
        self._merged = len(self.all)
        return self._pool

    def random(self) -> np.random.Generator:
        """For choosing the next weights."""
        return np.random.default_rng([*self._seed, len(self.all) + 1])
