"""Segment and parse one shard of a set, or read the trees that come with it."""

from collections.abc import Iterable, Iterator
from itertools import groupby, islice
from pathlib import Path

import numpy as np

from reorderlab.experiment.job import log, run
from reorderlab.io.lines import read_lines
from reorderlab.languages.language import Language
from reorderlab.languages.pair import Codes, Pair
from reorderlab.parsing.parser import load_parser
from reorderlab.parsing.supplied import supplied_trees
from reorderlab.settings import Settings
from reorderlab.syntax.settings import ParserSettings
from reorderlab.syntax.tree import Tree
from reorderlab.syntax.treebank import Treebank

_PROGRESS_LINES = 2000


class TreeFile(Settings):
    path: Path
    encoding: str | None


def trees(
    text: Path,
    parser: ParserSettings,
    segmented: bool,
    simplify: bool,
    shard: int,
    shards: int,
    languages: Codes,
    supplied: list[TreeFile] | None = None,
) -> Treebank:
    if parser.gpu:
        from reorderlab.syntax.stanza_model import require_gpu  # Stanza is optional.

        require_gpu()
    source = Pair.of(languages, simplify).source
    origin = np.load(text / "origin.npy")
    begin, end = len(origin) * shard // shards, len(origin) * (shard + 1) // shards
    lines = islice(read_lines(text / "source.txt"), begin, end)
    if supplied:
        placed = zip(origin[begin:end].tolist(), lines, strict=True)
        found = _supplied(supplied, placed, source, segmented)
    else:
        found = load_parser(parser, source, segmented).parse(lines)
    treebank = Treebank.from_trees(_with_progress(found, end - begin), source.heads)
    if failed := treebank.failed.sum():
        log.warning("%d of %d sentences have no parse", failed, len(treebank))
    return treebank


def _supplied(
    files: list[TreeFile], lines: Iterable[tuple[list[int], str]], source: Language, segmented: bool
) -> Iterator[Tree | None]:
    for number, group in groupby(lines, lambda line: line[0][0]):
        sentences, file = ((origin[1], line) for origin, line in group), files[number]
        yield from supplied_trees(file.path, sentences, source, file.encoding, segmented=segmented)


def _with_progress(found: Iterable[Tree | None], total: int) -> Iterator[Tree | None]:
    for count, tree in enumerate(found, 1):
        if count % _PROGRESS_LINES == 0 or count == total:
            log.info("%d of %d sentences parsed", count, total)
        yield tree


run(trees)
