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
    total: int
    """How many the corpus has; `rows` may be a sample."""


def extract_examples(bitext: Bitext, selection: Selection, limit: int, seed: int) -> Examples:
    """All examples, or, if there are more than `limit`, a uniform sample of about that many."""
    _, total = native.examples(bitext, selection == "all", 0.0, seed)
    rows, _ = native.examples(bitext, selection == "all", limit / max(total, 1), seed)
    return Examples(rows.view(EXAMPLE), total)


def inversion_lengths(examples: Array) -> list[int]:
    """How many inverted examples there are of each source length, from 0."""
    inverted = examples[examples["inverted"] == 1]
    counts: list[int] = np.bincount(inverted["right"]["end"] - inverted["left"]["begin"]).tolist()
    return counts


def count_contexts(examples: Array, class_of: Array) -> tuple[Array, Array]:
    """Each tuple of target classes (T1L, T1R, T2L, T2R), commonest first, and how many of its
    examples are straight and inverted."""
    ends = [examples[b][e] for b in ("left", "right") for e in ("first_target", "last_target")]
    shape = (int(class_of.max(initial=0)) + 1,) * 4
    keys, context = np.unique(np.ravel_multi_index(class_of[ends], shape), return_inverse=True)
    counts = np.bincount(2 * context + examples["inverted"], minlength=2 * len(keys)).reshape(-1, 2)
    order = np.argsort(-counts.sum(axis=1), kind="stable")
    return np.column_stack(np.unravel_index(keys[order], shape)), counts[order]
