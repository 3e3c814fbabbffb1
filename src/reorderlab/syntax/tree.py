"""A constituency tree, and its bracketed form."""

import re
from collections.abc import Iterable
from typing import NamedTuple

MAX_DEPTH = 250
"""Levels in a tree. Real ones have a few dozen; this many can be walked by recursion."""

FLAT = "FLAT"
"""The label that marks a sentence without a parse."""

# The treebank's names for brackets. HYP is ours: it protects a word that spells such a name.
_MARKS = {"LRB": "(", "RRB": ")", "LSB": "[", "RSB": "]", "LCB": "{", "RCB": "}", "HYP": "-"}
_NAMES = {mark: f"-{name}-" for name, mark in _MARKS.items()}
_UNSAFE = re.compile(rf"[()]|-(?={'|'.join(_MARKS)})")
_ESCAPED = re.compile(rf"-({'|'.join(_MARKS)})-")


class Tree(NamedTuple):
    """A phrase with its children, or a leaf: a word, labelled with its tag."""

    label: str
    children: tuple["Tree", ...] = ()
    word: str = ""

    def leaves(self) -> list["Tree"]:
        leaves, stack = [], [self]
        while stack:
            node = stack.pop()
            if node.children:
                stack.extend(reversed(node.children))
            else:
                leaves.append(node)
        return leaves

    def words(self) -> list[str]:
        return [leaf.word for leaf in self.leaves()]

    def depth(self) -> int:
        depth, level = 0, [self]
        while level:
            depth, level = depth + 1, [child for node in level for child in node.children]
        return depth

    @property
    def failed(self) -> bool:
        """Whether this is the flat tree that stands in for a parse."""
        return self.label == FLAT

    def __str__(self) -> str:
        inside = " ".join([child.__str__() for child in self.children]) or escape(self.word)
        return f"({self.label} {inside})"


def flat_tree(words: Iterable[str]) -> Tree:
    """The tree of a sentence, of one word or more, that could not be parsed."""
    return Tree(FLAT, tuple(Tree("X", word=word) for word in words))


def escape(word: str) -> str:
    return _UNSAFE.sub(lambda match: _NAMES[match[0]], word)


def unescape(word: str) -> str:
    return _ESCAPED.sub(lambda match: _MARKS[match[1]], word)
