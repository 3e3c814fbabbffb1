"""Dependency trees, and the repairs that let any parser output be read as nested phrases."""

from bisect import insort
from collections.abc import Sequence
from typing import NamedTuple

from reorderlab.syntax.tree import Tree

SEPARATORS = {"PU", "CC"}
_PARTICLES = {"DEC", "DEG", "DEV", "SP", "AS", "MSP", "ETC"}


class Token(NamedTuple):
    tag: str
    head: int
    """A root is its own head."""
    relation: str
    nodes: Sequence[Tree]
    """What it stands for in the tree: as a rule, one leaf."""


def repair(tokens: Sequence[Token]) -> tuple[list[int], list[list[int]]]:
    """The words with every head after its dependents, and each word's dependents in order.

    There is one root, no arcs cross, and separators stand between phrases, not at their edges.
    """
    root = next(word for word, token in enumerate(tokens) if token.head == word)
    heads = [root if token.head == word else token.head for word, token in enumerate(tokens)]
    content = [
        w for w, head in enumerate(heads) if head == root and not _is_function_word(tokens[w])
    ]
    if content and _is_function_word(tokens[root]):
        heads[root] = heads[content[-1]] = content[-1]
        root = content[-1]
    for word in range(len(heads)):
        while heads[word] != root and _is_function_word(tokens[heads[word]]):
            heads[word] = heads[heads[word]]
    while (crossing := _crossing(heads, root)) is not None:
        heads[crossing] = heads[heads[crossing]]

    dependents: list[list[int]] = [[] for _ in tokens]
    for word, head in enumerate(heads):
        if word != root:
            dependents[head].append(word)
    order = [root]
    for word in order:
        order += dependents[word]
    order.reverse()

    for word in order[:-1]:
        own = dependents[word]
        while own and own[0] < word and tokens[own[0]].tag == "PU":
            insort(dependents[heads[word]], own.pop(0))
        while own and own[-1] > word and tokens[own[-1]].tag in SEPARATORS:
            insort(dependents[heads[word]], own.pop())
    return order, dependents


def _is_function_word(token: Token) -> bool:
    """In this scheme such words have no dependents."""
    return token.tag in SEPARATORS or token.tag in _PARTICLES or token.relation == "case"


def _crossing(heads: list[int], root: int) -> int | None:
    """A word whose arc passes over a word that its head does not dominate."""
    ancestors = [0] * len(heads)  # as bit sets, each word its own ancestor
    ancestors[root] = 1 << root
    for word in range(len(heads)):
        path = []
        while not ancestors[word]:
            path.append(word)
            word = heads[word]
        for word in reversed(path):
            ancestors[word] = ancestors[heads[word]] | 1 << word
    for word, head in enumerate(heads):
        between = ancestors[min(word, head) + 1 : max(word, head)]
        if not all(above >> head & 1 for above in between):
            return word
    return None
