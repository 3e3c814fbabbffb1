"""Planning a system's models: phrase table, language models and reordering models."""

from functools import cached_property
from pathlib import Path
from typing import Any

from reorderlab.errors import UserError
from reorderlab.experiment.artifacts import Artifact, Given, UserFile, in_shards
from reorderlab.experiment.plan.alignment import AlignmentPlan
from reorderlab.experiment.plan.text import downloads_of, read_by
from reorderlab.experiment.system import TRAINED_LMS
from reorderlab.experiment.validation import ConfigError
from reorderlab.io.python_files import PythonFile, is_python
from reorderlab.reordering.attributes import TARGET_CLASS
from reorderlab.reordering.feature_sets import load_templates, reads


class ModelsPlan(AlignmentPlan):
    @cached_property
    def phrase_table(self) -> Artifact:
        system = self.system
        scheme = system.annotation if system.annotated_phrases else None
        source: dict[str, Any] = {
            "pairs": self.pairs,
            "links": self.links,
            "max_length": system.max_phrase_length,
            "tagged": system.sentence_tags,
            "scheme": scheme,
        }
        if system.is_hierarchical:
            source["hierarchical"] = True
        prefix, count = scheme or "plain", self.config.extraction_shards
        shards = in_shards("occurrences", prefix, count, {"source": source}) if count > 1 else []
        pair = self.corpus.languages
        if system.annotated_phrases == "smoothed":
            source = source | {"smoothed": True}
        if self.operation_model:  # It reads the links within each phrase.
            source = source | {"details": True}
        return Artifact("phrase_table", prefix, source=source, extracted=shards, languages=pair)

    @cached_property
    def operation_model(self) -> Artifact | None:
        if not (self.system.operation_sequence and self.system.decoder == "phrase-based"):
            return None
        if self.system.lattices:
            cause = "operations count the words of a sentence, and a lattice has many orders"
            raise self._mistake("operation_sequence", cause, "Remove it, or `lattices`.")
        return Artifact("operation_model", "operations", pairs=self.pairs, links=self.links)

    @cached_property
    def seen_target(self) -> Artifact:
        """All of the training text's target side that any of its models learns from."""
        if "whole-target" in self.system.language_models:
            return self.variant(training_share=1.0).target_side
        return self.target_side

    @cached_property
    def language_models(self) -> dict[str, Artifact]:
        corpus, order = self.corpus, self.system.lm_order
        models = {}
        for number, name in enumerate(self.system.language_models):
            arguments: dict[str, Any] = {"target_side": self.target_side, "order": order}
            if name == "target":
                models[name] = Artifact("language_model", f"target {order}", **arguments)
            elif name == "whole-target":
                arguments["target_side"] = self.seen_target
                models[name] = Artifact("language_model", f"target {order}", **arguments)
            elif name not in TRAINED_LMS:
                model = Artifact(
                    "given_language_model", "given", file=UserFile(Path(name).expanduser())
                )
                models[f"file {number + 1}"] = model
            elif corpus.monolingual:
                files = list(map(UserFile, corpus.monolingual.files()))
                arguments["corpus"] = Given(corpus, [corpus.monolingual_identity(), files])
                arguments["downloads"] = downloads_of(corpus, [corpus.monolingual])
                models["monolingual"] = Artifact(
                    "language_model", f"monolingual {order}", **arguments
                )
            elif name == "monolingual":
                remedy = "Set `corpus.monolingual`, or write `monolingual-if-given`."
                raise self._mistake("language_models", "the corpus has no monolingual text", remedy)
        return models

    @cached_property
    def word_classes(self) -> Artifact:
        count, seed = self.system.word_classes, self.config.seed
        return Artifact(
            "word_classes", str(count), target_side=self.target_side, count=count, seed=seed
        )

    @cached_property
    def examples(self) -> dict[str, Any]:
        """What a set of reordering examples depends on."""
        system = self.system
        return {
            "pairs": self.pairs,
            "links": self.links,
            "tagged": system.sentence_tags,
            "selection": system.examples,
            "share": system.example_share,
            "ranking": system.example_ranking if system.example_share < 1 else None,
            "directions": self.directions if system.example_share < 1 else [],
        }

    @cached_property
    def reordering_models(self) -> dict[str, Artifact]:
        models = self.system.reordering_models if self.system.decoder == "btg" else {}
        return {name: self._trained("reordering_model", name) for name in models}

    def orientation(self, model: str, first: AlignmentPlan) -> Artifact:
        """One of this system's models, tested on held-out pairs of the `first` row of a table."""
        # Rows can share their merges only if they have the same words.
        same = {key: getattr(first.system, key) for key in ("parser", "casing", "preorder")}
        plan = self.variant(**same)
        held_out = first.variant(tree_control=self.system.tree_control)
        return plan._trained("orientation", model, pairs=held_out.pairs, links=first.links)

    def _trained(self, stage: str, name: str, **arguments: Any) -> Artifact:
        """An artifact of a stage that trains the reordering model of this name."""
        model = self.system.reordering_models[name]
        sets, own = model.features, model.model_dump(exclude={"features"}, exclude_none=True)
        try:
            templates = load_templates(sets)
        except UserError as error:
            where = ["systems", self.name, "reordering_models", name]
            raise ConfigError.at(where, error) from None
        slots = [slot for template in templates for slot in template.slots]
        reads_spans = any(s.attribute and s.attribute.domain == "source span" for s in slots)
        training = {
            "examples": self.variant(**own).examples,
            "feature_sets": [UserFile(Path(each)) if is_python(each) else each for each in sets],
            "scheme": self.system.annotation if reads_spans else None,
            "classes": self.word_classes if reads(templates, TARGET_CLASS) else None,
            "settings": self.system.maxent,
            "seed": self.config.seed,
        }
        files = [read_by(PythonFile(Path(each))) for each in sets if is_python(each)]
        if any(files):
            arguments["files"] = Given(None, identity=files)
        prefix = " ".join("own" if is_python(each) else each for each in sets)
        return Artifact(stage, prefix, training=training, **arguments)
