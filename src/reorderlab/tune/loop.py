"""Decode the dev set, improve the weights on its k-best lists, and repeat."""

import logging
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np

from reorderlab import store
from reorderlab._native import mert as native
from reorderlab.arrays import Array, Text
from reorderlab.decode.batch import Batch
from reorderlab.errors import UserError
from reorderlab.io.atomic import atomic
from reorderlab.tune import mert, pooled, smoothed
from reorderlab.tune.decodings import Decodings
from reorderlab.tune.pool import Iteration, Pool, normalize
from reorderlab.tune.settings import TuningSettings
from reorderlab.tune.slopes import Slopes

log = logging.getLogger(__name__)

_SCATTER = 0.3


@dataclass(frozen=True)
class Tuned:
    weights: dict[str, float]
    curve: list[float]
    """Dev BLEU at each iteration."""
    chosen: int
    """The iteration, from 0, whose weights these are, or are nearest to."""


def initial_weights(batch: Batch) -> Array:
    return normalize(np.array([feature.weight for feature in batch.declared]))


def draw_documents(documents: Array, seed: Sequence[int]) -> Array:
    """The sentences of as many documents as there are, drawn with replacement.

    `documents` numbers each sentence's document, from 0.
    """
    count = documents.max() + 1
    drawn = np.random.default_rng([*seed, 0]).integers(count, size=count)
    return np.repeat(np.arange(len(documents)), np.bincount(drawn, minlength=count)[documents])


class Tuner:
    def __init__(
        self,
        batch: Batch,
        references: Sequence[Text],
        settings: TuningSettings,
        *,
        shortest: bool = False,
        threads: int = 1,
        rows: Array | None = None,
    ) -> None:
        """References are in the models' words; an empty one is absent.

        `rows` are the sentences to tune on, of which some may count several times.
        """
        self._batch, self._settings, self._shortest = batch, settings, shortest
        self._threads, self._rows = threads, rows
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
        start = prior = initial_weights(self._batch)
        if scatter:
            factors = np.random.default_rng([*seed, 1]).uniform(-_SCATTER, _SCATTER, len(start))
            start = normalize(start * (1 + factors))
        settings, make = self._settings, partial(self._iterate, checkpoints=checkpoints)
        decodings = Decodings(make, start, settings.iterations, seed)
        if not decodings.first.lists.statistics[:, 0].any():
            raise UserError("every translation of the dev set is empty", "Check the dev set.")
        if not decodings.first.lists.statistics[:, 2].any():
            cause = "no translation of the dev set shares a word with its references"
            raise UserError(
                cause, "Check that they are in the target language, and in step with their source."
            )
        slopes = Slopes(prior, np.array([feature.guides for feature in self._batch.declared]))
        if settings.method == "mert":
            weights = mert.tune(decodings, slopes, settings, self._threads)
        elif settings.method == "smoothed":
            weights = smoothed.tune(decodings, slopes)
        else:
            weights = pooled.tune(decodings, settings.method)
        distances = [np.abs(each.weights - weights).sum() for each in decodings.all]
        named = dict(zip(self._batch.features, weights.tolist(), strict=True))
        return Tuned(named, [each.bleu for each in decodings.all], int(np.argmin(distances)))

    def _iterate(self, number: int, weights: Array, checkpoints: Path | None) -> Iteration:
        saved = checkpoints / str(number) if checkpoints else None
        if saved and saved.is_dir():
            iteration = store.load(saved, Iteration)
            log.info("Iteration %d: dev BLEU %.2f (resumed)", number, iteration.bleu)
            return iteration
        found = self._batch.decode(weights, self._settings.kbest, threads=self._threads)
        counts = native.count_matches(
            found.words.ids, found.offsets, self._references, self._shortest
        )
        lists = Pool(found.offsets, found.features, counts)
        iteration = Iteration(weights, lists if self._rows is None else lists.take(self._rows))
        if saved:
            with atomic(saved) as draft:
                store.save(draft, iteration)
        log.info("Iteration %d: dev BLEU %.2f", number, iteration.bleu)
        return iteration
