import math
import random
from functools import cache

import numpy as np
import pytest
from decode.exhaustive import (
    UNPRUNED,
    K,
    assert_k_best,
    assert_language_model_features,
    assert_same,
    phrase_features,
)
from random_models import random_entries, table_of

from reorderlab.decode.derivation import derivations
from reorderlab.decode.lattice import Arc, Lattice
from reorderlab.decode.phrase_based import prepare_phrase_based
from reorderlab.decode.phrase_steps import explain_phrases
from reorderlab.decode.settings import SearchSettings

WORDS = [*"abcabc", "unknown"]


def random_lattice(rng, last, extra):
    """A path from end to end, and arcs that make others: longer, shorter or leading nowhere."""
    nodes = [0, *sorted(rng.sample(range(1, last), max(0, last - 1 - rng.randint(0, 2)))), last]
    ends = [(nodes[n], nodes[n + 1]) for n in range(len(nodes) - 1)]
    ends += [tuple(sorted(rng.sample(range(last + 1), 2))) for _ in range(extra)]
    return Lattice([Arc(*pair, rng.choice(WORDS), rng.uniform(0.1, 1)) for pair in sorted(ends)])


def paths(lattice, node, longest):
    for arc in lattice.arcs:
        if arc.begin == node and longest:
            yield (arc,)
            yield from ((arc, *rest) for rest in paths(lattice, arc.end, longest - 1))


def spell(path):
    return tuple(arc.word for arc in path)


def draw_entries(rng, lattices, most):
    found = {spell(p) for each in lattices for n in range(each.nodes) for p in paths(each, n, 3)}
    kept = [s for s in sorted(found) if s != ("unknown",) and rng.random() < 0.9 / len(s)]
    return random_entries(rng, kept, most)


def segmentations(lattice, entries, node, longest):
    """Lists of (first node, last node, path, target, scores) from `node` to the end."""
    if node == lattice.nodes - 1:
        yield []
    for path in paths(lattice, node, longest):
        copy = {spell(path): None} if len(path) == 1 else {}
        for target, scores in entries.get(spell(path), copy).items():
            for rest in segmentations(lattice, entries, path[-1].end, longest):
                yield [(node, path[-1].end, path, target, scores), *rest]


def is_block(phrases):
    """They cover one stretch of the source, and merging neighbours can put them in this order."""
    begin, end = min(p[0] for p in phrases), max(p[1] for p in phrases)
    parts = ((phrases[:k], phrases[k:]) for k in range(1, len(phrases)))
    is_whole = sum(p[1] - p[0] for p in phrases) == end - begin
    return is_whole and (len(phrases) == 1 or any(is_block(a) and is_block(b) for a, b in parts))


def hierarchical_ways(order, n):
    """Phrase n's orientation to the largest block before it, and that of the step to it."""

    def way(begin, end):
        first, last = order[n][:2]
        return 0 if first == end else 1 if last == begin else 3 if first > end else 2

    if not n:
        return way(None, 0), None
    block = next(order[k:n] for k in range(n) if is_block(order[k:n]))
    previous = way(min(p[0] for p in block), max(p[1] for p in block))
    before, onward = order[n - 1], way(*order[n - 1][:2])
    if onward == 3 and any(later[0] == before[1] for later in order[n:]):
        return previous, 0
    if onward == 2 and any(later[1] == before[0] for later in order[n:]):
        return previous, 1
    return previous, onward


def search(lattice, entries, lms, weights, limit, lexicalized, longest):
    """Every order of every segmentation of every path, by Moses's rules."""

    @cache
    def distance(a, b):
        if a >= b:
            return distance(b, a) if a > b else 0
        steps = [distance(arc.end, b) for arc in lattice.arcs if arc.begin == a and arc.end <= b]
        return 1 + min(steps, default=math.inf)

    def orders(left, node):
        if not left:
            yield []
        for n, phrase in enumerate(left):
            back = distance(left[0][0], phrase[1]) if n else 0
            if limit is None or max(distance(node, phrase[0]), back) <= limit:
                yield from ([phrase, *rest] for rest in orders(left[:n] + left[n + 1 :], phrase[1]))

    best, kinds = {}, 4 if lexicalized == "hierarchical" else 3
    for phrases in segmentations(lattice, entries, 0, longest):
        own = np.sum([[0] * 7, *(phrase_features(*phrase[3:]) for phrase in phrases)], axis=0)
        arcs = sum(math.log(arc.probability) for phrase in phrases for arc in phrase[2])
        for order in orders(phrases, 0):
            jumps, orientations, before = 0, [0] * 2 * kinds, (None, 0, None, None, None)
            for n, phrase in enumerate(order):
                jumps += distance(before[1], phrase[0])
                way = 0 if phrase[0] == before[1] else 1 if phrase[1] == before[0] else 2
                way, onward = hierarchical_ways(order, n) if kinds == 4 else (way, way)
                if phrase[4]:
                    orientations[way] += math.log(phrase[4][4 + way])
                if before[4]:
                    orientations[kinds + onward] += math.log(before[4][4 + kinds + onward])
                before = phrase
            words = tuple(word for phrase in order for word in phrase[3])
            scores = [lm.score(words) for lm in lms.values()]
            features = np.array([*own, *scores, -jumps, arcs, *orientations * bool(lexicalized)])
            if words not in best or features @ weights > best[words] @ weights:
                best[words] = features
    return best


