"""Reordering examples: two neighbouring blocks of any length, and their order in the target."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Literal

import numpy as np

from reorderlab._native import reordering as native
from reorderlab.align.aligner import Directional, best_pairs
from reorderlab.align.bitext import Bitext
from reorderlab.arrays import Array, batches

Selection = Literal["extremes", "all"]
"""At each corner: the smallest straight and the largest inverted example, or every one."""
Ranking = Literal["per-word", "per-sentence"]
"""An alignment's score: its log probability for a word, or the whole pair's, as GIZA++ gives it."""

BLOCK = np.dtype(
    [(name, np.int32) for name in ("begin", "end", "first_target", "last_target", "target_length")]
)
EXAMPLE = np.dtype(
    [("sentence", np.int32), ("inverted", np.int32), ("left", BLOCK), ("right", BLOCK)]
)

_BATCH = 250


def best_aligned(
    bitext: Bitext, forward: Directional, reverse: Directional, share: float, ranking: Ranking
) -> Array:
    """The row numbers, ascending, of this share of the pairs."""
    if ranking == "per-sentence":
        forward, reverse = (
            replace(direction, scores=direction.scores * np.maximum(predicted.ids.lengths, 1))
            for direction, predicted in ((forward, bitext.target), (reverse, bitext.source))
        )
    return best_pairs(forward, reverse, share)


def extract_examples(bitext: Bitext, selection: Selection) -> Array:
    """`EXAMPLE` rows, by sentence."""
    return native.examples(bitext, selection == "all").view(EXAMPLE)


def example_batches(bitext: Bitext, selection: Selection) -> Iterator[tuple[Array, Array]]:
    """A few row numbers at a time, with their examples, whose sentences count from 0 in each
    batch. A sentence may have thousands of examples, so a corpus's do not fit in memory."""
    for rows in batches(len(bitext), _BATCH):
        yield rows, extract_examples(bitext.take(rows), selection)


def count_by_length(bitext: Bitext, selection: Selection) -> Array:
    """For each source length from 0, how many examples are straight and inverted."""
    return native.count_by_length(bitext, selection == "all")


def count_contexts(bitext: Bitext, selection: Selection, class_of: Array) -> tuple[Array, Array]:
    """Each tuple of target classes (T1L, T1R, T2L, T2R), commonest first, and how many of its
    examples are straight and inverted."""
    shape = (int(class_of.max(initial=0)) + 1,) * 4
    found = []
    for _, rows in example_batches(bitext, selection):
        ends = [rows[b][e] for b in ("left", "right") for e in ("first_target", "last_target")]
        contexts = np.ravel_multi_index([class_of[end] for end in ends], shape)
        found.append(np.unique(2 * contexts + rows["inverted"], return_counts=True))
    events, times = map(np.concatenate, zip(*found, strict=True))
    keys, context = np.unique(events // 2, return_inverse=True)
    counts = np.zeros((len(keys), 2), np.int64)
    np.add.at(counts, (context, events % 2), times)
    order = np.argsort(-counts.sum(axis=1), kind="stable")
    return np.column_stack(np.unravel_index(keys[order], shape)), counts[order]
