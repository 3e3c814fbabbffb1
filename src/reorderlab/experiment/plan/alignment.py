"""Planning a system's word alignment, its scorers, and the text as its models see it."""

from functools import cached_property
from typing import Any

from reorderlab.align.any_pairs import ENCODER, require_encoder
from reorderlab.align.settings import AlignerCommand, Method
from reorderlab.errors import UserError
from reorderlab.experiment.artifacts import Artifact, Given, in_shards
from reorderlab.experiment.plan.scorers import scorer_artifacts, scores_artifact
from reorderlab.experiment.plan.text import TextPlan, command_files
from reorderlab.experiment.validation import ConfigError
from reorderlab.scorers.controls import ORACLE


class AlignmentPlan(TextPlan):
    """It has the scorers too: they learn from links, and `preorder` needs them before its own."""

    @cached_property
    def preorderers(self) -> dict[str, Artifact]:
        return self.variant(preorder=[])._scorers(self.system.preorder, "preorder")

    @cached_property
    def scorers(self) -> dict[str, Artifact]:
        if self.system.is_ceiling and self.system.preorder:
            cause = "the oracle knows the order of the original words"
            raise self._mistake("preorder", cause, "Remove one of the two.")
        return self._scorers(self.system.scorers, "scorers")

    def _scorers(self, names: list[str], option: str) -> dict[str, Artifact]:
        def aligned(method: Method) -> dict[str, Artifact]:
            return {"pairs": self.pairs, "links": self.variant(symmetrization=method).links}

        try:
            return scorer_artifacts(names, self.system, self.config.seed, aligned, option)
        except UserError as error:
            raise ConfigError.at(["systems", self.name, option], error) from None

    def _arranged(self, parsed: Artifact) -> Artifact:
        scorers, control = self.preorderers, self.system.tree_control
        if not scorers and not control:
            return parsed
        gpu = any(scorer.gpu for scorer in scorers.values())
        return Artifact(
            "arranged", parsed.prefix, parsed=parsed, scorers=scorers, control=control, gpu=gpu
        )

    @cached_property
    def pairs(self) -> Artifact:
        """The training pairs as the models see them."""
        return self._arranged(self.parsed_pairs)

    @property
    def aligned_pairs(self) -> Artifact:
        """Other trees leave the words, and so the links, as they are."""
        return self.pairs if self.system.preorder else self.parsed_pairs

    def searched(self, name: str) -> Artifact:
        """The trees of a test set or of `dev`, as the models see them."""
        return self._arranged(self.held_out(name)["trees"])

    def order_scores(self, name: str) -> dict[str, Artifact] | None:
        """Each scorer's scores of a test set or of `dev`."""
        source = f"the test set {name}" if name in self.corpus.tests else "the dev set"
        found = {}
        for key, scorer in self.scorers.items():
            is_oracle = self.system.is_ceiling and key == ORACLE.name
            links = self.reference_links(name) if is_oracle else None
            found[key] = scores_artifact(scorer, self.searched(name), source, links)
        return found or None

    @cached_property
    def directions(self) -> list[Artifact]:
        """With other links than our own, these serve only to rank the pairs."""
        return [self._direction("forward", reverse=False), self._direction("reverse", reverse=True)]

    def _direction(self, prefix: str, reverse: bool) -> Artifact:
        seed = self.system.alignment_seed
        arguments: dict[str, Any] = {
            "pairs": self.aligned_pairs,
            "reverse": reverse,
            "aligner": "fast" if self.system.aligner == "fast" else "eflomal",
            "max_pairs": self.system.max_aligned_pairs,
            "seed": self.config.seed if seed is None else seed,
        }
        if (count := self.config.alignment_shards) == 1:
            return Artifact("direction", prefix, **arguments)
        shards = in_shards("direction", prefix, count, arguments)
        return Artifact("joined_direction", prefix, pieces=shards)

    @cached_property
    def links(self) -> Artifact:
        has_links = self.corpus.aligned and not self.system.preorder
        aligner = self.system.aligner or ("given" if has_links else "eflomal")
        if isinstance(aligner, AlignerCommand):
            files = command_files(aligner.command, aligner.files)
            command = Given(aligner.command, identity=[aligner.command, files])
            return Artifact("command_links", "own", pairs=self.aligned_pairs, command=command)
        if aligner == "given":
            if not has_links:
                remedy = "Give each training set its `alignment`, or choose another aligner."
                raise self._mistake(
                    "aligner", "the corpus comes with no links for these words", remedy
                )
            return Artifact(
                "given_links", "given", text=self.training_text, pairs=self.parsed_pairs
            )
        method = self.system.symmetrization
        return Artifact("links", method, directions=self.directions, method=method)

    def reference_links(self, name: str, translation: Artifact | None = None) -> Artifact:
        """Of a test set or `dev`: to its first reference, unless a `translation` is given."""
        arguments: dict[str, Any] = self.held_out(name)
        prefix = arguments["text"].prefix
        if arguments["text"].arguments["chosen"].value.alignment and not translation:
            return Artifact("gold_links", prefix, **arguments)
        if self.config.metrics.order_aligner or not self.corpus.train:
            try:
                require_encoder("Or give the corpus `train`, and remove `order_aligner`.")
            except UserError as error:
                raise ConfigError.at(["metrics", "order_aligner"], error) from None
            arguments["downloads"] = [Artifact("cached_download", "encoder", encoder=ENCODER)]
        else:
            arguments |= {"pairs": self.parsed_pairs, "links": self.variant(preorder=[]).links}
            arguments["target_side"] = self.target_side
        arguments |= {"translation": translation, "languages": self.corpus.languages}
        return Artifact("reference_links", prefix, **arguments)
