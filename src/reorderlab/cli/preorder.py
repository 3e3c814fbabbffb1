"""Write the words of standard input in the target's order, by a system's pair scores."""

from argparse import ArgumentParser, Namespace

from reorderlab.cli.translate import add_input, more_ready, opened
from reorderlab.export.preorder import Preorderer
from reorderlab.export.stream import answer_stream
from reorderlab.io.lines import write_lines


def configure(parser: ArgumentParser) -> None:
    add_input(parser)
    parser.add_argument(
        "--positions",
        action="store_true",
        help="write each word's position in the source, from 0, in place of the word",
    )


def run(args: Namespace) -> None:
    with opened(args) as (system, lines):
        preorderer = Preorderer(system, args.positions)
        write_lines(None, answer_stream(preorderer.preorder, lines, more_ready))
