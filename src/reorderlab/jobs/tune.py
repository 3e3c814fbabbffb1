"""One tuning run."""

from dataclasses import asdict
from pathlib import Path

from reorderlab import store
from reorderlab.arrays import Text
from reorderlab.corpus.normalize import normalize_english
from reorderlab.evaluate.settings import Brevity
from reorderlab.jobs import Job
from reorderlab.jobs.files import load_references
from reorderlab.model import Model, Parts
from reorderlab.syntax.treebank import Treebank
from reorderlab.tune.loop import Tuner
from reorderlab.tune.settings import TuningSettings


def weights(
    job: Job,
    parts: Parts,
    text: Path,
    trees: Path,
    settings: TuningSettings,
    brevity: Brevity,
    seed: list[int],
) -> None:
    model = Model(parts)
    references = [
        Text.encode(model.english.tokenize(normalize_english(line)) for line in lines)
        for lines in load_references(text)
    ]
    batch = model.prepare(store.load(trees, Treebank))
    tuner = Tuner(batch, references, settings, shortest=brevity == "shortest", threads=job.threads)
    _, run = seed
    tuned = tuner.tune(seed, job.scratch, scatter=run > 1)
    store.write_json(job.out / "weights.json", asdict(tuned))
