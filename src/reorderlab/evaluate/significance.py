"""Significance tests and confidence intervals, over both test sentences and tuning runs.

A *run* is the statistics of one tuned system on the test set, a row for each sentence.
"""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.special import ndtri, stdtr, stdtrit

from reorderlab.arrays import Array
from reorderlab.evaluate.bleu import bleu
from reorderlab.evaluate.chrf import chrf
from reorderlab.evaluate.order import SWAP_FIGURES, ratio
from reorderlab.evaluate.resampling import SEED, TIE, Score, Units, bootstrap, randomisation
from reorderlab.evaluate.ter import ter
from reorderlab.evaluate.tuning_noise import Pool, Variance, total_variance

LEVEL = 0.05
POWER = 0.8
TRIALS = 10_000


class Metric(NamedTuple):
    """What can be tested: a score of summed statistics. No interval leaves its range."""

    score: Score
    lowest: float
    highest: float


BLEU = Metric(bleu, 0, 100)
METRICS = {
    **dict.fromkeys(["bleu", "bleu-lc"], BLEU),
    "chrf": Metric(chrf, 0, 100),
    "ter": Metric(ter, 0, np.inf),
    **dict.fromkeys(["tau", "monotonicity"], Metric(ratio, -1, 1)),
    **dict.fromkeys(["ribes", "unaligned", *SWAP_FIGURES], Metric(ratio, 0, 1)),
}


@dataclass(frozen=True, eq=False)
class Runs:
    """One system's runs, in the order of their numbers."""

    statistics: Sequence[Array]
    draws: str | None = None
    """The dev set that each run tuned on a draw of, if it did. Equal names pair the runs."""


@dataclass(frozen=True)
class Summary:
    """One system's score."""

    mean: float
    spread: float | None
    """The standard deviation between runs; None with one run."""
    low: float
    """`low` and `high` bound the mean's bootstrap interval over the test set."""
    high: float


@dataclass(frozen=True)
class Comparison:
    difference: float
    """The system's mean score minus the baseline's."""
    p_randomisation: float | None
    """For two systems' BLEU. Randomisation sees only noise that varies within the test set."""
    variances: Sequence[Variance]
    """Estimates of the difference's variance. A conclusion must hold under each."""
    tuning_measured: bool
    paired: bool
    limits: tuple[float, float]
    """The least and the most that the difference can be."""

    @property
    def p_value(self) -> float:
        """A difference must pass both the randomisation test and the t-test."""
        return max(self.p_randomisation or 0.0, min(1.0, 2 * self._tail(abs(self.difference))))

    def p_within(self, margin: float) -> float:
        """Small if the true difference lies within ±`margin`: two one-sided tests."""
        return self._tail(margin - abs(self.difference))

    def p_beyond(self, margin: float) -> float:
        """Small if the true difference lies outside ±`margin`."""
        return min(1.0, 2 * self._tail(abs(self.difference) - margin))

    def interval(self, level: float = LEVEL) -> tuple[float, float]:
        """It excludes 0 if and only if `p_value` is at most `level`."""
        reach = self._reach(1 - level / 2)
        low, high = self.difference - reach, self.difference + reach
        if self.p_value > level:  # Randomisation may not rule out 0, though the t-test does.
            low, high = min(low, 0.0), max(high, 0.0)
        return max(low, self.limits[0]), min(high, self.limits[1])

    def detectable(self, level: float = LEVEL) -> float:
        """The smallest true difference that a test at this level finds four times in five."""
        return self._reach(1 - level / 2) + self._reach(POWER)

    def _reach(self, quantile: float) -> float:
        return max(float(stdtrit(v.degrees, quantile)) * math.sqrt(v.value) for v in self.variances)

    def _tail(self, distance: float) -> float:
        """The chance that noise moves the difference at least this far in one direction."""
        distance = distance if abs(distance) > TIE else 0.0
        return max(
            float(stdtr(v.degrees, -distance / max(math.sqrt(v.value), TIE)))
            for v in self.variances
        )


def summarize(
    runs: Sequence[Array], documents: Array | None = None, metric: Metric = BLEU
) -> Summary:
    scores = _scores(runs, metric)
    mean, ends = float(scores.mean()), []
    for units in _units(runs[0], documents):
        quantiles = np.quantile(
            bootstrap(runs, units, metric.score).mean(axis=1), [LEVEL / 2, 1 - LEVEL / 2]
        )
        # With few documents, the percentiles lie too close together.
        stretch = math.sqrt(units.correction) * stdtrit(units.degrees, LEVEL / 2) / ndtri(LEVEL / 2)
        ends += list(mean + stretch * (quantiles - mean))
    spread = float(scores.std(ddof=1)) if len(runs) > 1 else None
    low, high = max(min(ends), metric.lowest), min(max(ends), metric.highest)
    return Summary(mean, spread, float(low), float(high))


