"""Estimate an interpolated modified Kneser-Ney language model and write it in ARPA format."""

import argparse
from pathlib import Path

import numpy as np

from reorderlab.arrays import Ragged, Text
from reorderlab.errors import UserError
from reorderlab.io.lines import STDIN, name_of, read_lines, split_words
from reorderlab.lm.estimate import DEFAULT_MEMORY_MB, MARKERS, ORDERS, estimate


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--order", type=int, choices=ORDERS, default=4, help="default: %(default)s")
    parser.add_argument(
        "--memory",
        type=int,
        default=DEFAULT_MEMORY_MB,
        metavar="MB",
        help="memory for n-grams; the text takes 4 bytes a word besides (default: %(default)s)",
    )
    parser.add_argument(
        "text",
        type=Path,
        help="tokenised, a sentence a line, or - for stdin; <s>, </s> and <unk> are skipped",
    )
    parser.add_argument("arpa", type=Path, help="the model to write; gzipped if it ends in .gz")


def run(args: argparse.Namespace) -> None:
    if args.memory < 1:
        raise UserError(f"--memory is {args.memory}", "Give a positive number of megabytes.")
    if args.arpa == STDIN:
        raise UserError("the model cannot go to `-`", "Name a file, or /dev/stdout.")
    if args.arpa.is_file() and args.text.exists() and args.arpa.samefile(args.text):
        raise UserError("the model would replace its text", "Name another file.", path=args.arpa)
    text = Text.encode(map(split_words, read_lines(args.text)))
    if all(word in MARKERS for word in text.vocabulary):
        remedy = "Give tokenised text, one sentence a line."
        raise UserError("the text has no words", remedy, path=name_of(args.text))
    # An empty line is an empty sentence, as it is for lmplz, except at the end of the file.
    sentences = np.flatnonzero(text.ids.lengths)[-1] + 1
    text = Text(Ragged(text.ids.values, text.ids.offsets[: sentences + 1]), text.vocabulary)
    estimate(text, args.order, args.arpa, memory_mb=args.memory)
