"""TER, the translation edit rate, with sacrebleu's defaults: lower-cased, split at white space."""

from collections.abc import Sequence

import numpy as np

from reorderlab._native import metrics
from reorderlab.arrays import Text, offsets_of

LONGEST = 10_000
"""Words in a line. Search tries up to 1,000 shifts, and aligns the line again for each."""


def ter(hypotheses: Sequence[str], references: Sequence[Sequence[str]]) -> float:
    """Edits to the nearest of each sentence's `references[i]`, per 100 reference words."""
    counts = np.array([len(choices) for choices in references])
    lines = [*hypotheses, *(choice for choices in references for choice in choices)]
    rows = Text.encode(line.lower().split() for line in lines).ids
    proposed = rows.take(np.repeat(np.arange(len(hypotheses)), counts))
    wanted = rows.take(np.arange(len(hypotheses), len(lines)))
    starts = offsets_of(counts)[:-1]
    edits = np.minimum.reduceat(metrics.edits(proposed, wanted), starts).sum()
    length = (np.add.reduceat(wanted.lengths, starts) / counts).sum()
    return 100 * float(edits / length if length else edits > 0)
