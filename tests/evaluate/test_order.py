import numpy as np
import pytest
from scipy.stats import kendalltau

from reorderlab.arrays import pack_links
from reorderlab.evaluate.order import kendall_tau, mean_tau, tau_statistics


@pytest.mark.parametrize("size", range(2, 12))
def test_permutations_agree_with_scipy(size):
    random = np.random.default_rng(size)
    ranks, places = random.permutation(size), random.permutation(size)
    tau = kendall_tau(ranks, pack_links(range(size), places))
    assert tau == pytest.approx(kendalltau(ranks, places).statistic)


def test_ties_in_the_reference_and_unaligned_words_are_left_out():
    # Word 2 is unaligned, word 3 lies between 1 and 0, and words 4 and 5 have one place.
    links = pack_links([0, 1, 3, 3, 4, 5], [3, 0, 0, 4, 9, 9])
    assert kendall_tau([0, 0, 1, 2, 3, 4], links) == pytest.approx((7 - 2) / 9)


def test_long_phrases_do_not_flatter_monotone_output():
    links = pack_links(range(6), [2, 1, 0, 5, 4, 3])
    by_word, by_phrase = range(6), [0, 0, 0, 1, 1, 1]
    assert kendall_tau(by_phrase, links) == kendall_tau(by_word, links) == pytest.approx(3 / 15)
    assert kendall_tau([2, 1, 0, 3, 3, 3], links) > kendall_tau(by_phrase, links)


def test_sentences_without_a_pair_do_not_count():
    nothing, swapped = pack_links([], []), pack_links([0, 1], [1, 0])
    rows = tau_statistics([[], [0, 0], [0, 1], [1, 0]], [nothing, swapped, swapped, swapped])
    assert mean_tau(rows.sum(axis=0)) == pytest.approx(-1 / 3)
