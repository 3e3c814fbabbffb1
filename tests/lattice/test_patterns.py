import itertools
import random
from collections import Counter, defaultdict

import pytest
from syntax.random_trees import parse_tree, random_tree

from reorderlab import store
from reorderlab.arrays import Ragged
from reorderlab.decode.lattice import Lattice
from reorderlab.lattice.build import build_lattices
from reorderlab.lattice.patterns import Patterns, learn_patterns
from reorderlab.lattice.settings import LatticeSettings
from reorderlab.lattice.statistics import pattern_statistics
from reorderlab.syntax.tree import flat_tree
from reorderlab.syntax.treebank import Treebank

FUNCTIONAL_TAGS = ("BA", "DEC", "DEG", "DER", "DEV", "LB", "P", "SB")
WORKS = parse_tree("(IP (NP (PN 他)) (VP (PP (P 在) (NP (NR 北京))) (VP (VV 工作))))")
SWAPPED, STRAIGHT = [0, 2, 3, 1], [0, 1, 2, 3]


def learn(trees, targets, **options):
    """`targets` gives each word's place in the translation, or None for a gap."""
    rows = (
        [n for s, t in enumerate(places) if t is not None for n in (s, s + 1, t, t + 1)]
        for places in targets
    )
    settings = LatticeSettings(**options)
    return learn_patterns(Treebank.from_trees(trees), Ragged.from_rows(rows), settings)


def listed(patterns):
    return {
        patterns.spell(p): (
            patterns.reorderings[p],
            patterns.matches[p],
            dict(zip(patterns.schemes[p], patterns.scheme_counts[p], strict=True)),
        )
        for p in range(len(patterns))
    }


def test_the_papers_pattern_and_its_weight(tmp_path):
    store.save(tmp_path, learn([WORKS] * 4, [SWAPPED, STRAIGHT, STRAIGHT, STRAIGHT]))
    patterns = store.load(tmp_path, Patterns)
    # In the paper's Figure 1, P is a context node and moves with NP.
    papers = {"VP (PP (P NP) VP)": (1, 4, {2: 1})}
    assert listed(patterns) == {**papers, "VP (PP VP)": (1, 4, {1: 1})}
    assert listed(patterns.filter(FUNCTIONAL_TAGS)) == papers
    figures = pattern_statistics(patterns, FUNCTIONAL_TAGS)
    assert figures["pairs with a swap (%)"] == 25
    assert figures["mean non-terminals of an allowed size"] == 4
    assert (figures["patterns with P"], figures["patterns with DEG"]) == (1, 0)


def test_a_word_in_no_phrase_goes_where_the_treelet_is_least():
    tree = parse_tree("(NP (DNP (NP (NR 北京)) (DEG 的)) (NP (NN 天气)))")
    assert listed(learn([tree], [[1, None, 0]])) == {"NP (DNP NP)": (1, 1, {1: 1})}


def test_failed_parses_and_empty_lines_teach_nothing():
    patterns = learn([flat_tree("甲乙"), None], [[1, 0], []])
    assert len(patterns) == 0
    assert pattern_statistics(patterns, FUNCTIONAL_TAGS)["mean non-terminals found"] == 0
    lattices = build_lattices(Treebank.from_trees([WORKS, None]), patterns, LatticeSettings())
    assert [each.arcs for each in lattices] == [Lattice.of_sentence(WORKS.words()).arcs, []]


def binarize(tree, begin=0):
    """Nested (label, begin, end, children)."""
    children = tree.children
    if len(children) > 2:
        children = (children[0], tree._replace(children=children[1:]))
    built, end = [], begin
    for child in children:
        built.append(binarize(child, end))
        end = built[-1][2]
    return tree.label, begin, end if built else begin + 1, built


def subtrees(node):
    return [node, *(below for child in node[3] for below in subtrees(child))]


def treelets(node):
    """Every treelet at a node: its spelling, its size and where its leaves end."""
    label, _, end, children = node
    yield label, 1, [end]
    for parts in itertools.product(*map(treelets, children)) if children else ():
        names, sizes, ends = zip(*parts, strict=True)
        yield f"{label} ({' '.join(names)})", 1 + sum(sizes), list(itertools.chain(*ends))


def regions(places):
    """Any end of A with any start of B, where B directly precedes A in the translation."""
    for i, k, j in itertools.combinations(range(len(places) + 1), 3):
        swapped = sorted(places[k:j]) + sorted(places[i:k])
        if swapped == list(range(swapped[0], swapped[0] + j - i)):
            yield from ((a, k, b) for a in range(i, k) for b in range(k + 1, j + 1))


def random_corpus(rng, count, longest):
    lengths = [rng.randint(1, longest) for _ in range(count)]
    words = [[f"w{i}" for i in range(n)] for n in lengths]
    trees = [random_tree(rng, each, ("VP", "NP"), ("P", "NN")) for each in words]
    return trees, [rng.sample(range(n), n) for n in lengths]


