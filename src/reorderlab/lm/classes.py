"""Word classes that maximise the likelihood of a class bigram model, as those of mkcls do."""

import logging
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from reorderlab._native.classes import Bigrams
from reorderlab.arrays import Array, Text

logger = logging.getLogger(__name__)

UNSEEN = 0
_MAX_PASSES = 50


@dataclass(frozen=True, eq=False)
class WordClasses:
    """Classes are numbered from 1, in the order of their commonest words."""

    words: list[str]
    """The commonest first."""
    classes: Array

    def of(self, word: str) -> int:
        """The word's class, or `UNSEEN`."""
        return self._index.get(word, UNSEEN)

    def examples(self, k: int) -> dict[int, list[str]]:
        """Each class's `k` commonest words."""
        return {
            number: [self.words[word] for word in np.flatnonzero(self.classes == number)[:k]]
            for number in np.unique(self.classes).tolist()
        }

    @cached_property
    def _index(self) -> dict[str, int]:
        return dict(zip(self.words, self.classes.tolist(), strict=True))


def cluster(text: Text, classes: int = 50, runs: int = 2, *, seed: int) -> WordClasses:
    """The best of `runs` runs of the exchange algorithm, each from random classes."""
    # Common words move first, which gives the rare ones settled neighbours.
    frequencies = np.bincount(text.ids.values, minlength=len(text.vocabulary))
    ranking = np.argsort(-frequencies, kind="stable")
    words = [text.vocabulary[word] for word in ranking[: np.count_nonzero(frequencies)]]
    bigrams = Bigrams(text.recode(np.argsort(ranking)), len(words))

    random = np.random.default_rng(seed)
    results = []
    for run in range(1, runs + 1):
        start = random.integers(1, classes + 1, len(words), np.int32)
        results.append(bigrams.exchange(start, classes, _MAX_PASSES))
        logger.info("Word classes, run %d of %d: objective %.1f", run, runs, results[-1][1])
    best, _ = max(results, key=lambda result: result[1])

    _, first_words, ranks = np.unique(best, return_index=True, return_inverse=True)
    numbers = np.argsort(np.argsort(first_words)) + 1
    return WordClasses(words, numbers[ranks].astype(np.int32))
