"""Links that people made, and how well an aligner's agree with them (Och and Ney 2003)."""

import re
from collections.abc import Sequence
from pathlib import Path

from reorderlab.arrays import Ragged, unpack_links
from reorderlab.errors import UserError
from reorderlab.io.lines import split_words

# Annotators mark a link that is only possible with p or ?, and some mark a sure one with s.
_LINK = re.compile("([0-9]{1,9})([-sSpP?])([0-9]{1,9})")
REMEDY = "Links such as 0-1 count the words of the source and of the first reference, from 0."

Links = list[tuple[int, int, bool]]
"""Source position, target position, and whether the link is sure."""


def read_gold(line: str, path: Path, number: int) -> Links:
    links = []
    for word in split_words(line):
        if not (link := _LINK.fullmatch(word)):
            raise UserError(f"{word[:40]!r} is not a link", REMEDY, path=path, line=number)
        links.append((int(link[1]), int(link[3]), link[2] in "-sS"))
    return links


def counts_from_one(gold: Sequence[Links], sizes: Sequence[tuple[int, int]]) -> bool:
    """Then no link has a 0, and some point past the last word. `sizes` count each pair's words."""
    links = [(i, j, size) for line, size in zip(gold, sizes, strict=True) for i, j, _ in line]
    has_zero = any(0 in (i, j) for i, j, _ in links)
    return not has_zero and any(i == size[0] or j == size[1] for i, j, size in links)


def agreement(found: Ragged, gold: Sequence[Links]) -> dict[str, float]:
    """Precision, recall and the alignment error rate, in percent."""
    proposed = {
        (row, i, j)
        for row, links in enumerate(found)
        for i, j in zip(*unpack_links(links), strict=True)
    }
    possible = {(row, i, j) for row, links in enumerate(gold) for i, j, _ in links}
    sure = {(row, i, j) for row, links in enumerate(gold) for i, j, is_sure in links if is_sure}
    allowed, needed = len(proposed & possible), len(proposed & sure)
    return {
        "precision": 100 * allowed / max(1, len(proposed)),
        "recall": 100 * needed / max(1, len(sure)),
        "AER": 100 - 100 * (allowed + needed) / max(1, len(proposed) + len(sure)),
    }
