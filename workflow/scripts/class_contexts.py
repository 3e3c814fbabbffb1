"""Count the commonest contexts of target classes, among those that lean either way."""

from pathlib import Path

import numpy as np

from reorderlab import store
from reorderlab.experiment.job import Job, run
from reorderlab.lm.classes import WordClasses
from reorderlab.reordering.examples import count_contexts
from reorderlab.reordering.sources import ExampleSource
from reorderlab.store import STATISTICS

_CONTEXTS_SHOWN = 8


def class_contexts(job: Job, examples: ExampleSource, classes: Path) -> None:
    bitext, _ = examples.load()
    word_classes = store.load(classes, WordClasses)
    class_of = np.array([word_classes.of(word) for word in bitext.target.vocabulary])
    contexts, counts = count_contexts(bitext, examples.selection, class_of)
    leaning = counts[:, 1] > counts[:, 0]
    shown = [row for way in (leaning, ~leaning) for row in np.flatnonzero(way)[:_CONTEXTS_SHOWN]]
    statistics = {
        "contexts": contexts[shown].tolist(),
        "counts": counts[shown].tolist(),
        "words": word_classes.examples(3),
        "examples": int(counts.sum()),
    }
    store.write_json(job.out / STATISTICS, statistics)


run(class_contexts)
