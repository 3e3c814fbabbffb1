"""The scores of every run, and the comparisons that tables and claims make of them."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from reorderlab.arrays import Array
from reorderlab.corpus.overlap import Overlap
from reorderlab.errors import UserError
from reorderlab.evaluate.order import SWAP_FIGURES, ratio
from reorderlab.evaluate.scores import Scores
from reorderlab.evaluate.significance import (
    METRICS,
    Comparison,
    Metric,
    Runs,
    Summary,
    contrast,
    holm,
    summarize,
)
from reorderlab.report.display import heading
from reorderlab.report.settings import Trial

Row = dict[str, Any]


def _log_work(sums: Array) -> Array:
    """Work is compared as a ratio, and so as a difference of logarithms."""
    logarithms: Array = np.log(np.maximum(1, sums[..., 0]))
    return logarithms


_METRICS = METRICS | {"work": Metric(_log_work, 0, np.inf)}


@dataclass(frozen=True, eq=False)
class Result:
    """One tuning run of one system on one test set."""

    system: str
    test: str
    run: int
    """Counted from 1."""
    scores: Scores
    measures: Mapping[str, float] = field(default_factory=dict)
    """Any of `seconds` (a sentence), `features`, `backoff` and `tagged` (percentages)."""
    by_sentence: Mapping[str, Array] = field(default_factory=dict)
    """The statistics of `work` and of word order, a row for each sentence."""
    documents: Array | None = None
    """The number of each sentence's document."""
    draws: str | None = None
    """The dev set that the run tuned on a draw of, if it did."""
    weights_from: str | None = None
    """The system that was tuned in its place."""
    given: bool = False
    """It is another program's translation."""
    overlap: Overlap | None = None
    aligned: bool = False
    """Its word order is known from an aligner's links, and not from the decoder."""

    def statistics(self, metric: str) -> Array:
        """Empty if it has none."""
        return self.by_sentence.get(metric, self.scores.statistics(metric))

    def figure(self, name: str) -> float:
        """The value of one of a table's `columns`; NaN if this run has none."""
        if name == "length_ratio":
            length, reference_length = self.scores.cased[:, :2].sum(axis=0)
            return float(length / reference_length) if reference_length else np.nan
        if name in self.by_sentence and (rows := self.by_sentence[name]).any():
            return float(rows.mean() if name == "work" else ratio(rows.sum(axis=0)))
        return {**self.scores.values, **self.measures}.get(name, np.nan)


@dataclass(frozen=True)
class ScoredRuns:
    all: Sequence[Result]
    pools: Sequence[Collection[Trial]] = ()
    """A comparison's variance is moderated by the smallest that holds it, or else by `all`."""

    @property
    def tests(self) -> list[str]:
        """In the order of the results."""
        return list(dict.fromkeys(result.test for result in self.all))

    def runs(self, system: str, test: str) -> list[Result]:
        runs = [result for result in self.all if (result.system, result.test) == (system, test)]
        if not runs:
            cause = f"the system {system!r} has no result on the test set {test!r}"
            raise UserError(cause, "Check the names in the table or the claim.")
        runs.sort(key=lambda result: result.run)
        if not runs[0].given:
            return runs
        # A file that is given twice would look like two runs that agree, and so like no noise.
        return list({run.scores.cased.tobytes(): run for run in runs}.values())

    def statistics(self, system: str, test: str, metric: str) -> list[Array]:
        return [run.statistics(metric) for run in self.runs(system, test)]

    def documents(self, test: str) -> Array | None:
        return next((result.documents for result in self.all if result.test == test), None)

    def summarize(self, system: str, test: str, metric: str) -> Summary:
        runs = self.statistics(system, test, metric)
        return summarize(runs, self.documents(test), _METRICS[metric])

    def contrast(self, weights: Mapping[str, float], test: str, metric: str) -> Comparison:
        """Test the weighted sum of these systems' scores."""
        holding = [pool for pool in self.pools if all((name, test) in pool for name in weights)]
        pool = min(holding, key=len, default=[(r.system, r.test) for r in self.all])
        # Tau needs an alignment of the references, which is made only for a table that shows it.
        is_order = metric == "tau" or metric in SWAP_FIGURES
        peers = [] if is_order else [name for name, where in pool if where == test]
        firsts = {name: self.runs(name, test)[0] for name in sorted({*weights, *peers})}
        # Runs with the same weights are paired, as those with the same draw of the dev set are.
        tuned = {firsts[name].weights_from or name for name in weights}
        shared = dict.fromkeys(weights, "weights") if len(tuned) < len(weights) == 2 else {}
        systems = {
            name: Runs(self.statistics(name, test, metric), shared.get(name, first.draws))
            for name, first in firsts.items()
            if name in weights or not (first.given or first.weights_from)
        }
        # In one order, so that a comparison and its reverse are given the same random numbers.
        ordered = dict(sorted(weights.items()))
        return contrast(ordered, systems, self.documents(test), _METRICS[metric])

    def resampling_notes(self, tests: Iterable[str]) -> list[str]:
        notes = []
        for test in tests:
            if (documents := self.documents(test)) is not None:
                count = len(np.unique(documents))
                notes.append(
                    f"The {count:,} documents of {test} are resampled whole."
                    if count > 1
                    else f"{test} is one document, so intervals and p hold for that document alone."
                )
        return notes


def scores_frame(results: Sequence[Result]) -> pd.DataFrame:
    """What `scores.tsv` holds: every metric and tau, but no timing, so that its bytes repeat."""
    rows = [
        (result.system, result.test, result.run, metric, score)
        for result in results
        for metric, score in {**result.scores.values, "tau": result.figure("tau")}.items()
        if not pd.isna(score)
    ]
    return pd.DataFrame(rows, columns=["system", "test", "run", "metric", "score"])


def difference_cells(comparison: Comparison | None, published: float | None) -> Row:
    low, high = comparison.interval() if comparison else (None, None)
    return {
        "difference": comparison and comparison.difference,
        "difference_low": low,
        "difference_high": high,
        "published_difference": published,
        "p_value": comparison and comparison.p_value,
        "p_holm": None,
    }


def holm_column(p_values: "pd.Series[float]") -> "pd.Series[float]":
    tested = p_values.dropna()
    return pd.Series(holm(tested.tolist()), tested.index, float)


def overlap_notes(results: Sequence[Result], label: Callable[[str], str] = str) -> list[str]:
    """How many test sentences were seen before, and by which systems if not by all."""
    raised: dict[str, dict[str, None]] = {}
    for result in results:
        for place, count in result.overlap.seen.items() if result.overlap else ():
            total = len(result.scores.cased)
            fact = f"{count:,} of the {total:,} sentences of {result.test} also occur in {place}"
            raised.setdefault(fact, {})[result.system] = None
    everyone = {result.system for result in results}
    notes = []
    for fact, systems in raised.items():
        whose = "" if systems.keys() == everyone else f" of {'; '.join(map(label, systems))}"
        notes.append(f"{fact}, which raises the scores{whose}.")
    return notes


def signature_notes(names: Sequence[str], results: Sequence[Result]) -> list[str]:
    notes = (
        f"{heading(name.removesuffix('-lc'))}: {result.scores.signatures[name]}"
        for name in names
        for result in results
        if name in result.scores.signatures
    )
    return list(dict.fromkeys(notes))
