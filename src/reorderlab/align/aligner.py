"""Unsupervised word alignment in one direction, by Thot's eflomal or fast_align model."""

import logging
import math
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from reorderlab.align.settings import Aligner
from reorderlab.arrays import Array, Ragged, Text, offsets_of, pack_links

if TYPE_CHECKING:
    from thot.alignment import AlignmentModel

logger = logging.getLogger(__name__)

MAX_WORDS = 1024  # Thot's limit
_FAST_ITERATIONS = 5


@dataclass(frozen=True, eq=False)
class Directional:
    """What one direction makes of a corpus."""

    links: Ragged
    """Packed and sorted; source-target in either direction."""
    scores: Array
    """Each pair's log probability for a predicted word; -inf if it could not be aligned."""


def align(
    source: Text, target: Text, *, reverse: bool, aligner: Aligner, seed: int, max_pairs: int
) -> Directional:
    """Link each target word to at most one source word or, in `reverse`, the other way round.

    A corpus of more than `max_pairs` is cut into equal parts, each with a model of its own.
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
    for number, rows in enumerate(np.array_split(usable, parts) if parts else [], 1):
        logger.info("Aligning part %d of %d: %d pairs", number, parts, len(rows))
        model = _train(given.take(rows), predicted.take(rows), aligner, seed)
        for place, row in enumerate(rows.tolist()):
            start, stop = predicted.offsets[row : row + 2]
            log_probability, matrix = model.get_training_alignment(place)
            chosen[start:stop] = matrix.to_list()
            scores[row] = log_probability / (stop - start)
        del model  # before the next is built
    return Directional(_links(predicted.with_values(chosen), reverse), scores)


def best_pairs(forward: Directional, reverse: Directional, share: float) -> Array:
    """The row numbers, ascending, of this share of the pairs: those with the best summed score."""
    ranking = np.argsort(-(forward.scores + reverse.scores), kind="stable")
    return np.sort(ranking[: max(1, round(share * len(ranking)))])


def _alignable(sentences: Ragged) -> Array:
    return (sentences.lengths > 0) & (sentences.lengths <= MAX_WORDS)


def _train(given: Ragged, predicted: Ragged, aligner: Aligner, seed: int) -> "AlignmentModel":
    from thot.alignment import EflomalAlignmentModel, FastAlignModel
    from threadpoolctl import threadpool_limits

    model = EflomalAlignmentModel() if aligner == "eflomal" else FastAlignModel()
    if isinstance(model, EflomalAlignmentModel):
        model.seed, model.deterministic = seed % 2**32, True
    model.emit_training_alignments = True
    # Numbers for words: Thot reserves some spellings, such as NULL.
    for one, other in zip(given, predicted, strict=True):
        model.add_sentence_pair(list(map(str, one.tolist())), list(map(str, other.tolist())))

    # Threads would add up fast_align's counts in an order that varies from run to run.
    with threadpool_limits(1 if aligner == "fast" else None, "openmp"):
        model.start_training()
        iterations = getattr(model, "scheduled_iterations", _FAST_ITERATIONS)
        for iteration in range(1, iterations + 1):
            model.train()
            if iteration % math.ceil(iterations / 5) == 0:
                logger.info("Iteration %d of %d", iteration, iterations)
        model.end_training()
    return model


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
