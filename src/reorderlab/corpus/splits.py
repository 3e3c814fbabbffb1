"""What the built corpora share: a fixed random order, no repeats, and their files."""

import hashlib
import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from reorderlab.corpus.lines import write_lines


def lot(name: str) -> float:
    """A number in [0, 1) that looks random and depends only on `name`."""
    return int.from_bytes(hashlib.sha256(name.encode()).digest()[:6]) / (1 << 48)


def fingerprint(sentence: str) -> str:
    """Equal for sentences that differ only in case, spacing and punctuation."""
    return re.sub(r"[\W_]+", "", sentence.lower())


def unseen(pairs: Iterable[tuple[str, str]], seen: set[str]) -> Iterator[tuple[str, str]]:
    """The pairs of which neither side is in `seen`, which then learns them."""
    for pair in pairs:
        prints = [fingerprint(side) for side in pair]
        if seen.isdisjoint(prints):
            seen.update(prints)
            yield pair


def write_part(folder: Path, part: str, pairs: Sequence[tuple[str, str]]) -> None:
    write_lines(folder / f"{part}.zh", (chinese for chinese, _ in pairs))
    write_lines(folder / f"{part}.en", (english for _, english in pairs))
