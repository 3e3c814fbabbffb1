"""Word lattices from reordering patterns (section 4 of the paper)."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from reorderlab._native import patterns as native
from reorderlab.decode.lattice import MAX_NODES, Arc, Lattice
from reorderlab.lattice.patterns import Patterns, symbol_numbers
from reorderlab.lattice.settings import LatticeSettings
from reorderlab.syntax.treebank import Treebank


class _Swap(NamedTuple):
    """The words `[split, end)` go before the words `[begin, split)`."""

    begin: int
    split: int
    end: int


class _Application(NamedTuple):
    """A pattern at one place in a tree, with the count of each scheme that is used."""

    pattern: int
    probability: float
    schemes: dict[_Swap, int]


def build_lattices(
    treebank: Treebank, patterns: Patterns, settings: LatticeSettings
) -> Iterator[Lattice]:
    """For each sentence, its own order and a branch for each reordering.

    The patterns are first filtered by `settings.functional_tags`.
    """
    patterns = patterns.filter(settings.functional_tags)
    numbers = symbol_numbers(treebank, patterns.symbols)
    matches, bounds = native.find_matches(treebank, numbers, patterns.treelets, settings.max_span)
    for row, words in enumerate(treebank.words):
        found = [
            _apply(patterns, pattern, bounds[match].tolist())
            for match, pattern in enumerate(matches[row].tolist(), matches.offsets[row])
        ]
        found.sort(key=lambda each: (-each.probability, -patterns.reorderings[each.pattern]))
        chosen = _choose(found, settings.max_schemes, MAX_NODES - 1 - len(words))
        names = [_describe(patterns, application, words) for application in chosen]
        yield Lattice(_arcs(words, _weigh(chosen, settings.alpha)), names)


def _apply(patterns: Patterns, pattern: int, bounds: list[int]) -> _Application:
    counts = zip(patterns.schemes[pattern], patterns.scheme_counts[pattern].tolist(), strict=True)
    commonest_first = sorted(counts, key=lambda scheme: -scheme[1])
    schemes = {_Swap(bounds[0], bounds[leaves], bounds[-1]): n for leaves, n in commonest_first}
    return _Application(pattern, patterns.probability(pattern), schemes)


def _choose(ranked: list[_Application], limit: int, spare_nodes: int) -> list[_Application]:
    """The best schemes. Those that swap the same words share a branch, and count as one."""
    branches: set[_Swap] = set()
    chosen = []
    for application in ranked:
        for swap in application.schemes:
            nodes = swap.end - swap.begin - 1
            if swap not in branches and len(branches) < limit and nodes <= spare_nodes:
                branches.add(swap)
                spare_nodes -= nodes
        if schemes := {swap: n for swap, n in application.schemes.items() if swap in branches}:
            chosen.append(application._replace(schemes=schemes))
    return chosen


def _weigh(chosen: list[_Application], alpha: float) -> dict[int, dict[_Swap, float]]:
    """For each word, the probability of each branch that leaves just before it (equation 7)."""
    by_word = defaultdict(list)
    for application in chosen:
        by_word[next(iter(application.schemes)).begin].append(application)
    branches: dict[int, dict[_Swap, float]] = {}
    for word, applications in by_word.items():
        weights = branches[word] = defaultdict(float)
        for _, probability, schemes in applications:
            share = (1 - alpha) / len(applications) * probability
            for swap, count in schemes.items():
                weights[swap] += share * count / sum(schemes.values())
    return branches


def _arcs(words: Sequence[str], branches: dict[int, dict[_Swap, float]]) -> list[Arc]:
    # A branch's nodes are numbered straight after the node that it leaves.
    nodes = [0]
    for word in range(len(words)):
        nodes.append(nodes[-1] + 1 + sum(swap.end - word - 1 for swap in branches.get(word, ())))
    arcs = []
    for word in range(len(words)):
        leaving = branches.get(word, {})
        # Equation 6 gives the original order what the branches leave.
        arcs.append(Arc(nodes[word], nodes[word + 1], words[word], 1 - sum(leaving.values()), word))
        free = nodes[word] + 1
        for (begin, split, end), probability in leaving.items():
            order = [*range(split, end), *range(begin, split)]
            path = [nodes[begin], *range(free, free + len(order) - 1), nodes[end]]
            free += len(order) - 1
            for i, moved in enumerate(order):
                arcs.append(
                    Arc(path[i], path[i + 1], words[moved], 1.0 if i else probability, moved)
                )
    return sorted(arcs, key=lambda arc: arc.begin)


def _describe(patterns: Patterns, application: _Application, words: Sequence[str]) -> str:
    swaps = "; ".join(
        f"[{' '.join(words[begin:split])}] ⇄ [{' '.join(words[split:end])}]"
        for begin, split, end in application.schemes
    )
    return f"{patterns.spell(application.pattern)}, p = {application.probability:.2f}: {swaps}"
