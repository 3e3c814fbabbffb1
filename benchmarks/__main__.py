"""Run benchmarks on an experiment that the workflow has finished, and print their tables."""

import argparse
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from benchmarks import curves, decoding, scale, search, training, tuning
from benchmarks.bench import Bench
from benchmarks.measure import Row
from benchmarks.system import System
from reorderlab.cli import guarded
from reorderlab.errors import UserError, suggest
from reorderlab.experiment.loading import load_experiment
from reorderlab.experiment.plan.system import SystemPlan
from reorderlab.io.lines import write_lines

BENCHMARKS: dict[str, Callable[[Bench], Iterable[Row]]] = {
    "decoding": decoding.decoding,
    "search": search.search,
    "extraction": training.extraction,
    "tuning": tuning.tuning,
    "lm": training.language_model,
    "threads": curves.threads,
    "loading": decoding.loading,
    "beams": curves.beams,
    "lengths": curves.lengths,
    "scale": scale.scale,
}


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        "python -m benchmarks",
        description=__doc__,
        epilog="\n".join(f"{name:12}{each.__doc__}" for name, each in BENCHMARKS.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    add("names", nargs="+", choices=BENCHMARKS, metavar="BENCHMARK")
    add("--moses", type=_absolute, metavar="DIR", help="a build of Moses, with bin/ and scripts/")
    add("--configfile", type=_absolute, default=Path(__file__).with_name("articles.yaml"))
    add("--directory", type=Path, default=Path(), help="where the workflow ran")
    add(
        "--systems",
        nargs=3,
        default=["plain-mebtg", "plain-labtg", "plain-phrase-based"],
        metavar=("MEBTG", "LABTG", "PHRASE-BASED"),
        help="their names in the experiment",
    )
    add("--lattices", default="plain-lattices", metavar="NAME", help="the system for `search`")
    add("--sentences", type=_positive, help="use only the first dev sentences")
    add("--repeats", type=_positive, default=3)
    add("--copies", type=_positive, default=10, help="the size of the larger corpus of `scale`")
    add(
        "--scratch",
        type=_absolute,
        default="build/benchmarks",
        help="for the tables, the plot and large files that later runs use again",
    )
    return parser.parse_args()


def _absolute(text: str) -> Path:
    return Path(text).resolve()


def _positive(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError("give a number above 0")
    return int(text)


def run(args: argparse.Namespace) -> None:
    os.chdir(args.directory)
    experiment = load_experiment([args.configfile])
    names = [*args.systems, args.lattices]
    for name in names:
        if name not in experiment.systems:
            raise UserError(f"no system {name!r}", suggest(name, experiment.systems))
    mebtg, labtg, phrase_based, lattices = (
        System(SystemPlan(experiment.config, name, experiment.systems[name]), args.sentences)
        for name in names
    )
    scratch = args.scratch / experiment.config.name / phrase_based.plan.name
    scratch.mkdir(parents=True, exist_ok=True)
    bench = Bench(
        mebtg, labtg, phrase_based, lattices, args.moses, scratch, args.repeats, args.copies
    )
    for name in args.names:
        print(f"\n{name}: {BENCHMARKS[name].__doc__}", flush=True)
        lines = []
        for line in _lines(BENCHMARKS[name](bench)):
            print(line, flush=True)
            lines.append(line)
        write_lines(scratch / f"{name}.tsv", lines)


def _lines(rows: Iterable[Row]) -> Iterator[str]:
    for number, row in enumerate(rows):
        if not number:
            yield "\t".join(row)
        yield "\t".join(f"{v:.4f}" if isinstance(v, float) else str(v) for v in row.values())


sys.exit(guarded(lambda: run(parse_arguments())))
