"""Count the commonest contexts of target classes, among those that lean either way."""

import numpy as np

from reorderlab.experiment.job import Job, Stored, run
from reorderlab.lm.classes import WordClasses
from reorderlab.reordering.examples import count_contexts
from reorderlab.reordering.sources import ExampleSource

_CONTEXTS_SHOWN = 8


def class_contexts(job: Job, examples: ExampleSource, classes: Stored[WordClasses]) -> None:
    bitext, _ = examples.load()
    class_of = np.array([classes.of(word) for word in bitext.target.vocabulary])
    contexts, counts = count_contexts(bitext, examples.selection, class_of)
    leaning = counts[:, 1] > counts[:, 0]
    shown = [row for way in (leaning, ~leaning) for row in np.flatnonzero(way)[:_CONTEXTS_SHOWN]]
    statistics = {
        "contexts": contexts[shown].tolist(),
        "counts": counts[shown].tolist(),
        "words": classes.examples(3),
        "examples": int(counts.sum()),
    }
    job.note(statistics)


run(class_contexts)
