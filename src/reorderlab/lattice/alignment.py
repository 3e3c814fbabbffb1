"""Phrase alignments of the training corpus, by lattice scoring (section 2.1 of the paper)."""

import logging
from collections.abc import Mapping

import numpy as np

from reorderlab._native import patterns as native
from reorderlab.align.bitext import Bitext
from reorderlab.arrays import Array, Ragged
from reorderlab.decode.features import DISTORTION, ORIENTATIONS, PHRASES
from reorderlab.lattice.settings import LatticeSettings
from reorderlab.phrases.occurrences import find_occurrences
from reorderlab.phrases.table import SCORES, PhraseTable

log = logging.getLogger(__name__)

_BATCH_PAIRS = 20_000
# For weights whose sizes sum to 1, so large that a path with fewer uncovered words always wins.
_GAP_PENALTY = 1e4
_LEAST_PROBABILITY = np.finfo(np.float32).tiny


def align_phrases(
    bitext: Bitext, table: PhraseTable, weights: Mapping[str, float], settings: LatticeSettings
) -> Ragged:
    """For each pair, its phrases in source order: source begin and end, target begin and end.

    `table` was made from `bitext`, and `weights` are those of a phrase-based system that uses it.
    Every path spells the same target, so the language model and the word count have no say.
    """
    gap = _GAP_PENALTY * (sum(map(abs, weights.values())) or 1)
    parts = [Ragged.from_rows([])]
    for start in range(0, len(bitext), _BATCH_PAIRS):
        batch = bitext.take(np.arange(start, min(start + _BATCH_PAIRS, len(bitext))))
        found, pairs = find_occurrences(table, batch, settings.max_phrase_length)
        offsets = np.searchsorted(found["sentence"], np.arange(len(batch) + 1))
        lengths = np.column_stack([batch.source.ids.lengths, batch.target.ids.lengths])
        edges = Ragged(_positions(found).ravel(), 4 * offsets)
        scores = Ragged(_scores(table, pairs, weights).ravel(), 7 * offsets)
        jump = weights[DISTORTION.name]
        parts.append(native.best_paths(edges, scores, lengths.astype(np.int32), jump, gap))
        log.info("Aligned the phrases of %d of %d pairs", start + len(batch), len(bitext))
    return Ragged.concatenate(parts)


def _positions(occurrences: Array) -> Array:
    columns = []
    for side in ("source", "target"):
        begin = occurrences[f"{side}_begin"].astype(np.int32)
        columns += [begin, begin + occurrences[f"{side}_length"]]
    return np.column_stack(columns)


def _scores(table: PhraseTable, pairs: Array, weights: Mapping[str, float]) -> Array:
    """Each pair's own weighted score, and that of each of its six orientations."""
    scores = np.zeros((len(pairs), 1 + len(ORIENTATIONS)), np.float32)
    translation = _log(table.scores.values[pairs]) * [weights[name] for name in SCORES]
    scores[:, 0] = translation.sum(axis=1) + weights[PHRASES.name]
    if table.orientations is not None:
        scores[:, 1:] = _log(table.orientations[pairs]) * [weights.get(n, 0) for n in ORIENTATIONS]
    return scores


def _log(probabilities: Array) -> Array:
    logarithms: Array = np.log(np.maximum(probabilities, _LEAST_PROBABILITY), dtype=np.float64)
    return logarithms
