"""Putting each sentence's words in the target's order, by scorers of pairs."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from reorderlab import store
from reorderlab.arrays import Array, Ragged, batches
from reorderlab.errors import UserError
from reorderlab.scorers.permutation import MOST_WORDS, best_permutation
from reorderlab.scorers.trained import TrainedScorer
from reorderlab.syntax.controls import TreeControl, reordered, without_syntax
from reorderlab.syntax.treebank import Treebank

ORDERS = "orders"
"""The folder, beside a reordered set, that has where its words came from."""
_SENTENCES_AT_ONCE = 2000


def load_orders(trees: Path, rows: Array | None = None) -> Ragged | None:
    """Those of a stored set, or of these of its sentences; None unless it was reordered."""
    if not (trees / ORDERS).exists():
        return None
    orders = store.load(trees / ORDERS, Ragged)
    return orders if rows is None else orders.take(rows)


def arrange(
    treebank: Treebank,
    scorers: Sequence[TrainedScorer],
    control: TreeControl | None,
    first: int = 1,
) -> tuple[Treebank, Ragged | None]:
    """Parsed text as the models see it and, if it was reordered, where its words came from."""
    if scorers:
        orders = preorders(treebank, [(1.0, each) for each in scorers], first)
        return reordered(treebank, orders), orders
    return without_syntax(treebank, control) if control else treebank, None


def preorders(
    treebank: Treebank, weighted: Sequence[tuple[float, TrainedScorer]], first: int = 1
) -> Ragged:
    """For each sentence, its positions in their new order. Messages count lines from `first`."""
    lengths = treebank.words.ids.lengths
    if (longest := lengths.max(initial=0)) > MOST_WORDS:
        cause = f"a line has {longest:,} words, more than the limit of {MOST_WORDS:,}"
        raise UserError(cause, "Put one sentence on each line.", line=first + int(lengths.argmax()))
    orders: list[list[int]] = []
    for rows in batches(len(treebank), _SENTENCES_AT_ONCE):
        some, start = treebank.take(rows), first + len(orders)
        scored = [(weight, scorer.score(some, start)) for weight, scorer in weighted]
        for row, words in enumerate(lengths[rows].tolist()):
            terms = [weight * scores.pairs(row, words) for weight, scores in scored]
            orders.append(best_permutation(np.sum(terms, axis=0)))
    return Ragged.from_rows(orders)
