"""Score detokenised text against references; print the scores and their signatures as JSON."""

import argparse
import json
from pathlib import Path
from typing import get_args

from reorderlab.cli import add_language
from reorderlab.evaluate.files import read_texts
from reorderlab.evaluate.scores import score_translation
from reorderlab.evaluate.settings import Brevity, MetricSettings, OtherMetric


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "hypothesis", type=Path, help="the translation, one sentence a line; - is standard input"
    )
    parser.add_argument(
        "references",
        type=Path,
        nargs="+",
        help="a file for each, or tabs between them; an empty line is none",
    )
    add_bleu_options(parser)
    parser.add_argument(
        "--metrics",
        nargs="*",
        choices=get_args(OtherMetric),
        default=get_args(OtherMetric),
        help="what to compute beside BLEU (default: all; meteor downloads WordNet once)",
    )


def add_bleu_options(parser: argparse.ArgumentParser) -> None:
    add_language(parser, of_target=True)
    parser.add_argument("--lowercase", action="store_true", help="ignore case")
    parser.add_argument(
        "--brevity",
        choices=get_args(Brevity),
        default="closest",
        help="the reference length in BLEU's brevity penalty (default: %(default)s)",
    )


def run(args: argparse.Namespace) -> None:
    (hypotheses,), references = read_texts([args.hypothesis], args.references, args.language)
    settings = MetricSettings(brevity=args.brevity, metrics=args.metrics)
    files = [args.hypothesis, *args.references]
    scores = score_translation(
        hypotheses, references, settings, args.language, lowercase=args.lowercase, files=files
    )
    names = {"bleu": "bleu-lc" if args.lowercase else "bleu"}
    names.update((name, name) for name in settings.metrics)
    values = {key: round(scores.values[name], 4) for key, name in names.items()}
    signatures = {key: scores.signatures[name] for key, name in names.items()}
    print(json.dumps({**values, "signatures": signatures}, indent=1))
