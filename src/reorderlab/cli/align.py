"""Align the words of parallel text; write Pharaoh links to standard output, a line a pair."""

import logging
import re
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from pathlib import Path
from typing import get_args

from reorderlab.align import any_pairs
from reorderlab.align.any_pairs import AnyAligner, words_of
from reorderlab.align.pharaoh import write_links
from reorderlab.align.settings import Method
from reorderlab.arrays import Ragged, Text
from reorderlab.cli import add_languages
from reorderlab.corpus.gold_format import Links, agreement, counts_from_one, read_gold
from reorderlab.corpus.symptoms import language_symptoms
from reorderlab.errors import UserError
from reorderlab.io.lines import in_step, read_lines, read_parallel, write_lines
from reorderlab.languages.pair import Pair

log = logging.getLogger(__name__)


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("source", type=Path, metavar="SOURCE", help="one sentence a line")
    parser.add_argument("target", type=Path, metavar="TARGET", help="their translations")
    add_aligner(parser)
    parser.add_argument(
        "--words", type=Path, metavar="FILE", help="write the linked words, as source ||| target"
    )
    parser.add_argument(
        "--gold", type=Path, metavar="LINKS", help="print precision, recall and AER against these"
    )


def add_aligner(parser: ArgumentParser, usual: str = "encoder or, with --train, eflomal") -> None:
    add_languages(parser)
    parser.add_argument("--aligner", choices=get_args(AnyAligner), help=f"default: {usual}")
    parser.add_argument(
        "--train",
        type=Path,
        nargs=2,
        metavar=("SOURCE", "TARGET"),
        help="more parallel text for eflomal or fast to learn from",
    )
    parser.add_argument(
        "--encoder",
        default=any_pairs.ENCODER,
        metavar="MODEL",
        help="a folder, or a name on the Hugging Face hub (default: %(default)s, 1.9 GB)",
    )
    parser.add_argument("--segmented", action="store_true", help="spaces already separate words")
    parser.add_argument("--encoding", help="default: Unicode or, for Chinese, GB18030")


def run(args: Namespace) -> None:
    aligner = chosen_aligner(args)
    inputs = [args.source, args.target, args.gold, *(args.train or ())]
    if args.words and args.words.resolve() in {path.resolve() for path in inputs if path}:
        raise UserError("--words would overwrite an input", "Name a new file.", path=args.words)
    source, target = read_pairs(args.source, args.target, args)
    gold = _read_gold(args.gold, source, target) if args.gold else None
    (links,) = aligned(source, [target], aligner, args, "grow-diag-final-and")
    if args.words:
        pairs = zip(source, target, strict=True)
        write_lines(args.words, (" ".join([*one, "|||", *other]) for one, other in pairs))
    write_links(None, links)
    if gold is not None:
        figures = agreement(links, gold).items()
        print(", ".join(f"{name} {value:.2f}" for name, value in figures), file=sys.stderr)


def chosen_aligner(args: Namespace) -> AnyAligner:
    """One that cannot work is refused before any text is read."""
    aligner: AnyAligner = args.aligner or ("eflomal" if args.train else "encoder")
    if aligner == "encoder":
        if args.train:
            raise UserError("the encoder is not trained", "Leave out --train or --aligner.")
        any_pairs.require_encoder("Or choose --aligner eflomal, with more text by --train.")
    return aligner


def read_pairs(source: Path, target: Path, args: Namespace) -> tuple[Text, Text]:
    pair = Pair.of(args.languages)
    rows = list(read_parallel(source, target, encoding=args.encoding or pair.source.encoding))
    if not rows:
        raise UserError("the file is empty", "Give one sentence a line.", path=source)
    one, other = zip(*rows, strict=True)
    warn_of_languages(source, one, other, args)
    return (
        words_of(one, source, pair.source, args.segmented),
        words_of(other, target, pair.target, args.segmented),
    )


def warn_of_languages(
    path: Path, one: Sequence[str], other: Sequence[str], args: Namespace
) -> None:
    source, target = ("\n".join(line[:200] for line in lines[:500]) for lines in (one, other))
    for symptom in language_symptoms(
        source, target, Pair.of(args.languages), segmented=args.segmented
    ):
        worded = symptom.replace("`corpus.languages`", "--languages")
        log.warning("%s: %s", path, re.sub("`segmented(: true)?`", "--segmented", worded))


def aligned(
    source: Text, targets: Sequence[Text], aligner: AnyAligner, args: Namespace, method: Method
) -> list[Ragged]:
    if aligner == "encoder":
        return any_pairs.align_by_encoder(source, targets, args.encoder)
    training = [read_pairs(args.train[0], args.train[1], args)] if args.train else []
    return any_pairs.align_by_counts(source, targets, training, aligner, method)


def _read_gold(path: Path, source: Text, target: Text) -> list[Links]:
    rows = in_step(["the text", path], [map(" ".join, source), read_lines(path)])
    gold = [read_gold(line, path, number) for number, (_, line) in enumerate(rows, 1)]
    gold += [[] for _ in range(len(source) - len(gold))]
    sizes = list(zip(source.ids.lengths.tolist(), target.ids.lengths.tolist(), strict=True))
    if counts_from_one(gold, sizes):
        gold = [[(i - 1, j - 1, sure) for i, j, sure in line] for line in gold]
    lines = enumerate(zip(gold, sizes, strict=True), 1)
    outside = [
        n for n, (line, size) in lines if any(i >= size[0] or j >= size[1] for i, j, _ in line)
    ]
    # Published sets have a few such links. Many mean that they count other words.
    if len(outside) > len(gold) / 10:
        remedy = "Give the words that the links count, with --segmented."
        raise UserError("a link lies outside its pair", remedy, path=path, line=outside[0])
    if outside:
        message = "%s: %d lines, the first %d, have links outside their pair, which count as missed"
        log.warning(message, path, len(outside), outside[0])
    return gold
