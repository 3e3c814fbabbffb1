"""Tune each system of an experiment with several seeds and methods, and score its first test set.

Run the experiment first, for its models: `benchmarks/tuners-laws.yaml`, say.
"""

import argparse
import logging
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import mean, stdev

from reorderlab import store
from reorderlab.corpus.prepared import load_references
from reorderlab.evaluate.scores import score_translation
from reorderlab.evaluate.settings import MetricSettings
from reorderlab.experiment.artifacts import Recipe
from reorderlab.experiment.loading import load_experiment
from reorderlab.experiment.record import Record
from reorderlab.experiment.recovery import read_or_recover
from reorderlab.io.lines import write_lines
from reorderlab.messages import guarded
from reorderlab.model import Model, Parts
from reorderlab.syntax.treebank import Treebank
from reorderlab.tune.loop import Tuner
from reorderlab.tune.settings import TuningSettings


def rows(record: Record, system: str, test: str, methods: list[str], seeds: int) -> Iterator[str]:
    dev = Recipe.read(record.systems[system].weights[1]).arguments
    tested = Recipe.read(record.files[f"systems/{system}/{test}.run1.txt"].parent).arguments
    model = Model(Parts(**dev["parts"]))
    known = model.table.targets.vocabulary
    wanted = [model.conventions.encode(each, known) for each in load_references(Path(dev["text"]))]
    tuning = model.prepare(store.load(Path(dev["trees"]), Treebank))
    treebank = store.load(Path(tested["trees"]), Treebank)
    testing, references = model.prepare(treebank), load_references(Path(tested["text"]))

    for method in methods:
        tuner, scores, seconds = Tuner(tuning, wanted, TuningSettings(method=method)), [], []
        for run in range(1, seeds + 1):
            started = time.process_time()
            weights = tuner.tune([1, run], scatter=run > 1).weights
            seconds.append(time.process_time() - started)
            output = model.write(treebank, testing.decode(testing.vector(weights)))
            scored = score_translation(output, references, MetricSettings(metrics=()))
            scores.append(scored.values["bleu-lc"])
        figures = mean(scores), stdev(scores), mean(scores) - min(scores), mean(seconds)
        runs = " ".join(f"{score:.2f}" for score in scores)
        yield "\t".join([system, method, *(f"{figure:.3f}" for figure in figures), runs])


def run() -> None:
    parser = argparse.ArgumentParser("python -m benchmarks.tuners", description=__doc__)
    parser.add_argument("systems", nargs="+", metavar="SYSTEM")
    parser.add_argument("--configfile", type=Path, nargs="+", default=[])
    parser.add_argument("--methods", nargs="+", default=["mert", "smoothed"])
    parser.add_argument("--seeds", type=int, default=6)
    args = parser.parse_args()
    logging.disable(logging.INFO)
    experiment = load_experiment(args.configfile)
    record, test = read_or_recover(experiment.folder), next(iter(experiment.config.corpus.tests))
    write_lines(None, ["system\tmethod\tmean\tSD\tworst below mean\tCPU s\truns"])
    for system in args.systems:
        write_lines(None, rows(record, system, test, args.methods, args.seeds))


if __name__ == "__main__":
    sys.exit(guarded(run))
