"""Count the sentences of a test set that a system has seen before it translates them."""

from collections.abc import Iterator
from pathlib import Path

from reorderlab.align.pairs import load_target
from reorderlab.corpus.overlap import Overlap, familiarity, find_seen
from reorderlab.corpus.prepare import monolingual_sentences
from reorderlab.corpus.prepared import load_references
from reorderlab.corpus.settings import CorpusSettings
from reorderlab.experiment.job import run
from reorderlab.io.lines import read_lines


def overlap(
    text: Path, training: Path, target_side: Path, dev: Path, corpus: CorpusSettings | None = None
) -> Overlap:
    """`corpus` is given if the system reads its monolingual text."""
    sources = [list(read_lines(text / "source.txt"))]
    used = set(load_target(target_side).rows.tolist())

    def trained() -> Iterator[str]:
        return (line for row, line in enumerate(read_lines(training / "source.txt")) if row in used)

    found = {
        "the training text": find_seen(sources, trained()),
        "the dev set": find_seen(sources, read_lines(dev / "source.txt")),
    }
    if corpus:
        references = [list(map(corpus.pair.target.fold, each)) for each in load_references(text)]
        found["the monolingual text"] = find_seen(references, monolingual_sentences(corpus))
    counts = {place: len(rows) for place, rows in found.items() if rows}
    return Overlap(counts, familiarity(sources[0], trained()))


run(overlap)
