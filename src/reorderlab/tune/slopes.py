"""The slopes of a smoothed BLEU, and the Newton step that they give.

Och's search asks a k-best list which entries would win under new weights, but the true winners
are seldom in the list. Here the list only gives slopes: how BLEU's counts change with the weights
when its entries are drawn at random, the better ones more often (Smith and Eisner 2006).
"""

from dataclasses import dataclass
from typing import Self

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, minimize

from reorderlab.arrays import Array
from reorderlab.tune.expected import log_bleu_of
from reorderlab.tune.pool import Iteration, Pool

# A list's entries differ in a few places only, so the output's length moves this much further
# than they say.
_STRETCH = 3
# The rest is in units of each feature's spread, in which the weights have length 1.
_REACH = 0.25
# The log BLEU paid for the squared distance from the initial weights, which gives the surface one
# top. It doubles for a dev set of this many sentences, and grows for a smaller one.
_PULL, _FEW_SENTENCES = 0.01, 1000
# A model's weight may lose at most this share in a step. Below zero, search keeps the worst.
_SHRINK = 0.75


@dataclass(frozen=True, eq=False)
class Slopes:
    prior: Array
    guides: Array
    """Which weights must stay positive."""

    def newton_step(self, iteration: Iteration) -> Array:
        lists, weights = iteration.lists, iteration.weights
        gaps = lists.gaps
        varied = np.count_nonzero(gaps, axis=0)
        spreads = np.sqrt(np.square(gaps).sum(axis=0, dtype=np.float64) / np.maximum(varied, 1))
        free = varied > 0
        if not weights[free].any():
            return np.zeros_like(weights)
        unit = np.linalg.norm((weights * spreads)[free]) / spreads[free]
        here, prior = weights[free] / unit, self.prior[free] / unit
        prior /= np.linalg.norm(prior)
        surface = Surface.around(lists, gaps[:, free] * unit, here)
        pull = _PULL * (1 + _FEW_SENTENCES / (len(lists.offsets) - 1))

        def loss(step: Array) -> tuple[float, Array]:
            value, slope = surface.log_bleu(step)
            away = here + step - prior
            return pull * away @ away - value, 2 * pull * away - slope

        floor = np.where(self.guides[free], np.maximum(-_SHRINK * here, -_REACH), -_REACH)
        found = minimize(
            loss,
            np.zeros_like(here),
            method="SLSQP",
            jac=True,
            bounds=Bounds(floor, np.full_like(here, _REACH)),
            # Only the direction of the weights counts.
            constraints=LinearConstraint(here[None], 0, 0),
            options={"ftol": 1e-10},
        )
        step = np.zeros_like(weights)
        step[free] = found.x * unit
        return step


@dataclass(frozen=True, eq=False)
class Surface:
    """BLEU near the weights that some lists were decoded with."""

    totals: Array
    """BLEU's statistics of the best translations."""
    slopes: Array
    """Of each statistic, by each weight."""
    curvature: Array
    """A step leaves the translations that the model likes best, and those are better than most."""

    @classmethod
    def around(cls, lists: Pool, features: Array, weights: Array) -> Self:
        """`features` are those of each hypothesis, less those of its sentence's best."""
        firsts, sizes, sentences = lists.offsets[:-1], np.diff(lists.offsets), lists.sentences
        # Draw by 1/rank. That is a softmax of the scores, with this sharpness for each sentence.
        chances = 1 / (np.arange(len(sentences)) - firsts[sentences] + 1)
        chances /= np.add.reduceat(chances, firsts)[sentences]
        ranges = -np.minimum.reduceat(features @ weights, firsts)
        sharpness = np.log(sizes) / (ranges + 0.1 * np.median(ranges) + 1e-6)

        centred = features - np.add.reduceat(chances[:, None] * features, firsts)[sentences]
        weighted = centred * (chances * sharpness[sentences])[:, None]
        covariance, slopes = centred.T @ weighted, lists.statistics.T @ weighted
        # Scaling all the weights changes no translation, so that direction is taken out.
        with_score = covariance @ weights
        variance = max(weights @ with_score, 1e-12)
        by_score = slopes @ weights / variance
        totals = lists.statistics[firsts].sum(axis=0, dtype=np.float64)
        # What a unit of the model's score is worth in the precisions.
        worth = max(log_bleu_of(totals)[1][2:] @ by_score[2:], 0)
        slopes -= np.outer(by_score, with_score)
        covariance -= np.outer(with_score, with_score) / variance
        # What else changes when the output grows by a word, at the least cost in score.
        lengthening = slopes @ np.linalg.lstsq(covariance, slopes[0], rcond=1e-8)[0]
        slopes += (_STRETCH - 1) * np.outer(lengthening / max(lengthening[0], 1e-12), slopes[0])
        return cls(totals, slopes, worth * covariance)

    def log_bleu(self, step: Array) -> tuple[float, Array]:
        """After a step of the weights; and its gradient."""
        value, by_total = log_bleu_of(np.maximum(self.totals + self.slopes @ step, 0))
        bend = self.curvature @ step
        return value - step @ bend / 2, by_total @ self.slopes - bend
