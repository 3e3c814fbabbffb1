"""Segment and parse Chinese text from standard input: one bracketed tree for each line."""

import argparse
import logging
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

from reorderlab.english.escapes import MOSES_ESCAPING
from reorderlab.io.lines import read_lines, write_lines
from reorderlab.io.normalize import normalize_chinese
from reorderlab.syntax.backend import MAX_WORDS
from reorderlab.syntax.parser import load_parser
from reorderlab.syntax.settings import ParserSettings
from reorderlab.syntax.tree import FLAT, Tree

log = logging.getLogger(__name__)


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--parser", choices=["spacy", "stanza"], default="spacy", help="default: %(default)s"
    )
    parser.add_argument("--model", type=Path, metavar="DIR", help="default: the standard model")
    parser.add_argument("--segmented", action="store_true", help="spaces already separate words")
    parser.add_argument("--simplify", action="store_true", help="convert traditional characters")
    parser.add_argument(
        "--moses", action="store_true", help="print only the words, for an exported Moses model"
    )
    parser.add_argument("--encoding", help="default: UTF-8, UTF-16 or GB18030, as detected")


def run(args: argparse.Namespace) -> None:
    parser = load_parser(ParserSettings(backend=args.parser, model=args.model), args.segmented)
    lines = (normalize_chinese(line, args.simplify) for line in read_lines(None, args.encoding))
    trees = parser.parse(lines, 1) if sys.stdin.isatty() else parser.parse(lines)
    words = (" ".join(tree.words() if tree else []).translate(MOSES_ESCAPING) for tree in trees)
    write_lines(None, words if args.moses else _written(trees))


def _written(trees: Iterable[Tree | None]) -> Iterator[str]:
    failures = 0
    for tree in trees:
        failures += tree is not None and tree.failed
        yield str(tree or "")
    if failures:
        message = "Lines with a %s tree, as they failed to parse or have over %d words: %d"
        log.warning(message, FLAT, MAX_WORDS, failures)
