"""Parsing, in shards, and pairing the trees with their translations."""

import logging
from collections.abc import Iterable, Iterator
from itertools import groupby, islice
from pathlib import Path

import numpy as np

from reorderlab import store
from reorderlab.errors import UserError
from reorderlab.io.lines import read_lines
from reorderlab.jobs import STATISTICS, Job
from reorderlab.jobs.files import Pairs, load_target
from reorderlab.settings import Settings
from reorderlab.syntax.parser import load_parser
from reorderlab.syntax.settings import ParserSettings
from reorderlab.syntax.supplied import supplied_trees
from reorderlab.syntax.tree import Tree
from reorderlab.syntax.treebank import Treebank

log = logging.getLogger(__name__)

_PROGRESS_LINES = 2000


class TreeFile(Settings):
    path: Path
    encoding: str | None


def trees(
    job: Job,
    text: Path,
    parser: ParserSettings,
    segmented: bool,
    simplify: bool,
    shard: int,
    shards: int,
    supplied: list[TreeFile] | None = None,
) -> None:
    origin = np.load(text / "origin.npy")
    begin, end = len(origin) * shard // shards, len(origin) * (shard + 1) // shards
    lines = islice(read_lines(text / "source.txt"), begin, end)
    if supplied:
        placed = zip(origin[begin:end].tolist(), lines, strict=True)
        found = _supplied(supplied, placed, segmented, simplify)
    else:
        found = load_parser(parser, segmented).parse(lines)
    treebank = Treebank.from_trees(_with_progress(found, end - begin))
    if failed := treebank.failed.sum():
        log.warning("%d of %d sentences have no parse", failed, len(treebank))
    store.save(job.out, treebank)


def _supplied(
    files: list[TreeFile], lines: Iterable[tuple[list[int], str]], segmented: bool, simplify: bool
) -> Iterator[Tree | None]:
    for number, group in groupby(lines, lambda line: line[0][0]):
        sentences, file = ((origin[1], line) for origin, line in group), files[number]
        yield from supplied_trees(
            file.path, sentences, encoding=file.encoding, segmented=segmented, simplify=simplify
        )


def _with_progress(found: Iterable[Tree | None], total: int) -> Iterator[Tree | None]:
    for count, tree in enumerate(found, 1):
        if count % _PROGRESS_LINES == 0 or count == total:
            log.info("%d of %d sentences parsed", count, total)
        yield tree


def pairs(job: Job, shards: list[Path], english: Path) -> None:
    """As in the LABTG paper, a training pair whose parse failed is dropped."""
    treebank = Treebank.concatenate([store.load(shard, Treebank) for shard in shards])
    target = load_target(english)
    usable = ~treebank.failed & (treebank.words.ids.lengths > 0)
    kept = np.flatnonzero(usable[target.rows] & (target.text.ids.lengths > 0))
    if not len(kept):
        raise UserError("no training sentence has a parse", "Check the parser or the trees.")
    parsed = Pairs(treebank.take(target.rows[kept]), target.text.take(kept), target.rows[kept])
    store.save(job.out, parsed)
    statistics = {
        "pairs": len(kept),
        "unparsed": len(target.rows) - len(kept),
        "source_words": len(parsed.treebank.words.ids.values),
        "target_words": len(parsed.target.ids.values),
    }
    log.info("Kept %(pairs)d pairs, and dropped %(unparsed)d without a parse", statistics)
    store.write_json(job.out / STATISTICS, statistics)
