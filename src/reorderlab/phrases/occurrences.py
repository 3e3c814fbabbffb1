"""The places where a word alignment allows a phrase pair."""

import numpy as np

from reorderlab._native import phrases as native
from reorderlab.align.bitext import Bitext
from reorderlab.arrays import Array, Ragged, Text, offsets_of, ranges
from reorderlab.phrases.table import PhraseTable

OCCURRENCE = np.dtype(
    [
        ("annotation", np.uint64),
        ("sentence", np.uint32),
        ("target_rank", np.uint32),
        ("target_count", np.uint32),
        ("source_begin", np.uint16),
        ("target_begin", np.uint16),
        ("source_length", np.uint8),
        ("target_length", np.uint8),
        ("previous", np.uint8),
        ("next", np.uint8),
        ("padding", np.uint32),
    ]
)
"""Extraction fills in the place and the two orientations; scoring fills in the rest."""


def extract(bitext: Bitext, max_length: int, hierarchical: bool = False) -> Array:
    """Every `OCCURRENCE`, sorted by sentence, then by source begin."""
    return native.extract(bitext, max_length, hierarchical).view(OCCURRENCE)


def locate(text: Text, occurrences: Array, side: str) -> tuple[Array, Array]:
    """Where the occurrences' `source` or `target` sides start in `text`, and their lengths."""
    starts = text.ids.offsets[occurrences["sentence"]] + occurrences[f"{side}_begin"]
    return starts, occurrences[f"{side}_length"].astype(np.int32)


def spell(text: Text, occurrences: Array, side: str) -> Text:
    """The occurrences' `source` or `target` phrases."""
    starts, lengths = locate(text, occurrences, side)
    words = text.ids.values[ranges(starts, lengths)]
    return Text(Ragged(words, offsets_of(lengths)), text.vocabulary)


def find_occurrences(table: PhraseTable, bitext: Bitext, max_length: int) -> tuple[Array, Array]:
    """The occurrences in pairs that `table` was made from, and the number of each one's pair.

    The number is a row of `table.targets` and of `table.scores.values`.
    """
    found = extract(bitext, max_length)
    everywhere = np.tile(np.array([0, len(table.sources)], np.int64), (len(found), 1))
    sources = native.find(table.sources.ids, spell(bitext.source, found, "source").ids, everywhere)
    found, sources = found[sources >= 0], sources[sources >= 0]
    runs = table.scores.offsets[np.column_stack([sources, sources + 1])]
    pairs = native.find(table.targets.ids, spell(bitext.target, found, "target").ids, runs)
    return found[pairs >= 0], pairs[pairs >= 0]
