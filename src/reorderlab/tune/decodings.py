"""The decodings of the dev set that one tuning run has made so far."""

from collections.abc import Callable, Sequence

import numpy as np

from reorderlab.arrays import Array
from reorderlab.tune.pool import Iteration, Pool


class Decodings:
    def __init__(
        self, make: Callable[[int, Array], Iteration], start: Array, most: int, seed: Sequence[int]
    ) -> None:
        """`make` takes a decoding's number, from 1, and its weights."""
        self._make, self._most, self._seed = make, most, seed
        self.first = make(1, start)
        self.all = [self.first]
        self._pool, self._merged = self.first.lists, 1

    @property
    def left(self) -> int:
        return self._most - len(self.all)

    def decode(self, weights: Array) -> Iteration:
        self.all.append(self._make(len(self.all) + 1, weights))
        return self.all[-1]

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
