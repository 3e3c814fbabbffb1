"""How a translation was put together: its phrases and, for a BTG, its merges."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from reorderlab.arrays import Array
from reorderlab.decode.batch import Batch, KBest
from reorderlab.decode.lattice import Arc
from reorderlab.reordering.examples import EXAMPLE


@dataclass(frozen=True)
class Phrase:
    """Sentence tags are among its words, where a system uses them."""

    path: list[int]
    """The numbers of the arcs that it translates."""
    source: list[Arc]
    target: list[str]
    backed_off: bool
    option: int


@dataclass(frozen=True)
class Derivation:
    phrases: list[Phrase]
    """In output order."""
    merges: Array
    """`EXAMPLE` rows, children before parents: what training would see for the same blocks."""


def derivations(batch: Batch, found: KBest) -> Iterator[Derivation]:
    """The derivation of every hypothesis of a list that was decoded with `steps`."""
    sentences = np.repeat(np.arange(len(batch.lattices)), np.diff(found.offsets))
    for sentence, steps in zip(sentences.tolist(), found.steps, strict=True):
        yield _follow(batch, sentence, steps.reshape(-1, 2).tolist())


def _follow(batch: Batch, sentence: int, steps: list[list[int]]) -> Derivation:
    options, arcs = batch.options, batch.lattices[sentence].arcs
    phrases, merges = [], []
    blocks: list[tuple[int, int, list[int]]] = []
    for span, option in steps:
        if span < 0:
            second, first = blocks.pop(), blocks.pop()
            left, right = sorted([first, second])
            merges.append((sentence, first is right, _block(*left), _block(*right)))
            blocks.append((left[0], right[1], first[2] + second[2]))
            continue
        path = options.paths[span].tolist()
        source = [arcs[arc] for arc in path]
        phrases.append(
            Phrase(path, source, options.targets[option], bool(options.backed_off[span]), option)
        )
        blocks.append((source[0].begin, source[-1].end, options.targets.ids[option].tolist()))
    return Derivation(phrases, np.array(merges, EXAMPLE))


def _block(begin: int, end: int, target: list[int]) -> tuple[int, ...]:
    return begin, end, target[0], target[-1], len(target)
