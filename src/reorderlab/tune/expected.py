"""Expected BLEU (Smith and Eisner 2006): smooth, where BLEU itself has a bump at every step."""

import numpy as np
from scipy.optimize import Bounds, minimize
from scipy.special import expit

from reorderlab._native import mert as native
from reorderlab.arrays import Array
from reorderlab.tune.pool import Pool

# Scores are multiplied by each in turn: first to find the hill, then its top.
_SHARPNESS = (70, 250)
_EVALUATIONS = 15
# The brevity penalty's corner is rounded over this share of the length.
_CORNER = 0.005
_LEAST_COUNT = 0.01


def log_bleu(pool: Pool, weights: Array) -> tuple[float, Array]:
    """Of the statistics that hypotheses drawn by exp(score) have on average; and its gradient."""
    totals, slopes = native.expectation(pool, weights)
    value, by_total = log_bleu_of(totals)
    return value, by_total @ slopes


def log_bleu_of(totals: Array) -> tuple[float, Array]:
    """Of statistics that need not be whole numbers; and its gradient."""
    totals = totals + _LEAST_COUNT
    length, reference = totals[:2]
    shortfall = (reference / length - 1) / _CORNER
    value = np.log(totals[2:6] / totals[6:]).mean() - _CORNER * np.logaddexp(0, shortfall)
    by_length = expit(shortfall) * np.array([reference / length, -1]) / length
    by_total = np.concatenate([by_length, 0.25 / totals[2:6], -0.25 / totals[6:]])
    return float(value), by_total


def maximize(pool: Pool, weights: Array, lower: Array, upper: Array) -> Array:
    """The weights between the bounds with the best expected BLEU, found from `weights`."""
    spreads = pool.spreads
    free = spreads > 0
    if not weights[free].any():
        return weights

    def weights_at(point: Array) -> Array:
        found = weights.copy()
        found[free] = point / spreads[free]
        return found

    def loss(point: Array, sharpness: float) -> tuple[float, Array]:
        # Only the direction counts: larger weights would always gain, by being surer.
        size = np.abs(point).sum()
        value, slope = log_bleu(pool, weights_at(point) * free * sharpness / size)
        slope = slope[free] / spreads[free] * sharpness / size
        return -value, np.sign(point) * (slope @ point) / size - slope

    # In units of each feature's spread, all directions are about equally steep.
    point, low, high = ((each * spreads)[free] for each in (weights, lower, upper))
    for sharpness in _SHARPNESS:
        point = minimize(
            loss,
            point,
            (sharpness,),
            method="L-BFGS-B",
            jac=True,
            bounds=Bounds(low, high),
            options={"maxfun": _EVALUATIONS},
        ).x
    return np.asarray(np.clip(weights_at(point), lower, upper))
