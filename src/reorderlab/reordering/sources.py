"""Training a reordering model from stored pairs and links."""

import logging
from pathlib import Path

import numpy as np

from reorderlab import store
from reorderlab.align.aligner import Directional
from reorderlab.align.bitext import Bitext
from reorderlab.align.pairs import Pairs, load_bitext
from reorderlab.align.tags import tag_bitext
from reorderlab.arrays import Array
from reorderlab.lm.classes import WordClasses
from reorderlab.reordering.examples import Ranking, Selection, best_aligned
from reorderlab.reordering.feature_sets import load_templates
from reorderlab.reordering.model import Definition, MaxEnt
from reorderlab.reordering.settings import MaxEntSettings
from reorderlab.reordering.training import train
from reorderlab.reordering.vectors import count_vectors
from reorderlab.settings import Settings
from reorderlab.syntax.settings import Scheme
from reorderlab.syntax.treebank import Treebank

log = logging.getLogger(__name__)


class ExampleSource(Settings):
    pairs: Path
    links: Path
    tagged: bool
    selection: Selection
    share: float
    ranking: Ranking | None
    directions: list[Path]

    def rows(self) -> Array:
        """The numbers of the pairs that examples come from."""
        bitext, _ = load_bitext(self.pairs, self.links)
        if not self.ranking:
            return np.arange(len(bitext))
        forward, reverse = (store.load(folder, Directional) for folder in self.directions)
        return best_aligned(bitext, forward, reverse, self.share, self.ranking)

    def load(self, without: Array | None = None) -> tuple[Bitext, Treebank]:
        """Those pairs, `without` some lines of the training text."""
        (bitext, treebank), rows = load_bitext(self.pairs, self.links), self.rows()
        if without is not None:
            rows = rows[~np.isin(store.load(self.pairs, Pairs).rows[rows], without)]
        if len(rows) < len(bitext):
            bitext, treebank = bitext.take(rows), treebank.take(rows)
        return tag_bitext(bitext) if self.tagged else bitext, treebank


class Training(Settings):
    examples: ExampleSource
    feature_sets: list[str]
    settings: MaxEntSettings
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
            bitext, treebank, examples.selection, binder, self.settings.max_examples, self.seed
        )
        used = int(vectors.counts.sum())
        message = "Training on %d of %d sentences: %d examples, %d of them distinct"
        log.info(message, len(rows), len(bitext), used, len(vectors.counts))
        return MaxEnt(definition, templates, train(vectors, self.settings.prior_variance)), used
