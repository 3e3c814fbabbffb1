"""Test whether two systems differ; print the difference, its interval and p-value as JSON.

Give each system's further tuning runs too, so that the test can count tuning noise.
"""

import argparse
import json
import logging
from collections.abc import Sequence
from pathlib import Path

from reorderlab.arrays import Array
from reorderlab.cli.score import add_bleu_options
from reorderlab.errors import UserError
from reorderlab.evaluate.files import read_documents, read_texts
from reorderlab.evaluate.scores import score_translation
from reorderlab.evaluate.settings import MetricSettings
from reorderlab.evaluate.significance import METRICS, compare, distinct_runs, summarize

log = logging.getLogger(__name__)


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
    parser.add_argument(
        "--metric", choices=["bleu", "chrf", "ter", "ribes"], default="bleu", help="default: bleu"
    )
    add_bleu_options(parser)


def run(args: argparse.Namespace) -> None:
    baseline, system = [args.baseline, *args.baseline_runs], [args.system, *args.system_runs]
    _refuse_shared_runs(baseline, system)
    texts, references = read_texts([*baseline, *system], args.references, args.language)
    documents = read_documents(args.documents, len(texts[0])) if args.documents else None
    sides = [_distinct(baseline, texts[: len(baseline)]), _distinct(system, texts[len(baseline) :])]
    if args.paired and sides[0].keys() != sides[1].keys():
        cause = "--paired needs equally many runs of both systems, with none repeated"
        raise UserError(cause, "Give only the runs that both have, or leave out --paired.")
    others = () if args.metric == "bleu" else (args.metric,)
    settings = MetricSettings(brevity=args.brevity, metrics=others)
    scores = [
        score_translation(text, references, settings, args.language, lowercase=args.lowercase)
        for side in sides
        for text in side.values()
    ]
    metric = "bleu-lc" if args.lowercase and args.metric == "bleu" else args.metric
    runs, split = [run.statistics(metric) for run in scores], len(sides[0])
    comparison = compare(
        runs[:split], runs[split:], documents=documents, paired=args.paired, metric=METRICS[metric]
    )
    result = {
        "baseline": _describe(runs[:split], documents, args.metric),
        "system": _describe(runs[split:], documents, args.metric),
        "difference": round(comparison.difference, 4),
        "interval": [round(end, 4) for end in comparison.interval()],
        "p_value": round(comparison.p_value, 6),
        "p_randomisation": comparison.p_randomisation and round(comparison.p_randomisation, 6),
        "detectable": round(comparison.detectable(), 4),
        "tuning_noise_measured": comparison.tuning_measured,
        "signature": scores[0].signatures[metric],
    }
    print(json.dumps(result, indent=1))


def _refuse_shared_runs(baseline: list[Path], system: list[Path]) -> None:
    """A system may be compared with itself, but not with a part of itself."""
    ours, theirs = (
        {(path.stat().st_dev, path.stat().st_ino): path for path in side if path.is_file()}
        for side in (baseline, system)
    )
    shared = [path for file, path in ours.items() if file in theirs]
    if shared and ours.keys() != theirs.keys():
        cause = "it is given as a run of both systems"
        raise UserError(cause, "Give each system its own runs.", path=shared[0])


def _distinct(paths: list[Path], texts: list[Sequence[str]]) -> dict[int, Sequence[str]]:
    """One system's runs, by their place among those given."""
    kept = {place: texts[place] for place in distinct_runs(texts)}
    for place, path in enumerate(paths):
        if place not in kept:
            log.warning("%s repeats an earlier run of its system, and counts once", path)
    return kept


def _describe(runs: list[Array], documents: Array | None, metric: str) -> dict[str, object]:
    summary = summarize(runs, documents, METRICS[metric])
    return {
        metric: round(summary.mean, 4),
        "runs": len(runs),
        "spread": summary.spread and round(summary.spread, 4),
        "interval": [round(summary.low, 4), round(summary.high, 4)],
    }
