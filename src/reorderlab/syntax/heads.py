"""Which child heads a phrase."""

from collections.abc import Mapping, Sequence
from functools import lru_cache


class HeadRules:
    """A rule lists children's labels in order of priority.

    `left` or `right` says from which side those after it are sought. If none is found, the head
    is the first child from the last side named, but for punctuation.
    """

    def __init__(self, rules: Mapping[str, str], otherwise: str, punctuation: str) -> None:
        self._rules, self._otherwise, self._punctuation = rules, otherwise, punctuation
        self.child = lru_cache(maxsize=1 << 16)(self._child)

    def _child(self, label: str, children: Sequence[str]) -> int:
        """`children` is the tuple of their labels."""
        order = places = range(len(children))
        for wanted in self._rules.get(label, self._otherwise).split():
            if wanted in ("left", "right"):
                order = places[:: 1 if wanted == "left" else -1]
            elif wanted in children:
                return next(child for child in order if children[child] == wanted)
        return next((child for child in order if children[child] != self._punctuation), order[0])
