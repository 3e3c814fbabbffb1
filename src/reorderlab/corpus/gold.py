"""A dev or test set's own word alignment."""

import logging
from collections.abc import Sequence

from reorderlab.corpus.filters import Segment
from reorderlab.corpus.gold_format import REMEDY, counts_from_one, read_gold
from reorderlab.corpus.links import move_links, normalize_tokens
from reorderlab.corpus.sets import describe, read_beside
from reorderlab.corpus.settings import CorpusSettings, EvaluationSet
from reorderlab.errors import UserError
from reorderlab.io.lines import split_words

log = logging.getLogger(__name__)


def gold_links(
    corpus: CorpusSettings, chosen: EvaluationSet, segments: Sequence[Segment]
) -> list[str]:
    """Each segment's sure links, from the words of its normalised source; none without a file."""
    if not (path := chosen.alignment):
        return []
    lines = (line for _, line in read_beside(corpus, chosen, path))
    links = [read_gold(line, path, number) for number, line in enumerate(lines, 1)]
    if not any(sure for segment in segments for *_, sure in links[segment.position]):
        raise UserError("the file has no sure link", REMEDY, path=path)
    references = [split_words(next(filter(None, each.references), "")) for each in segments]

    sizes = [
        (len(split_words(s.original)), len(r)) for s, r in zip(segments, references, strict=True)
    ]
    # The lines that `part` and `limit` leave out may have the only 0.
    has_zero = any(0 in link[:2] for line in links for link in line)
    start = not has_zero and counts_from_one([links[s.position] for s in segments], sizes)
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
            remedy = f"{REMEDY} Put spaces between the words of {describe(chosen)}."
            raise UserError(str(error), remedy, path=path, line=segment.position + 1) from None
    return moved
