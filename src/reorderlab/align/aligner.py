"""Unsupervised word alignment in one direction, by the model of eflomal or of fast_align."""

import logging
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from reorderlab._native.align import DiagonalModel
from reorderlab.align.settings import Aligner
from reorderlab.arrays import Array, Ragged, Text, offsets_of, pack_links, ranges, shard_rows
from reorderlab.errors import UserError

logger = logging.getLogger(__name__)

MAX_WORDS = 1024  # the limit of both models
_FAST_ITERATIONS = 4  # fast_align calls the final alignment a fifth


@dataclass(frozen=True, eq=False)
class Directional:
    """What one direction makes of a corpus."""

    links: Ragged
    """Packed and sorted; source-target in either direction."""
    scores: Array
    """Each pair's log probability for a predicted word; -inf if it could not be aligned."""

    @classmethod
    def join(cls, shards: Sequence[Self]) -> Self:
        """Each shard has a row for every pair, and has aligned those after the last shard's."""
        values = np.concatenate([shard.links.values for shard in shards])
        offsets = np.sum([shard.links.offsets for shard in shards], axis=0)
        return cls(Ragged(values, offsets), np.max([shard.scores for shard in shards], axis=0))


def align(
    source: Text,
    target: Text,
    *,
    reverse: bool,
    aligner: Aligner,
    seed: int,
    max_pairs: int,
    shard: int = 0,
    shards: int = 1,
) -> Directional:
    """Link each target word to at most one source word or, in `reverse`, the other way round.

    A corpus of more than `max_pairs` is cut into equal parts, each with a model of its own.
    A shard aligns only its share of the parts.
    """
    if len(source) != len(target) or max_pairs < 1:
        raise ValueError("the two sides must be equally long, and max_pairs positive")
    given, predicted = (target.ids, source.ids) if reverse else (source.ids, target.ids)
    usable = np.flatnonzero(_alignable(given) & _alignable(predicted))
    if left_out := len(source) - len(usable):
        message = "%d pairs get no links: a side is empty or has more than %d words"
        logger.warning(message, left_out, MAX_WORDS)

    chosen = np.zeros(predicted.offsets[-1], np.uint16)
    scores = np.full(len(source), -np.inf)
    parts = math.ceil(len(usable) / max_pairs)
    rows_of = np.array_split(usable, max(parts, 1))
    for part in shard_rows(parts, shard, shards):
        rows = rows_of[part]
        logger.info("Aligning part %d of %d: %d pairs", part + 1, parts, len(rows))
        one, other = given.take(rows), predicted.take(rows)
        choices, logs = _eflomal(one, other, seed) if aligner == "eflomal" else _fast(one, other)
        chosen[ranges(predicted.offsets[rows], other.lengths)] = choices
        scores[rows] = logs / other.lengths
    return Directional(_links(predicted.with_values(chosen), reverse), scores)


def best_pairs(forward: Directional, reverse: Directional, share: float) -> Array:
    """The row numbers, ascending, of this share of the pairs: those with the best summed score."""
    ranking = np.argsort(-(forward.scores + reverse.scores), kind="stable")
    return np.sort(ranking[: max(1, round(share * len(ranking)))])


def _alignable(sentences: Ragged) -> Array:
    return (sentences.lengths > 0) & (sentences.lengths <= MAX_WORDS)


def _eflomal(given: Ragged, predicted: Ragged, seed: int) -> tuple[Array, Array]:
    """Each predicted word's choice, and each pair's log probability."""
    try:
        from thot.alignment import EflomalAlignmentModel
    except ImportError:
        cause = "eflomal needs sil-thot, which has no wheel for this processor or Python"
        remedy = "Set `defaults: {aligner: fast}`, or build it with `pip install sil-thot`."
        raise UserError(cause, remedy) from None

    model = EflomalAlignmentModel()
    model.seed, model.deterministic, model.emit_training_alignments = seed % 2**32, True, True
    # Numbers for words: Thot reserves some spellings, such as NULL.
    for one, other in zip(given, predicted, strict=True):
        model.add_sentence_pair(list(map(str, one.tolist())), list(map(str, other.tolist())))
    model.start_training()
    for _ in _logged(model.scheduled_iterations):
        model.train()
    model.end_training()

    choices = predicted.with_values(np.empty(len(predicted.values), np.uint16))
    logs = np.empty(len(predicted))
    for pair, row in enumerate(choices):
        logs[pair], matrix = model.get_training_alignment(pair)
        row[:] = matrix.to_list()
    return choices.values, logs


def _fast(given: Ragged, predicted: Ragged) -> tuple[Array, Array]:
    model = DiagonalModel(given, predicted)
    for _ in _logged(_FAST_ITERATIONS):
        model.train()
    return model.align()


def _logged(iterations: int) -> Iterator[None]:
    for done in range(1, iterations + 1):
        yield
        if done % math.ceil(iterations / 5) == 0:
            logger.info("Iteration %d of %d", done, iterations)


def _links(chosen: Ragged, reverse: bool) -> Ragged:
    """Pack each predicted word's choice: a position from 1, or 0 for none."""
    values = np.empty(np.count_nonzero(chosen.values), np.uint32)
    lengths = np.zeros(len(chosen), np.int64)
    end = 0
    for row, choices in enumerate(chosen):
        predicted = np.flatnonzero(choices)
        given = choices[predicted] - 1
        links = pack_links(predicted, given) if reverse else np.sort(pack_links(given, predicted))
        values[end : end + len(links)] = links
        lengths[row] = len(links)
        end += len(links)
    return Ragged(values, offsets_of(lengths))
