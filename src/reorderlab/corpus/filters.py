"""Normalising a set's sentences and deciding which to keep."""

from collections.abc import Iterator
from typing import NamedTuple

from reorderlab.corpus.cleaning import cleaned, split_references
from reorderlab.corpus.links import move_links, normalize_tokens
from reorderlab.corpus.sets import describe, read_set
from reorderlab.corpus.settings import CorpusSettings, EvaluationSet, TrainingSet
from reorderlab.errors import UserError
from reorderlab.languages.language import Language

MAX_SEGMENT_CHARACTERS = 5_000
"""Of a dev or test sentence. A reference may have four times as many."""

# A line of few words can still be too long: one holding an encoded image, say.
_CHARACTERS_PER_WORD = 25


class Pair(NamedTuple):
    """A normalised training pair; `fault` is the reason to drop it, if there is one."""

    position: int
    source: str
    target: str
    links: str
    fault: str | None


class Segment(NamedTuple):
    """A dev or test sentence: `source` is normalised, the rest is as given."""

    position: int
    source: str
    original: str
    references: list[str]
    fault: str | None


def training_pairs(corpus: CorpusSettings, chosen: TrainingSet) -> Iterator[Pair]:
    pair = corpus.pair
    rows = cleaned(read_set(corpus, chosen), pair, tokenized=corpus.aligned)
    for position, (source, target, *alignment), fault in rows:
        if alignment:
            source, sources = normalize_tokens(source, pair.source.normalize)
            target, targets = normalize_tokens(target, pair.target.fold)
            try:
                links = move_links(alignment[0], sources, targets)
            except ValueError as error:
                remedy = "Links are source-target, counted from 0 over the words of these files."
                line = position + 1
                raise UserError(str(error), remedy, path=chosen.alignment, line=line) from None
        else:
            source, target, links = pair.source.normalize(source), pair.target.fold(target), ""
        yield Pair(position, source, target, links, fault or _fault(corpus, source, target))


def _fault(corpus: CorpusSettings, source: str, target: str) -> str | None:
    if not source or not target:
        return "empty"
    if max(len(source), len(target)) > _CHARACTERS_PER_WORD * corpus.max_words:
        return "too_long"
    pair = corpus.pair
    sources = _words(source, pair.source, corpus.segmented or corpus.aligned)
    shorter, longer = sorted((sources, _words(target, pair.target, corpus.aligned)))
    if longer > corpus.max_words:
        return "too_long"
    return "ratio" if longer > corpus.max_ratio * shorter else None


def _words(line: str, language: Language, tokenized: bool) -> float:
    """Exact for tokenised text; otherwise an estimate, but no less than the spaces show."""
    spaced = line.count(" ") + 1
    return spaced if tokenized else max(spaced, language.estimate_words(line))


def evaluation_segments(
    corpus: CorpusSettings, chosen: EvaluationSet, *, dev: bool
) -> list[Segment]:
    """Every sentence of a test set, without markup or a table's empty rows; of a dev set, those fit
    to tune on."""
    segments = []
    for position, (original, *references), fault in cleaned(read_set(corpus, chosen), corpus.pair):
        if fault == "markup" or (chosen.file and not original and not any(references)):
            continue
        if max(len(original), *(len(each) / 4 for each in references), 0) > MAX_SEGMENT_CHARACTERS:
            cause = (
                f"segment {position + 1} is longer than the limit of {MAX_SEGMENT_CHARACTERS:,} "
                f"characters, or {4 * MAX_SEGMENT_CHARACTERS:,} in a reference"
            )
            raise UserError(cause, "Split it into sentences.", path=describe(chosen))
        source = corpus.pair.source.normalize(original)
        references = [text if text.strip() else "" for text in references]
        segments.append(Segment(position, source, original, references, fault))
    columns = split_references(zip(*(segment.references for segment in segments), strict=True))
    rows = zip(segments, zip(*columns, strict=True), strict=True)
    segments = [segment._replace(references=list(texts)) for segment, texts in rows]
    usable = [s for s in segments if s.source and any(s.references) and not (dev and s.fault)]
    if not usable:
        cause = "no sentence has both a source and a reference"
        raise UserError(cause, "Check the files, `part` and `limit`.", path=describe(chosen))
    if not dev:
        return segments
    if short := [segment for segment in usable if _is_short(corpus, segment.source)]:
        return short
    remedy = "Raise `dev_max_characters` or `dev_max_words`."
    raise UserError("every sentence is too long to tune on", remedy, path=describe(chosen))


def _is_short(corpus: CorpusSettings, source: str) -> bool:
    characters = len(source) - source.count(" ")
    words = round(_words(source, corpus.pair.source, corpus.segmented))
    return characters <= (corpus.dev_max_characters or characters) and words <= (
        corpus.dev_max_words or words
    )