def compare(
    baseline: Sequence[Array],
    system: Sequence[Array],
    trials: int = TRIALS,
    *,
    documents: Array | None = None,
    paired: bool = False,
    metric: Metric = BLEU,
) -> Comparison:
    """Compare two systems on one test set; their numbers of runs may differ."""
    draws = "dev" if paired else None
    systems = {"baseline": Runs(baseline, draws), "system": Runs(system, draws)}
    return contrast({"baseline": -1, "system": 1}, systems, documents, metric, trials)


def contrast(
    weights: Mapping[str, float],
    systems: Mapping[str, Runs],
    documents: Array | None = None,
    metric: Metric = BLEU,
    trials: int = TRIALS,
) -> Comparison:
    """Test a weighted sum of systems' mean scores, such as a difference or a difference of two.

    The `systems` that have no weight only help to estimate the variance between runs.
    """
    scores = {name: _scores(each.statistics, metric) for name, each in systems.items()}
    pool = Pool(scores, {name: each.draws for name, each in systems.items()})
    sides = [systems[name].statistics for name in weights]
    runs, ends = [run for side in sides for run in side], np.cumsum([len(side) for side in sides])
    measured, blocks = len(runs) > len(sides), pool.blocks(weights)

    variances = []
    choices = _units(runs[0], documents)
    for units in choices:
        columns = np.split(bootstrap(runs, units, metric.score), ends[:-1], axis=1)
        resampled = dict(zip(weights, columns, strict=True))
        sums = np.sum([w * resampled[name].mean(axis=1) for name, w in weights.items()], axis=0)
        test = float(sums.var(ddof=1))
        variances.append(Variance(units.correction * test, units.degrees))
        if measured:
            # The bootstrap also saw how these runs differ by sentence: do not count that twice.
            shared = units.correction * max(0.0, test - _between_runs(blocks, resampled))
            parts = [Variance(shared, units.degrees), pool.variance(weights)]
            variances.append(total_variance(parts))

    paired, p_randomisation = len(blocks) < len(weights), None
    if metric is BLEU and len(sides) == 2:
        p_randomisation = randomisation(sides[0], sides[1], choices[0], paired, trials)
    difference = sum(weight * float(scores[name].mean()) for name, weight in weights.items())
    # The weights of a difference add up to 0, so it can be as far below 0 as above.
    most = (metric.highest - metric.lowest) * max(1, sum(w for w in weights.values() if w > 0))
    return Comparison(difference, p_randomisation, variances, measured, paired, (-most, most))


def distinct_runs(translations: Iterable[Iterable[str]]) -> list[int]:
    """The places of the translations that do not repeat an earlier one.

    One run that is given twice would look like two that agree, and so like no tuning noise. The
    words decide, which finds a link, another path or a copy as well as the same name.
    """
    first: dict[tuple[str, ...], int] = {}
    for place, lines in enumerate(translations):
        first.setdefault(tuple(" ".join(line.split()) for line in lines), place)
    return list(first.values())


def holm(p_values: Sequence[float]) -> list[float]:
    """Adjust p-values so that the chance of any false finding among them stays at the level."""
    order = np.argsort(p_values)
    scaled = np.asarray(p_values)[order] * np.arange(len(order), 0, -1)
    return [float(p) for p in np.minimum(1, np.maximum.accumulate(scaled))[np.argsort(order)]]


def false_alarms(
    runs: Sequence[Array], size: int, splits: int = 100, documents: Array | None = None
) -> dict[str, float]:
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
        compare([runs[k] for k in first], [runs[k] for k in second], 1_000, documents=documents)
        for first, second in distinct
    ]
    return {
        "randomisation": sum((c.p_randomisation or 1) <= LEVEL for c in found) / len(found),
        "whole test": sum(c.p_value <= LEVEL for c in found) / len(found),
    }


def _scores(runs: Sequence[Array], metric: Metric) -> Array:
    return metric.score(np.stack(runs).sum(axis=1))


def _units(run: Array, documents: Array | None) -> list[Units]:
    """Documents, and sentences too: a few documents can agree by chance."""
    units = Units(len(run), documents)
    return [units, Units(len(run))] if units.grouped else [units]


def _between_runs(blocks: Sequence[Mapping[str, float]], resampled: Mapping[str, Array]) -> float:
    """The part of the bootstrap's variance that is due to runs differing from each other."""

    def per_run(scores: Array) -> float:
        return float((scores - scores.mean(axis=0)).var(axis=1, ddof=1).mean())

    typical = float(np.mean([per_run(each) for each in resampled.values() if each.shape[1] > 1]))
    total = 0.0
    for block in blocks:
        sums = np.sum([weight * resampled[name] for name, weight in block.items()], axis=0)
        runs = sums.shape[1]
        total += per_run(sums) / runs if runs > 1 else typical * sum(block.values()) ** 2
    return total
