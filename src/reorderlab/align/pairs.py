"""The training pairs as they are stored, before and after parsing."""

from dataclasses import dataclass
from pathlib import Path

from reorderlab import store
from reorderlab.align.bitext import Bitext
from reorderlab.arrays import Array, Ragged, Text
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


def load_target(target_side: Path) -> TargetSide:
    return store.load(target_side / "target", TargetSide)


def load_bitext(pairs: Path, links: Path) -> tuple[Bitext, Treebank]:
    parsed = store.load(pairs, Pairs)
    return Bitext(parsed.treebank.words, parsed.target, store.load(links, Ragged)), parsed.treebank
