"""Dependency trees, and the repairs that let any parser output be read as nested phrases."""

from bisect import insort
from collections.abc import Container, Sequence


def repair(
    given: Sequence[int],
    functional: Container[int],
    never_first: Container[int],
    never_last: Container[int],
) -> tuple[list[int], list[list[int]]]:
    """The words with every head after its dependents, and each word's dependents in order.

    `given` has each word's head, and a root is its own. Afterwards there is one root, no arcs
    cross, and `functional` words have no dependents. Words that are never first or never last in
    a phrase, such as commas, stand between phrases.
    """
    root = next(word for word, head in enumerate(given) if head == word)
    heads = [root if head == word else head for word, head in enumerate(given)]
    content = [w for w, head in enumerate(heads) if head == root and w not in functional]
    if content and root in functional:
        heads[root] = heads[content[-1]] = content[-1]
        root = content[-1]
    for word in range(len(heads)):
        while heads[word] != root and heads[word] in functional:
            heads[word] = heads[heads[word]]
    while (crossing := _crossing(heads, root)) is not None:
        heads[crossing] = heads[heads[crossing]]

    dependents: list[list[int]] = [[] for _ in heads]
    for word, head in enumerate(heads):
        if word != root:
            dependents[head].append(word)
    order = [root]
    for word in order:
        order += dependents[word]
    order.reverse()

    for word in order[:-1]:
        own = dependents[word]
        while own and own[0] < word and own[0] in never_first:
            insort(dependents[heads[word]], own.pop(0))
        while own and own[-1] > word and own[-1] in never_last:
            insort(dependents[heads[word]], own.pop())
    return order, dependents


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
