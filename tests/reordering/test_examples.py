import random
from collections import Counter, defaultdict

import numpy as np
import pytest
from random_models import bitext_of, consistent_blocks, random_pairs

from reorderlab.align.aligner import Directional
from reorderlab.reordering.examples import (
    best_aligned,
    count_by_length,
    count_contexts,
    extract_examples,
)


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
    assert sorted(extract_examples(bitext, selection).tolist()) == sorted(expected)

    lengths = Counter((right[1] - left[0], inverted) for _, inverted, left, right in expected)
    table = [[lengths[n, 0], lengths[n, 1]] for n in range(max(lengths)[0] + 1)]
    assert count_by_length(bitext, selection).tolist() == table
    contexts, counts = count_contexts(bitext, selection, np.arange(4) % 2)
    seen = Counter((*(w % 2 for w in e[2][2:4] + e[3][2:4]), e[1]) for e in expected)
    assert counts.tolist() == [[seen[*context, way] for way in (0, 1)] for context in contexts]
    assert counts.sum() == len(expected) and (np.diff(counts.sum(axis=1)) <= 0).all()


def test_a_whole_pairs_probability_favours_short_pairs():
    # Long and likely words; short and less likely ones; a pair that could not be aligned.
    bitext = bitext_of([(["a"] * n, ["x"] * n, []) for n in (10, 2, 0)])
    scored = Directional(bitext.links, np.array([-1, -2, -np.inf]))
    assert best_aligned(bitext, scored, scored, 0.3, "per-word").tolist() == [0]
    assert best_aligned(bitext, scored, scored, 0.3, "per-sentence").tolist() == [1]
    assert best_aligned(bitext, scored, scored, 0.7, "per-sentence").tolist() == [0, 1]


@pytest.mark.parametrize("pairs", [[], [(["a", "b"], ["x"], [])]], ids=str)
def test_no_links_give_no_examples(pairs):
    bitext = bitext_of(pairs)
    assert len(extract_examples(bitext, "all")) == len(count_by_length(bitext, "all")) == 0
    assert [len(each) for each in count_contexts(bitext, "all", np.zeros(1, int))] == [0, 0]
