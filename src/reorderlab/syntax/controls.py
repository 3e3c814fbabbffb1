"""Trees without syntax, over the same words and tags: controls, and the trees of reordered text."""

import random
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Literal

import numpy as np

from reorderlab.arrays import Ragged, Text
from reorderlab.syntax.tree import MAX_DEPTH
from reorderlab.syntax.treebank import Treebank

TreeControl = Literal["right-branching", "random"]


def without_syntax(treebank: Treebank, control: TreeControl | None) -> Treebank:
    """Binary trees, or flat ones with no `control`. Each phrase is an X, led by its last word."""
    spans = [list(_spans(words, control)) for words in treebank.words]
    return replace(
        treebank,
        labels=Text.encode(["X"] * len(each) for each in spans),
        phrases=Ragged.from_rows([n for b, e in each for n in (b, e, e - 1)] for each in spans),
    )


def _spans(words: Sequence[str], control: TreeControl | None) -> Iterator[tuple[int, int]]:
    """In pre-order. A sentence's words seed its tree, so it gets the same one in any set."""
    draw = random.Random(" ".join(words))
    waiting = [(0, len(words))] if words else []
    while waiting:
        begin, end = waiting.pop()
        yield begin, end
        if control and end - begin > 2 and len(words) < MAX_DEPTH:
            width = int(draw.random() * (end - begin - 1)) if control == "random" else 0
            halves = (begin + 1 + width, end), (begin, begin + 1 + width)
            waiting += (half for half in halves if half[1] - half[0] > 1)


def reordered(treebank: Treebank, orders: Ragged) -> Treebank:
    """`orders` has each sentence's positions in their new order. No phrase survives that."""
    places = orders.values + np.repeat(orders.offsets[:-1], orders.lengths)
    words, tags = (
        Text(text.ids.with_values(text.ids.values[places]), text.vocabulary)
        for text in (treebank.words, treebank.tags)
    )
    return without_syntax(replace(treebank, words=words, tags=tags), None)
