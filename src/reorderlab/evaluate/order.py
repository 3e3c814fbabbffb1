"""Word order, measured directly: Kendall's tau between an output's order and its reference's."""

from collections.abc import Iterable, Sequence

import numpy as np

from reorderlab.arrays import Array, unpack_links


def word_order(ranks: Iterable[Array | Sequence[int]], links: Iterable[Array]) -> float:
    """The mean of `kendall_tau` over the sentences that have one; NaN if none has."""
    taus = np.array([kendall_tau(*sentence) for sentence in zip(ranks, links, strict=True)])
    known = taus[~np.isnan(taus)]
    return float(known.mean()) if len(known) else np.nan


def kendall_tau(ranks: Array | Sequence[int], links: Array) -> float:
    """1 if the output orders the source words as the reference does, -1 if it reverses them.

    `ranks` gives each source word the place of its phrase in the output; `links` are packed
    source-reference links. A word's place in the reference is the mean of its links. Unaligned
    words, pairs inside one phrase and pairs with one place say nothing of order and are left out.
    """
    source, target = unpack_links(links)
    words, owners, counts = np.unique(source, return_inverse=True, return_counts=True)
    wanted, given = np.bincount(owners, target) / counts, np.asarray(ranks, np.int64)[words]
    agreement = np.sign(np.subtract.outer(wanted, wanted) * np.subtract.outer(given, given))
    pairs = np.count_nonzero(agreement)
    return float(agreement.sum() / pairs) if pairs else np.nan
