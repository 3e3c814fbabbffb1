"""MaxEnt reordering models, and what their examples look like."""

import logging
import shutil
from pathlib import Path

import numpy as np

from reorderlab import store
from reorderlab.align.aligner import Directional, best_pairs
from reorderlab.align.bitext import Bitext
from reorderlab.align.tags import tag_bitext
from reorderlab.jobs import STATISTICS, Job
from reorderlab.jobs.files import load_bitext
from reorderlab.lm.classes import WordClasses
from reorderlab.reordering.examples import (
    Examples,
    Selection,
    count_contexts,
    extract_examples,
    inversion_lengths,
)
from reorderlab.reordering.feature_sets import is_file, load_templates
from reorderlab.reordering.model import Definition, StoredMaxEnt
from reorderlab.reordering.training import Trainer, compute_features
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
    directions: list[Path]
    limit: int
    seed: int

    def extract(self) -> tuple[Examples, Bitext, Treebank]:
        bitext, treebank = load_bitext(self.pairs, self.links)
        if self.directions:
            forward, reverse = (store.load(folder, Directional) for folder in self.directions)
            rows = best_pairs(forward, reverse, self.share)
            bitext, treebank = bitext.take(rows), treebank.take(rows)
        bitext = tag_bitext(bitext) if self.tagged else bitext
        return extract_examples(bitext, self.selection, self.limit, self.seed), bitext, treebank


def reordering_model(
    job: Job,
    examples: ExampleSource,
    feature_sets: list[str],
    variance: float,
    scheme: Scheme = "B-C-B",
    classes: Path | None = None,
) -> None:
    # A user's templates are part of the model, so that it can be exported.
    stored = [f"templates{n}.py" if is_file(each) else each for n, each in enumerate(feature_sets)]
    for given, name in zip(feature_sets, stored, strict=True):
        if is_file(given):
            shutil.copyfile(given, job.out / name)
    word_classes = store.load(classes, WordClasses) if classes else None
    definition = Definition(stored, scheme, examples.tagged, word_classes)

    found, bitext, treebank = examples.extract()
    rows = found.rows
    log.info("Training on %d of %d examples", len(rows), sum(found.totals))
    features = compute_features(rows, bitext, treebank, definition, load_templates(feature_sets))
    trainer = Trainer(features, rows["inverted"], variance, found.weights)
    held_out, weights = trainer.evaluate(rows["sentence"], examples.seed), trainer.train()
    store.save(job.out, StoredMaxEnt(definition, weights))

    statistics = {
        "examples": sum(found.totals),
        "used": len(rows),
        "features": len(weights.features),
    }
    log.info("%s", ", ".join(f"{k} {v:g}" for k, v in (statistics | held_out).items()))
    lengths = {"inversion_lengths": inversion_lengths(found)}
    store.write_json(job.out / STATISTICS, statistics | held_out | lengths)


def class_contexts(job: Job, examples: ExampleSource, classes: Path) -> None:
    """The commonest contexts of target classes, among those that lean either way."""
    found, bitext, _ = examples.extract()
    word_classes = store.load(classes, WordClasses)
    class_of = np.array([word_classes.of(word) for word in bitext.target.vocabulary])
    contexts, counts = count_contexts(found, class_of)
    leaning = counts[:, 1] > counts[:, 0]
    shown = [row for way in (leaning, ~leaning) for row in np.flatnonzero(way)[:_CONTEXTS_SHOWN]]
    statistics = {
        "contexts": contexts[shown].tolist(),
        "counts": counts[shown].tolist(),
        "words": word_classes.examples(3),
        "examples": sum(found.totals),
        "used": len(found.rows),
    }
    store.write_json(job.out / STATISTICS, statistics)
