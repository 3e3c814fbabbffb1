from itertools import combinations

import numpy as np
import pytest
from nltk.translate.ribes_score import word_rank_alignment
from scipy.stats import kendalltau

from reorderlab.arrays import pack_links
from reorderlab.evaluate.order import (
    count_swaps,
    kendall_tau,
    monotonicity,
    order_statistics,
    places_of,
    ratio,
)
from reorderlab.evaluate.ribes import ribes


@pytest.mark.parametrize("size", range(2, 12))
def test_permutations_agree_with_scipy(size):
    random = np.random.default_rng(size)
    ranks, places = random.permutation(size), random.permutation(size)
    tau = kendall_tau(ranks, places_of(pack_links(range(size), places), size))
    assert tau == pytest.approx(kendalltau(ranks, places).statistic)


def test_ties_in_the_reference_and_unaligned_words_are_left_out():
    # Word 2 is unaligned, word 3 lies between 1 and 0, and words 4 and 5 have one place.
    links = places_of(pack_links([0, 1, 3, 3, 4, 5], [3, 0, 0, 4, 9, 9]), 6)
    assert kendall_tau([0, 0, 1, 2, 3, 4], links) == pytest.approx((7 - 2) / 9)


def test_long_phrases_do_not_flatter_monotone_output():
    links = np.array([2, 1, 0, 5, 4, 3])
    by_word, by_phrase = range(6), [0, 0, 0, 1, 1, 1]
    assert kendall_tau(by_phrase, links) == kendall_tau(by_word, links) == pytest.approx(3 / 15)
    assert kendall_tau([2, 1, 0, 3, 3, 3], links) > kendall_tau(by_phrase, links)


def test_sentences_without_a_pair_do_not_count():
    nothing, swapped = np.array([]), np.array([1, 0])
    found = order_statistics([[], [0, 0], [0, 1], [1, 0]], [nothing, swapped, swapped, swapped])
    assert ratio(found["tau"].sum(axis=0)) == pytest.approx(-1 / 3)


def test_monotonicity_leaves_out_words_with_one_place():
    assert monotonicity(np.array([0, 0, np.nan, 2, 1])) == pytest.approx((4 - 1) / 5)


@pytest.mark.parametrize("seed", range(10))
def test_swaps_are_those_that_a_plain_count_finds(seed):
    random = np.random.default_rng(seed)
    given, wanted = np.where(
        random.random((2, 20)) < 0.2, np.nan, random.integers(15, size=(2, 20))
    )
    expected = np.zeros((3, 3), int)
    for i, j in combinations(np.flatnonzero(~np.isnan(given + wanted)), 2):
        made, asked = given[i] > given[j], wanted[i] > wanted[j]
        if wanted[i] != wanted[j]:
            expected[int(j - i > 3) + int(j - i > 9)] += [made, made and asked, asked]
    assert count_swaps(given, wanted).tolist() == expected.tolist()


def test_ribes_of_the_papers_example():
    reference = [
        "he",
        "was",
        "interested",
        "in",
        "world",
        "history",
        "because",
        "he",
        "read",
        "the",
        "book",
    ]
    output = [
        "he",
        "read",
        "the",
        "book",
        "because",
        "he",
        "was",
        "interested",
        "in",
        "world",
        "history",
    ]
    # The paper has 21. Its authors' scorer places the second "he" by "because he", as we do.
    assert ribes(output, reference) == pytest.approx(17 / 55)
    assert ribes(["Bob", "hit", "John", "yesterday"], ["John", "hit", "Bob", "yesterday"]) == 0.5


def unique_place(output, reference, word):
    """By counting n-grams, where the kernel follows runs of equal words."""
    for extra in range(len(output)):
        for begin in (word - extra, word):
            ngram = output[max(begin, 0) : begin + extra + 1]
            ours, theirs = (
                [k for k in range(len(text)) if text[k : k + extra + 1] == ngram]
                for text in (output, reference)
            )
            if len(ngram) == extra + 1 and len(ours) == len(theirs) == 1:
                return theirs[0] + word - begin
    return None


@pytest.mark.parametrize("seed", range(200))
def test_ribes_with_repeated_words(seed):
    random = np.random.default_rng(seed)
    output, reference = (
        random.choice(list("abcde"), random.integers(2, 14)).tolist() for _ in "ab"
    )
    places = [unique_place(output, reference, word) for word in range(len(output))]
    places = [place for place in places if place is not None]
    tau = np.mean([a < b for a, b in combinations(places, 2)] or [0])
    brevity = min(1, np.exp(1 - len(reference) / len(output)))
    expected = tau * (len(places) / len(output)) ** 0.25 * brevity**0.1
    assert ribes(output, reference) == pytest.approx(expected)


def test_ribes_places_words_as_nltk_does():
    """Its tau counts only neighbouring ranks, so only its alignment is of use."""
    random = np.random.default_rng(1)
    for _ in range(50):
        output, reference = (random.permutation(30)[:20].tolist() for _ in range(2))
        places = word_rank_alignment(reference, output)
        tau = (kendalltau(range(len(places)), places).statistic + 1) / 2
        assert ribes(output, reference) == pytest.approx(tau * (len(places) / 20) ** 0.25)
