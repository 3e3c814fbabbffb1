"""What the built corpora share: a fixed random order, no repeats, and their files."""

import hashlib
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from reorderlab.io.lines import write_lines
from reorderlab.languages.pair import PAPERS, Codes


class Entry(NamedTuple):
    source: str
    target: str
    document: str


def lot(name: str) -> float:
    """A number in [0, 1) that looks random and depends only on `name`."""
    return int.from_bytes(hashlib.sha256(name.encode()).digest()[:6]) / (1 << 48)


def fingerprint(sentence: str) -> str:
    """Equal for sentences that differ only in case, spacing and punctuation."""
    return re.sub(r"[\W_]+", "", sentence.lower())


def unseen(entries: Iterable[Entry], seen: set[str]) -> Iterator[Entry]:
    """The pairs of which neither side is in `seen`, which then learns them."""
    for entry in entries:
        prints = [fingerprint(entry.source), fingerprint(entry.target)]
        if seen.isdisjoint(prints):
            seen.update(prints)
            yield entry


def hold_out(
    training: dict[str, list[Entry]],
    sizes: Mapping[str, int],
    longest: int,
    choose: Callable[[list[Entry]], Iterable[Entry]],
) -> Iterator[tuple[str, list[Entry]]]:
    """Fill each part with what `choose` keeps of whole documents, which leave `training`.

    It takes none of over `longest` pairs, and at most half of the others.
    """
    short = [name for name, entries in training.items() if len(entries) <= longest]
    waiting = iter(sorted(short, key=lot)[: len(short) // 2])
    for part, size in sizes.items():
        chosen: list[Entry] = []
        while len(chosen) < size and (name := next(waiting, None)):
            chosen += choose(training.pop(name))
        yield part, chosen


def write_part(
    folder: Path, part: str, entries: Sequence[Entry], languages: Codes = PAPERS
) -> None:
    for column, suffix in enumerate((*languages, "doc")):
        write_lines(folder / f"{part}.{suffix}", (entry[column] for entry in entries))
