"""Combine two directional word alignments and print the result, all in Pharaoh format."""

import argparse
from pathlib import Path
from typing import get_args

from reorderlab.align.bitext import parallel_rows
from reorderlab.align.pharaoh import read_links, write_links
from reorderlab.align.settings import Method
from reorderlab.align.symmetrize import symmetrize


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--method",
        choices=get_args(Method),
        default="grow-diag-final-and",
        help="default: %(default)s",
    )
    parser.add_argument(
        "forward", type=Path, help="source-target links, at most one for each target word"
    )
    parser.add_argument(
        "reverse", type=Path, help="source-target links, at most one for each source word"
    )


def run(args: argparse.Namespace) -> None:
    files = [(path, read_links(path)) for path in (args.forward, args.reverse)]
    forward, reverse = parallel_rows(*files)
    write_links(None, symmetrize(forward, reverse, args.method))
