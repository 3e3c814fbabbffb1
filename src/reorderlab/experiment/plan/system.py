"""Planning a whole system: its lattices, its tuning, and its translations of the test sets."""

from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

from reorderlab.decode.features import list_features
from reorderlab.experiment.artifacts import Artifact, in_shards
from reorderlab.experiment.plan.models import ModelsPlan
from reorderlab.experiment.plan.text import DEV
from reorderlab.lattice.settings import PATTERN_OPTIONS

_BASELINE_DISTORTION_LIMIT = 6
_REMEMBERED = (
    "test_text",
    "test_trees",
    "weights",
    "decoding",
    "translation",
    "metrics",
    "overlap",
)


@dataclass(frozen=True, eq=False)
class SystemPlan(ModelsPlan):
    lender: "SystemPlan | None" = None
    """The system whose weights it takes."""

    def __post_init__(self) -> None:
        # Every table and claim asks for these again, and naming them is most of a run's start.
        for name in _REMEMBERED:
            object.__setattr__(self, name, cache(getattr(self, name)))

    @cached_property
    def patterns(self) -> Artifact | None:
        settings = self.system.lattices
        if settings is None:
            return None
        # Systems that are compared at equal weights must have equal patterns too.
        search = dict((self.lender or self).system.search)
        # The phrases of the training pairs are aligned under the word-based model.
        search["lexicalized_reordering"] = bool(search["lexicalized_reordering"])
        search["operation_sequence"] = False
        baseline = self.variant(**search).variant(
            lattices=None, distortion_limit=_BASELINE_DISTORTION_LIMIT, dev=None, scorers=[]
        )
        return Artifact(
            "patterns",
            "all",
            pairs=self.pairs,
            links=self.links,
            parts=baseline.parts,
            weights=baseline.weights(run=1),
            settings=type(settings)(**settings.model_dump(include=PATTERN_OPTIONS)),
        )

    def lattices(self, name: str) -> Artifact:
        """Of a test set, or of `DEV`."""
        trees = self.searched(name)
        prefix, settings = trees.prefix.partition("-")[0], self.system.lattices
        return Artifact("lattices", prefix, trees=trees, patterns=self.patterns, settings=settings)

    @cached_property
    def parts(self) -> dict[str, Any]:
        """The fields of `reorderlab.model.Parts`."""
        parts: dict[str, Any] = {
            "target_side": self.target_side,
            "phrase_table": self.phrase_table,
            "language_models": self.language_models,
            "reordering_models": self.reordering_models,
            "search": self.system.search,
            "scorers": self.scorers,
            "languages": self.corpus.languages,
        }
        if self.preorderers or self.system.tree_control:
            parts |= {"preorder": self.preorderers, "tree_control": self.system.tree_control}
        if self.operation_model:
            parts["operation_model"] = self.operation_model
        if self.patterns:
            parts |= {"patterns": self.patterns, "lattices": self.system.lattices}
        return parts

    @property
    def runs(self) -> range:
        return range(1, self.system.tuning.runs + 1)

    @cached_property
    def features(self) -> set[str]:
        """The names of its decoder's features."""
        own, scorers = self.system.search_features, dict.fromkeys(self.scorers, 0)
        found = list_features(own, self.language_models, self.reordering_models, scorers)
        return {feature.name for feature in found}

    def weights(self, run: int) -> Artifact:
        if self.lender:
            if missing := self.features - self.lender.features:
                cause = f"{self.lender.name} has no weight for the feature {min(missing)!r}"
                raise self._mistake("weights_from", cause, "Name another, or set it to null.")
            return self.lender.weights(run)
        return Artifact(
            "weights",
            f"{self.system.decoder} run{run}",
            parts=self.parts,
            text=self.dev_text,
            trees=self.searched(DEV),
            settings=self.system.tuning.model_copy(update={"runs": 1}),
            brevity=self.config.metrics.brevity,
            seed=[self.config.seed, run],
            order_scores=self.order_scores(DEV),
        )

    def decoding(self, test: str, run: int) -> dict[str, Any]:
        """What the translation of a test set depends on."""
        return {
            "parts": self.parts,
            "weights": self.weights(run),
            "text": self.test_text(test),
            "trees": self.searched(test),
            "order_scores": self.order_scores(test),
        }

    def translation(self, test: str, run: int) -> Artifact:
        prefix, count = f"{self.system.decoder} run{run}", self.config.decoding_shards
        arguments = self.decoding(test, run) | {"explain": run == 1}
        shards = in_shards("translation", prefix, count, arguments)
        return Artifact("joined_translation", prefix, pieces=shards) if count > 1 else shards[0]

    def metrics(self, test: str, run: int) -> Artifact:
        downloads = []
        if "meteor" in self.config.metrics.metrics and self.corpus.pair.target.has_wordnet:
            downloads = [Artifact("cached_download", "wordnet")]
        return Artifact(
            "metrics",
            f"{self.system.decoder} run{run}",
            translation=self.translation(test, run),
            text=self.test_text(test),
            settings=self.config.metrics.model_copy(update={"order_aligner": None}),
            languages=self.corpus.languages,
            downloads=downloads,
        )

    def overlap(self, test: str) -> Artifact:
        tuned, monolingual = self.lender or self, self.language_models.get("monolingual")
        return Artifact(
            "overlap",
            "test",
            text=self.test_text(test),
            training=self.training_text,
            target_side=self.seen_target,
            dev=tuned.dev_text,
            corpus=monolingual and monolingual.arguments["corpus"],
            downloads=monolingual.downloads if monolingual else (),
        )

    def result(self, test: str, run: int, tau: bool, aligned: bool = False) -> dict[str, Any]:
        """The fields of `report.runs.Run`. `tau` says whether word order is to be measured, and
        `aligned` that it is by an aligner's links, as it must be beside another program's."""
        order = {}
        if tau:
            order = {"reference_links": self.reference_links(test), "trees": self.test_trees(test)}
            if aligned or self.system.outputs:
                order["output_links"] = self.reference_links(test, self.translation(test, run))
        return {
            **order,
            "system": self.name,
            "test": test,
            "run": run,
            "translation": self.translation(test, run),
            "metrics": self.metrics(test, run),
            "text": self.test_text(test),
            "draws": self.dev_text.name if self.system.tuning.resample_dev else None,
            "weights_from": self.lender and self.lender.name,
            "given": bool(self.system.outputs),
            "overlap": None if self.system.outputs else self.overlap(test),
        }

    @cached_property
    def record(self) -> dict[str, Any]:
        """The fields of `record.RecordedSystem`."""
        return {
            "options": self.system,
            "parser": self.system.parser,
            "segmented": self.corpus.segmented,
            "simplify": self.corpus.simplify,
            "training_text": self.training_text,
            "pairs": self.pairs,
            "dev_trees": self.dev_trees,
            "parts": self.parts,
            "weights": {str(run): self.weights(run) for run in self.runs},
        }
