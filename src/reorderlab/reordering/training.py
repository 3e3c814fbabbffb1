"""Training a MaxEnt reordering model with liblinear, and judging it on held-out sentences."""

import logging
from collections.abc import Sequence

import numpy as np
import pandas as pd
from liblinear import liblinear, liblinearutil
from numpy.typing import ArrayLike
from scipy.sparse import csr_matrix

from reorderlab.align.bitext import Bitext
from reorderlab.arrays import Array, batches, offsets_of, ranges
from reorderlab.reordering.model import Definition, Weights, features_of
from reorderlab.reordering.templates import Template
from reorderlab.syntax.treebank import Treebank

log = logging.getLogger(__name__)

_BATCH = 4000
_HELD_OUT_SHARE = 0.1
_TOLERANCE = 0.003


def _copy_rows(count: int, values: Array, columns: Array, offsets: Array, *nodes: Array) -> None:
    """liblinear's own copy is a Python loop over the examples, as slow as training itself."""
    node_values, node_columns, node_offsets = nodes
    places = ranges(node_offsets[:count], np.diff(offsets))
    node_values[places], node_columns[places] = values, columns + 1


liblinear.csr_to_problem_nojit = _copy_rows


def compute_features(
    examples: Array,
    bitext: Bitext,
    treebank: Treebank,
    definition: Definition,
    templates: Sequence[Template],
) -> Array:
    """The examples' features, a few thousand sentences at a time, since spans are many."""
    binder = definition.binder(templates, bitext.target.vocabulary)
    sentences, lengths = np.ascontiguousarray(examples["sentence"]), bitext.source.ids.lengths
    features = np.empty((len(examples), len(templates)), np.uint64)
    for rows in batches(len(bitext), _BATCH):
        first = rows[0] if len(rows) else 0
        begin, end = np.searchsorted(sentences, [first, first + len(rows)])
        part = examples[begin:end].copy()
        part["sentence"] -= first
        features[begin:end] = features_of(part, binder.bind(treebank.take(rows)), lengths[rows])
    return features


class Trainer:
    """Logistic regression with a Gaussian prior, as in Zhang's MaxEnt toolkit."""

    def __init__(
        self, features: Array, inverted: Array, variance: float, weights: ArrayLike = (1, 1)
    ) -> None:
        """`weights` are how many examples a straight and an inverted row stand for."""
        fired = features != 0
        columns, self._features = pd.factorize(features[fired], sort=True)
        self._matrix = csr_matrix(
            (np.ones(len(columns)), columns, offsets_of(fired.sum(axis=1))),
            shape=(len(features), len(self._features)),
        )
        self._inverted, self._variance = inverted.astype(bool), variance
        self._weights = np.asarray(weights, np.float64)

    def train(self) -> Weights:
        if self._inverted.all() or not self._inverted.any():
            kind = "straight" if self._inverted.any() else "inverted"
            log.warning("The corpus has no %s example, so the prior alone limits the model.", kind)
        return Weights(self._features, self._fit(self._matrix, self._inverted).astype(np.float32))

    def evaluate(self, sentences: Array, seed: int) -> dict[str, float]:
        """Train without a tenth of the sentences, and test on their examples."""
        draws = np.random.default_rng(seed).random(sentences.max(initial=0) + 1)
        held_out = draws[sentences] < _HELD_OUT_SHARE
        if held_out.all() or not held_out.any():
            return {}
        seen, truth = self._inverted[~held_out], self._inverted[held_out]
        margins = self._matrix[held_out] @ self._fit(self._matrix[~held_out], seen)
        straight, inverted = np.bincount(seen, minlength=2) * self._weights + 0.5
        prior = np.full(len(truth), np.log(inverted / straight))
        weights = self._weights[truth.astype(np.intp)]
        majority = {f"majority_{k}": value for k, value in _judge(prior, truth, weights).items()}
        return _judge(margins, truth, weights) | majority | {"held_out": len(truth)}

    def _fit(self, matrix: csr_matrix, inverted: Array) -> Array:
        if not matrix.nnz:
            return np.zeros(matrix.shape[1])
        # The toolkit gives a feature one weight for each class that it was seen with. Two weights
        # under the prior behave as one with twice the variance, which the value sqrt(2) gives.
        both = (matrix.T @ inverted > 0) & (matrix.T @ ~inverted > 0)
        scale = np.where(both, np.sqrt(2), 1.0)
        scaled = csr_matrix((scale[matrix.indices], matrix.indices, matrix.indptr), matrix.shape)
        # liblinear needs both labels. Negating an example and its label leaves the loss as it is.
        labels = np.where(inverted, 1.0, -1.0)
        weights = self._weights
        if np.ptp(labels) == 0:
            weights = weights[[int(inverted[0])] * 2]
            labels[0] *= -1
            scaled.data[: scaled.indptr[1]] *= -1
        options = f"-s 0 -c {self._variance} -w-1 {weights[0]} -w1 {weights[1]} -e {_TOLERANCE} -q"
        model = liblinearutil.train(labels, scaled, options)
        learnt = np.zeros(matrix.shape[1])
        count = model.get_nr_feature()
        learnt[:count] = np.ctypeslib.as_array(model.w, (count,)) * model.get_labels()[0]
        return learnt * scale


def _judge(margins: Array, inverted: Array, weights: Array) -> dict[str, float]:
    """Shares in percent; precision and recall are of inversions, and log loss is in nats."""
    predicted = margins > 0
    hits = weights[predicted & inverted].sum()
    losses = np.logaddexp(0, np.where(inverted, -margins, margins))
    return {
        "accuracy": 100 * float(np.average(predicted == inverted, weights=weights)),
        "log_loss": float(np.average(losses, weights=weights)),
        "precision": 100 * float(hits / max(weights[predicted].sum(), 1)),
        "recall": 100 * float(hits / max(weights[inverted].sum(), 1)),
    }
