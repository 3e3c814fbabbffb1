"""Segment and parse text from standard input: one bracketed tree for each line."""

import argparse
import logging
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

from reorderlab.cli import add_language
from reorderlab.errors import UserError
from reorderlab.io.escapes import MOSES_ESCAPING
from reorderlab.io.lines import read_lines, write_lines
from reorderlab.languages.pair import language
from reorderlab.parsing.parser import load_parser
from reorderlab.syntax.backend import MAX_WORDS
from reorderlab.syntax.settings import ParserSettings
from reorderlab.syntax.tree import FLAT, Tree

log = logging.getLogger(__name__)


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--parser",
        choices=["spacy", "stanza", "none"],
        default="spacy",
        help="default: %(default)s",
    )
    add_language(parser)
    parser.add_argument("--model", type=Path, metavar="DIR", help="default: the standard model")
    parser.add_argument("--segmented", action="store_true", help="spaces already separate words")
    parser.add_argument("--simplify", action="store_true", help="convert traditional characters")
    parser.add_argument(
        "--moses", action="store_true", help="print only the words, for an exported Moses model"
    )
    parser.add_argument("--encoding", help="default: Unicode or, for Chinese, GB18030")


def run(args: argparse.Namespace) -> None:
    source = language(args.language, args.simplify)
    if args.simplify and not source.has_simplified:
        raise UserError(f"{source.name} has no simplified characters", "Leave out --simplify.")
    if args.model and args.parser == "none":
        raise UserError("the parser `none` has no model", "Leave out --model.")
    settings = ParserSettings(backend=args.parser, model=args.model)
    parser = load_parser(settings, source, args.segmented)
    lines = map(source.normalize, read_lines(None, args.encoding or source.encoding))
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
