"""Reading a set as the configuration describes it, wherever it comes from."""

from collections.abc import Iterator
from itertools import compress
from pathlib import Path

import numpy as np

from reorderlab.corpus.builtin import Files, builtin_files, sacrebleu_files
from reorderlab.corpus.formats import Row, marked_documents, read_file, read_files
from reorderlab.corpus.settings import CorpusSettings, EvaluationSet, TrainingSet
from reorderlab.errors import UserError
from reorderlab.io.lines import in_step, read_lines

AnySet = TrainingSet | EvaluationSet


def describe(chosen: AnySet) -> str:
    """What to call a set in a message."""
    return str(chosen.source or chosen.file or chosen.builtin or chosen.sacrebleu)


def read_set(corpus: CorpusSettings, chosen: AnySet) -> Iterator[tuple[int, Row]]:
    """The rows that `part` and `limit` select, in order, each with its index in the whole set.

    A training row is source, target and, if the set has an alignment, links.
    """
    rows = enumerate(_read_whole(corpus, chosen))
    if chosen.part == (0, 1) and chosen.limit is None:
        return rows
    size = sum(1 for _ in _read_whole(corpus, chosen))
    # NumPy promises never to change RandomState's stream, so a sample is the same everywhere.
    shuffled = np.random.RandomState(0).permutation(size)
    begin, end = (round(share * size) for share in chosen.part)
    selected = np.zeros(size, bool)
    selected[shuffled[begin:end][: chosen.limit]] = True
    return compress(rows, selected)


def _read_whole(corpus: CorpusSettings, chosen: AnySet) -> Iterator[Row]:
    rows = _read_text(corpus, chosen)
    if isinstance(chosen, EvaluationSet):
        return rows
    if chosen.alignment is None:
        return (row[:2] for row in rows)
    # Joined by a character that no line holds, so that `in_step` can tell a blank row.
    pairs = ("\n".join(row[:2]) for row in rows)
    joined = in_step([describe(chosen), chosen.alignment], [pairs, read_lines(chosen.alignment)])
    return ((*pair.split("\n"), links) for pair, links in joined)


def _read_text(corpus: CorpusSettings, chosen: AnySet) -> Iterator[Row]:
    if chosen.file:
        return read_file(chosen.file, corpus.pair, corpus.encoding_of(chosen), chosen.columns)[1]
    source, translations, _ = _files(corpus, chosen)
    if any(source.exists() and each.exists() and source.samefile(each) for each in translations):
        remedy = "Give each language its own file, or name a file that has both as `file`."
        raise UserError("the file is both the source and its translation", remedy, path=source)
    return read_files(source, translations, corpus.encoding_of(chosen) if chosen.source else None)


def _files(corpus: CorpusSettings, chosen: AnySet) -> Files:
    if chosen.builtin:
        return builtin_files(corpus, chosen.builtin)
    if chosen.sacrebleu:
        return sacrebleu_files(chosen.sacrebleu, chosen.translators, corpus.languages)
    assert chosen.source
    if isinstance(chosen, EvaluationSet):
        return Files(chosen.source, chosen.references, None)
    assert chosen.target
    return Files(chosen.source, [chosen.target], None)


def read_documents(corpus: CorpusSettings, chosen: AnySet) -> list[str]:
    """The document of each row of the whole set; none if the set does not say."""
    if chosen.documents:
        return _given_documents(corpus, chosen, chosen.documents)
    if own := chosen.file or chosen.source:
        return marked_documents(own, corpus.pair, corpus.encoding_of(chosen))
    built = _files(corpus, chosen).documents
    return list(read_lines(built)) if built else []


def read_beside(corpus: CorpusSettings, chosen: AnySet, path: Path) -> Iterator[tuple[str, ...]]:
    """The text of each row of the whole set, with its line of a file that goes with the set."""
    rows = ("".join(row) for row in _read_text(corpus, chosen))
    return in_step([describe(chosen), path], [rows, read_lines(path, corpus.encoding_of(chosen))])


def _given_documents(corpus: CorpusSettings, chosen: AnySet, path: Path) -> list[str]:
    names = []
    for number, (row, name) in enumerate(read_beside(corpus, chosen, path), 1):
        if row.strip() and not name.strip():
            remedy = "Give each sentence its document's name, one on each line."
            raise UserError("the line is blank", remedy, path=path, line=number)
        names.append(name.strip())
    return names
