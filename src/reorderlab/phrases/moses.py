"""Moses's text formats for phrase tables and lexicalised reordering tables."""

import logging
import re
from collections.abc import Iterable, Iterator, Set
from contextlib import ExitStack
from pathlib import Path
from typing import NamedTuple

import numpy as np

from reorderlab._native import phrases as native
from reorderlab.arrays import Ragged, Text, offsets_of, pack_links
from reorderlab.errors import UserError
from reorderlab.io.lines import create, read_lines, split_words
from reorderlab.phrases.table import PhraseTable

log = logging.getLogger(__name__)

SEPARATOR = "|||"
_SOURCES_AT_ONCE = 50_000
_LARGEST_SCORE = float(np.finfo(np.float32).max)

Phrase = tuple[str, ...]


class _Entry(NamedTuple):
    source: Phrase
    target: Phrase
    scores: list[float]
    links: str
    line: int


def write_tables(parts: Iterable[PhraseTable], phrases: Path, reordering: Path | None) -> None:
    """Write a table's parts; a name that ends in `.gz` is compressed."""
    with ExitStack() as stack:
        phrase_file = stack.enter_context(create(phrases))
        reordering_file = stack.enter_context(create(reordering)) if reordering else None
        for part in parts:
            writer = native.MosesWriter(part)
            for begin in range(0, len(part.sources), _SOURCES_AT_ONCE):
                end = min(begin + _SOURCES_AT_ONCE, len(part.sources))
                phrase_file.write(writer.phrase_lines(begin, end))
                if reordering_file:
                    reordering_file.write(writer.reordering_lines(begin, end))


def read_tables(
    phrases: Path,
    reordering: Path | None,
    width: int,
    vocabulary: Set[str],
    orientations: int = 6,
    with_links: bool = False,
) -> PhraseTable:
    """Read the pairs whose source words all lie in `vocabulary`.

    `width` and `orientations` count the scores of a pair in the two tables.
    """
    runs: dict[Phrase, list[_Entry]] = {}
    for entry in _read_entries(phrases, width, vocabulary):
        runs.setdefault(entry.source, []).append(entry)

    if vocabulary and not runs:
        log.warning("%s translates no word of the input.", phrases)

    words = sorted(vocabulary)
    index = {word: number for number, word in enumerate(words)}
    sources = sorted(runs)
    pairs = [entry for source in sources for entry in runs[source]]
    oriented, links = None, None
    if reordering:
        entries = _read_entries(reordering, orientations, vocabulary)
        known = {(entry.source, entry.target): entry.scores for entry in entries}
        # A pair that the reordering table lacks costs nothing, as in Moses.
        rows = [known.get((pair.source, pair.target), [1.0] * orientations) for pair in pairs]
        if lacking := sum((pair.source, pair.target) not in known for pair in pairs):
            log.warning("%s lacks %d of %d usable pairs.", reordering, lacking, len(pairs))
        oriented = np.array(rows, np.float32).reshape(-1, orientations)
    if with_links:
        links = Ragged.from_rows((_links(pair, phrases) for pair in pairs), np.uint32)
    return PhraseTable(
        sources=Text(Ragged.from_rows(map(index.get, source) for source in sources), words),
        scores=Ragged(
            np.array([pair.scores for pair in pairs], np.float32).reshape(-1, width),
            offsets_of([len(runs[source]) for source in sources]),
        ),
        targets=Text.encode(pair.target for pair in pairs),
        orientations=oriented,
        links=links,
    )


def _links(pair: _Entry, path: Path) -> list[int]:
    found = [re.fullmatch("([0-9]{1,4})-([0-9]{1,4})", link) for link in pair.links.split()]
    links = [(int(link[1]), int(link[2])) for link in found if link]
    within = [(i, j) for i, j in links if i < len(pair.source) and j < len(pair.target)]
    if not within or len(within) != len(found):
        cause = "expected the pair's links, such as 0-0 1-1, after its scores"
        raise UserError(
            cause, "The operation sequence model needs them.", path=path, line=pair.line
        )
    return [int(pack_links(np.array(i), np.array(j))) for i, j in sorted(within)]


def _read_entries(path: Path, width: int, vocabulary: Set[str]) -> Iterator[_Entry]:
    spelled, source, wanted = None, Phrase(), False
    for number, line in enumerate(read_lines(path), 1):
        head, separator, rest = line.partition(SEPARATOR)
        if head != spelled:
            spelled, source = head, tuple(split_words(head))
            wanted = bool(source) and all(word in vocabulary for word in source)
        # The first line is always checked, so that a wrong file cannot pass for a useless one.
        if (separator and source and not wanted and number > 1) or not line.strip():
            continue
        try:
            target, fields, links, *_ = [*rest.split(SEPARATOR), ""]
            scores = [float(field) for field in fields.split()]
        except ValueError:
            scores = []
        if not source or len(scores) != width or not all(0 <= s < _LARGEST_SCORE for s in scores):
            cause = f"expected 'source ||| target ||| scores' with {width} probabilities"
            remedy = "Check the line, and num-features in the ini file."
            raise UserError(cause, remedy, path=path, line=number)
        if wanted:
            yield _Entry(source, tuple(split_words(target)), scores, links, number)
