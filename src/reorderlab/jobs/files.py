"""What one job stores and later ones read."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

import numpy as np

from reorderlab import store
from reorderlab.align.bitext import Bitext
from reorderlab.arrays import Array, Ragged, Text
from reorderlab.io.lines import read_lines
from reorderlab.syntax.treebank import Treebank


@dataclass(frozen=True, eq=False)
class TargetSide:
    text: Text
    rows: Array
    """The line of the training text that each sentence comes from."""


@dataclass(frozen=True, eq=False)
class Pairs:
    """The training pairs that could be parsed."""

    treebank: Treebank
    target: Text
    rows: Array
    """The line of the training text that each pair comes from."""


@dataclass(frozen=True, eq=False)
class Measures:
    """What a translation job notes beside its output."""

    ratios: dict[str, tuple[float, int]]
    """Each figure as a sum and a count, so that shards can be joined."""
    ranks: Ragged
    """For each source word, the place of its phrase in the output."""

    @classmethod
    def join(cls, shards: Sequence[Self]) -> Self:
        ratios = {
            name: (sum(s.ratios[name][0] for s in shards), sum(s.ratios[name][1] for s in shards))
            for name in shards[0].ratios
        }
        return cls(ratios, Ragged.concatenate([shard.ranks for shard in shards]))

    def means(self) -> dict[str, float]:
        return {name: total / count for name, (total, count) in self.ratios.items() if count}


def load_recipe(artifact: Path) -> Any:
    """The stage and the arguments that an artifact was made with."""
    return store.read_json(artifact.with_suffix(".json"))


def load_target(english: Path) -> TargetSide:
    return store.load(english / "target", TargetSide)


def load_bitext(pairs: Path, links: Path) -> tuple[Bitext, Treebank]:
    parsed = store.load(pairs, Pairs)
    return Bitext(parsed.treebank.words, parsed.target, store.load(links, Ragged)), parsed.treebank


def load_references(text: Path) -> list[list[str]]:
    count = len(list(text.glob("reference*.txt")))
    return [list(read_lines(text / f"reference{k}.txt")) for k in range(1, count + 1)]


def load_documents(text: Path) -> Array | None:
    """A number for each sentence's document, if the set says which that is."""
    path = text / "documents.txt"
    return np.unique(list(read_lines(path)), return_inverse=True)[1] if path.exists() else None


def load_weights(weights: Path) -> dict[str, float]:
    tuned: dict[str, dict[str, float]] = store.read_json(weights / "weights.json")
    return tuned["weights"]
