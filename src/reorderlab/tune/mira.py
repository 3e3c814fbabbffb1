"""Batch k-best MIRA (Cherry and Foster 2012)."""

import numpy as np

from reorderlab._native import mert as native
from reorderlab.arrays import Array
from reorderlab.tune.pool import Pool

_EPOCHS, _MAX_UPDATE, _DECAY = 30, 0.01, 0.999


def optimize(pool: Pool, weights: Array, random: np.random.Generator) -> Array:
    """The averaged weights after whichever epoch gives the pool its best BLEU."""
    orders = np.array([random.permutation(len(pool.offsets) - 1) for _ in range(_EPOCHS)])
    averages = native.mira(pool, weights, orders, _MAX_UPDATE, _DECAY)
    best: Array = max(averages, key=lambda average: pool.bleu(pool.top(average)))
    return best
