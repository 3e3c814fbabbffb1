"""Word order, measured directly: Kendall's tau between an output's order and its reference's."""

from collections.abc import Iterable, Sequence

import numpy as np

from reorderlab.arrays import Array, unpack_links

_UNIT = 2**20
"""Taus are kept as whole numbers of this many parts, whose sums are exact in any order."""


def tau_statistics(ranks: Iterable[Array | Sequence[int]], links: Iterable[Array]) -> Array:
    """A row for each sentence, for `mean_tau`; a sentence without a tau has zeros."""
    taus = np.array([kendall_tau(*sentence) for sentence in zip(ranks, links, strict=True)])
    rows: Array = np.rint(_UNIT * np.column_stack([np.nan_to_num(taus), ~np.isnan(taus)]))
    return rows.astype(np.int64)


def mean_tau(sums: Array) -> Array:
    """The mean over sentences, from summed statistics along the last axis; 0 if none has a tau."""
    means: Array = sums[..., 0] / np.maximum(1, sums[..., 1])
    return means


def kendall_tau(ranks: Array | Sequence[int], links: Array) -> float:
    """1 if the output orders the source words as the reference does, -1 if it reverses them.

    `ranks` gives each source word the place of its phrase in the output; `links` are packed
    source-reference links. A word's place in the reference is the mean of its links. Unaligned
    words and pairs with one place are left out, so the reference alone decides which pairs count.
    A phrase's words keep their source order: a system cannot hide a swap in a long phrase.
    """
    source, target = unpack_links(links)
    words, owners, counts = np.unique(source, return_inverse=True, return_counts=True)
    wanted = np.bincount(owners, target) / counts
    given = np.argsort(np.argsort(np.asarray(ranks, np.int64)[words], kind="stable"))
    agreement = np.sign(np.subtract.outer(wanted, wanted) * np.subtract.outer(given, given))
    pairs = np.count_nonzero(agreement)
    return float(agreement.sum() / pairs) if pairs else np.nan
