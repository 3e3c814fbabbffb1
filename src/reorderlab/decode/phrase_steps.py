"""What the phrase-based decoder's reordering models saw in each phrase of a translation."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from reorderlab._native import operations as native
from reorderlab.align.bitext import Bitext
from reorderlab.arrays import Text
from reorderlab.decode.batch import Batch
from reorderlab.decode.derivation import Derivation

MONOTONE, SWAP, LEFT, RIGHT = range(4)
DISCONTINUOUS = LEFT


def explain_phrases(batch: Batch, derivation: Derivation) -> list[dict[str, Any]]:
    """For each phrase, the fields that these models add to its record."""
    phrases, options = derivation.phrases, batch.options
    records: list[dict[str, Any]] = [{} for _ in phrases]
    spans = [(phrase.source[0].begin, phrase.source[-1].end) for phrase in phrases]
    if batch.settings.orientations and options.orientations is not None:
        kinds = _orientations(spans, batch.settings.is_hierarchical)
        for record, phrase, kind in zip(records, phrases, kinds, strict=True):
            record["orientation"] = kind
            if (logs := options.orientations[phrase.option]).any():  # A copied word has none.
                record["orientations"] = np.exp(logs.astype(float)).round(3).tolist()
    if batch.settings.operation_sequence and options.links is not None:
        pairs = Bitext(
            Text.encode([arc.word for arc in phrase.source] for phrase in phrases),
            Text.encode(phrase.target for phrase in phrases),
            options.links.take(np.array([phrase.option for phrase in phrases], int)),
        )
        begins = [begin for begin, _ in spans]
        for record, names in zip(records, native.of_phrases(pairs, begins), strict=True):
            record["operations"] = names
    return records


def _orientations(spans: list[tuple[int, int]], hierarchical: bool) -> Iterator[int]:
    """How each span lies to the phrase before it, or to the block that ends with that phrase."""
    blocks = [(0, 0)]
    for begin, end in spans:
        if begin == blocks[-1][1]:
            yield MONOTONE
        elif end == blocks[-1][0]:
            yield SWAP
        elif hierarchical:
            yield RIGHT if begin > blocks[-1][1] else LEFT
        else:
            yield DISCONTINUOUS
        while hierarchical and blocks and (begin == blocks[-1][1] or end == blocks[-1][0]):
            below = blocks.pop()
            begin, end = min(begin, below[0]), max(end, below[1])
        blocks.append((begin, end))
