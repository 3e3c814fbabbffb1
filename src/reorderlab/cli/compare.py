"""Test whether two systems differ in BLEU; print the difference, its interval and p-value as JSON.

Give each system's further tuning runs too, so that the test can count tuning noise.
"""

import argparse
import json
from pathlib import Path

from reorderlab.arrays import Array
from reorderlab.cli.score import add_bleu_options
from reorderlab.evaluate.files import read_texts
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
    add_bleu_options(parser)


def run(args: argparse.Namespace) -> None:
    paths = [args.baseline, *args.baseline_runs, args.system, *args.system_runs]
    texts = read_texts([*paths, *args.references])
    settings = MetricSettings(brevity=args.brevity, metrics=())
    scores = [score_translation(t, texts[len(paths) :], settings) for t in texts[: len(paths)]]
    metric: BleuMetric = "bleu-lc" if args.lowercase else "bleu"
    runs, split = [run.statistics(metric) for run in scores], 1 + len(args.baseline_runs)
    comparison = compare(runs[:split], runs[split:])
    result = {
        "baseline": _describe(runs[:split]),
        "system": _describe(runs[split:]),
        "difference": round(comparison.difference, 4),
        "interval": [round(end, 4) for end in comparison.interval],
        "p_value": round(comparison.p_value, 6),
        "p_randomisation": round(comparison.p_randomisation, 6),
        "detectable": round(comparison.detectable(), 4),
        "tuning_noise_measured": comparison.tuning_measured,
        "signature": scores[0].signatures[metric],
    }
    print(json.dumps(result, indent=1))


def _describe(runs: list[Array]) -> dict[str, object]:
    summary = summarize(runs)
    return {
        "bleu": round(summary.mean, 4),
        "runs": len(runs),
        "spread": summary.spread and round(summary.spread, 4),
        "interval": [round(summary.low, 4), round(summary.high, 4)],
    }
