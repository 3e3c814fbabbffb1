"""MERT, PRO and MIRA, which optimise on the k-best lists of all iterations so far."""

import numpy as np

from reorderlab.arrays import Array
from reorderlab.tune import mert, mira, pro
from reorderlab.tune.pool import Iteration, Pool, normalize
from reorderlab.tune.settings import TuningSettings

_OPTIMIZERS = {"mert": mert.optimize, "pro": pro.optimize, "mira": mira.optimize}
# Stop once the lists promise new weights less BLEU than this beyond the best weights so far.
_LEAST_PROMISE = 0.1
_LEAST_ITERATIONS = 4
# Or once this many decodings in a row have been no better than the best.
_PATIENCE = 3
# A decoding below this share of the best BLEU so far has gone further than the lists can see.
_OVERSHOT = 0.85


class Pooled:
    def __init__(self, settings: TuningSettings, threads: int, first: Pool) -> None:
        self._settings, self._threads = settings, threads
        self._pool, self._merged = first, 1

    def propose(self, history: list[Iteration], random: np.random.Generator) -> Array | None:
        """The weights to decode with next, unless that is unlikely to gain."""
        curve = np.array([iteration.bleu for iteration in history])
        best = history[curve.argmax()]
        overshoots = np.flatnonzero(curve < _OVERSHOT * np.maximum.accumulate(curve))
        # An overshoot is no sign of convergence: its lists teach the next step what to avoid.
        if len(history) - 1 - max([curve.argmax(), *overshoots]) >= _PATIENCE:
            return None
        for iteration in history[self._merged :]:
            self._pool = self._pool.merge(iteration.lists)
        pool, self._merged = self._pool, len(history)
        step = self._settings.max_step / 2 ** len(overshoots)
        settings = self._settings.model_copy(update={"max_step": step})
        # MERT's box stays around the best weights; the others go on from where they are.
        start = best if settings.method == "mert" else history[-1]
        optimize = _OPTIMIZERS[settings.method]
        weights = normalize(optimize(pool, start.weights, settings, random, self._threads))
        if any(np.allclose(weights, each.weights, rtol=0, atol=1e-9) for each in history):
            return None
        promise = pool.bleu(pool.top(weights)) - pool.bleu(pool.top(best.weights))
        return weights if promise >= _LEAST_PROMISE or len(history) < _LEAST_ITERATIONS else None

    def choose(self, history: list[Iteration]) -> Array:
        """The weights with the best decoded dev BLEU, which need not be the last."""
        return max(history, key=lambda iteration: iteration.bleu).weights
