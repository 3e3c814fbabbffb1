"""Is a difference in BLEU real? Both the choice of test sentences and the tuner's seed are noise.

A *run* is the BLEU statistics of one tuned system on the test set, a row for each sentence.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.special import ndtri, stdtr, stdtrit

from reorderlab._native import metrics
from reorderlab.arrays import Array
from reorderlab.evaluate.bleu import bleu

LEVEL = 0.05
POWER = 0.8
TRIALS = 10_000
RESAMPLES = 1_000
SEED = 1
TIE = 1e-9
"""Differences in BLEU that are this close count as equal."""


@dataclass(frozen=True)
class Summary:
    """One system's BLEU."""

    mean: float
    spread: float | None
    """The standard deviation between runs; None with one run."""
    low: float
    """`low` and `high` bound the mean's bootstrap interval over the test set."""
    high: float


@dataclass(frozen=True)
class Comparison:
    difference: float
    """The system's mean BLEU minus the baseline's."""
    p_randomisation: float
    """From approximate randomisation, which sees only noise that varies by sentence."""
    test_error: float
    """The bootstrap's standard error of the difference, for these very runs."""
    error: float
    """The standard error over both test sets and tuning runs."""
    degrees: float
    """The degrees of freedom of `error`; infinite when the runs add nothing to it."""
    tuning_measured: bool

    @property
    def p_value(self) -> float:
        """A difference must pass the randomisation test and stand out from the tuning noise."""
        if not self.tuning_measured or self.error < TIE:
            return self.p_randomisation
        p_runs = 2 * stdtr(self.degrees, -abs(self.difference) / self.error)
        return max(self.p_randomisation, float(p_runs))

    @property
    def interval(self) -> tuple[float, float]:
        margin = self._margin(1 - LEVEL / 2)
        return self.difference - margin, self.difference + margin

    def detectable(self, level: float = LEVEL) -> float:
        """The smallest true difference that a test at this level finds four times in five."""
        return self._margin(1 - level / 2) + self._margin(POWER)

    def _margin(self, quantile: float) -> float:
        over_runs = stdtrit(self.degrees, quantile) * self.error
        return float(max(over_runs, ndtri(quantile) * self.test_error))


def summarize(runs: Sequence[Array]) -> Summary:
    scores = _scores(runs)
    low, high = np.quantile(_bootstrap(runs).mean(axis=1), [LEVEL / 2, 1 - LEVEL / 2])
    spread = float(scores.std(ddof=1)) if len(runs) > 1 else None
    return Summary(float(scores.mean()), spread, float(low), float(high))


def compare(baseline: Sequence[Array], system: Sequence[Array], trials: int = TRIALS) -> Comparison:
    """Compare two systems' runs on one test set; their numbers may differ."""
    scores = [_scores(baseline), _scores(system)]
    resampled = np.split(_bootstrap([*baseline, *system]), [len(baseline)], axis=1)
    test_variance = float((resampled[1].mean(axis=1) - resampled[0].mean(axis=1)).var(ddof=1))

    # A side with one run is taken to vary as much as the other.
    measured = [side for side in (0, 1) if len(scores[side]) > 1]
    shared, tuning, uncertainty = test_variance, 0.0, 0.0
    for side in measured:
        runs = len(scores[side])
        weight = 1 / runs + (len(measured) == 1)
        variance = weight * float(scores[side].var(ddof=1))
        tuning += variance
        uncertainty += variance**2 / (runs - 1)
        # The bootstrap also saw how these runs differ by sentence: do not count that twice.
        centred = resampled[side] - resampled[side].mean(axis=0)
        shared -= weight * float(centred.var(axis=1, ddof=1).mean())
    total = max(0.0, shared) + tuning

    return Comparison(
        difference=float(scores[1].mean() - scores[0].mean()),
        p_randomisation=_randomisation(baseline, system, trials),
        test_error=math.sqrt(test_variance),
        error=math.sqrt(total),
        degrees=total**2 / uncertainty if tuning > TIE**2 else math.inf,  # Welch-Satterthwaite
        tuning_measured=bool(measured),
    )


def holm(p_values: Sequence[float]) -> list[float]:
    """Adjust p-values so that the chance of any false finding among them stays at the level."""
    order = np.argsort(p_values)
    scaled = np.asarray(p_values)[order] * np.arange(len(order), 0, -1)
    return [float(p) for p in np.minimum(1, np.maximum.accumulate(scaled))[np.argsort(order)]]


def false_alarms(runs: Sequence[Array], size: int, splits: int = 100) -> dict[str, float]:
    """How often `size` runs of one system are found to differ from `size` others of its runs.

    Gives the share of random splits for randomisation alone and for the whole test. A sound test
    stays near `LEVEL`. The splits reuse the runs, so the shares are rough unless there are many.
    """
    if not 0 < 2 * size <= len(runs):
        raise ValueError(f"two groups of {size} cannot be drawn from {len(runs)} runs")
    random = np.random.default_rng(SEED)
    draws = (random.permutation(len(runs))[: 2 * size].reshape(2, size) for _ in range(splits))
    distinct = {tuple(sorted(tuple(sorted(group)) for group in draw.tolist())) for draw in draws}
    found = [
        compare([runs[k] for k in first], [runs[k] for k in second], trials=1_000)
        for first, second in distinct
    ]
    return {
        "randomisation": sum(c.p_randomisation <= LEVEL for c in found) / len(found),
        "whole test": sum(c.p_value <= LEVEL for c in found) / len(found),
    }


def _scores(runs: Sequence[Array]) -> Array:
    return bleu(np.stack(runs).sum(axis=1))


def _bootstrap(runs: Sequence[Array]) -> Array:
    """Each run's BLEU on each resampled test set; every call draws the same sets."""
    # Sums of whole numbers are exact in floats, so the order of summation cannot show.
    statistics = np.concatenate(runs, axis=1).astype(np.float64)
    size, random = len(statistics), np.random.default_rng(SEED)
    draws = (random.integers(size, size=size) for _ in range(RESAMPLES))
    sums = np.array([np.bincount(draw, minlength=size) @ statistics for draw in draws])
    return bleu(sums.reshape(RESAMPLES, len(runs), -1))


def _randomisation(baseline: Sequence[Array], system: Sequence[Array], trials: int) -> float:
    """Clark et al. (2011): deal each sentence's outputs anew among the runs of both systems."""
    outputs = np.stack([*baseline, *system], axis=1).astype(np.int32)
    total = outputs.sum(axis=(0, 1))

    def gap(first: Array) -> Array:
        gaps: Array = np.abs(bleu((total - first) / len(system)) - bleu(first / len(baseline)))
        return gaps

    varies = (outputs != outputs[:, :1]).any(axis=(1, 2))
    fixed = outputs[~varies, : len(baseline)].sum(axis=(0, 1))
    shuffled = fixed + metrics.shuffled_sums(outputs[varies], len(baseline), trials, SEED)
    observed = gap(outputs[:, : len(baseline)].sum(axis=(0, 1)))
    return (int((gap(shuffled) >= observed - TIE).sum()) + 1) / (trials + 1)
