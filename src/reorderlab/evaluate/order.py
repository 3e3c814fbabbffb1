"""Word order, measured directly: Kendall's tau, and the pairs of source words that swap.

An order is given by *places*: for each source word, where its translation stands, or NaN.
"""

from collections.abc import Iterable, Sequence

import numpy as np

from reorderlab.arrays import Array, unpack_links

DISTANCES = {"1_3": 1, "4_9": 4, "10_up": 10}
"""The groups of pairs of words, each by its least distance in the source."""
SWAP_FIGURES = [f"{kind}_swaps_{name}" for name in DISTANCES for kind in ("right", "missed")]
MADE, RIGHT, WANTED = range(3)
"""The last axis of `count_swaps`."""

_UNIT = 2**20
"""Fractions are kept as whole numbers of this many parts, whose sums are exact in any order."""


def places_of(links: Array, words: int) -> Array:
    """A word's place is the mean of its packed source-target links."""
    source, target = unpack_links(links)
    counts = np.bincount(source, minlength=words)
    places: Array = np.bincount(source, target, words) / np.where(counts, counts, np.nan)
    return places


def kendall_tau(places: Array | Sequence[float], wanted: Array) -> float:
    """1 if an output orders the source words as `wanted`, -1 if it reverses them.

    Only words that have both places count, and no pair that has one place in `wanted`.
    """
    swapped, should, counted = _pairs(places, wanted)
    pairs = np.count_nonzero(counted)
    return 1 - 2 * np.count_nonzero(counted & (swapped != should)) / pairs if pairs else np.nan


def monotonicity(places: Array) -> float:
    """Tau against the source's own order."""
    return kendall_tau(np.arange(len(places)), places)


def count_swaps(places: Array | Sequence[float], wanted: Array) -> Array:
    """For each of the `DISTANCES`: the swaps that are `MADE`, `RIGHT` and `WANTED`."""
    swapped, should, counted = _pairs(places, wanted)
    first, second = np.nonzero(counted)
    groups = np.searchsorted(list(DISTANCES.values()), second - first, "right") - 1
    kinds = (swapped, swapped & should, should)
    counts = [np.bincount(groups[kind[counted]], minlength=len(DISTANCES)) for kind in kinds]
    return np.column_stack(counts)


def _pairs(places: Array | Sequence[float], wanted: Array) -> tuple[Array, Array, Array]:
    """For words i < j: whether they are swapped, whether they should be, and whether they count.

    Words with one place in the output keep their order: a long phrase cannot hide a swap.
    """
    given, asked = (np.subtract.outer(each, each) for each in (np.asarray(places, float), wanted))
    return given > 0, asked > 0, np.triu(~np.isnan(given + asked) & (asked != 0))


def mean_statistics(values: Iterable[float]) -> Array:
    """A row for each sentence, for `ratio` to give their mean. One that is NaN does not count."""
    known = np.array(list(values), float)
    rows: Array = np.rint(_UNIT * np.column_stack([np.nan_to_num(known), ~np.isnan(known)]))
    return rows.astype(np.int64)


def ratio(sums: Array) -> Array:
    """Of two summed statistics along the last axis; 0 if the second is."""
    ratios: Array = sums[..., 0] / np.maximum(1, sums[..., 1])
    return ratios


def swap_statistics(swaps: Array) -> dict[str, Array]:
    """From each sentence's `count_swaps`: the shares that are right and missed, for `ratio`."""
    found = {}
    for name, counts in zip(DISTANCES, swaps.swapaxes(0, 1), strict=True):
        missed = counts[:, WANTED] - counts[:, RIGHT]
        found[f"right_swaps_{name}"] = counts[:, [RIGHT, MADE]]
        found[f"missed_swaps_{name}"] = np.column_stack([missed, counts[:, WANTED]])
    return found


def order_statistics(outputs: Sequence[Array], wanted: Sequence[Array]) -> dict[str, Array]:
    """By figure, what `ratio` takes, from each sentence's places in output and reference."""
    pairs = list(zip(outputs, wanted, strict=True))
    swaps = np.array([count_swaps(*pair) for pair in pairs])
    return {"tau": mean_statistics(kendall_tau(*pair) for pair in pairs), **swap_statistics(swaps)}


def unaligned_statistics(outputs: Sequence[Array]) -> Array:
    """The source words that have no place, and all of them."""
    return np.array([[np.isnan(places).sum(), len(places)] for places in outputs])
