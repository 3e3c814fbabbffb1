import os
import subprocess
import sys
from collections import Counter, defaultdict

import numpy as np
import pytest
from scipy.special import digamma

from reorderlab import store
from reorderlab.align.aligner import MAX_WORDS, Directional, align, best_pairs
from reorderlab.align.pharaoh import read_links
from reorderlab.arrays import Text
from reorderlab.io.lines import read_lines, split_words

# Spellings that aligners reserve are words like any other.
WORDS = ["NULL", "|||", "UNKNOWN_WORD", "a\tb", *(f"w{n}" for n in range(20))]
both_aligners = pytest.mark.parametrize("aligner", ["eflomal", "fast"])


def corpus(pairs):
    """Word-for-word translations with the first three words rotated, and their true links."""
    random = np.random.default_rng(0)
    source = [random.permutation(WORDS)[: random.integers(4, 8)].tolist() for _ in range(pairs)]
    # The rotation tells source-target links from target-source ones.
    orders = [[1, 2, 0, *range(3, len(words))] for words in source]
    target = [
        [words[s].lower() for s in order] for words, order in zip(source, orders, strict=True)
    ]
    return source, target, [sorted(s << 16 | t for t, s in enumerate(order)) for order in orders]


def run(source, target, aligner, reverse=False, seed=1, max_pairs=10_000, **shard):
    texts = Text.encode(source), Text.encode(target)
    return align(*texts, reverse=reverse, aligner=aligner, seed=seed, max_pairs=max_pairs, **shard)


def rows(directional):
    return [row.tolist() for row in directional.links]


@both_aligners
@pytest.mark.parametrize("reverse", [False, True])
def test_finds_planted_links(aligner, reverse):
    source, target, truth = corpus(200)
    found = rows(run(source, target, aligner, reverse))
    assert np.mean([a == b for a, b in zip(found, truth, strict=True)]) > 0.95


def slow_posteriors(table, given, predicted):
    """For each predicted word, its joint probability with no word and with each given one."""
    n, m = len(given), len(predicted)
    for j, word in enumerate(predicted, 1):
        prior = np.exp(-4 * abs(np.arange(1, n + 1) / n - j / m))
        priors = np.array([0.08, *(0.92 * prior / prior.sum())])
        yield word, priors * [table[each, word] for each in [None, *given]]


def test_the_fast_model_equals_its_definition():
    source, target, _ = corpus(30)
    target = [words + words[:1] for words in target[::-1]]
    table = defaultdict(lambda: 1)
    for _ in range(4):
        counts, totals = defaultdict(lambda: 0.01), Counter()
        for given, predicted in zip(source, target, strict=True):
            for word, joint in slow_posteriors(table, given, predicted):
                for each, share in zip([None, *given], joint / joint.sum(), strict=True):
                    counts[each, word] += share
        for (each, _), count in counts.items():
            totals[each] += count
        table = {key: np.exp(digamma(n) - digamma(totals[key[0]])) for key, n in counts.items()}

    result = run(source, target, "fast")
    for row, pair in enumerate(zip(source, target, strict=True)):
        joints = np.array([joint for _, joint in slow_posteriors(table, *pair)])
        links = [(i - 1) << 16 | j for j, i in enumerate(joints.argmax(1)) if i]
        assert result.links[row].tolist() == sorted(links)
        assert result.scores[row] == pytest.approx(np.log(joints.sum(1)).mean(), abs=1e-5)


@pytest.mark.parametrize("direction", ["forward", "reverse"])
def test_the_fast_model_is_close_to_fast_align(oracle, direction):
    # The reference also tuned its tension, which stays fixed here.
    texts = (map(split_words, read_lines(oracle / f"corpus.{side}")) for side in ("zh", "en"))
    ours, theirs = (
        {(row, link) for row, each in enumerate(links) for link in each.tolist()}
        for links in (
            run(*texts, "fast", direction == "reverse").links,
            read_links(oracle / f"{direction}.align"),
        )
    )
    assert 2 * len(ours & theirs) / (len(ours) + len(theirs)) > 0.95


def test_eflomal_repeats_at_any_thread_count():
    source, target, _ = corpus(40)
    program = f"""
from reorderlab.align.aligner import Text, align
texts = Text.encode({source}), Text.encode({target[::-1]})
result = align(*texts, reverse=False, aligner="eflomal", seed=1, max_pairs=99)
print(result.links.values.tolist(), result.scores.tolist())
"""
    one, two = (
        subprocess.check_output(
            [sys.executable, "-c", program], env=os.environ | {"OMP_NUM_THREADS": threads}
        )
        for threads in "12"
    )
    assert one == two


def test_the_seed_matters():
    source, target, _ = corpus(10)
    one, other = (run(source, target[::-1], "eflomal", seed=seed) for seed in (1, 2))
    assert rows(one) != rows(other)


def test_parts_are_aligned_as_corpora_of_their_own():
    source, target, _ = corpus(60)
    parts = [run(source[n : n + 20], target[n : n + 20], "fast") for n in (0, 20, 40)]
    whole = run(source, target, "fast", max_pairs=25)
    assert rows(whole) == [row for part in parts for row in rows(part)]
    assert whole.scores == pytest.approx(np.concatenate([part.scores for part in parts]))


@pytest.mark.parametrize("shards", [2, 3, 5])
def test_shards_share_the_parts_and_join_to_the_same_links(shards):
    source, target, _ = corpus(60)
    source[30] = []
    whole = run(source, target, "fast", max_pairs=25)
    pieces = [
        run(source, target, "fast", max_pairs=25, shard=n, shards=shards) for n in range(shards)
    ]
    assert sum(np.isfinite(piece.scores).sum() for piece in pieces) == 59
    assert rows(Directional.join(pieces)) == rows(whole)
    assert Directional.join(pieces).scores.tolist() == whole.scores.tolist()


@both_aligners
def test_empty_and_overlong_pairs_shift_nothing(aligner, caplog):
    source, target, _ = corpus(20)
    clean = run(source, target, aligner)
    result = run(
        [[], ["a"], ["a"] * (MAX_WORDS + 1), *source], [["a"], [], ["a"], *target], aligner
    )
    assert rows(result)[:3] == [[], [], []]
    assert result.scores[:3].tolist() == [-np.inf] * 3
    assert [len(row) for row in rows(result)[3:]] == [len(row) for row in rows(clean)]
    assert "3 pairs get no links" in caplog.text


def test_the_longest_sentence_allowed_is_aligned():
    result = run([["a"] * MAX_WORDS], [["b"] * MAX_WORDS], "fast")
    assert -20 < result.scores[0] <= 1e-9


@pytest.mark.parametrize("sentences", [[], [[]]])
def test_nothing_to_align(sentences):
    assert rows(run(sentences, sentences, "eflomal")) == sentences


@both_aligners
def test_best_pairs_leave_out_mismatches(aligner, tmp_path):
    source, target, _ = corpus(200)
    target[:20] = target[:20][::-1]
    store.save(tmp_path, run(source, target, aligner))
    forward, reverse = store.load(tmp_path, Directional), run(source, target, aligner, True)
    best = best_pairs(forward, reverse, 0.5).tolist()
    assert len(best) == 100
    assert best == sorted(best)
    assert best[0] >= 20
