"""A word-aligned parallel corpus."""

from dataclasses import dataclass
from pathlib import Path
from typing import Self

import numpy as np

from reorderlab.align.pharaoh import read_links, spell_link
from reorderlab.arrays import Array, Ragged, Text, unpack_links
from reorderlab.corpus.lines import read_lines, split_words
from reorderlab.errors import UserError


@dataclass(frozen=True, eq=False)
class Bitext:
    """Sentence pairs and their links, which are packed (`pack_links`), sorted and unique."""

    source: Text
    target: Text
    links: Ragged

    def __len__(self) -> int:
        return len(self.links)

    def take(self, rows: Array) -> Self:
        """The pairs with these numbers, in this order."""
        return type(self)(self.source.take(rows), self.target.take(rows), self.links.take(rows))


def read_bitext(source: Path, target: Path, alignment: Path) -> Bitext:
    """Read two tokenised texts and their Pharaoh alignment."""
    bitext = Bitext(
        Text.encode(map(split_words, read_lines(source))),
        Text.encode(map(split_words, read_lines(target))),
        read_links(alignment),
    )
    require_equal_lines(
        (source, len(bitext.source)), (target, len(bitext.target)), (alignment, len(bitext))
    )
    _check_positions(bitext, alignment)
    return bitext


def require_equal_lines(*files: tuple[Path, int]) -> None:
    """Refuse files, given with their line counts, that are not parallel."""
    if len({count for _, count in files}) > 1:
        counts = ", ".join(f"{path} has {count}" for path, count in files)
        remedy = "Give each file one line for each sentence pair."
        raise UserError(f"the numbers of lines differ: {counts}", remedy)


def _check_positions(bitext: Bitext, alignment: Path) -> None:
    links = bitext.links
    source, target = unpack_links(links.values)
    source_words, target_words = bitext.source.ids.lengths, bitext.target.ids.lengths
    outside = source >= np.repeat(source_words, links.lengths)
    outside |= target >= np.repeat(target_words, links.lengths)
    if outside.any():
        first = int(outside.argmax())
        row = int(np.searchsorted(links.offsets, first, side="right")) - 1
        cause = (
            f"the link {spell_link(int(links.values[first]))} lies outside a pair of "
            f"{source_words[row]} source and {target_words[row]} target words"
        )
        remedy = "Links are source-target, from 0; align the same tokenised text that you give."
        raise UserError(cause, remedy, path=alignment, line=row + 1)
