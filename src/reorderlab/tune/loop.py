"""Decode, merge the k-best lists, optimise, and repeat."""

import logging
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from reorderlab import store
from reorderlab._native import mert as native
from reorderlab.arrays import Array, Text
from reorderlab.decode.batch import Batch
from reorderlab.errors import UserError
from reorderlab.tune import mert, mira, pro
from reorderlab.tune.pool import Pool
from reorderlab.tune.settings import TuningSettings

log = logging.getLogger(__name__)

_OPTIMIZERS = {"mert": mert.optimize, "pro": pro.optimize, "mira": mira.optimize}
# Stop once the lists promise new weights less BLEU than this beyond the best weights so far.
_LEAST_PROMISE = 0.1
_LEAST_ITERATIONS = 4
# Or once this many decodings in a row have been no better than the best.
_PATIENCE = 3
# A decoding below this share of the best BLEU so far has gone further than the lists can see.
_OVERSHOT = 0.85
_SCATTER = 0.3


@dataclass(frozen=True)
class Tuned:
    weights: dict[str, float]
    """Those with the best decoded dev BLEU, which need not be the last."""
    curve: list[float]
    """Dev BLEU at each iteration."""


@dataclass(frozen=True, eq=False)
class Iteration:
    """What one decoding of the dev set gave; enough to resume after it."""

    weights: Array
    lists: Pool


def initial_weights(features: Sequence[str]) -> Array:
    """Moses's starting weights, where it has the feature; models of one kind share one."""
    shared = {"lm": 0.5, "reordering": 1.5}
    own = {"words": -1.0, "unknown": 0.5, "distortion": 0.3, "lattice": 0.3}
    own |= {"previous": 0.3, "next": 0.3}
    kinds = [name.split()[0] for name in features]
    weights = [shared[k] / kinds.count(k) if k in shared else own.get(k, 0.2) for k in kinds]
    return _normalize(np.array(weights))


class Tuner:
    def __init__(
        self,
        batch: Batch,
        references: Sequence[Text],
        settings: TuningSettings,
        *,
        shortest: bool = False,
        threads: int = 1,
    ) -> None:
        """References are in the models' words; an empty one is absent."""
        self._batch, self._settings, self._shortest = batch, settings, shortest
        self._threads = threads
        index = {word: number for number, word in enumerate(batch.options.targets.vocabulary)}
        self._references = [
            text.recode([index.get(word, -1) for word in text.vocabulary]) for text in references
        ]

    def tune(
        self, seed: Sequence[int], checkpoints: Path | None = None, *, scatter: bool = False
    ) -> Tuned:
        """With `checkpoints`, iterations that an interrupted run saved there are not repeated.

        `scatter` varies the starting weights. Runs from one start share much of their luck, and
        their spread would understate it.
        """
        start = initial_weights(self._batch.features)
        if scatter:
            factors = np.random.default_rng([*seed, 1]).uniform(-_SCATTER, _SCATTER, len(start))
            start = _normalize(start * (1 + factors))
        history = [self._iterate(1, start, checkpoints)]
        pool = history[0].lists
        if not pool.statistics[:, 0].any():
            raise UserError("every translation of the dev set is empty", "Check the dev set.")
        for number in range(2, self._settings.iterations + 1):
            weights = self._saved(number, checkpoints)
            if weights is None:
                weights = self._propose(pool, history, np.random.default_rng([*seed, number]))
            if weights is None:
                break
            history.append(self._iterate(number, weights, checkpoints))
            pool = pool.merge(history[-1].lists)
        best = max(history, key=_bleu).weights.tolist()
        return Tuned(dict(zip(self._batch.features, best, strict=True)), list(map(_bleu, history)))

    def _propose(
        self, pool: Pool, history: list[Iteration], random: np.random.Generator
    ) -> Array | None:
        """The weights to decode with next, unless that is unlikely to gain."""
        curve = np.array([_bleu(iteration) for iteration in history])
        best = history[curve.argmax()]
        overshoots = np.flatnonzero(curve < _OVERSHOT * np.maximum.accumulate(curve))
        # An overshoot is no sign of convergence: its lists teach the next step what to avoid.
        if len(history) - 1 - max([curve.argmax(), *overshoots]) >= _PATIENCE:
            return None
        step = self._settings.max_step / 2 ** len(overshoots)
        settings = self._settings.model_copy(update={"max_step": step})
        # MERT's box stays around the best weights; the others go on from where they are.
        start = best if settings.method == "mert" else history[-1]
        optimize = _OPTIMIZERS[settings.method]
        weights = _normalize(optimize(pool, start.weights, settings, random, self._threads))
        if any(np.allclose(weights, each.weights, rtol=0, atol=1e-9) for each in history):
            return None
        promise = pool.bleu(pool.top(weights)) - pool.bleu(pool.top(best.weights))
        return weights if promise >= _LEAST_PROMISE or len(history) < _LEAST_ITERATIONS else None

    def _saved(self, number: int, checkpoints: Path | None) -> Array | None:
        if checkpoints and (checkpoints / str(number)).is_dir():
            return store.load(checkpoints / str(number), Iteration).weights
        return None

    def _iterate(self, number: int, weights: Array, checkpoints: Path | None) -> Iteration:
        saved = checkpoints / str(number) if checkpoints else None
        if saved and saved.is_dir():
            iteration = store.load(saved, Iteration)
            log.info("Iteration %d: dev BLEU %.2f (resumed)", number, _bleu(iteration))
            return iteration
        found = self._batch.decode(weights, self._settings.kbest, threads=self._threads)
        counts = native.count_matches(
            found.words.ids, found.offsets, self._references, self._shortest
        )
        iteration = Iteration(weights, Pool(found.offsets, found.features, counts))
        if saved:
            with store.atomic(saved) as draft:
                store.save(draft, iteration)
        log.info("Iteration %d: dev BLEU %.2f", number, _bleu(iteration))
        return iteration


def _bleu(iteration: Iteration) -> float:
    return iteration.lists.bleu(iteration.lists.offsets[:-1])


def _normalize(weights: Array) -> Array:
    normalized: Array = weights / np.abs(weights).sum()
    return normalized
