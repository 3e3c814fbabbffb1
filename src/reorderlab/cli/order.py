"""Measure the word order of any systems' outputs, with intervals and tests against the first."""

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from pathlib import Path

from reorderlab.align.any_pairs import words_of
from reorderlab.cli.align import add_aligner, aligned, chosen_aligner, warn_of_languages
from reorderlab.errors import UserError
from reorderlab.evaluate.files import read_documents, read_texts
from reorderlab.evaluate.word_order import Linked, measure_orders
from reorderlab.io.lines import in_step, name_of, read_lines, write_lines
from reorderlab.languages.pair import Pair
from reorderlab.report.order_page import order_page, order_table


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("source", type=Path, metavar="SOURCE", help="one sentence a line")
    parser.add_argument(
        "outputs", type=Path, nargs="+", metavar="OUTPUT", help="a system's translation of it"
    )
    parser.add_argument(
        "--references",
        type=Path,
        nargs="+",
        action="extend",
        default=[],
        metavar="FILE",
        help="people's translations; without them, only monotonicity is measured",
    )
    parser.add_argument(
        "--documents",
        type=Path,
        metavar="FILE",
        help="the name of each sentence's document, one a line; documents are resampled whole",
    )
    add_aligner(parser)
    parser.add_argument("--json", action="store_true", help="print the figures as JSON")
    parser.add_argument(
        "--html", type=Path, metavar="FILE", help="draw the sentences whose order differs most"
    )


def run(args: Namespace) -> None:
    aligner, pair = chosen_aligner(args), Pair.of(args.languages)
    inputs = [args.source, *args.outputs, *args.references, args.documents, *(args.train or ())]
    if args.html and args.html.resolve() in {path.resolve() for path in inputs if path}:
        raise UserError("--html would overwrite an input", "Name a new file.", path=args.html)
    outputs, references = read_texts(args.outputs, args.references, pair.target.code)
    sources = _read_source(args, outputs[0])
    warn_of_languages(args.source, sources, outputs[0], args)
    documents = read_documents(args.documents, len(sources)) if args.documents else None

    # References that stood between tabs have no file each.
    paths = [*args.outputs, *args.references, *args.references[-1:] * len(references)]
    lines = [*outputs, *references]
    source = words_of(sources, args.source, pair.source, args.segmented)
    words = [
        words_of(*each, pair.target, args.segmented) for each in zip(lines, paths, strict=False)
    ]
    # Only the surest links: a stray one would move its word's place.
    links = aligned(source, words, aligner, args, "intersection")
    texts = list(map(Linked, lines, words, links))
    ours, theirs = texts[: len(outputs)], texts[len(outputs) :]

    names = list(map(name_of, args.outputs))
    figures = measure_orders(source, ours, theirs, pair.target, documents)
    if args.json:
        listed = [{"file": name, **each} for name, each in zip(names, figures, strict=True)]
        write_lines(None, [json.dumps(listed, indent=1, ensure_ascii=False)])
    else:
        write_lines(None, order_table(names, figures).markdown().splitlines())
    if args.html:
        write_lines(args.html, [order_page(sources, source, names, ours, theirs, args.languages)])


def _read_source(args: Namespace, output: Sequence[str]) -> list[str]:
    lines = read_lines(args.source, args.encoding or Pair.of(args.languages).source.encoding)
    names = [name_of(args.source), name_of(args.outputs[0])]
    found = [line for line, _ in in_step(names, [lines, output])]
    return found + [""] * (len(output) - len(found))
