from itertools import combinations, permutations

import numpy as np
import pytest

from reorderlab.scorers.permutation import best_permutation


def is_btg(order):
    """Wu (1997): a BTG makes every order that has no four words turned inside out."""
    shapes = {tuple(np.argsort(four)) for four in combinations(order, 4)}
    return not shapes & {(1, 3, 0, 2), (2, 0, 3, 1)}


def gain(order, scores):
    return sum(scores[j, i] for i, j in combinations(order, 2) if j < i)


@pytest.mark.parametrize("words", range(7))
def test_it_is_the_best_of_all_btg_orders(words):
    orders = list(filter(is_btg, permutations(range(words))))
    assert len(orders) == [1, 1, 2, 6, 22, 90, 394][words]
    for scores in np.random.default_rng(words).normal(size=(20, words, words)):
        assert tuple(best_permutation(scores)) == max(orders, key=lambda o: gain(o, scores))


def test_words_without_an_opinion_stay():
    scores = np.zeros((7, 7))
    assert best_permutation(scores) == list(range(7))
    scores[0, 1], scores[0, 6], scores[4, 5] = -0.1, -0.7, 0.3
    assert best_permutation(scores) == [0, 1, 2, 3, 5, 4, 6]
