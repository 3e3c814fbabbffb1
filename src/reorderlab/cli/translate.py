"""Translate standard input with an exported system: a line for a line."""

import select
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from reorderlab.errors import UserError
from reorderlab.export.stream import answer_stream
from reorderlab.export.system import ExportedSystem
from reorderlab.io.lines import read_lines, write_lines

_LONGEST_LIST = 100_000


def configure(parser: ArgumentParser) -> None:
    add_input(parser)
    parser.add_argument(
        "--n-best",
        type=int,
        metavar="N",
        help="up to N translations of each line, as Moses lists them",
    )


def add_input(parser: ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, metavar="DIR", help="made by `reorderlab export`")
    parser.add_argument("--trees", action="store_true", help="each line is a bracketed tree")
    parser.add_argument("--threads", type=int, default=1, metavar="N", help="for decoding")
    parser.add_argument("--encoding", help="default: Unicode or, for Chinese, GB18030")


def run(args: Namespace) -> None:
    if args.n_best is not None and not 0 < args.n_best <= _LONGEST_LIST:
        raise UserError(f"cannot list {args.n_best} translations", f"Give 1 to {_LONGEST_LIST:,}.")
    with opened(args) as (system, lines):
        size = args.n_best
        answer = partial(system.n_best, size=size) if size else system.translate
        write_lines(None, answer_stream(answer, lines, more_ready, size or 1))


@contextmanager
def opened(args: Namespace) -> Iterator[tuple[ExportedSystem, Iterator[str]]]:
    system = ExportedSystem(args.folder, trees=args.trees, threads=args.threads)
    with of_standard_input():
        yield system, read_lines(None, args.encoding or system.source.encoding)


@contextmanager
def of_standard_input() -> Iterator[None]:
    """An error that names no file is about a line of it."""
    try:
        yield
    except UserError as error:
        place = error.path or "standard input"
        raise UserError(error.cause, error.remedy, path=place, line=error.line) from None


def more_ready() -> bool:
    """Someone typing, or a program that waits for its answer, has sent nothing further."""
    return bool(select.select([sys.stdin], [], [], 0)[0])
