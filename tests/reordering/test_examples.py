import random
from collections import Counter, defaultdict

import numpy as np
import pytest
from random_models import bitext_of, consistent_blocks, random_pairs

from reorderlab.reordering.examples import count_contexts, extract_examples, inversion_lengths


def meetings(source, target, links):
    """Pairs of blocks by corner and order. A block has at most one unaligned word at each edge."""
    linked, corners = {j for _, j in links}, defaultdict(list)
    blocks = [
        (a, b, s, t)
        for a, b, s, t in consistent_blocks(source, target, links)
        if linked & {s, min(s + 1, t - 1)} and linked & {t - 1, max(t - 2, s)}
    ]
    for left in blocks:
        for right in (block for block in blocks if block[0] == left[1]):
            if left[3] == right[2]:
                corners[left[1], left[3], 0].append((left, right))
            if left[2] == right[3]:
                corners[left[1], left[2], 1].append((left, right))
    return corners


def size(blocks):
    return sum(b - a + t - s for a, b, s, t in blocks)


@pytest.mark.parametrize("selection", ["all", "extremes"])
def test_examples_equal_brute_force(selection):
    pairs = random_pairs(random.Random(0), 300, 9)
    bitext, expected = bitext_of(pairs), []
    for row, pair in enumerate(pairs):
        ids = bitext.target.ids[row].tolist()
        for (_, _, inverted), found in meetings(*pair).items():
            extreme = (max if inverted else min)(found, key=size)
            for blocks in found if selection == "all" else [extreme]:
                sides = [(a, b, ids[s], ids[t - 1], t - s) for a, b, s, t in blocks]
                expected.append((row, inverted, *sides))
    examples = extract_examples(bitext, selection, 10**6, 0)
    assert sorted(examples.rows.tolist()) == sorted(expected)
    assert sum(examples.totals) == len(expected)

    lengths = Counter(right[1] - left[0] for _, inverted, left, right in expected if inverted)
    assert inversion_lengths(examples) == [lengths[n] for n in range(max(lengths) + 1)]
    contexts, counts = count_contexts(examples, np.arange(4) % 2)
    seen = Counter((*(w % 2 for w in e[2][2:4] + e[3][2:4]), e[1]) for e in expected)
    assert counts.tolist() == [[seen[*context, way] for way in (0, 1)] for context in contexts]
    assert counts.sum() == len(expected) and (np.diff(counts.sum(axis=1)) <= 0).all()


def test_a_sample_is_seeded_and_uniform_within_each_order():
    bitext = bitext_of(random_pairs(random.Random(0), 2000, 9))
    whole = extract_examples(bitext, "all", 10**7, 0).rows
    first, again, other = (extract_examples(bitext, "all", 3000, seed) for seed in (1, 1, 2))
    assert first.rows.tolist() == again.rows.tolist() != other.rows.tolist()
    assert sum(first.totals) == len(whole) > 10_000 and abs(len(first.rows) - 3000) < 200
    assert set(first.rows.tolist()) <= set(whole.tolist())
    assert first.rows["sentence"].mean() == pytest.approx(whole["sentence"].mean(), rel=0.05)


def test_a_sample_keeps_all_of_a_rare_order():
    straight = (list("abcdef"), list("uvwxyz"), [(n, n) for n in range(6)])
    bitext = bitext_of([straight] * 500 + [(["a", "b"], ["x", "y"], [(0, 1), (1, 0)])] * 40)
    sample = extract_examples(bitext, "all", 1000, 1)
    assert sample.totals == (500 * 35, 40) and abs(len(sample.rows) - 1000) < 100
    assert sample.weights[1] == 1 and inversion_lengths(sample) == [0, 0, 40]
    assert count_contexts(sample, np.zeros(6, int))[1].tolist() == [[500 * 35, 40]]


@pytest.mark.parametrize("pairs", [[], [(["a", "b"], ["x"], [])]], ids=str)
def test_no_links_give_no_examples(pairs):
    examples = extract_examples(bitext_of(pairs), "extremes", 10, 0)
    assert (len(examples.rows), examples.totals, inversion_lengths(examples)) == (0, (0, 0), [])
