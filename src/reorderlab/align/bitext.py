"""A word-aligned parallel corpus."""

from dataclasses import dataclass
from pathlib import Path
from typing import Self

import numpy as np

from reorderlab.align.pharaoh import read_links, spell_link
from reorderlab.arrays import Array, Ragged, Text, unpack_links
from reorderlab.errors import UserError
from reorderlab.io.lines import read_lines, split_words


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
    one, other = (Text.encode(map(split_words, read_lines(path))) for path in (source, target))
    source_ids, target_ids, links = parallel_rows(
        (source, one.ids), (target, other.ids), (alignment, read_links(alignment))
    )
    bitext = Bitext(Text(source_ids, one.vocabulary), Text(target_ids, other.vocabulary), links)
    _check_positions(bitext, alignment)
    return bitext


def parallel_rows(*files: tuple[Path, Ragged]) -> list[Ragged]:
    """What was read from parallel files. Only blank lines at the end may be left over."""
    count = min(len(rows) for _, rows in files)
    if any(rows.offsets[count] < rows.offsets[-1] for _, rows in files):
        sizes = ", ".join(f"{path} has {len(rows)}" for path, rows in files)
        remedy = "Line n of each file must belong to the same sentence pair."
        raise UserError(f"unequal numbers of lines: {sizes}", remedy)
    return [Ragged(rows.values, rows.offsets[: count + 1]) for _, rows in files]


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
