"""Applying what an aligner has learnt to new pairs, without training it again.

Its links on the training text give the probabilities of a hidden Markov model (Vogel et al. 1996):
which words translate which, and how far the next link jumps. So any aligner's links serve.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np
from scipy.sparse import coo_array, csr_array

from reorderlab.align.bitext import Bitext
from reorderlab.arrays import Array, Ragged, Text, pack_links, unpack_links

_FARTHEST = 12
"""Longer jumps are not told apart."""
_UNSEEN, _SAME_SPELLING = 1e-5, 0.5
_UNLINKED = 0.2
"""The chance that a word has no counterpart, before its spelling is known."""
_ANYWHERE = 0.2
"""The chance of a jump that ignores distance. Without it, far moves would go unseen."""
_SURE = 0.25
"""The least product of a link's probabilities in the two directions."""


@dataclass(frozen=True, eq=False)
class _Direction:
    """Each predicted word chooses one given word, or none."""

    counts: csr_array
    """Links, by given and predicted word."""
    totals: Array
    """By given word."""
    unlinked: Array
    """The probability of each predicted word among those without a link."""
    jumps: Array

    @classmethod
    def count(cls, given: Text, predicted: Text, rows: Array, ones: Array, others: Array) -> Self:
        """The link `k` joins word `ones[k]` to word `others[k]` of the pair `rows[k]`."""
        places = predicted.ids.offsets[rows] + others
        words = given.ids.values[given.ids.offsets[rows] + ones], predicted.ids.values[places]
        shape = len(given.vocabulary), len(predicted.vocabulary)
        counts = coo_array((np.ones(len(rows)), words), shape).tocsr()
        unlinked = np.bincount(np.delete(predicted.ids.values, places), minlength=shape[1]) + 0.1
        order = np.lexsort((ones, places))
        steps = np.diff(ones[order])[np.diff(rows[order]) == 0].clip(-_FARTHEST, _FARTHEST)
        jumps = np.bincount(steps + _FARTHEST, minlength=2 * _FARTHEST + 1) + 1.0
        jumps[[0, -1]] /= _FARTHEST  # These two stand for many.
        totals = np.bincount(given.ids.values, minlength=shape[0]) + 1.0
        return cls(counts, totals, unlinked / unlinked.sum(), jumps)

    def posteriors(self, given: Array, predicted: Array, same: Array) -> Array:
        """The probability of each link, by given and predicted word."""
        emitted = self.counts[given][:, predicted].toarray() / self.totals[given, None]
        emitted = (1 - _UNLINKED) * (emitted + _UNSEEN + _SAME_SPELLING * same)
        skipped = _UNLINKED * self.unlinked[predicted]
        places = np.arange(len(given))
        moves = self.jumps[(places - places[:, None]).clip(-_FARTHEST, _FARTHEST) + _FARTHEST]
        moves = (1 - _ANYWHERE) * moves / moves.sum(axis=1, keepdims=True) + _ANYWHERE / len(given)

        # A word without a link leaves the position where it was.
        linked: Array = np.empty_like(emitted)
        before, state = np.empty_like(emitted), np.eye(1, len(given))[0]
        for word in range(len(predicted)):
            linked[:, word] = (state @ moves) * emitted[:, word]
            before[:, word] = linked[:, word] + state * skipped[word]
            state = before[:, word] / before[:, word].sum()
        after = np.ones(len(given))
        for word in reversed(range(len(predicted))):
            linked[:, word] *= after / (before[:, word] @ after)
            after = moves @ (emitted[:, word] * after) + skipped[word] * after
            after /= after.sum()
        return linked


def apply_links(training: Bitext, source: Text, target: Text) -> Ragged:
    """Only the surest links of new pairs: a stray one would move its word's place."""
    old, new = np.arange(len(training)), len(training) + np.arange(len(source))
    sources, targets = (
        Text.concatenate(side).map(str.lower)
        for side in ([training.source, source], [training.target, target])
    )
    rows = np.repeat(old, training.links.lengths)
    ones, others = unpack_links(training.links.values)
    forward = _Direction.count(sources.take(old), targets.take(old), rows, ones, others)
    reverse = _Direction.count(targets.take(old), sources.take(old), rows, others, ones)

    def links(row: int) -> list[int]:
        one, other = sources.ids[row], targets.ids[row]
        if not (len(one) and len(other)):
            return []
        same = np.equal.outer(np.array(sources[row], object), np.array(targets[row], object))
        both = forward.posteriors(one, other, same) * reverse.posteriors(other, one, same.T).T
        found: list[int] = pack_links(*np.nonzero(both > _SURE)).tolist()
        return found

    return Ragged.from_rows(map(links, new.tolist()), np.uint32)
