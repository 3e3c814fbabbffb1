"""Two built-in scorers that learn nothing: a cost on swaps, and the references' order."""

import numpy as np

from reorderlab.arrays import Array, Ragged, unpack_links
from reorderlab.errors import UserError
from reorderlab.scorers.definition import Scorer
from reorderlab.scorers.pairs import swaps
from reorderlab.scorers.scores import OrderScores, by_distance, pack
from reorderlab.syntax.sentence import Sentence


def _distance(sentence: Sentence) -> Array:
    return by_distance(-np.ones((len(sentence), len(sentence))))


def _oracle(sentence: Sentence) -> Array:
    raise UserError("the scorer `oracle` needs references", "Use it only in an experiment.")


DISTANCE = Scorer("distance", _distance, of_merges=False)
ORACLE = Scorer("oracle", _oracle, of_merges=False, weight=0.6)
CONTROLS = {scorer.name: scorer for scorer in (DISTANCE, ORACLE)}


def oracle_scores(links: Ragged, lengths: Array) -> OrderScores:
    """Each two linked words want the order that the reference gives them."""
    signs = (swaps(*unpack_links(row), words) for row, words in zip(links, lengths, strict=True))
    rows = (pack(by_distance(each)).tolist() for each in signs)
    return OrderScores(False, Ragged.from_rows(rows, np.float32), ORACLE.weight)
