"""Annotate every span of the bracketed trees on standard input, as LABTG does.

Writes tree, first word, last word (all counted from 1), head word, head tag and label.
"""

import argparse
from collections.abc import Iterator
from typing import get_args

from reorderlab.arrays import span_index
from reorderlab.cli import add_language
from reorderlab.errors import UserError
from reorderlab.io.lines import write_lines
from reorderlab.languages.pair import language
from reorderlab.syntax.annotate import annotate
from reorderlab.syntax.brackets import read_trees
from reorderlab.syntax.heads import HeadRules
from reorderlab.syntax.settings import Scheme
from reorderlab.syntax.tree import Tree
from reorderlab.syntax.treebank import Treebank

MAX_WORDS = 2000


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--scheme", choices=get_args(Scheme), default="B-C-B", help="default: %(default)s"
    )
    add_language(parser)
    parser.add_argument("--encoding", help="default: Unicode or, for Chinese, GB18030")


def run(args: argparse.Namespace) -> None:
    source = language(args.language)
    trees = enumerate(read_trees(None, args.encoding or source.encoding), 1)
    rows = (_rows(n, tree, args.scheme, source.heads) for n, tree in trees if tree)
    write_lines(None, map("\n".join, rows))


def _rows(number: int, tree: Tree, scheme: Scheme, heads: HeadRules) -> Iterator[str]:
    length = len(tree.leaves())
    if length > MAX_WORDS:
        cause = f"tree {number} has {length} words, and the limit is {MAX_WORDS}"
        raise UserError(cause, "Give each sentence its own tree.")
    spans = annotate(Treebank.from_trees([tree], heads), scheme)
    words, tags, labels = spans.head_word[0], spans.head_tag[0], spans.label[0]
    for begin in range(length):
        for end in range(begin + 1, length + 1):
            span = span_index(begin, end)
            yield f"{number}\t{begin + 1}\t{end}\t{words[span]}\t{tags[span]}\t{labels[span]}"
