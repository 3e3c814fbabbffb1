"""Och's (2003) line searches in many directions, within a box around the current weights."""

import numpy as np

from reorderlab._native import mert as native
from reorderlab.arrays import Array
from reorderlab.tune import expected
from reorderlab.tune.pool import Pool
from reorderlab.tune.settings import TuningSettings


def optimize(
    pool: Pool, weights: Array, settings: TuningSettings, random: np.random.Generator, threads: int
) -> Array:
    """The best of several climbs. A k-best list says little of weights far from its own."""
    free = pool.spreads > 0
    reach = settings.max_step * free
    axes = np.eye(len(weights))[random.permutation(np.flatnonzero(free))]
    oblique = random.normal(size=(settings.random_directions, len(weights))) * free
    jumps = random.uniform(-0.5, 0.5, (settings.restarts, len(weights))) * reach
    lower, upper = weights - reach, weights + reach
    # Line searches stop at the nearest bump, so one climb starts from the top of the smoothed hill.
    smooth = expected.maximize(pool, weights, lower, upper)
    starts = np.vstack([weights, smooth, weights + jumps])
    found, bleus = native.optimize(pool, starts, np.vstack([axes, oblique]), lower, upper, threads)
    best: Array = found[bleus.argmax()]
    return best
