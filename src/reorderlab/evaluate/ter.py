"""TER, the translation edit rate, with sacrebleu's defaults: lower-cased, split at white space."""

from collections.abc import Sequence

import numpy as np

from reorderlab._native import metrics
from reorderlab.arrays import Array, Text, offsets_of

LONGEST = 10_000
"""Words in a line. Search tries up to 1,000 shifts, and aligns the line again for each."""
_PARTS = 2520
"""Of a word: a sentence's length is the mean of its references', and stays whole for up to ten."""


def ter(sums: Array) -> Array:
    """Edits per 100 reference words, for any number of summed statistics along the last axis."""
    edits, length = sums[..., 0], sums[..., 1]
    return 100 * np.where(length > 0, edits / np.maximum(1, length), edits > 0)


def ter_statistics(hypotheses: Sequence[str], references: Sequence[Sequence[str]]) -> Array:
    """For each sentence: the edits to the nearest of its `references[i]`, and their mean length."""
    counts = np.array([len(choices) for choices in references])
    lines = [*hypotheses, *(choice for choices in references for choice in choices)]
    rows = Text.encode(line.lower().split() for line in lines).ids
    proposed = rows.take(np.repeat(np.arange(len(hypotheses)), counts))
    wanted = rows.take(np.arange(len(hypotheses), len(lines)))
    starts = offsets_of(counts)[:-1]
    edits = np.minimum.reduceat(metrics.edits(proposed, wanted), starts).astype(np.int64)
    lengths = _PARTS * np.add.reduceat(wanted.lengths, starts) // counts
    return np.column_stack([_PARTS * edits, lengths])
