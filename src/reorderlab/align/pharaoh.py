"""Pharaoh alignments: one line for each sentence pair, of `source-target` positions from 0."""

import re
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from reorderlab.arrays import Ragged
from reorderlab.errors import UserError
from reorderlab.io.lines import read_lines, split_words, write_lines

MAX_POSITION = 0xFFFF
_LINK = re.compile(r"([0-9]{1,9})-([0-9]{1,9})")


class _Links(dict[str, int]):
    """Packed links by spelling. A corpus has few distinct ones, so each is parsed once."""

    def __missing__(self, word: str) -> int:
        match = _LINK.fullmatch(word)
        if not match:
            raise ValueError(f"{word[:40]!r} is not an alignment link")
        source, target = int(match[1]), int(match[2])
        if max(source, target) > MAX_POSITION:
            raise ValueError(f"the link {word} has a position above {MAX_POSITION}")
        self[word] = source << 16 | target
        return self[word]


def read_links(path: Path) -> Ragged:
    """Each line's links: packed, sorted and without repeats."""
    links = _Links()

    def rows() -> Iterator[list[int]]:
        for number, line in enumerate(read_lines(path), 1):
            try:
                yield sorted({links[word] for word in split_words(line)})
            except ValueError as error:
                remedy = "Write links as source-target positions from 0, as in '0-0 1-2 2-1'."
                raise UserError(str(error), remedy, path=path, line=number) from None

    return Ragged.from_rows(rows(), np.uint32)


def write_links(path: Path | None, links: Ragged) -> None:
    """Write one line for each row; `None` is standard output."""
    spelling = {link: spell_link(link) for link in np.unique(links.values).tolist()}
    write_lines(path, (" ".join([spelling[link] for link in row.tolist()]) for row in links))


def spell_link(link: int) -> str:
    return f"{link >> 16}-{link & MAX_POSITION}"