@pytest.mark.parametrize("expansion", [0, 1, 3])
def test_learning_equals_enumeration(expansion):
    trees, targets = random_corpus(random.Random(expansion), 120, 6)
    matches, reordered, schemes = Counter(), defaultdict(set), defaultdict(set)
    for row, (tree, places) in enumerate(zip(trees, targets, strict=True)):
        nodes = subtrees(binarize(tree))
        matches.update(name for node in nodes for name, _, _ in treelets(node))
        for begin, split, end in regions(places):
            root = [node for node in nodes if node[1] <= begin and end <= node[2]][-1]
            fitting = [t for t in treelets(root) if {begin, split, end} <= {root[1], *t[2]}]
            name, size, ends = min(fitting, key=lambda treelet: treelet[1])
            if max(begin - root[1], root[2] - end) <= expansion and 3 <= size <= 9:
                reordered[name].add((row, root[1:3]))
                schemes[name].add((row, root[1:3], ends.index(split) + 1))
    expected = {
        name: (len(places), matches[name], Counter(scheme for _, _, scheme in schemes[name]))
        for name, places in reordered.items()
    }
    assert len(expected) > 20
    assert listed(learn(trees, targets, max_expansion=expansion)) == expected


def paths(lattice, node=0):
    if node == lattice.nodes - 1:
        return [[]]
    leaving = [arc for arc in lattice.arcs if arc.begin == node]
    return [[arc, *rest] for arc in leaving for rest in paths(lattice, arc.end)]


def test_arcs_are_weighted_by_equations_6_and_7():
    # VP (PP VP) is reordered in 1 match of 4; VP (PP (P NP) VP) in 2, each time in its own way.
    patterns = learn([WORKS] * 4, [SWAPPED, [0, 3, 1, 2], STRAIGHT, STRAIGHT], max_expansion=1)
    only = patterns.filter(["VP"])
    assert listed(only) == {"VP (PP VP)": (1, 4, {1: 1}), "VP (PP (P NP) VP)": (2, 4, {1: 1, 2: 1})}
    [lattice] = build_lattices(Treebank.from_trees([WORKS]), only, LatticeSettings())
    assert {" ".join(arc.word for arc in path): path[1].probability for path in paths(lattice)} == {
        "他 在 北京 工作": pytest.approx(0.05 + 0.95 / 2 * (1 - 1 / 4) + 0.95 / 2 * (1 - 2 / 4)),
        "他 工作 在 北京": pytest.approx(0.95 / 2 * (1 / 4) + 0.95 / 2 * (2 / 4) * (1 / 2)),
        "他 北京 工作 在": pytest.approx(0.95 / 2 * (2 / 4) * (1 / 2)),
    }
    assert lattice.patterns[1] == "VP (PP VP), p = 0.25: [在 北京] ⇄ [工作]"


def test_the_likeliest_scheme_is_kept():
    patterns = learn([WORKS] * 3, [SWAPPED, SWAPPED, [3, 0, 1, 2]], max_expansion=0)
    settings = LatticeSettings(max_schemes=1)
    [lattice] = build_lattices(Treebank.from_trees([WORKS]), patterns, settings)
    assert [[arc.position for arc in path] for path in paths(lattice)] == [STRAIGHT, [0, 3, 1, 2]]


@pytest.mark.parametrize(
    "options", [{}, {"max_schemes": 3}, {"max_span": 3}, {"functional_tags": ["P"], "alpha": 0.5}]
)
def test_lattices_hold_weighted_permutations(options):
    trees, targets = random_corpus(random.Random(1), 200, 8)
    settings = LatticeSettings(**options)
    lattices = list(build_lattices(Treebank.from_trees(trees), learn(trees, targets), settings))
    assert sum(bool(lattice.patterns) for lattice in lattices) > 50
    for tree, lattice in zip(trees, lattices, strict=True):
        words, leaving = tree.words(), defaultdict(list)
        for arc in lattice.arcs:
            assert arc.word == words[arc.position] and arc.probability > 0
            leaving[arc.begin].append(arc.probability)
        assert all(sum(weights) == pytest.approx(1) for weights in leaving.values())
        assert all(weights[0] >= settings.alpha - 1e-12 for weights in leaving.values())
        assert sum(len(weights) - 1 for weights in leaving.values()) <= settings.max_schemes
        orders = [tuple(arc.position for arc in path) for path in paths(lattice)]
        assert len(set(orders)) == len(orders) and tuple(range(len(words))) in orders
        for order in orders:
            assert sorted(order) == list(range(len(words)))
            assert all(abs(new - old) < settings.max_span for new, old in enumerate(order))
        read = Lattice.from_plf(lattice.to_plf())
        assert [arc[:4] for arc in read.arcs] == [arc[:4] for arc in lattice.arcs]
