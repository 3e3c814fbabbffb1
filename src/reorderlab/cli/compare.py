"""Test whether two systems differ in BLEU; print the difference, its interval and p-value as JSON.

Give each system's further tuning runs too, so that the test can count tuning noise.
"""

import argparse
import json
from pathlib import Path

from reorderlab.arrays import Array
from reorderlab.cli.score import add_bleu_options
from reorderlab.errors import UserError
from reorderlab.evaluate.files import read_documents, read_texts
from reorderlab.evaluate.scores import score_translation
from reorderlab.evaluate.settings import BleuMetric, MetricSettings
from reorderlab.evaluate.significance import compare, summarize


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("baseline", type=Path, help="the baseline's translation")
    parser.add_argument("system", type=Path, help="the other system's translation")
    for option, meaning in {
        "--references": "the references; an empty line is no reference",
        "--baseline-runs": "the baseline's translations after further tuning runs",
        "--system-runs": "the same for the other system",
    }.items():
        parser.add_argument(
            option,
            type=Path,
            nargs="+",
            action="extend",
            default=[],
            required=option == "--references",
            metavar="FILE",
            help=meaning,
        )
    parser.add_argument(
        "--documents",
        type=Path,
        metavar="FILE",
        help="the name of each sentence's document, one a line; documents are resampled whole",
    )
    parser.add_argument(
        "--paired",
        action="store_true",
        help="both systems' runs, in the order given, were tuned on the same draws of the dev set",
    )
    add_bleu_options(parser)


def run(args: argparse.Namespace) -> None:
    paths = [args.baseline, *args.baseline_runs, args.system, *args.system_runs]
    if args.paired and len(args.baseline_runs) != len(args.system_runs):
        cause = "--paired needs equally many runs of both systems"
        raise UserError(cause, "Give only the runs that both have, or leave out --paired.")
    texts, references = read_texts(paths, args.references, args.language)
    documents = read_documents(args.documents, len(texts[0])) if args.documents else None
    settings = MetricSettings(brevity=args.brevity, metrics=())
    scores = [score_translation(text, references, settings, args.language) for text in texts]
    metric: BleuMetric = "bleu-lc" if args.lowercase else "bleu"
    runs, split = [run.statistics(metric) for run in scores], 1 + len(args.baseline_runs)
    comparison = compare(runs[:split], runs[split:], documents=documents, paired=args.paired)
    result = {
        "baseline": _describe(runs[:split], documents),
        "system": _describe(runs[split:], documents),
        "difference": round(comparison.difference, 4),
        "interval": [round(end, 4) for end in comparison.interval()],
        "p_value": round(comparison.p_value, 6),
        "p_randomisation": comparison.p_randomisation and round(comparison.p_randomisation, 6),
        "detectable": round(comparison.detectable(), 4),
        "tuning_noise_measured": comparison.tuning_measured,
        "signature": scores[0].signatures[metric],
    }
    print(json.dumps(result, indent=1))


def _describe(runs: list[Array], documents: Array | None) -> dict[str, object]:
    summary = summarize(runs, documents)
    return {
        "bleu": round(summary.mean, 4),
        "runs": len(runs),
        "spread": summary.spread and round(summary.spread, 4),
        "interval": [round(summary.low, 4), round(summary.high, 4)],
    }
