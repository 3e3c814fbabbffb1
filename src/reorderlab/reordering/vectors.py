"""A corpus's reordering examples, merged into distinct vectors of features with counts."""

from dataclasses import dataclass

import numpy as np

from reorderlab._native import reordering as native
from reorderlab.align.bitext import Bitext
from reorderlab.arrays import Array, batches
from reorderlab.reordering.attributes import Binder
from reorderlab.reordering.examples import Selection
from reorderlab.syntax.treebank import Treebank

_BATCH = 4000


@dataclass(frozen=True, eq=False)
class Vectors:
    features: Array
    """Fingerprints. The first is 0, which stands for a template that does not fire."""
    columns: Array
    """For each vector and template, a place in `features`, as `uint32`."""
    counts: Array
    """For each vector, how many straight and inverted examples have it, as `float64`."""


def count_vectors(
    bitext: Bitext, treebank: Treebank, selection: Selection, binder: Binder, limit: int, seed: int
) -> tuple[Vectors, Array]:
    """The vectors, and the sentences that they come from: all, unless `limit` vectors are reached.

    Sentences are taken whole and in a random order, so stopping early favours neither order.
    """
    order = np.random.default_rng(seed).permutation(len(bitext))
    counter, taken = native.VectorCounter(), 0
    # Attributes are computed for a batch at a time, since spans are many.
    for places in batches(len(order), _BATCH):
        rows = order[places]
        bound = binder.bind(treebank.take(rows))
        added = counter.add(bitext.take(rows), selection == "all", bound, limit)
        taken += added
        if added < len(rows):
            break
    features, columns, counts = counter.release()
    return Vectors(features, columns.reshape(len(counts), len(bound.seeds)), counts), order[:taken]
