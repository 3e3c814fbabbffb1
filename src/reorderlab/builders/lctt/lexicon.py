"""A rough bilingual lexicon, and the evidence it gives that two sentences say the same."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from operator import add
from typing import Self

import numpy as np
from scipy.sparse import csr_array, eye_array

from reorderlab.arrays import Array, Text

_LATIN = re.compile("[a-z]+|[0-9]+")
_HAN_RUN = re.compile("[\u4e00-\u9fff]+")
_STEM_LETTERS = 6
_LEAST_COUNT, _LEAST_DICE, _LEAST_SHARE_OF_BEST = 3, 0.08, 0.3
_TERMS_AT_ONCE = 2000


def _terms(sentence: str) -> list[str]:
    """Stems and numbers, Han characters and their bigrams: no segmenter is needed."""
    terms = [word.removesuffix("s")[:_STEM_LETTERS] for word in _LATIN.findall(sentence.lower())]
    for run in _HAN_RUN.findall(sentence):
        terms += run
        terms += map(add, run, run[1:])
    return terms


def term_matrix(sentences: Iterable[str]) -> csr_array:
    """Which terms each sentence has. Both languages share the columns."""
    text = Text.encode(dict.fromkeys(_terms(sentence)) for sentence in sentences)
    present = np.ones(len(text.ids.values), np.float32)
    shape = len(text), len(text.vocabulary)
    return csr_array((present, text.ids.values, text.ids.offsets.astype(np.int32)), shape=shape)


@dataclass(frozen=True)
class Lexicon:
    """For each term of one language, the terms that stand for it in a translation."""

    partners: csr_array
    recall: Array
    """How often a translation of a sentence with the term has one of its partners."""

    @classmethod
    def identity(cls, own: csr_array, other: csr_array) -> Self:
        """Before anything is learned: a name or a number may be copied as it is."""
        mine, theirs = own.sum(axis=0), other.sum(axis=0)
        recall = 0.9 * np.minimum(1, theirs / np.maximum(mine, 1))
        return cls(eye_array(own.shape[1], dtype=np.float32, format="csr"), recall)

    @classmethod
    def learn(cls, own: csr_array, other: csr_array, prior: Self) -> Self:
        """From sentences that translate each other row by row, by Dice's coefficient."""
        mine, theirs, by_term = own.sum(axis=0), other.sum(axis=0), own.T.tocsr()
        frequent, found = np.flatnonzero(mine >= _LEAST_COUNT), [np.zeros((2, 0), np.int64)]
        for begin in range(0, len(frequent), _TERMS_AT_ONCE):
            terms = frequent[begin : begin + _TERMS_AT_ONCE]
            joint = (by_term[terms] @ other).tocoo()
            often = joint.data >= _LEAST_COUNT
            rows, columns = terms[joint.row[often]], joint.col[often]
            dice = 2 * joint.data[often] / (mine[rows] + theirs[columns])
            best = np.zeros(len(mine), dice.dtype)
            np.maximum.at(best, rows, dice)
            strong = dice >= np.maximum(_LEAST_DICE, _LEAST_SHARE_OF_BEST * best[rows])
            found.append(np.stack([rows[strong], columns[strong]]))
        rows, columns = np.concatenate(found, axis=1)
        learned = csr_array((np.ones(len(rows), np.float32), (rows, columns)), prior.partners.shape)
        partners = prior.partners + learned

        hits = np.zeros(len(mine))
        for begin in range(0, own.shape[0], _TERMS_AT_ONCE):
            batch = slice(begin, begin + _TERMS_AT_ONCE)
            hits += own[batch].multiply((other[batch] @ partners.T) > 0).sum(axis=0)
        return cls(partners, np.minimum(0.95, (hits + 2 * prior.recall) / (mine + 2)))

    def evidence(self, own: csr_array, other: csr_array) -> Array:
        """For each row of `own` and each of `other`, the log odds of translation against chance.

        Chance is measured within the article, so that its topic's words count for little.
        """
        terms = np.unique(own.indices)
        hit = (other @ self.partners[terms].T).toarray() > 0
        chance = (hit.sum(axis=0) + 0.5) / (len(hit) + 10)
        recall = np.maximum(self.recall[terms], chance)
        weights = np.where(hit, np.log(recall / chance), np.log((1 - recall) / (1 - chance)))
        # Sums of sixty-fourths are exact, so they come out the same in any order.
        evidence: Array = own[:, terms] @ (np.round(64 * weights.T) / 64)
        return evidence
