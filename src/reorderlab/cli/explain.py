"""Translate standard input, and print an HTML page that shows how each line was ordered."""

from argparse import Namespace

from reorderlab.cli.translate import add_input as configure
from reorderlab.cli.translate import opened
from reorderlab.io.lines import write_lines

__all__ = ["configure", "run"]


def run(args: Namespace) -> None:
    with opened(args) as (system, lines):
        write_lines(None, [system.explain(list(lines))])
