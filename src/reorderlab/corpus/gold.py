"""A dev or test set's own word alignment."""

import logging
import re
from collections.abc import Sequence
from pathlib import Path

from reorderlab.corpus.filters import Segment
from reorderlab.corpus.links import move_links, normalize_tokens
from reorderlab.corpus.sets import describe, read_beside
from reorderlab.corpus.settings import CorpusSettings, EvaluationSet
from reorderlab.errors import UserError
from reorderlab.io.lines import split_words

log = logging.getLogger(__name__)

# Annotators mark a link that is only possible with p or ?, and some mark a sure one with s.
_LINK = re.compile("([0-9]{1,9})([-sSpP?])([0-9]{1,9})")
_REMEDY = "Links such as 0-1 count the words of the source and of the first reference, from 0."

Links = list[tuple[int, int, bool]]
"""Source position, target position, and whether the link is sure."""


def gold_links(
    corpus: CorpusSettings, chosen: EvaluationSet, segments: Sequence[Segment]
) -> list[str]:
    """Each segment's sure links, from the words of its normalised source; none without a file."""
    if not (path := chosen.alignment):
        return []
    lines = (line for _, line in read_beside(corpus, chosen, path))
    links = [_read(line, path, number) for number, line in enumerate(lines, 1)]
    if not any(sure for segment in segments for *_, sure in links[segment.position]):
        raise UserError("the file has no sure link", _REMEDY, path=path)
    references = [split_words(next(filter(None, each.references), "")) for each in segments]

    # Counted from 1, no link has a 0, and some point past the last word.
    start = min(min(i, j) for line in links for i, j, _ in line) > 0 and any(
        i == len(split_words(segment.original)) or j == len(reference)
        for segment, reference in zip(segments, references, strict=True)
        for i, j, _ in links[segment.position]
    )
    if start:
        log.info("The links of %s count from 1", path)
    moved = []
    for segment, reference in zip(segments, references, strict=True):
        _, sources = normalize_tokens(segment.original, corpus.pair.source.normalize)
        line = " ".join(
            f"{i - start}-{j - start}" for i, j, sure in links[segment.position] if sure
        )
        try:
            moved.append(
                move_links(line, sources, [range(j, j + 1) for j in range(len(reference))])
            )
        except ValueError as error:
            remedy = f"{_REMEDY} Put spaces between the words of {describe(chosen)}."
            raise UserError(str(error), remedy, path=path, line=segment.position + 1) from None
    return moved


def _read(line: str, path: Path, number: int) -> Links:
    links = []
    for word in split_words(line):
        if not (link := _LINK.fullmatch(word)):
            raise UserError(f"{word[:40]!r} is not a link", _REMEDY, path=path, line=number)
        links.append((int(link[1]), int(link[3]), link[2] in "-sS"))
    return links
