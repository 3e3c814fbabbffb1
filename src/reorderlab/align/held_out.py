"""The words and links of a dev or test set."""

from collections.abc import Iterable, Sequence
from pathlib import Path

import numpy as np

from reorderlab.arrays import Array, Text, offsets_of, pack_links, ranges, unpack_links
from reorderlab.corpus.prepared import load_references
from reorderlab.io.lines import split_words
from reorderlab.target.conventions import Conventions


def reference_words(text: Path, conventions: Conventions, vocabulary: Iterable[str]) -> Text:
    """Each sentence's first reference, in the words that its links count."""
    references = (next(filter(None, each), "") for each in zip(*load_references(text), strict=True))
    if (text / "alignment.txt").exists():
        return Text.encode(map(split_words, references))
    return conventions.encode(references, vocabulary)


def move_links(links: Array, given: Sequence[str], parsed: Sequence[str]) -> list[int]:
    """From one split of a source sentence to another. A word gets the links of all it overlaps."""
    source, target = unpack_links(links)
    old, new = (offsets_of([len(word) for word in words]) for words in (given, parsed))
    first = np.searchsorted(new, old[source], "right") - 1
    counts = np.searchsorted(new, old[source + 1]).clip(max=len(parsed)) - first
    moved: list[int] = np.unique(pack_links(ranges(first, counts), target.repeat(counts))).tolist()
    return moved
