"""A source sentence, as a user's template or scorer sees it."""

from functools import cached_property

from reorderlab.syntax.tree import Tree
from reorderlab.syntax.treebank import Treebank


class Sentence:
    def __init__(self, treebank: Treebank, row: int) -> None:
        self._treebank, self._row = treebank, row
        self.words, self.tags = treebank.words[row], treebank.tags[row]

    @cached_property
    def tree(self) -> Tree | None:
        return self._treebank.tree(self._row)

    def __len__(self) -> int:
        return len(self.words)

    def __repr__(self) -> str:
        return f"Sentence({' '.join(self.words)!r})"
