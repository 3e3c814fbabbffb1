"""Train a MaxEnt reordering model."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from reorderlab import store
from reorderlab.experiment.job import Job, run
from reorderlab.io.atomic import copy
from reorderlab.io.python_files import is_python, watched_files
from reorderlab.reordering.examples import count_by_length
from reorderlab.reordering.model import StoredMaxEnt
from reorderlab.reordering.sources import Training
from reorderlab.store import STATISTICS


def reordering_model(job: Job, training: Training) -> None:
    # A user's templates are part of the model, so that it can be exported.
    stored = list(training.feature_sets)
    for number, given in enumerate(training.feature_sets):
        if is_python(given):
            files, home = watched_files(Path(given)), f"templates{number}"
            stored[number] = f"{home}/{Path(given).name}" if files else f"{home}.py"
            copy(Path(given), job.out / stored[number])
            for name, path in files.items():
                copy(path, job.out / home / name)
    bitext, treebank = training.examples.load()
    model, used = training.run(bitext, treebank)
    store.save(job.out, StoredMaxEnt(replace(model.definition, feature_sets=stored), model.weights))

    counts = count_by_length(bitext, training.examples.selection)
    statistics = {
        "examples": int(counts.sum()),
        "used": used,
        "features": len(model.weights.features),
        "inversion_lengths": np.trim_zeros(counts[:, 1], "b").tolist(),
    }
    store.write_json(job.out / STATISTICS, statistics)


run(reordering_model)
