"""K-best lists with their BLEU statistics: of one decoding, or of several, merged."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from reorderlab._native import mert as native
from reorderlab.arrays import Array, Ragged, offsets_of


@dataclass(frozen=True, eq=False)
class Pool:
    offsets: Array
    """Where each sentence's hypotheses start."""
    features: Array
    statistics: Array
    """BLEU's: the two lengths, four counts of matches and four of n-grams."""

    @property
    def sentences(self) -> Array:
        """The sentence of each hypothesis."""
        return np.repeat(np.arange(len(self.offsets) - 1), np.diff(self.offsets))

    def take(self, rows: Array) -> Self:
        """The lists of these sentences."""
        kept = Ragged(np.arange(len(self.features)), self.offsets).take(rows)
        return type(self)(kept.offsets, self.features[kept.values], self.statistics[kept.values])

    def merge(self, other: Self) -> Self:
        """Add the hypotheses that are new in their features or their statistics."""
        known, offered = np.sort(self._fingerprints()), other._fingerprints()
        new = np.flatnonzero(known.take(np.searchsorted(known, offered), mode="clip") != offered)
        sentences = other.sentences[new]
        places = self.offsets[sentences + 1]
        added = np.bincount(sentences, minlength=len(self.offsets) - 1)
        return type(self)(
            self.offsets + offsets_of(added),
            np.insert(self.features, places, other.features[new], axis=0),
            np.insert(self.statistics, places, other.statistics[new], axis=0),
        )

    def _fingerprints(self) -> Array:
        keys = self.sentences.astype(np.uint64)
        for rows in (self.features, self.statistics):
            factors = np.random.default_rng(rows.shape[1]).integers(1 << 63, size=rows.shape[1])
            mixed = np.einsum("ij,j->i", rows.view(np.uint32), factors.astype(np.uint64))
            keys = keys * np.uint64(0x9E3779B97F4A7C15) + mixed
        return keys

    @property
    def gaps(self) -> Array:
        """Each hypothesis's features, less those of its sentence's first."""
        firsts = np.repeat(self.features[self.offsets[:-1]], np.diff(self.offsets), axis=0)
        return np.asarray(self.features - firsts)

    @cached_property
    def spreads(self) -> Array:
        """How far each feature differs between translations of one sentence; 0 if it never does."""
        gaps = self.gaps
        return np.asarray(np.sqrt(np.einsum("ij,ij->j", gaps, gaps) / len(gaps)), np.float64)

    def top(self, weights: Array) -> Array:
        """Each sentence's best hypothesis."""
        scores = np.einsum("ij,j->i", self.features, weights)
        best = np.repeat(np.maximum.reduceat(scores, self.offsets[:-1]), np.diff(self.offsets))
        winners = np.flatnonzero(scores == best)
        return winners[np.searchsorted(winners, self.offsets[:-1])]

    def bleu(self, chosen: Array) -> float:
        """From 0 to 100, of one hypothesis for each sentence."""
        return 100 * native.bleu(self.statistics[chosen].sum(axis=0, dtype=np.int64))


@dataclass(frozen=True, eq=False)
class Iteration:
    """What one decoding of the dev set gave; enough to resume after it."""

    weights: Array
    lists: Pool

    @property
    def bleu(self) -> float:
        return self.lists.bleu(self.lists.offsets[:-1])


def normalize(weights: Array) -> Array:
    normalized: Array = weights / np.abs(weights).sum()
    return normalized
