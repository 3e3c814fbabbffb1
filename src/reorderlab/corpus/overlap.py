"""Test sentences that occur, whole or in part, in the text that a system learns from."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from reorderlab.arrays import Array

STRETCH = 6
"""In characters. That is three or four words of Chinese."""


@dataclass(frozen=True)
class Overlap:
    seen: dict[str, int]
    """How many sentences of a test set each other text holds, if it holds any."""
    familiarity: Array
    """For each sentence, the share of its stretches that the training text has."""


def key(sentence: str) -> str:
    """Spacing and case do not make a sentence new."""
    return sentence.replace(" ", "").lower()


def find_seen(versions: Sequence[Sequence[str]], text: Iterable[str]) -> list[int]:
    """The sentences that `text` holds. `versions[k][i]` is sentence `i`, or its reference `k`."""
    places = defaultdict(list)
    for version in versions:
        for place, sentence in enumerate(version):
            if sentence:
                places[key(sentence)].append(place)
    return sorted({place for line in text for place in places.pop(key(line), ())})


def familiarity(sentences: Iterable[str], text: Iterable[str]) -> Array:
    """The share of each sentence's stretches that `text` has; 0 if it is too short for one."""
    own = list(map(_stretches, sentences))
    unseen = {stretch for each in own for stretch in each}
    for line in text:
        unseen.difference_update(_stretches(line))
    return np.array([sum(s not in unseen for s in each) / max(len(each), 1) for each in own])


def _stretches(sentence: str) -> list[str]:
    characters = key(sentence)
    return [characters[at : at + STRETCH] for at in range(len(characters) - STRETCH + 1)]
