"""Pairwise ranking optimisation (Hopkins and May 2011)."""

import numpy as np
from scipy.sparse import csr_array

from reorderlab.arrays import Array
from reorderlab.liblinear import logistic_regression
from reorderlab.tune.pool import Pool

_SAMPLES, _KEPT, _LEAST_GAP = 5000, 50, 0.05
# The share of the new weights; the rest stays with the old, which the lists were decoded with.
_STEP = 0.5


def sentence_bleu(statistics: Array) -> Array:
    """BLEU+1 (Lin and Och 2004), from 0 to 1: every precision is smoothed by adding one.

    That alone favours short output, so the reference counts a word longer (Nakov et al. 2012).
    """
    precisions = (statistics[:, 2:6] + 1) / (statistics[:, 6:] + 1)
    brevity = np.minimum(1 - (statistics[:, 1] + 1) / np.maximum(statistics[:, 0], 1), 0)
    scores: Array = np.exp(np.log(precisions).mean(axis=1) + brevity)
    return scores


def optimize(pool: Pool, weights: Array, random: np.random.Generator) -> Array:
    differences = _sample_pairs(pool, random)
    if len(differences) < 2:
        return weights
    # The classifier has no bias, so negating a pair and its label changes nothing but the balance.
    signs = np.resize([1, -1], len(differences))
    rows = csr_array(differences * signs[:, None], dtype=np.float32)
    learnt = logistic_regression(rows, signs > 0)
    free = pool.spreads > 0
    learnt *= np.abs(weights[free]).sum() / max(np.abs(learnt).sum(), 1e-12)
    return np.where(free, _STEP * learnt + (1 - _STEP) * weights, weights)


def _sample_pairs(pool: Pool, random: np.random.Generator) -> Array:
    """The better hypothesis's features minus the worse one's, for the widest gaps in BLEU."""
    bleu, differences = sentence_bleu(pool.statistics), []
    for begin, end in zip(pool.offsets[:-1], pool.offsets[1:], strict=True):
        first, second = random.integers(begin, end, (2, _SAMPLES))
        gaps = bleu[first] - bleu[second]
        widest = np.argpartition(-np.abs(gaps), _KEPT)[:_KEPT]
        widest = np.sort(widest[np.abs(gaps[widest]) >= _LEAST_GAP])
        signs = np.sign(gaps[widest])[:, None]
        differences.append(signs * (pool.features[first[widest]] - pool.features[second[widest]]))
    return np.concatenate(differences)
