"""Which spans the BTG decoder builds, and which it may invert."""

import unicodedata
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from reorderlab.align.tags import SENTENCE_TAGS
from reorderlab.arrays import Array, Ragged, Text, offsets_of, span_bounds, span_index
from reorderlab.decode.settings import SearchSettings
from reorderlab.languages.language import Language
from reorderlab.syntax.annotate import annotate
from reorderlab.syntax.treebank import Treebank

BUILD = 1
"""The span has a chart cell."""
INVERT = 2
"""Its two halves may be inverted, provided that both may move."""
MOVE = 4
"""It may be one half of an inversion."""


def permissions(
    words: Text, treebank: Treebank, settings: SearchSettings, tagged: bool, language: Language
) -> Ragged:
    """The bits for each span of `words`, which are the treebank's, perhaps between tags."""
    lengths = words.ids.lengths
    sentence, begin, end = span_bounds(lengths)
    offsets = offsets_of(span_index(0, lengths + 1))

    fixed = set(SENTENCE_TAGS)
    if settings.punctuation_restriction:
        fixed |= set(map(language.fold, settings.marks_in(language)))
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
        places = cut_places(treebank.words[row], settings.max_span, language.cuts)
        cuts = [place + tagged for place in places]
        spans = slice(offsets[row], offsets[row + 1])
        _keep_pieces(bits[spans], begin[spans], end[spans], np.array([*cuts, lengths[row]]))
    return Ragged(bits, offsets)


def _keep_pieces(bits: Array, begin: Array, end: Array, cuts: Array) -> None:
    """Build only the spans inside a piece, and the straight joins of the pieces from the left."""
    bits[np.searchsorted(cuts, begin, "right") != np.searchsorted(cuts, end)] = 0
    bits[span_index(0, cuts[1:])] = BUILD


def cut_places(words: list[str], limit: int, marks: Sequence[str]) -> list[int]:
    """Where to cut so that no piece is longer than `limit`: at `marks`, or else any other."""
    # What a cut after each word costs: a little more if a stop or a comma would open a piece.
    own = (_cut_cost(word, marks) for word in words)
    costs = [cost + 0.5 * (after < len(marks)) for cost, after in pairwise(own)]
    cuts, start = [], 0
    while len(words) - start > limit:
        places = range(start + limit // 4 + 1, start + limit + 1)
        start = min(places, key=lambda place: (costs[place - 1], -place))
        cuts.append(start)
    return cuts


def _cut_cost(word: str, cuts: Sequence[str]) -> int:
    for cost, marks in enumerate(cuts):
        if word in marks:
            return cost
    return len(cuts) + (not unicodedata.category(word[0]).startswith("P"))
