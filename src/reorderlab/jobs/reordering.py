"""MaxEnt reordering models, how well they predict, and what their examples look like."""

import logging
import shutil
from dataclasses import replace
from pathlib import Path

import numpy as np

from reorderlab import store
from reorderlab.align.aligner import Directional
from reorderlab.align.bitext import Bitext
from reorderlab.align.tags import tag_bitext
from reorderlab.arrays import Array
from reorderlab.jobs import STATISTICS, Job
from reorderlab.jobs.files import Pairs, load_bitext
from reorderlab.lm.classes import WordClasses
from reorderlab.reordering.examples import (
    Ranking,
    Selection,
    best_aligned,
    count_by_length,
    count_contexts,
)
from reorderlab.reordering.feature_sets import is_file, load_templates
from reorderlab.reordering.held_out import hold_out, judge
from reorderlab.reordering.model import Definition, MaxEnt, StoredMaxEnt
from reorderlab.reordering.training import train
from reorderlab.reordering.vectors import count_vectors
from reorderlab.settings import Settings
from reorderlab.syntax.settings import Scheme
from reorderlab.syntax.treebank import Treebank

log = logging.getLogger(__name__)

_CONTEXTS_SHOWN = 8


class ExampleSource(Settings):
    pairs: Path
    links: Path
    tagged: bool
    selection: Selection
    share: float
    ranking: Ranking | None
    directions: list[Path]

    def load(self, without: Array | None = None) -> tuple[Bitext, Treebank]:
        """The pairs that examples come from, `without` some lines of the training text."""
        bitext, treebank = load_bitext(self.pairs, self.links)
        rows = np.arange(len(bitext))
        if self.ranking:
            forward, reverse = (store.load(folder, Directional) for folder in self.directions)
            rows = best_aligned(bitext, forward, reverse, self.share, self.ranking)
        if without is not None:
            rows = rows[~np.isin(store.load(self.pairs, Pairs).rows[rows], without)]
        if len(rows) < len(bitext):
            bitext, treebank = bitext.take(rows), treebank.take(rows)
        return tag_bitext(bitext) if self.tagged else bitext, treebank


class Training(Settings):
    examples: ExampleSource
    feature_sets: list[str]
    variance: float
    limit: int
    seed: int
    scheme: Scheme | None
    classes: Path | None

    def run(self, bitext: Bitext, treebank: Treebank) -> tuple[MaxEnt, int]:
        """The model, and how many examples it was trained on."""
        examples, templates = self.examples, load_templates(self.feature_sets)
        classes = store.load(self.classes, WordClasses) if self.classes else None
        definition = Definition(self.feature_sets, self.scheme or "B-C-B", examples.tagged, classes)
        binder = definition.binder(templates, bitext.target.vocabulary)
        vectors, rows = count_vectors(
            bitext, treebank, examples.selection, binder, self.limit, self.seed
        )
        used = int(vectors.counts.sum())
        message = "Training on %d of %d sentences: %d examples, %d of them distinct"
        log.info(message, len(rows), len(bitext), used, len(vectors.counts))
        return MaxEnt(definition, templates, train(vectors, self.variance)), used


def reordering_model(job: Job, training: Training) -> None:
    # A user's templates are part of the model, so that it can be exported.
    stored = list(training.feature_sets)
    for number, given in enumerate(training.feature_sets):
        if is_file(given):
            stored[number] = f"templates{number}.py"
            shutil.copyfile(given, job.out / stored[number])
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


def orientation(job: Job, training: Training, pairs: Path, links: Path) -> None:
    """Train a model without some of these `pairs`, and test it on their merges."""
    bitext, treebank = load_bitext(pairs, links)
    rows = hold_out(len(bitext), training.seed)
    model, _ = training.run(*training.examples.load(without=store.load(pairs, Pairs).rows[rows]))
    sums = judge(model, bitext.take(rows), treebank.take(rows))
    statistics = {"features": len(model.weights.features), "sentences": sums}
    store.write_json(job.out / STATISTICS, statistics)


def class_contexts(job: Job, examples: ExampleSource, classes: Path) -> None:
    """The commonest contexts of target classes, among those that lean either way."""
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
