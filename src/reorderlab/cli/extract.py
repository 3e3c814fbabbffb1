"""Extract and score phrase pairs from tokenised, word-aligned text, as Moses's training does."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

import numpy as np

from reorderlab.align.bitext import read_bitext
from reorderlab.arrays import Text
from reorderlab.errors import UserError
from reorderlab.phrases.moses import SEPARATOR, write_tables
from reorderlab.phrases.scoring import Scorer


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("source", type=Path)
    parser.add_argument("target", type=Path)
    parser.add_argument("alignment", type=Path, help="Pharaoh links, source-target")
    parser.add_argument("--phrase-table", type=Path, required=True, metavar="OUT")
    parser.add_argument(
        "--reordering-table", type=Path, metavar="OUT", help="wbe-msd-bidirectional-fe"
    )
    parser.add_argument(
        "--max-phrase-length", type=int, default=7, choices=range(1, 101), metavar="N"
    )


def run(args: Namespace) -> None:
    if args.reordering_table and args.reordering_table.resolve() == args.phrase_table.resolve():
        raise UserError("both tables have this name", "Give each its own.", path=args.phrase_table)
    bitext = read_bitext(args.source, args.target, args.alignment)
    _refuse_separators(bitext.source, args.source)
    _refuse_separators(bitext.target, args.target)
    scorer = Scorer(args.max_phrase_length, details=True, null="NULL")
    write_tables(scorer.score(bitext), args.phrase_table, args.reordering_table)


def _refuse_separators(text: Text, path: Path) -> None:
    bad = text.recode([SEPARATOR in word for word in text.vocabulary], bool)
    if bad.values.any():
        line = int(np.searchsorted(bad.offsets, bad.values.argmax(), side="right"))
        cause = f"'{SEPARATOR}' separates the fields of a phrase table and cannot be in a word"
        raise UserError(cause, "Write each bar as &#124;, as Moses does.", path=path, line=line)
