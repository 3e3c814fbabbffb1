"""A system's aligned training pairs, as a scorer learns from them."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import overload

import numpy as np

from reorderlab.align.bitext import Bitext
from reorderlab.arrays import Array, unpack_links
from reorderlab.syntax.sentence import Sentence
from reorderlab.syntax.treebank import Treebank


@dataclass(frozen=True)
class AlignedPair:
    source: Sentence
    target: list[str]
    links: list[tuple[int, int]]
    """Source and target positions, from 0."""

    @cached_property
    def swaps(self) -> Array:
        """For i < j: 1 if the target has word j before word i, -1 if after, and otherwise 0."""
        source, target = np.array(self.links, int).reshape(-1, 2).T
        return swaps(source, target, len(self.source))


def swaps(source: Array, target: Array, words: int) -> Array:
    """A word's place in the target is the mean of its links, as it is for tau."""
    counts = np.bincount(source, minlength=words)
    places = np.bincount(source, target, words) / np.maximum(counts, 1)
    signs = np.sign(np.subtract.outer(places, places)) * np.outer(counts > 0, counts > 0)
    return np.triu(signs).astype(np.int8)


class AlignedPairs(Sequence[AlignedPair]):
    """Each pair is made when it is asked for, so a corpus need not fit in memory as objects."""

    def __init__(self, bitext: Bitext, treebank: Treebank) -> None:
        self.bitext, self.treebank = bitext, treebank

    def __len__(self) -> int:
        return len(self.bitext)

    @property
    def lengths(self) -> Array:
        """Of the source sentences."""
        return self.bitext.source.ids.lengths

    @overload
    def __getitem__(self, index: int) -> AlignedPair: ...
    @overload
    def __getitem__(self, index: slice) -> "AlignedPairs": ...
    def __getitem__(self, index: int | slice) -> "AlignedPair | AlignedPairs":
        if isinstance(index, slice):
            rows = np.arange(len(self))[index]
            return AlignedPairs(self.bitext.take(rows), self.treebank.take(rows))
        row = range(len(self))[index]
        source, target = unpack_links(self.bitext.links[row])
        links = list(zip(source.tolist(), target.tolist(), strict=True))
        return AlignedPair(Sentence(self.treebank, row), self.bitext.target[row], links)
