"""Word translation probabilities: relative frequencies of links, with NULL for unaligned words."""

from dataclasses import dataclass

import numpy as np

from reorderlab.align.bitext import Bitext
from reorderlab.arrays import Array, Text, unpack_links


@dataclass(frozen=True, eq=False)
class Lexicon:
    """Probabilities for each link of a corpus, and for each word of its vocabularies."""

    source_given_target: Array
    target_given_source: Array
    source_given_null: Array
    target_given_null: Array


def estimate_lexicon(bitext: Bitext) -> Lexicon:
    positions = unpack_links(bitext.links.values)
    source, source_nulls, source_totals = _count(bitext.source, bitext.links.lengths, positions[0])
    target, target_nulls, target_totals = _count(bitext.target, bitext.links.lengths, positions[1])
    word_pairs = source.astype(np.int64) << 32 | target
    distinct, counts = np.unique(word_pairs, return_counts=True)
    joint = counts[np.searchsorted(distinct, word_pairs)]
    return Lexicon(
        _ratio(joint, target_totals[target]),
        _ratio(joint, source_totals[source]),
        _ratio(source_nulls, max(source_nulls.sum(), 1)),
        _ratio(target_nulls, max(target_nulls.sum(), 1)),
    )


def _count(text: Text, links_per_pair: Array, positions: Array) -> tuple[Array, Array, Array]:
    """The word at each link; for each word, how often it is unaligned, and its links with those."""
    words, size = text.ids.values, len(text.vocabulary)
    places = np.repeat(text.ids.offsets[:-1], links_per_pair) + positions
    unaligned = np.ones(len(words), bool)
    unaligned[places] = False
    linked, nulls = words[places], np.bincount(words[unaligned], minlength=size)
    return linked, nulls, nulls + np.bincount(linked, minlength=size)


def _ratio(counts: Array, totals: Array | int) -> Array:
    # Moses reads these back from a file with seven decimals. It prints a tie to the even digit.
    ratio: Array = np.maximum(np.round(counts / totals, 7), 1e-7).astype(np.float32)
    return ratio
