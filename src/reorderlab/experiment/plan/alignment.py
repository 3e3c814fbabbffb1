"""Planning a system's word alignment."""

from functools import cached_property
from typing import Any

from reorderlab.align.settings import AlignerCommand
from reorderlab.experiment.artifacts import Artifact, Given
from reorderlab.experiment.plan.text import TextPlan, command_files


class AlignmentPlan(TextPlan):
    @cached_property
    def directions(self) -> list[Artifact]:
        """With other links than our own, these serve only to rank the pairs."""
        return [self._direction("forward", reverse=False), self._direction("reverse", reverse=True)]

    def _direction(self, prefix: str, reverse: bool) -> Artifact:
        seed = self.system.alignment_seed
        arguments: dict[str, Any] = {
            "pairs": self.pairs,
            "reverse": reverse,
            "aligner": "fast" if self.system.aligner == "fast" else "eflomal",
            "max_pairs": self.system.max_aligned_pairs,
            "seed": self.config.seed if seed is None else seed,
        }
        if (count := self.config.alignment_shards) == 1:
            return Artifact("direction", prefix, **arguments)
        shards = [
            Artifact("direction", prefix, **arguments, shard=shard, shards=count)
            for shard in range(count)
        ]
        return Artifact("joined_direction", prefix, pieces=shards)

    @cached_property
    def links(self) -> Artifact:
        aligner = self.system.aligner or ("given" if self.corpus.aligned else "eflomal")
        if isinstance(aligner, AlignerCommand):
            files = command_files(aligner.command, aligner.files)
            command = Given(aligner.command, identity=[aligner.command, files])
            return Artifact("command_links", "own", pairs=self.pairs, command=command)
        if aligner == "given":
            if not self.corpus.aligned:
                remedy = "Give each training set its `alignment`, or choose another aligner."
                raise self._mistake("aligner", "the corpus comes with no links", remedy)
            return Artifact("given_links", "given", text=self.training_text, pairs=self.pairs)
        method = self.system.symmetrization
        return Artifact("links", method, directions=self.directions, method=method)

    def reference_links(self, name: str) -> Artifact:
        held_out: dict[str, Any] = self.held_out(name)
        prefix = held_out["text"].prefix
        if held_out["text"].arguments["chosen"].value.alignment:
            return Artifact("gold_links", prefix, **held_out)
        return Artifact(
            "reference_links",
            prefix,
            pairs=self.pairs,
            target_side=self.target_side,
            text=held_out["text"],
            trees=held_out["trees"],
            seed=self.config.seed,
        )
