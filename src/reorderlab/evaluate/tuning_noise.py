"""The noise that comes from tuning, in a weighted sum of systems' mean scores.

Three runs say little about a variance, so each is moderated: shrunk towards that of the other
systems of a pool (Smyth 2004).
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from scipy.special import fdtrc

from reorderlab.arrays import Array
from reorderlab.evaluate.resampling import TIE

PRIOR_DEGREES = 6
"""The most that any pool counts for, since systems do differ in how steadily they tune."""
OUTLIER = 0.2
"""A variance so high that the pool gives it less than this chance is shrunk less and less."""


class Variance(NamedTuple):
    value: float
    degrees: float


def total_variance(parts: Sequence[Variance]) -> Variance:
    """The sum of independent estimates, with Satterthwaite's degrees of freedom."""
    total = sum(part.value for part in parts)
    if total < TIE**2:
        return Variance(0.0, np.inf)
    return Variance(total, total**2 / sum(part.value**2 / part.degrees for part in parts))


class Pool:
    """Each system's score in each run. Systems with equal `draws` shared each run's dev draw."""

    def __init__(self, scores: Mapping[str, Array], draws: Mapping[str, str | None]) -> None:
        self.scores, self.draws = scores, draws

    def paired(self, first: str, second: str) -> bool:
        alike = len(self.scores[first]) == len(self.scores[second]) > 1
        return alike and self.draws[first] is not None and self.draws[first] == self.draws[second]

    def blocks(self, weights: Mapping[str, float]) -> list[dict[str, float]]:
        """The weights, split into groups of paired systems; the groups are independent."""
        blocks: dict[str, dict[str, float]] = {}
        for name, weight in weights.items():
            leader = next((other for other in blocks if self.paired(name, other)), name)
            blocks.setdefault(leader, {})[name] = weight
        return list(blocks.values())

    def variance(self, weights: Mapping[str, float]) -> Variance:
        """Of the weighted sum of the systems' means. One of them must have several runs."""
        total = total_variance([self._of_block(block) for block in self.blocks(weights)])
        # The blocks borrow from each other and from one pool: no run may count twice.
        known = sum(len(runs) - 1 for runs in self.scores.values())
        return Variance(total.value, min(total.degrees, known))

    def _of_block(self, block: Mapping[str, float]) -> Variance:
        first = next(iter(block))
        sums = np.sum([weight * self.scores[name] for name, weight in block.items()], axis=0)
        runs, scale = len(sums), sum(weight**2 for weight in block.values())
        if scale == 0:
            return Variance(0.0, np.inf)
        if runs == 1:
            prior = self._between_runs(list(self.scores))
            return Variance(scale * prior.value, _prior_degrees(prior))

        own = Variance(float(sums.var(ddof=1)) / scale, runs - 1)
        if self.draws[first] is None:
            peers = [name for name in self.scores if name != first and self.draws[name] is None]
            own = _moderated(own, self._between_runs(peers))
        elif sum(block.values()) == 0:  # Otherwise the draws' luck does not cancel.
            own = _moderated(own, self._within_draws(first, own))
        return Variance(scale * own.value / runs, own.degrees)

    def _between_runs(self, names: Sequence[str]) -> Variance:
        degrees = sum(len(self.scores[name]) - 1 for name in names)
        squares = sum(float(self.scores[name].var()) * len(self.scores[name]) for name in names)
        return Variance(squares / max(1, degrees), degrees)

    def _within_draws(self, first: str, own: Variance) -> Variance:
        """The residual variance of systems x draws, without the contrast that `own` measured."""
        scores = np.array([runs for name, runs in self.scores.items() if self.paired(first, name)])
        scores = scores - scores.mean(axis=0)
        squares = float(np.square(scores - scores.mean(axis=1, keepdims=True)).sum())
        degrees = (len(scores) - 2) * own.degrees
        return Variance(max(0.0, squares - own.value * own.degrees) / max(1, degrees), degrees)


def _prior_degrees(prior: Variance) -> float:
    """What a pool is worth: its variance is both an estimate and that of other systems."""
    return 1 / (1 / PRIOR_DEGREES + 1 / prior.degrees)


def _moderated(own: Variance, prior: Variance) -> Variance:
    if not prior.degrees or prior.value < TIE**2:
        return own
    chance = float(fdtrc(own.degrees, prior.degrees, own.value / prior.value))
    borrowed = _prior_degrees(prior) * min(1, chance / OUTLIER)
    degrees = own.degrees + borrowed
    return Variance((own.degrees * own.value + borrowed * prior.value) / degrees, degrees)
