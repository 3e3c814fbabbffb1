"""Search with scorers, against every order of every segmentation."""

import math
import random
from itertools import combinations, permutations, product

import numpy as np
import pytest
from decode.exhaustive import UNPRUNED, K, assert_k_best, phrase_features
from random_models import random_entries, spans, table_of

from reorderlab.align.tags import END, START
from reorderlab.decode.btg import prepare_btg
from reorderlab.decode.lattice import Arc, Lattice
from reorderlab.decode.phrase_based import prepare_phrase_based
from reorderlab.decode.settings import SearchSettings
from reorderlab.features import merge_scores, pair_scores
from reorderlab.languages.pair import language
from reorderlab.scorers.trained import TrainedScorer
from reorderlab.syntax.tree import flat_tree
from reorderlab.syntax.treebank import Treebank


def draw(seed, sentences, lms, dimensions):
    """Random scores, as a user's functions give them and as search gets them."""
    numbers = np.random.default_rng(seed)
    treebank = Treebank.from_trees(flat_tree(words) if words else None for words in sentences)
    given, scores = [], {}
    for name, count in enumerate(dimensions):
        arrays = {tuple(s): numbers.normal(size=[len(s) + count - 2] * count) for s in sentences}
        decorate = pair_scores if count == 2 else merge_scores
        scorer = decorate(lambda sentence, arrays=arrays: arrays[tuple(sentence.words)])
        scores[str(name)] = TrainedScorer(scorer, None).score(treebank)
        given.append(arrays)
    return treebank, given, scores, {"3": lms[3].model}


def paid(scores, phrases):
    """The definition: each pair of words of different phrases that is put against its sign."""
    total = 0
    for earlier, later in combinations(phrases, 2):
        for first, second in product(earlier, later):
            score = scores[min(first, second), max(first, second)]
            total += abs(score) * ((score > 0) == (first < second))
    return total


def options(entries, words):
    run = entries.get(tuple(words), {tuple(words): None} if len(words) == 1 else {})
    return [(target, np.array(phrase_features(target, s))) for target, s in run.items()]


def draw_entries(rng, sentences):
    phrases = sorted({tuple(s[a:b]) for s in sentences for a, b in spans(len(s))})
    return random_entries(rng, [p for p in phrases if rng.random() < 0.9 / len(p)], 2)


def keep_best(best, words, features, weights):
    if words not in best or np.dot(features, weights) > np.dot(best[words], weights):
        best[words] = features


def bracketings(entries, words, begin, end):
    """Each derivation's string, features, phrases in output order, and merges."""
    for target, features in options(entries, words[begin:end]):
        yield target, features, [range(begin, end)], []
    for split in range(begin + 1, end):
        halves = (bracketings(entries, words, *span) for span in [(begin, split), (split, end)])
        for (left, right), inverted in product(product(*halves), [False, True]):
            first, second = (right, left) if inverted else (left, right)
            *joined, merges = (a + b for a, b in zip(first, second, strict=True))
            yield *joined, [*merges, ((begin, split, end), inverted)]


@pytest.mark.parametrize("tagged", [False, True])
@pytest.mark.parametrize("seed", range(4))
def test_btg_equals_exhaustive_search(lms, seed, tagged):
    rng = random.Random(seed)
    sentences = [rng.choices("abcd", k=length) for length in (5, 4, 2, 1)]
    treebank, given, scores, models = draw(seed, sentences, lms, [2, 3, 2])
    entries = draw_entries(rng, sentences)
    assert not any({START, END} & set(source) for source in entries)
    table, weights = table_of(entries, tagged=tagged), [rng.uniform(-0.4, 1) for _ in range(11)]
    batch = prepare_btg(
        treebank, table, models, {}, SearchSettings(**UNPRUNED), language("zh"), scores=scores
    )
    assert batch.features[-3:] == ["scorer 0", "scorer 1", "scorer 2"]
    found = batch.decode(weights, K)
    for row, words in enumerate(sentences):
        best, (pairs, odds, more) = {}, (arrays[tuple(words)] for arrays in given)
        for target, own, phrases, merges in bracketings(entries, words, 0, len(words)):
            merged = sum(-math.log1p(math.exp(-odds[m] if way else odds[m])) for m, way in merges)
            scored = [-paid(pairs, phrases), merged, -paid(more, phrases)]
            keep_best(best, target, [*own, lms[3].score(target), *scored], weights)
        assert_k_best(found, row, best, weights)


def lattice_of(words, orders):
    """Paths that have translated the same words meet at one node."""
    nodes = sorted({frozenset(o[:n]) for o in orders for n in range(len(words) + 1)}, key=len)
    arcs = {
        Arc(nodes.index(frozenset(o[:n])), nodes.index(frozenset(o[: n + 1])), words[i], 1.0, i)
        for o in orders
        for n, i in enumerate(o)
    }
    return Lattice(sorted(arcs))


def segmentations(lattice, entries, node=0, path=()):
    if node == lattice.nodes - 1 and not path:
        yield []
    for target, features in options(entries, [arc.word for arc in path]) if path else ():
        for rest in segmentations(lattice, entries, node):
            yield [(path, target, features), *rest]
    for arc in lattice.arcs:
        if arc.begin == node:
            yield from segmentations(lattice, entries, arc.end, (*path, arc))


@pytest.mark.parametrize("branches", [0, 2])
@pytest.mark.parametrize("seed", range(4))
def test_stacks_equal_exhaustive_search(lms, seed, branches):
    rng = random.Random(seed)
    sentences = [rng.sample("abcd", length) for length in (4, 3, 1, 0)]
    _, given, scores, models = draw(seed, sentences, lms, [2, 2])
    orders = [
        [range(len(s)), *(rng.sample(range(len(s)), len(s)) for _ in range(branches))]
        for s in sentences
    ]
    lattices = list(map(lattice_of, sentences, orders))
    spelled = [[s[i] for i in o] for s, each in zip(sentences, orders, strict=True) for o in each]
    entries = draw_entries(rng, spelled)
    # Other tests have the cost of distance.
    weights = [*(rng.uniform(-0.4, 1) for _ in range(8)), 0, 0, rng.random(), rng.uniform(-1, 1)]
    search = {"distortion_limit": None, "lexicalized_reordering": False, **UNPRUNED}
    settings = SearchSettings(decoder="phrase-based", **search)
    batch = prepare_phrase_based(lattices, table_of(entries), models, settings, scores=scores)
    found = batch.decode(weights, K)
    for row, (words, lattice) in enumerate(zip(sentences, lattices, strict=True)):
        best = {}
        for order in (o for each in segmentations(lattice, entries) for o in permutations(each)):
            target = tuple(word for _, phrase, _ in order for word in phrase)
            own = sum((features for *_, features in order), np.zeros(7))
            phrases = [[arc.position for arc in path] for path, *_ in order]
            scored = [-paid(arrays[tuple(words)], phrases) for arrays in given]
            keep_best(best, target, [*own, lms[3].score(target), 0, 0, *scored], weights)
        assert_k_best(found, row, best, weights)
