"""Write the words of standard input in the target's order. With --learn, train a model for that."""

from argparse import ArgumentParser, Namespace
from functools import partial
from pathlib import Path

from reorderlab.align.bitext import Bitext, read_bitext
from reorderlab.cli.align import add_aligner, aligned, chosen_aligner, read_pairs
from reorderlab.cli.translate import more_ready, of_standard_input
from reorderlab.errors import UserError
from reorderlab.export.preorder import Preorderer, learn
from reorderlab.export.stream import answer_stream
from reorderlab.io.atomic import atomic
from reorderlab.io.hub import require_libraries
from reorderlab.io.lines import read_lines, write_lines
from reorderlab.languages.pair import Pair
from reorderlab.scorers.pairs import AlignedPairs
from reorderlab.syntax.tree import Tree
from reorderlab.syntax.treebank import Treebank


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, metavar="DIR", help="made by --learn or `export`")
    parser.add_argument("--trees", action="store_true", help="each line is a bracketed tree")
    parser.add_argument("--threads", type=int, metavar="N", help="has no effect")
    parser.add_argument(
        "--positions",
        action="store_true",
        help="write each word's position in the source, from 0, in place of the word",
    )
    parser.add_argument(
        "--learn",
        type=Path,
        nargs=2,
        metavar=("SOURCE", "TARGET"),
        help="train a model on this parallel text, and write it to DIR",
    )
    parser.add_argument(
        "--links", type=Path, metavar="FILE", help="its Pharaoh links, of the words between spaces"
    )
    add_aligner(parser, usual="eflomal")


def run(args: Namespace) -> None:
    if args.learn:
        _learn(args)
        return
    if args.links or args.train or args.aligner:
        raise UserError("--links, --train and --aligner are for --learn", "Leave them out.")
    preorderer = Preorderer.open(args.folder, args.trees)
    answer = partial(preorderer.preorder, positions=args.positions)
    with of_standard_input():
        lines = read_lines(None, args.encoding or preorderer.source.encoding)
        write_lines(None, answer_stream(answer, lines, more_ready))


def _learn(args: Namespace) -> None:
    if args.folder.exists() and (not args.folder.is_dir() or any(args.folder.iterdir())):
        raise UserError("it already exists", "Name a new or empty folder.", path=args.folder)
    require_libraries("--learn", "torch", "safetensors")
    language = Pair.of(args.languages).source
    if args.links:
        bitext = read_bitext(args.learn[0], args.learn[1], args.links)
    else:
        args.aligner = args.aligner or "eflomal"
        aligner, (source, target) = (
            chosen_aligner(args),
            read_pairs(args.learn[0], args.learn[1], args),
        )
        (links,) = aligned(source, [target], aligner, args, "grow-diag-final-and")
        bitext = Bitext(source, target, links)
    # New text will be normalised, so the model must know its words in that form.
    words = bitext.source.map(lambda word: language.normalize(word) or word)
    trees = (Tree("X", tuple(Tree("X", word=w) for w in each)) if each else None for each in words)
    pairs = AlignedPairs(bitext, Treebank.from_trees(trees, language.heads))
    with atomic(args.folder.resolve()) as draft:
        learn(pairs, language.code, args.segmented or bool(args.links), draft)
    print(f"Wrote the model to {args.folder}")
