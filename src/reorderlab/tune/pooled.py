"""The loop of PRO and MIRA, which optimise on the k-best lists of all decodings so far."""

import numpy as np

from reorderlab.arrays import Array
from reorderlab.tune import mira, pro
from reorderlab.tune.decodings import Decodings
from reorderlab.tune.pool import normalize

_OPTIMIZERS = {"pro": pro.optimize, "mira": mira.optimize}
# Stop once the lists promise new weights less BLEU than this beyond the best weights so far.
_LEAST_PROMISE = 0.1
_LEAST_ITERATIONS = 4
# Or once this many decodings in a row have been no better than the best.
_PATIENCE = 3
# A decoding below this share of the best BLEU so far has gone further than the lists can see.
_OVERSHOT = 0.85


def tune(decodings: Decodings, method: str) -> Array:
    """The weights with the best decoded dev BLEU, which need not be the last."""
    while decodings.left and not _has_stalled(decodings):
        pool, tried = decodings.pool, [iteration.weights for iteration in decodings.all]
        weights = normalize(_OPTIMIZERS[method](pool, tried[-1], decodings.random()))
        if any(np.allclose(weights, each, rtol=0, atol=1e-9) for each in tried):
            break
        promise = pool.bleu(pool.top(weights)) - pool.bleu(pool.top(decodings.best.weights))
        if promise < _LEAST_PROMISE and len(tried) >= _LEAST_ITERATIONS:
            break
        decodings.decode(weights)
    return decodings.best.weights


def _has_stalled(decodings: Decodings) -> bool:
    """An overshoot is no sign of convergence: its lists teach the next step what to avoid."""
    curve = np.array([iteration.bleu for iteration in decodings.all])
    overshoots = np.flatnonzero(curve < _OVERSHOT * np.maximum.accumulate(curve))
    return bool(len(curve) - 1 - max([curve.argmax(), *overshoots]) >= _PATIENCE)