def prepare(lattices, entries, lms, longest=100, **settings):
    models = {name: lm.model for name, lm in lms.items()}
    settings = SearchSettings(decoder="phrase-based", **settings)
    table = table_of(entries, orientations=8 if settings.is_hierarchical else 6)
    return prepare_phrase_based(lattices, table, models, settings, longest)


@pytest.mark.parametrize("lexicalized", [False, True, "hierarchical"])
@pytest.mark.parametrize("limit", [0, 1, 2, 3, 4, None])
@pytest.mark.parametrize("seed", range(3))
def test_equals_exhaustive_search(lms, seed, limit, lexicalized):
    rng = random.Random(f"{seed} {limit} {lexicalized}")
    size = 4 if limit is None else 5 if limit > 2 else 7
    lattices = [Lattice.of_sentence(rng.choices(WORDS, k=length)) for length in (size, 0, 1)]
    lattices += [random_lattice(rng, rng.randint(2, min(size, 6)), extra) for extra in (1, 2, 4)]
    entries, longest = draw_entries(rng, lattices, 2), rng.choice([2, 9])
    used = {str(order): lms[order] for order in rng.sample(range(2, 7), 1 + seed % 2)}
    settings = {"distortion_limit": limit, "lexicalized_reordering": lexicalized}
    batch = prepare(lattices, entries, used, longest, **UNPRUNED, **settings)
    weights = np.array([rng.uniform(-0.4, 1) for _ in batch.features])
    found = batch.decode(weights, K)
    for row, lattice in enumerate(lattices):
        expected = search(lattice, entries, used, weights, limit, lexicalized, longest)
        assert_k_best(found, row, expected, weights)
    assert_language_model_features(batch, found, used)


@pytest.mark.parametrize("seed", range(20))
def test_pruned_search_covers_one_path_at_any_thread_count(lms, seed):
    rng = random.Random(seed)
    lattices = [random_lattice(rng, rng.randint(2, 25), rng.randint(0, 15)) for _ in range(8)]
    settings = {"beam": rng.choice([1, 2, 10]), "distortion_limit": rng.choice([1, 3, 6, None])}
    batch = prepare(lattices, draw_entries(rng, lattices, 3), {"4": lms[4]}, **settings)
    weights = np.array([rng.uniform(-0.4, 1) for _ in batch.features])
    found = batch.decode(weights, 5, steps=True)
    rows = np.repeat(range(len(lattices)), np.diff(found.offsets))
    assert set(rows) == set(range(len(lattices)))
    for row, derivation in zip(rows, derivations(batch, found), strict=True):
        arcs = sorted(arc for phrase in derivation.phrases for arc in phrase.source)
        assert [0, *(arc.end for arc in arcs)] == [
            *(a.begin for a in arcs),
            lattices[row].nodes - 1,
        ]
    assert found.scores == pytest.approx(found.features @ weights, abs=1e-3)
    assert_language_model_features(batch, found, {"4": lms[4]})
    assert_same(found, batch.decode(weights, 5, threads=3))


@pytest.mark.parametrize("lexicalized", [True, "hierarchical"])
def test_the_explorer_is_told_the_orientations_that_search_scored(lms, lexicalized):
    rng = random.Random(1)
    lattices = [random_lattice(rng, 8, extra) for extra in (0, 0, 3, 5)]
    entries = draw_entries(rng, lattices, 2)
    batch = prepare(lattices, entries, {"2": lms[2]}, lexicalized_reordering=lexicalized)
    found = batch.decode(np.array([rng.uniform(-0.4, 0.4) for _ in batch.features]), K, steps=True)
    names = [name for name in batch.features if name.startswith("previous")]
    for derivation, features in zip(derivations(batch, found), found.features, strict=True):
        expected = np.zeros(len(names))
        for phrase, told in zip(
            derivation.phrases, explain_phrases(batch, derivation), strict=True
        ):
            kind = told["orientation"]
            expected[kind] += batch.options.orientations[phrase.option, kind]
        assert features[list(map(batch.features.index, names))] == pytest.approx(expected, abs=1e-4)


def test_a_list_that_is_not_distinct_has_every_derivation(lms):
    row = [0.5] * 12
    entries = {("a",): {("x",): row}, ("b",): {("y",): row}, ("a", "b"): {("x", "y"): row}}
    batch = prepare([Lattice.of_sentence("ab")], entries, {"2": lms[2]}, **UNPRUNED)
    found = batch.decode(np.ones(len(batch.features)), K, distinct=False)
    assert sorted(map("".join, found.words)) == ["xy", "xy", "yx"]


@pytest.mark.parametrize(
    "sentences",
    [[], [[], []], [["<s>", "|||", "[x]", "</s>"], []], [[str(n) for n in range(1024)]]],
    ids=["no lines", "empty lines", "markup", "1024 words"],
)
def test_unknown_words_pass_through(lms, sentences):
    batch = prepare([Lattice.of_sentence(words) for words in sentences], {}, {"3": lms[3]})
    found = batch.decode(np.ones(len(batch.features)))
    assert list(found.best()) == sentences
    assert_language_model_features(batch, found, {"3": lms[3]})


def test_work_counts_the_candidates_of_each_sentence(lms):
    lattices = [Lattice([Arc(n, n + 1, "x", 1.0) for n in range(size)]) for size in (5, 2)]
    work = {}
    for limit in (0, 6):
        batch = prepare(lattices, {}, {"3": lms[3]}, distortion_limit=limit, threshold=0)
        work[limit] = batch.decode(np.ones(len(batch.features))).work.tolist()
    # Monotone search takes each word once; two free words can each come first or second.
    assert (work[0], work[6][1]) == ([5, 2], 4)
