"""Training a MaxEnt reordering model: logistic regression with a Gaussian prior, on counts."""

import logging
from collections.abc import Sequence

import numpy as np
from scipy.optimize import minimize

from reorderlab._native import reordering as native
from reorderlab.align.bitext import Bitext
from reorderlab.arrays import Array
from reorderlab.reordering.model import Definition, Weights, features_of
from reorderlab.reordering.templates import Template
from reorderlab.reordering.vectors import Vectors
from reorderlab.syntax.treebank import Treebank

log = logging.getLogger(__name__)

_TOLERANCE = 0.001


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
    totals = vectors.counts.sum(axis=0)
    if not totals.all():
        kind = "straight" if totals[1] else "inverted"
        log.warning("The corpus has no %s example, so the prior alone limits the model.", kind)
    objective = _Objective(vectors, variance)
    # The loss grows with the rarer order's count, and so the way to the optimum with its root.
    size = np.sqrt(totals.min() + 1)
    found = minimize(
        objective.value_and_gradient,
        np.zeros(len(vectors.features)),
        method="trust-ncg",
        jac=True,
        hessp=objective.hessian_product,
        options={
            "gtol": _TOLERANCE * size,
            "initial_trust_radius": size,
            "max_trust_radius": np.inf,
        },
    )
    if not found.success:
        log.warning("Training stopped short of the optimum: %s", found.message)
    order = np.argsort(vectors.features)[1:]
    return Weights(vectors.features[order], (found.x * objective.units)[order].astype(np.float32))


class _Objective:
    """The negative log posterior, as a function of the weights divided by `units`."""

    def __init__(self, vectors: Vectors, variance: float) -> None:
        self._vectors = vectors
        straight, inverted = (
            sum(np.bincount(column, counts, len(vectors.features)) for column in vectors.columns.T)
            for counts in vectors.counts.T
        )
        # The toolkit gives a feature one weight for each class that it was seen with. Two weights
        # under the prior behave as one with twice the variance.
        precisions = 1 / np.where((straight > 0) & (inverted > 0), 2 * variance, variance)
        # Counts run from one to millions. In these units every weight has about the same curvature,
        # which conjugate gradients need.
        self.units = (precisions + straight * inverted / np.maximum(straight + inverted, 1)) ** -0.5
        self.units[0] = 0
        self._precisions = precisions * self.units**2
        self._point = self._curvatures = np.empty(0)

    def value_and_gradient(self, point: Array) -> tuple[float, Array]:
        loss, gradient, self._curvatures = native.loss(self._vectors, point * self.units)
        self._point, pull = point.copy(), self._precisions * point
        return loss + float(point @ pull) / 2, gradient * self.units + pull

    def hessian_product(self, point: Array, direction: Array) -> Array:
        if not np.array_equal(point, self._point):  # The solver has taken a step back.
            self.value_and_gradient(point)
        product = native.hessian_product(self._vectors, self._curvatures, direction * self.units)
        return np.asarray(product * self.units + self._precisions * direction)
