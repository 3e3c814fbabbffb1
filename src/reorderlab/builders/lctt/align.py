"""Sentence alignment by length, paragraph boundaries and a lexicon learned on the way."""

import logging
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array, vstack

from reorderlab.arrays import Array, offsets_of
from reorderlab.builders.lctt.lexicon import Lexicon, term_matrix

log = logging.getLogger(__name__)

Paragraphs = Sequence[Sequence[str]]

# A Han character is counted with both its bigrams, so its evidence is far from independent.
_CHINESE_WEIGHT, _ENGLISH_WEIGHT = 0.2, 0.5
_BOUNDARY_AGREES, _BOUNDARY_DIFFERS = 0.7, -2.0
_MATCH_BONUS, _MERGE_PENALTY = 2.0, 1.0
_LEXICON_PAIRS = 80_000


class Match(NamedTuple):
    """Two sentences, by their places in an article, and how sure it is that they correspond."""

    chinese: int
    english: int
    score: float
    """The log odds of translation against chance."""
    settled: bool
    """The sentences before and after it are matched one to one as well."""


@dataclass(frozen=True)
class _Side:
    """An article in one language. Of its 2n - 1 units, the last n - 1 join two neighbours."""

    sentences: csr_array
    sizes: Array
    opens: Array
    closes: Array

    def units(self) -> csr_array:
        joined = self.sentences[:-1].maximum(self.sentences[1:])
        return csr_array(vstack([self.sentences, joined], format="csr"))


def _side(paragraphs: Paragraphs, terms: csr_array) -> _Side:
    # In UTF-8 a Han character has three bytes, and it says about as much as three letters.
    sizes = np.array([len(sentence.encode()) for sentence in chain(*paragraphs)])
    opens = np.array([place == 0 for each in paragraphs for place in range(len(each))])
    closes = np.roll(opens, -1)
    return _Side(
        terms,
        np.concatenate([sizes, sizes[:-1] + sizes[1:]]),
        np.concatenate([opens, opens[:-1]]),
        np.concatenate([closes, closes[1:]]),
    )


def align_articles(articles: Sequence[tuple[Paragraphs, Paragraphs]]) -> list[list[Match]]:
    """The one-to-one matches of each (Chinese, English) article; no side may be empty."""
    texts = [side for article in articles for side in article]
    terms = term_matrix(sentence for side in texts for sentence in chain(*side))
    counts = [sum(map(len, side)) for side in texts]
    starts = offsets_of(counts)
    is_english = np.repeat(np.arange(len(texts)) % 2 == 1, counts)

    def align_all(lexicons: tuple[Lexicon, Lexicon]) -> Iterator[list[Match]]:
        sides = (_side(side, terms[starts[k] : starts[k + 1]]) for k, side in enumerate(texts))
        for number, (chinese, english) in enumerate(zip(sides, sides, strict=True), 1):
            if number % 2000 == 0:
                log.info("%d of %d articles aligned", number, len(articles))
            yield _best_path(_scores(chinese, english, lexicons))

    chinese, english = terms[~is_english], terms[is_english]
    priors = Lexicon.identity(chinese, english), Lexicon.identity(english, chinese)
    sure = [
        (starts[2 * number] + match.chinese, starts[2 * number + 1] + match.english)
        for number, matches in enumerate(align_all(priors))
        for match in matches
        if match.settled and match.score > 1
    ]
    rows = np.array(sure[:: len(sure) // _LEXICON_PAIRS + 1], np.int64).reshape(-1, 2)
    log.info("Learning a lexicon from %d pairs, and aligning again", len(rows))
    chinese, english = terms[rows[:, 0]], terms[rows[:, 1]]
    lexicons = (
        Lexicon.learn(chinese, english, priors[0]),
        Lexicon.learn(english, chinese, priors[1]),
    )
    return list(align_all(lexicons))


def _scores(chinese: _Side, english: _Side, lexicons: tuple[Lexicon, Lexicon]) -> Array:
    """The log odds of every Chinese unit with every English one."""
    source, target = chinese.units(), english.units()
    scores: Array = _CHINESE_WEIGHT * lexicons[0].evidence(source, target)
    scores += _ENGLISH_WEIGHT * lexicons[1].evidence(target, source).T
    # The log ratio of lengths is Laplace-distributed, more widely for short sentences.
    spread = 0.12 + 3 / english.sizes
    ratio = np.log(english.sizes) - np.log(chinese.sizes)[:, None]
    scores += np.log(0.7 / spread) - np.abs(ratio) * (1 / spread - 1 / 0.7)
    for own, other in ((chinese.opens, english.opens), (chinese.closes, english.closes)):
        scores += np.where(own[:, None] == other, _BOUNDARY_AGREES, _BOUNDARY_DIFFERS)
    return scores


def _best_path(scores: Array) -> list[Match]:
    """The best monotone alignment, in which a sentence may also be skipped.

    Two-to-one matches compete, so that half a translation is not taken for a whole one,
    but only the one-to-one matches are returned.
    """
    n, m = (scores.shape[0] + 1) // 2, (scores.shape[1] + 1) // 2
    gains = {
        (1, 1): scores[:n, :m] + _MATCH_BONUS,
        (1, 2): scores[:n, m:] + _MATCH_BONUS - _MERGE_PENALTY,
        (2, 1): scores[n:, :m] + _MATCH_BONUS - _MERGE_PENALTY,
    }
    best = np.zeros((n + 1, m + 1))
    for i in range(1, n + 1):
        row = best[i - 1].copy()
        for (down, right), gain in gains.items():
            if i >= down:
                np.maximum(row[right:], best[i - down, :-right] + gain[i - down], out=row[right:])
        best[i] = np.maximum.accumulate(row)

    pairs, i, j = set(), n, m
    while i and j:
        for (down, right), gain in gains.items():
            start = i - down, j - right
            if min(start) >= 0 and best[i, j] == best[start] + gain[start]:
                if down == right:
                    pairs.add(start)
                i, j = start
                break
        else:
            i, j = (i - 1, j) if best[i, j] == best[i - 1, j] else (i, j - 1)
    anchors = pairs | {(-1, -1), (n, m)}
    return [
        Match(i, j, float(scores[i, j]), {(i - 1, j - 1), (i + 1, j + 1)} <= anchors)
        for i, j in sorted(pairs)
    ]
