"""Logistic regression by liblinear (Fan et al. 2008), for the MaxEnt models and for PRO.

This is scikit-learn's build of liblinear, which takes a weight for each row.
"""

import numpy as np
from scipy.sparse import csr_array
from threadpoolctl import threadpool_limits

from reorderlab.arrays import Array

_TOLERANCE = 1e-4


def logistic_regression(
    rows: "csr_array[np.float32]", labels: Array, counts: Array | None = None
) -> Array:
    """The most probable weights, without a bias, under a Gaussian prior of variance 1.

    A row's weighted sum is the log odds that its label is true. It counts `counts` times.
    """
    from sklearn.linear_model import LogisticRegression  # It is slow to import.

    # liblinear refuses rows that all have one label. An empty row of each changes no weight.
    starts = np.append(rows.indptr, rows.indptr[[-1, -1]])
    padded = csr_array((rows.data, rows.indices, starts), shape=(len(labels) + 2, rows.shape[1]))
    labels = np.append(labels, [False, True])
    counts = None if counts is None else np.append(counts, [1, 1])

    model = LogisticRegression(
        solver="liblinear", fit_intercept=False, tol=_TOLERANCE, max_iter=1000, random_state=0
    )
    with threadpool_limits(1):  # Threads would change the order of its sums.
        model.fit(padded, labels, counts)
    weights: Array = model.coef_[0]
    return weights
