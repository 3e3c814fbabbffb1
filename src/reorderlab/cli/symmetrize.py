"""Combine two directional word alignments and print the result, all in Pharaoh format."""

import argparse
import logging
from pathlib import Path
from typing import get_args

import numpy as np

from reorderlab.align.bitext import parallel_rows
from reorderlab.align.pharaoh import read_links, write_links
from reorderlab.align.settings import Method
from reorderlab.align.symmetrize import symmetrize
from reorderlab.arrays import Ragged, unpack_links

log = logging.getLogger(__name__)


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
    for (path, links), side in zip(files, (1, 0), strict=True):
        if _repeats(links, side) and not _repeats(links, 1 - side):
            log.warning(
                "%s seems to be target-source, or the other direction: it links a %s word twice, "
                "but no word of the other side. Write both files as source-target.",
                *(path, ("source", "target")[side]),
            )
    write_links(None, symmetrize(forward, reverse, args.method))


def _repeats(links: Ragged, side: int) -> bool:
    words = np.repeat(np.arange(len(links)), links.lengths) << 16 | unpack_links(links.values)[side]
    return len(np.unique(words)) < len(words)
