"""Moses's text formats for phrase tables and lexicalised reordering tables."""

import logging
from collections.abc import Iterable, Iterator, Set
from contextlib import ExitStack
from pathlib import Path

import numpy as np

from reorderlab._native import phrases as native
from reorderlab.arrays import Ragged, Text, offsets_of
from reorderlab.errors import UserError
from reorderlab.io.lines import create, read_lines, split_words
from reorderlab.phrases.table import PhraseTable

log = logging.getLogger(__name__)

SEPARATOR = "|||"
_SOURCES_AT_ONCE = 50_000
_LARGEST_SCORE = float(np.finfo(np.float32).max)

Phrase = tuple[str, ...]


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
    phrases: Path, reordering: Path | None, width: int, vocabulary: Set[str]
) -> PhraseTable:
    """Read the pairs whose source words all lie in `vocabulary`; `width` counts their scores."""
    runs: dict[Phrase, list[tuple[Phrase, list[float]]]] = {}
    for source, target, scores in _read_entries(phrases, width, vocabulary):
        runs.setdefault(source, []).append((target, scores))

    if vocabulary and not runs:
        log.warning("%s translates no word of the input.", phrases)

    words = sorted(vocabulary)
    index = {word: number for number, word in enumerate(words)}
    sources = sorted(runs)
    pairs = [(source, *entry) for source in sources for entry in runs[source]]
    orientations = None
    if reordering:
        known = {entry[:2]: entry[2] for entry in _read_entries(reordering, 6, vocabulary)}
        # A pair that the reordering table lacks costs nothing, as in Moses.
        rows = [known.get(pair[:2], [1.0] * 6) for pair in pairs]
        if lacking := sum(pair[:2] not in known for pair in pairs):
            log.warning("%s lacks %d of %d usable pairs.", reordering, lacking, len(pairs))
        orientations = np.array(rows, np.float32).reshape(-1, 6)
    return PhraseTable(
        sources=Text(Ragged.from_rows(map(index.get, source) for source in sources), words),
        scores=Ragged(
            np.array([pair[2] for pair in pairs], np.float32).reshape(-1, width),
            offsets_of([len(runs[source]) for source in sources]),
        ),
        targets=Text.encode(pair[1] for pair in pairs),
        orientations=orientations,
    )


def _read_entries(
    path: Path, width: int, vocabulary: Set[str]
) -> Iterator[tuple[Phrase, Phrase, list[float]]]:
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
            target, fields = rest.split(SEPARATOR)[:2]
            scores = [float(field) for field in fields.split()]
        except ValueError:
            scores = []
        if not source or len(scores) != width or not all(0 <= s < _LARGEST_SCORE for s in scores):
            cause = f"expected 'source ||| target ||| scores' with {width} probabilities"
            remedy = "Check the line, and num-features in the ini file."
            raise UserError(cause, remedy, path=path, line=number)
        if wanted:
            yield source, tuple(split_words(target)), scores
