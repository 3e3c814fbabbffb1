"""Tune one run."""

from collections.abc import Mapping
from dataclasses import asdict
from pathlib import Path

import numpy as np

from reorderlab import store
from reorderlab.corpus.prepared import load_documents, load_references
from reorderlab.evaluate.settings import Brevity
from reorderlab.experiment.job import Job, Stored, run
from reorderlab.model import Model, Parts, load_scores
from reorderlab.syntax.treebank import Treebank
from reorderlab.tune.loop import Tuner, draw_documents
from reorderlab.tune.settings import TuningSettings


def weights(
    job: Job,
    parts: Parts,
    text: Path,
    trees: Stored[Treebank],
    settings: TuningSettings,
    brevity: Brevity,
    seed: list[int],
    order_scores: Mapping[str, Path] = {},
) -> None:
    model = Model(parts)
    known = model.table.targets.vocabulary
    references = [model.conventions.encode(lines, known) for lines in load_references(text)]
    drawn, rows = None, None
    if settings.resample_dev:
        documents = load_documents(text)
        if documents is None or not documents.any():
            documents = np.arange(len(trees))
        # A sentence that is drawn twice is decoded once.
        drawn, rows = np.unique(draw_documents(documents, seed), return_inverse=True)
        trees, references = trees.take(drawn), [each.take(drawn) for each in references]
    batch = model.prepare(trees, load_scores(order_scores, drawn))
    shortest = brevity == "shortest"
    tuner = Tuner(batch, references, settings, shortest=shortest, threads=job.threads, rows=rows)
    tuned = tuner.tune(seed, job.scratch, scatter=seed[-1] > 1)
    store.write_json(job.out / "weights.json", asdict(tuned))


run(weights)
