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
