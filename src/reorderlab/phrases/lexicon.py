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


class _Side:
    """One side's words. NULL has the number after the last of them, unless it is one of them."""

    def __init__(
        self, text: Text, links_per_pair: Array, positions: Array, null: str | None
    ) -> None:
        words, vocabulary = text.ids.values, text.vocabulary
        places = np.repeat(text.ids.offsets[:-1], links_per_pair) + positions
        loose = np.ones(len(words), bool)
        loose[places] = False
        self.null = vocabulary.index(null) if null in vocabulary else len(vocabulary)
        self.linked = words[places]
        self.unaligned = np.bincount(words[loose], minlength=len(vocabulary) + 1)

    def totals(self, other: "_Side") -> Array:
        totals: Array = self.unaligned + np.bincount(self.linked, minlength=len(self.unaligned))
        totals[self.null] += other.unaligned.sum()
        return np.maximum(totals, 1)

    def with_null(self, other: "_Side") -> Array:
        """How often each word goes with the other side's NULL."""
        linked = self.linked[other.linked == other.null]
        counts: Array = self.unaligned + np.bincount(linked, minlength=len(self.unaligned))
        counts[self.null] += other.unaligned[other.null]
        return counts


def sides(bitext: Bitext, null: str | None) -> tuple[_Side, _Side]:
    source, target = unpack_links(bitext.links.values)
    lengths = bitext.links.lengths
    return _Side(bitext.source, lengths, source, null), _Side(bitext.target, lengths, target, null)


def estimate_lexicon(bitext: Bitext, null: str | None = None) -> Lexicon:
    """A word of the text that is spelled as `null` shares its counts with the empty word."""
    source, target = sides(bitext, null)
    word_pairs = source.linked.astype(np.int64) << 32 | target.linked
    distinct, counts = np.unique(word_pairs, return_counts=True)
    joint = counts[np.searchsorted(distinct, word_pairs)]
    for one, other in ((source, target), (target, source)):
        at_null = other.linked == other.null
        joint[at_null] += one.unaligned[one.linked[at_null]]
    source_totals, target_totals = source.totals(target), target.totals(source)
    return Lexicon(
        _ratio(joint, target_totals[target.linked]),
        _ratio(joint, source_totals[source.linked]),
        _ratio(source.with_null(target), target_totals[target.null]),
        _ratio(target.with_null(source), source_totals[source.null]),
    )


def _ratio(counts: Array, totals: Array | int) -> Array:
    # Moses reads these back from a file with seven decimals. It prints a tie to the even digit.
    ratio: Array = np.maximum(np.round(counts / totals, 7), 1e-7).astype(np.float32)
    return ratio
