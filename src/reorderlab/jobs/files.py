"""What one job stores and later ones read."""

from dataclasses import dataclass
from pathlib import Path

from reorderlab import store
from reorderlab.align.bitext import Bitext
from reorderlab.arrays import Array, Ragged, Text
from reorderlab.corpus.lines import read_lines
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

    values: dict[str, float]
    ranks: Ragged
    """For each source word, the place of its phrase in the output."""


def load_target(english: Path) -> TargetSide:
    return store.load(english / "target", TargetSide)


def load_bitext(pairs: Path, links: Path) -> tuple[Bitext, Treebank]:
    parsed = store.load(pairs, Pairs)
    return Bitext(parsed.treebank.words, parsed.target, store.load(links, Ragged)), parsed.treebank


def load_references(text: Path) -> list[list[str]]:
    count = len(list(text.glob("reference*.txt")))
    return [list(read_lines(text / f"reference{k}.txt")) for k in range(1, count + 1)]


def load_weights(weights: Path) -> dict[str, float]:
    tuned: dict[str, dict[str, float]] = store.read_json(weights / "weights.json")
    return tuned["weights"]
