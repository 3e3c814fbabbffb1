"""Test sentences that also occur in the text that a system learns from."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Overlap:
    seen: dict[str, int]
    """How many sentences of a test set each other text holds, if it holds any."""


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
