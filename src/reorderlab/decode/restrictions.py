"""Which spans the BTG decoder builds, and which it may invert."""

import unicodedata
from itertools import pairwise

import numpy as np

from reorderlab.align.tags import SENTENCE_TAGS
from reorderlab.arrays import Array, Ragged, Text, offsets_of, span_bounds, span_index
from reorderlab.decode.settings import SearchSettings
from reorderlab.io.normalize import normalize_chinese
from reorderlab.syntax.annotate import annotate
from reorderlab.syntax.treebank import Treebank

BUILD = 1
"""The span has a chart cell."""
INVERT = 2
"""Its two halves may be inverted, provided that both may move."""
MOVE = 4
"""It may be one half of an inversion."""

# The best places to cut a long sentence come first; any other punctuation comes last.
_CUTS = ("。！？；.!?;", "，：,:")


def permissions(words: Text, treebank: Treebank, settings: SearchSettings, tagged: bool) -> Ragged:
    """The bits for each span of `words`, which are the treebank's, perhaps between tags."""
    lengths = words.ids.lengths
    sentence, begin, end = span_bounds(lengths)
    offsets = offsets_of(span_index(0, lengths + 1))

    fixed = set(SENTENCE_TAGS)
    if settings.punctuation_restriction:
        fixed |= {normalize_chinese(mark) for mark in settings.punctuation_marks}
    marks = offsets_of(words.recode([word in fixed for word in words.vocabulary]).values)
    start = words.ids.offsets[sentence]
    invert = (marks[start + begin] == marks[start + end]) & (settings.inversion != "none")
    if settings.swapping_window:
        invert &= end - begin < settings.swapping_window

    move = np.ones(len(begin), bool)
    if settings.inversion == "constituents":
        constituent = annotate(treebank, "C").constituent
        inner = (begin >= tagged) & (end <= lengths[sentence] - tagged)
        move[inner] = constituent.values

    bits = (BUILD + INVERT * invert + MOVE * move).astype(np.uint8)
    for row in np.flatnonzero(lengths - 2 * tagged > settings.max_span).tolist():
        cuts = [cut + tagged for cut in cut_places(treebank.words[row], settings.max_span)]
        spans = slice(offsets[row], offsets[row + 1])
        _keep_pieces(bits[spans], begin[spans], end[spans], np.array([*cuts, lengths[row]]))
    return Ragged(bits, offsets)


def _keep_pieces(bits: Array, begin: Array, end: Array, cuts: Array) -> None:
    """Build only the spans inside a piece, and the straight joins of the pieces from the left."""
    bits[np.searchsorted(cuts, begin, "right") != np.searchsorted(cuts, end)] = 0
    bits[span_index(0, cuts[1:])] = BUILD


def cut_places(words: list[str], limit: int) -> list[int]:
    """Where to cut so that no piece is longer than `limit`."""
    # What a cut after each word costs: a little more if a stop or a comma would open a piece.
    costs = [_cut_cost(word) + 0.5 * (_cut_cost(after) < 2) for word, after in pairwise(words)]
    cuts, start = [], 0
    while len(words) - start > limit:
        places = range(start + limit // 4 + 1, start + limit + 1)
        start = min(places, key=lambda place: (costs[place - 1], -place))
        cuts.append(start)
    return cuts


def _cut_cost(word: str) -> int:
    for cost, marks in enumerate(_CUTS):
        if word in marks:
            return cost
    return len(_CUTS) + (not unicodedata.category(word[0]).startswith("P"))
