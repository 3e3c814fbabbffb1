"""Reordering examples: two neighbouring blocks of any length, and their order in the target."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from reorderlab._native import reordering as native
from reorderlab.align.bitext import Bitext
from reorderlab.arrays import Array

Selection = Literal["extremes", "all"]
"""At each corner: the smallest straight and the largest inverted example, or every one."""

BLOCK = np.dtype(
    [(name, np.int32) for name in ("begin", "end", "first_target", "last_target", "target_length")]
)
EXAMPLE = np.dtype(
    [("sentence", np.int32), ("inverted", np.int32), ("left", BLOCK), ("right", BLOCK)]
)


@dataclass(frozen=True, eq=False)
class Examples:
    rows: Array
    """`EXAMPLE` rows, by sentence."""
    totals: tuple[int, int]
    """How many straight and inverted ones the corpus has; `rows` may be a sample."""

    @property
    def weights(self) -> Array:
        """How many examples a straight and an inverted row stand for."""
        kept = np.bincount(self.rows["inverted"], minlength=2)
        return np.asarray(np.maximum(self.totals, 1) / np.maximum(kept, 1))


def extract_examples(bitext: Bitext, selection: Selection, limit: int, seed: int) -> Examples:
    """All examples, or, if there are more than `limit`, a sample of about that many.

    Inversions can be one in a hundred, so each order gets half of the sample if it can fill it.
    """
    _, straight, inverted = native.examples(bitext, selection == "all", 0.0, 0.0, seed)
    most = max(limit / 2, limit - min(straight, inverted))
    rates = most / max(straight, 1), most / max(inverted, 1)
    rows, _, _ = native.examples(bitext, selection == "all", *rates, seed)
    return Examples(rows.view(EXAMPLE), (straight, inverted))


def inversion_lengths(examples: Examples) -> list[int]:
    """How many inverted examples there are of each source length, from 0."""
    inverted = examples.rows[examples.rows["inverted"] == 1]
    counts = np.bincount(inverted["right"]["end"] - inverted["left"]["begin"])
    return [round(count) for count in (counts * examples.weights[1]).tolist()]


def count_contexts(examples: Examples, class_of: Array) -> tuple[Array, Array]:
    """Each tuple of target classes (T1L, T1R, T2L, T2R), commonest first, and how many of its
    examples are straight and inverted."""
    rows = examples.rows
    ends = [rows[b][e] for b in ("left", "right") for e in ("first_target", "last_target")]
    shape = (int(class_of.max(initial=0)) + 1,) * 4
    keys, context = np.unique(np.ravel_multi_index(class_of[ends], shape), return_inverse=True)
    counts = np.bincount(2 * context + rows["inverted"], minlength=2 * len(keys)).reshape(-1, 2)
    counts = np.rint(counts * examples.weights).astype(np.int64)
    order = np.argsort(-counts.sum(axis=1), kind="stable")
    return np.column_stack(np.unravel_index(keys[order], shape)), counts[order]
