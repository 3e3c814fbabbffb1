"""Options for the amounts and dates of a sentence, which a phrase table cannot list."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate

import numpy as np

from reorderlab.arrays import Array, Ragged
from reorderlab.decode.lattice import Lattice
from reorderlab.languages.pair import Pair

GLOSSED, COPIED = -1, -2
"""In place of a row of the phrase table: the glossary translates the span, or it stays as it is."""

_LONGEST_DATE = 6


def with_formulas(
    rows: Array, paths: Ragged, lattices: Sequence[Lattice], successors: Array, pair: Pair
) -> tuple[Array, Ragged]:
    """The table's matches with the amounts and dates that it lacks, and none that cuts an amount.

    Piece by piece, 20到30万 would be "20 to 300,000". So a word of it can only be copied.
    """
    places = [arc.position for lattice in lattices for arc in lattice.arcs]
    inner, unfinished = np.zeros((2, len(places)), bool)
    found: set[tuple[int, ...]] = set()

    def follow(arc: int, end: int) -> Iterator[tuple[int, ...]]:
        """The paths from this arc that keep the sentence's order up to the word before `end`."""
        if places[arc] + 1 == end:
            yield (arc,)
            return
        for following in range(*successors[arc]):
            if places[following] == places[arc] + 1:
                yield from ((arc, *rest) for rest in follow(following, end))

    offset = 0
    for lattice in lattices:
        words = {arc.position: arc.word for arc in lattice.arcs}
        arcs = range(offset, offset := offset + len(lattice.arcs))
        for begin, end, is_amount in _formulas([words[k] for k in sorted(words)], pair):
            for path in (p for arc in arcs if places[arc] == begin for p in follow(arc, end)):
                found.add(path)
                inner[list(path[1:])] |= is_amount
                unfinished[list(path[:-1])] |= is_amount

    first, last = paths.values[paths.offsets[:-1]], paths.values[paths.offsets[1:] - 1]
    cuts = inner[first] | unfinished[last]
    kept = np.flatnonzero(~cuts | (paths.lengths == 1))
    rows, paths, first = np.where(cuts, COPIED, rows)[kept], paths.take(kept), first[kept]
    rivals = np.flatnonzero(np.isin(first, [path[0] for path in found]))
    found -= {tuple(path.tolist()) for path in paths.take(rivals)}
    added = Ragged.from_rows(sorted(found), paths.values.dtype)
    order = np.argsort(np.append(first, added.values[added.offsets[:-1]]), kind="stable")
    rows = np.append(rows, np.full(len(added), GLOSSED))
    return rows[order], Ragged.concatenate([paths, added]).take(order)


def _formulas(words: list[str], pair: Pair) -> Iterator[tuple[int, int, bool]]:
    """The runs of several words that hold a date or an amount, and whether it is an amount."""
    # Two numbers do not make one.
    apart = [
        f" {word}" if word[0].isdigit() and before[-1].isdigit() else word
        for before, word in zip([" ", *words], words, strict=False)
    ]
    ends = list(accumulate(map(len, apart)))
    for start, stop in pair.amounts("".join(apart)):
        begin, end = bisect_right(ends, start), bisect_left(ends, stop) + 1
        if end - begin > 1:
            yield begin, end, True
    for begin in (place for place, word in enumerate(words) if word[0].isdigit()):
        for end in range(begin + 2, min(begin + _LONGEST_DATE, len(words)) + 1):
            if pair.date("".join(apart[begin:end]).lstrip()):
                yield begin, end, False
