"""The trees of a corpus, as arrays."""

from array import array
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from reorderlab.arrays import Array, Ragged, Text
from reorderlab.syntax.heads import HeadRules
from reorderlab.syntax.tree import Tree
from reorderlab.syntax.universal import HEADS


@dataclass(frozen=True, eq=False)
class Treebank:
    """One row for each sentence. Phrases are listed in pre-order; leaves are not among them."""

    words: Text
    tags: Text
    labels: Text
    """The label of each phrase."""
    phrases: Ragged
    """Three numbers for each phrase: it covers the words `[begin, end)`, of which `head` leads."""
    failed: Array
    """Whether the parser failed on the sentence, which then has a flat tree."""

    @classmethod
    def from_trees(cls, trees: Iterable[Tree | None], heads: HeadRules = HEADS) -> Self:
        """Read a stream of trees; None is a sentence without words."""
        builder = _Builder(heads)
        for tree in trees:
            builder.add(tree)
        return cls(
            builder.words.text(),
            builder.tags.text(),
            builder.labels.text(),
            Ragged(np.asarray(builder.phrases, np.int32), 3 * np.asarray(builder.labels.offsets)),
            np.asarray(builder.failed, bool),
        )

    @classmethod
    def concatenate(cls, parts: Sequence[Self]) -> Self:
        return cls(
            Text.concatenate([part.words for part in parts]),
            Text.concatenate([part.tags for part in parts]),
            Text.concatenate([part.labels for part in parts]),
            Ragged.concatenate([part.phrases for part in parts]),
            np.concatenate([part.failed for part in parts]),
        )

    def __len__(self) -> int:
        return len(self.words)

    def take(self, rows: Array) -> Self:
        """The sentences with these numbers, in this order."""
        return type(self)(
            self.words.take(rows),
            self.tags.take(rows),
            self.labels.take(rows),
            self.phrases.take(rows),
            self.failed[rows],
        )

    def tree(self, row: int) -> Tree | None:
        pairs = zip(self.tags[row], self.words[row], strict=True)
        # The subtree built so far that starts at each word, and where it ends.
        built = [(Tree(tag, word=word), i + 1) for i, (tag, word) in enumerate(pairs)]
        phrases = zip(self.labels[row], self.phrases[row].reshape(-1, 3).tolist(), strict=True)
        for label, (begin, end, _) in reversed(list(phrases)):
            children, position = [], begin
            while position < end:
                child, position = built[position]
                children.append(child)
            built[begin] = Tree(label, tuple(children)), end
        return built[0][0] if built else None


class _TextBuilder:
    def __init__(self) -> None:
        self.index: dict[str, int] = {}
        self.ids, self.offsets = array("i"), array("q", [0])

    def add(self, string: str) -> None:
        self.ids.append(self.index.setdefault(string, len(self.index)))

    def text(self) -> Text:
        ids = Ragged(np.asarray(self.ids, np.int32), np.asarray(self.offsets, np.int64))
        return Text(ids, list(self.index))


class _Builder:
    def __init__(self, heads: HeadRules) -> None:
        self._head_child = heads.child
        self.words, self.tags, self.labels = _TextBuilder(), _TextBuilder(), _TextBuilder()
        self.phrases, self.failed = array("i"), array("b")

    def add(self, tree: Tree | None) -> None:
        if tree is not None:
            self._add_node(tree, 0)
        self.failed.append(tree is not None and tree.failed)
        for text in (self.words, self.tags, self.labels):
            text.offsets.append(len(text.ids))

    def _add_node(self, node: Tree, begin: int) -> tuple[int, int]:
        """Add a subtree that starts at word `begin`, and return its end and its head."""
        if not node.children:
            self.words.add(node.word)
            self.tags.add(node.label)
            return begin + 1, begin
        self.labels.add(node.label)
        place = len(self.phrases)
        self.phrases.extend((begin, 0, 0))
        end, heads = begin, []
        for child in node.children:
            end, head = self._add_node(child, end)
            heads.append(head)
        head = heads[self._head_child(node.label, tuple([c.label for c in node.children]))]
        self.phrases[place + 1], self.phrases[place + 2] = end, head
        return end, head
