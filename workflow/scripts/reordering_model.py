"""Train a MaxEnt reordering model."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from reorderlab.experiment.job import Job, run
from reorderlab.io.python_files import PythonFile, is_python
from reorderlab.reordering.examples import count_by_length
from reorderlab.reordering.model import StoredMaxEnt
from reorderlab.reordering.sources import Training


def reordering_model(job: Job, training: Training) -> StoredMaxEnt:
    # A user's templates are part of the model, so that it can be exported.
    stored = list(training.feature_sets)
    for number, given in enumerate(training.feature_sets):
        if is_python(given):
            kept = PythonFile(Path(given)).keep(job.out / f"templates{number}")
            stored[number] = str(kept.relative_to(job.out))
    bitext, treebank = training.examples.load()
    model, used = training.run(bitext, treebank)

    counts = count_by_length(bitext, training.examples.selection)
    statistics = {
        "examples": int(counts.sum()),
        "used": used,
        "features": len(model.weights.features),
        "inversion_lengths": np.trim_zeros(counts[:, 1], "b").tolist(),
    }
    job.note(statistics)
    return StoredMaxEnt(replace(model.definition, feature_sets=stored), model.weights)


run(reordering_model)
