"""The corpus stage: from the sets that the configuration names to clean files in a folder."""

import logging
from array import array
from collections import Counter
from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path
from typing import TypedDict

import numpy as np

from reorderlab.corpus.builtin import builtin_files
from reorderlab.corpus.filters import Pair, evaluation_segments, training_pairs
from reorderlab.corpus.gold import gold_links
from reorderlab.corpus.sets import describe, read_documents
from reorderlab.corpus.settings import CorpusSettings, EvaluationSet
from reorderlab.errors import UserError
from reorderlab.io.lines import read_lines, write_lines
from reorderlab.store import write_json

log = logging.getLogger(__name__)

_PROGRESS_PAIRS = 500_000


class Counts(TypedDict):
    """How many training pairs were read and kept, and why the others were dropped."""

    pairs: int
    kept: int
    dropped: dict[str, int]


def tally(corpus: CorpusSettings, faults: Counter[str | None]) -> Counts:
    """Summarise the pairs' faults, refusing a corpus of which nothing is left."""
    dropped = dict(sorted((fault, count) for fault, count in faults.items() if fault))
    if not faults[None]:
        reasons = "".join(f", {count} {fault}" for fault, count in dropped.items())
        cause = f"no training pair is usable ({faults.total()} read{reasons})"
        remedy = "Check the files, `max_words` and `max_ratio`."
        raise UserError(cause, remedy, path=", ".join(map(describe, corpus.train)))
    return {"pairs": faults.total(), "kept": faults[None], "dropped": dropped}


def prepare_training(corpus: CorpusSettings, out: Path) -> None:
    """Write `source.txt`, `target.txt`, any `alignment.txt`, `origin.npy` and `counts.json`.

    Row k of `origin.npy` is pair k's training set and its position there, both from 0.
    """
    out.mkdir(parents=True, exist_ok=True)
    faults: Counter[str | None] = Counter()
    origin = array("i")
    names = ["source", "target", "alignment"] if corpus.aligned else ["source", "target"]
    with ExitStack() as stack:
        files = [
            stack.enter_context((out / f"{name}.txt").open("w", encoding="utf-8", newline=""))
            for name in names
        ]
        for number, pair in _all_pairs(corpus):
            faults[pair.fault] += 1
            if not pair.fault:
                origin.extend((number, pair.position))
                for file, text in zip(files, (pair.source, pair.target, pair.links), strict=False):
                    file.write(f"{text}\n")
    counts = tally(corpus, faults)
    log.info("Kept %(kept)d of %(pairs)d training pairs; dropped: %(dropped)s", counts)
    np.save(out / "origin.npy", np.asarray(origin, np.int32).reshape(-1, 2))
    write_json(out / "counts.json", counts)


def _all_pairs(corpus: CorpusSettings) -> Iterator[tuple[int, Pair]]:
    for number, chosen in enumerate(corpus.train):
        for count, pair in enumerate(training_pairs(corpus, chosen), 1):
            if count % _PROGRESS_PAIRS == 0:
                log.info("%s: %d pairs read", describe(chosen), count)
            yield number, pair


def prepare_evaluation(
    corpus: CorpusSettings, chosen: EvaluationSet, out: Path, *, dev: bool
) -> None:
    """Write `source.txt`, `original.txt`, `reference<k>.txt` from k = 1, and `origin.npy`.

    A set that knows its documents also gets `documents.txt`, and one with links `alignment.txt`.
    `origin.npy` has the same two columns as the training corpus's; the first is always 0.
    """
    segments = evaluation_segments(corpus, chosen, dev=dev)
    write_lines(out / "source.txt", (segment.source for segment in segments))
    write_lines(out / "original.txt", (segment.original for segment in segments))
    columns = zip(*(segment.references for segment in segments), strict=True)
    for number, column in enumerate(filter(any, columns), 1):
        write_lines(out / f"reference{number}.txt", column)
    if documents := read_documents(corpus, chosen):
        write_lines(out / "documents.txt", (documents[segment.position] for segment in segments))
    if links := gold_links(corpus, chosen, segments):
        write_lines(out / "alignment.txt", links)
    np.save(out / "origin.npy", np.array([(0, s.position) for s in segments], np.int32))


def monolingual_sentences(corpus: CorpusSettings) -> Iterator[str]:
    """The normalised text, without empty lines."""
    chosen = corpus.monolingual
    if chosen is None:
        raise UserError("the corpus has no monolingual text", "Set `corpus.monolingual`.")
    path = chosen.file or builtin_files(corpus, str(chosen.builtin)).translations[0]
    lines = read_lines(path, corpus.encoding_of(chosen))
    sentences = filter(None, map(corpus.pair.target.fold, lines))
    if (first := next(sentences, None)) is None:
        raise UserError("the file has no text", "Fill it, or remove `monolingual`.", path=path)
    yield first
    yield from sentences
