"""Reordering patterns: treelets whose leaves swap, weighted by equations 3 to 5 of the paper."""

import dataclasses
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import Self

import numpy as np

from reorderlab._native import patterns as native
from reorderlab.arrays import Array, Ragged
from reorderlab.lattice.settings import LatticeSettings
from reorderlab.syntax.treebank import Treebank


@dataclass(frozen=True)
class Extraction:
    """What was found in the corpus, before patterns were pruned by size."""

    pairs: int
    pairs_with_swap: int
    patterns: int
    schemes: int
    nonterminals: int


@dataclass(frozen=True, eq=False)
class Patterns:
    """One row for each pattern."""

    symbols: list[str]
    treelets: Ragged
    """Nodes in pre-order, each as 3 * symbol + its number of children."""
    matches: Array
    """How often the treelet occurs in the corpus."""
    reorderings: Array
    """How many of those matches are reordered."""
    schemes: Ragged
    """Each scheme is a number of leaves: those form A, which swaps with the others."""
    scheme_counts: Ragged
    extraction: Extraction

    def __len__(self) -> int:
        return len(self.treelets)

    def probability(self, pattern: int) -> float:
        """The chance that a match is reordered (equation 3)."""
        return float(self.reorderings[pattern] / self.matches[pattern])

    def holding(self, tags: Collection[str]) -> Array:
        """Whether each pattern has a node with one of these tags."""
        wanted = np.array([symbol in tags for symbol in self.symbols], bool)
        owners = np.repeat(np.arange(len(self)), self.treelets.lengths)
        return np.bincount(owners[wanted[self.treelets.values // 3]], minlength=len(self)) > 0

    def filter(self, tags: Collection[str] | None) -> Self:
        """The patterns that hold a functional word; without tags, all."""
        if tags is None:
            return self
        rows = np.flatnonzero(self.holding(tags))
        return dataclasses.replace(
            self,
            treelets=self.treelets.take(rows),
            matches=self.matches[rows],
            reorderings=self.reorderings[rows],
            schemes=self.schemes.take(rows),
            scheme_counts=self.scheme_counts.take(rows),
        )

    def spell(self, pattern: int) -> str:
        """The treelet as the paper writes it: `VP (PP (P NP) VP)`."""
        return self._spell(iter(self.treelets[pattern].tolist()))

    def listing(self) -> Iterator[str]:
        """The lines of `patterns.tsv`, the most often reordered first."""
        yield "treelet\treorderings\tmatches\tschemes"
        for row in np.argsort(-self.reorderings, kind="stable").tolist():
            counts = zip(self.schemes[row], self.scheme_counts[row], strict=True)
            schemes = " ".join(f"{leaves}={count}" for leaves, count in counts)
            yield f"{self.spell(row)}\t{self.reorderings[row]}\t{self.matches[row]}\t{schemes}"

    def _spell(self, nodes: Iterator[int]) -> str:
        symbol, children = divmod(next(nodes), 3)
        below = " ".join([self._spell(nodes) for _ in range(children)])
        return f"{self.symbols[symbol]} ({below})" if below else self.symbols[symbol]


def learn_patterns(treebank: Treebank, alignments: Ragged, settings: LatticeSettings) -> Patterns:
    """All the patterns of an allowed size, unfiltered. `alignments` are from `align_phrases`."""
    if len(alignments) != len(treebank):
        raise ValueError("each tree needs one phrase alignment")
    symbols = sorted({*treebank.tags.vocabulary, *treebank.labels.vocabulary})
    numbers = symbol_numbers(treebank, symbols)
    limits = settings.max_expansion, settings.min_nonterminals, settings.max_nonterminals
    treelets, reorderings, schemes, counts, sizes, pairs_with_swap = native.extract(
        treebank, numbers, alignments, *limits
    )
    nonterminals, all_schemes = sizes.sum(axis=0).tolist()
    return Patterns(
        symbols=symbols,
        treelets=treelets,
        matches=native.count_matches(treebank, numbers, treelets),
        reorderings=reorderings,
        schemes=schemes,
        scheme_counts=schemes.with_values(counts),
        extraction=Extraction(
            len(treebank), pairs_with_swap, len(sizes), all_schemes, nonterminals
        ),
    )


def symbol_numbers(treebank: Treebank, symbols: list[str]) -> Array:
    """The place in `symbols` of the treebank's tags, then of its labels; past the end if none."""
    index = {symbol: number for number, symbol in enumerate(symbols)}
    names = [*treebank.tags.vocabulary, *treebank.labels.vocabulary]
    return np.array([index.get(name, len(symbols)) for name in names], np.int32)
