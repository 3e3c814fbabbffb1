"""A system that the workflow has tuned, with a sample of its dev set."""

import time
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from sacrebleu.metrics.bleu import BLEU

from benchmarks.measure import Cost, run_module
from reorderlab import store
from reorderlab.arrays import Array
from reorderlab.corpus.prepared import load_references
from reorderlab.decode.batch import Batch
from reorderlab.decode.features import UNKNOWN
from reorderlab.errors import UserError
from reorderlab.experiment.artifacts import Recipe
from reorderlab.experiment.plan.system import SystemPlan
from reorderlab.model import Model, Parts, load_weights
from reorderlab.syntax.treebank import Treebank


@dataclass(frozen=True)
class Search:
    """The best translation of each sentence, and the CPU time of finding them all."""

    translations: list[list[str]]
    scores: Array
    bleu: float
    seconds: float


@dataclass(frozen=True, eq=False)
class System:
    plan: SystemPlan
    sentences: int | None
    """How many of the first dev sentences to use."""
    changes: dict[str, Any] = field(default_factory=dict)
    """Options of search that differ from those that it was tuned with."""

    def with_search(self, **changes: Any) -> "System":
        return replace(self, changes=changes)

    @cached_property
    def tuning(self) -> Path:
        """The artifact of the first tuning run."""
        if not (path := self.plan.weights(run=1).path).exists():
            cause = f"the system {self.plan.name} is not tuned"
            raise UserError(cause, "Run the experiment first.", path=path.resolve())
        return path

    @cached_property
    def arguments(self) -> Any:
        return Recipe.read(self.tuning).arguments

    @cached_property
    def weights(self) -> dict[str, float]:
        return load_weights(self.tuning)

    @cached_property
    def model(self) -> Model:
        parts = self.arguments["parts"]
        return Model(Parts(**parts | {"search": parts["search"] | self.changes}))

    @cached_property
    def dev(self) -> Treebank:
        whole = store.load(self.plan.dev_trees.path, Treebank)
        return whole.take(np.arange(len(whole))[: self.sentences])

    @property
    def beam(self) -> int:
        return self.plan.system.beam_size

    @property
    def words(self) -> int:
        return len(self.dev.words.ids.values)

    @cached_property
    def raw_references(self) -> list[list[str]]:
        return [lines[: self.sentences] for lines in load_references(Path(self.arguments["text"]))]

    @cached_property
    def references(self) -> list[list[list[str]]]:
        conventions = self.model.conventions
        return [
            [conventions.tokenize(conventions.pair.target.fold(s)) for s in lines]
            for lines in self.raw_references
        ]

    def bleu(self, translations: Iterable[list[str]]) -> float:
        """Over the models' own tokens, which is what both tuners maximise."""
        references = [list(map(" ".join, each)) for each in self.references]
        metric = BLEU(tokenize="none", force=True)
        return float(metric.corpus_score(list(map(" ".join, translations)), references).score)

    @cached_property
    def batch(self) -> Batch:
        return self.model.prepare(self.dev)

    @cached_property
    def known(self) -> Array:
        """Which sentences have no unknown word. moses2 scores those otherwise than Moses and we."""
        options = self.batch.options
        copied = options.features[options.groups[:-1], self.batch.declared.index(UNKNOWN)] != 0
        return np.array([not copied[spans[2::3]].any() for spans in options.spans])

    def search(self, beam: int) -> Search:
        changes = {"beam": beam, "pop_limit": None}
        batch = replace(self.batch, settings=self.batch.settings.model_copy(update=changes))
        started = time.process_time()
        found = batch.decode(batch.vector(self.weights))
        seconds, translations = time.process_time() - started, list(found.best())
        scores = found.scores[found.offsets[:-1]]
        return Search(translations, scores, self.bleu(translations), seconds)

    def run_decoder(self, beam: int | None = None) -> Cost:
        """A whole process: start, load, prepare the sample, search, and print."""
        return run_module("benchmarks.decode", self.tuning, len(self.dev), beam or 0)
