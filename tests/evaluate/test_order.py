import math

import numpy as np
import pytest
from scipy.stats import kendalltau

from reorderlab.arrays import pack_links
from reorderlab.evaluate.order import kendall_tau, word_order


@pytest.mark.parametrize("size", range(2, 12))
def test_permutations_agree_with_scipy(size):
    random = np.random.default_rng(size)
    ranks, places = random.permutation(size), random.permutation(size)
    tau = kendall_tau(ranks, pack_links(range(size), places))
    assert tau == pytest.approx(kendalltau(ranks, places).statistic)


def test_ties_and_unaligned_words_are_left_out():
    # Words 0 and 1 are one phrase, word 2 is unaligned, and word 3 lies between 1 and 0.
    links = pack_links([0, 1, 3, 3, 4], [3, 0, 0, 4, 9])
    assert kendall_tau([0, 0, 1, 2, 3], links) == pytest.approx((4 - 1) / 5)


def test_sentences_without_a_pair_do_not_count():
    nothing, swapped = pack_links([], []), pack_links([0, 1], [1, 0])
    assert word_order([[], [0, 0], [0, 1]], [nothing, swapped, swapped]) == -1
    assert math.isnan(word_order([[0]], [nothing]))
