"""Training a MaxEnt reordering model with liblinear: logistic regression on counts."""

import logging
from collections.abc import Sequence

import numpy as np
from scipy.sparse import csr_array

from reorderlab.align.bitext import Bitext
from reorderlab.arrays import Array
from reorderlab.errors import UserError
from reorderlab.liblinear import logistic_regression
from reorderlab.reordering.model import Definition, Weights, features_of
from reorderlab.reordering.templates import Template
from reorderlab.reordering.vectors import Vectors
from reorderlab.syntax.treebank import Treebank

log = logging.getLogger(__name__)


def compute_features(
    examples: Array,
    bitext: Bitext,
    treebank: Treebank,
    definition: Definition,
    templates: Sequence[Template],
) -> Array:
    """For each example of these few sentences and each template, the feature that fires, or 0."""
    bound = definition.binder(templates, bitext.target.vocabulary).bind(treebank)
    return features_of(examples, bound, bitext.source.ids.lengths)


def train(vectors: Vectors, variance: float) -> Weights:
    """The weights at the optimum of Zhang's MaxEnt toolkit."""
    straight, inverted = (np.flatnonzero(counts) for counts in vectors.counts.T)
    if not len(straight) or not len(inverted):
        kind = "straight" if len(inverted) else "inverted"
        log.warning("The corpus has no %s example, so the prior alone limits the model.", kind)

    # The toolkit gives a feature one weight for each order that it was seen with. Two weights
    # under the prior behave as one with twice the variance.
    seen = np.zeros((2, len(vectors.features)), bool)
    seen[0, vectors.columns[straight]] = True
    seen[1, vectors.columns[inverted]] = True
    # liblinear's prior has variance 1, so a feature's value is the deviation that it should have.
    deviations = np.sqrt(variance * seen.sum(axis=0)).astype(np.float32)
    deviations[0] = 0  # The column of the templates that do not fire.

    # A vector is a row for each order that it was seen with, and its count is that row's weight.
    rows = _sparse_rows(vectors.columns[np.concatenate([straight, inverted])], deviations)
    labels = np.repeat([False, True], [len(straight), len(inverted)])
    counts = np.concatenate([vectors.counts[straight, 0], vectors.counts[inverted, 1]])
    values = deviations * logistic_regression(rows, labels, counts)
    order = np.argsort(vectors.features)[1:]
    return Weights(vectors.features[order], values[order].astype(np.float32))


def _sparse_rows(columns: Array, values: Array) -> "csr_array[np.float32]":
    """A row for each row of `columns`, in which each of those columns has its value."""
    count, width = columns.shape
    if columns.size > np.iinfo(np.int32).max:
        cause = f"{count:,} examples of {width} features each are more than liblinear can take"
        raise UserError(cause, "Lower `max_examples`.")
    places = columns.view(np.int32).ravel()
    starts = width * np.arange(count + 1, dtype=np.int32)
    rows = csr_array((values[places], places, starts), shape=(count, len(values)))
    rows.eliminate_zeros()
    return rows
