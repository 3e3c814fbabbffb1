"""From the scores of every run to the tables that compare systems and judge claims."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd

from reorderlab.arrays import Array
from reorderlab.errors import UserError
from reorderlab.evaluate.bleu import bleu_by_length
from reorderlab.evaluate.scores import Scores
from reorderlab.evaluate.settings import BleuMetric
from reorderlab.evaluate.significance import (
    LEVEL,
    Comparison,
    compare,
    false_alarms,
    holm,
    summarize,
)
from reorderlab.report.display import heading
from reorderlab.report.settings import ClaimSettings, RowSettings, TableSettings
from reorderlab.report.table import Table

REPRODUCED, REVERSED, UNDECIDED = "reproduced", "reversed", "not distinguishable"
CHECKED_RUNS = 3
"""The size of the groups of runs that `tuners_table` tests against each other."""

Row = dict[str, Any]


@dataclass(frozen=True)
class Result:
    """One tuning run of one system on one test set."""

    system: str
    test: str
    run: int
    """Counted from 1."""
    scores: Scores
    measures: Mapping[str, float] = field(default_factory=dict)
    """Any of `tau`, `seconds` (a sentence), `features`, `backoff` and `tagged` (percentages)."""


def scores_frame(results: Sequence[Result]) -> pd.DataFrame:
    """What `scores.tsv` holds: every metric and tau, but no timing, so that its bytes repeat."""
    rows = [
        (result.system, result.test, result.run, metric, score)
        for result in results
        for metric, score in {**result.scores.values, "tau": result.measures.get("tau")}.items()
        if not pd.isna(score)
    ]
    return pd.DataFrame(rows, columns=["system", "test", "run", "metric", "score"])


def bleu_table(table_id: str, settings: TableSettings, results: Sequence[Result]) -> Table:
    """A row for each test set and system. Test sets come in the order of `results`."""
    tests = settings.tests or list(dict.fromkeys(result.test for result in results))
    frame = pd.DataFrame(
        _bleu_row(row, test, settings, results) for test in tests for row in settings.rows
    )
    frame["p_holm"] = _holm(frame["p_value"])

    baselines, counts = frame["baseline"].dropna().unique(), sorted(set(frame["runs"]))
    labels = {row.system: row.label or row.system for row in settings.rows}
    notes = [settings.note] if settings.note else []
    notes.append(f"Test set{'s' * (len(tests) > 1)}: {', '.join(tests)}. {_runs_note(counts)}")
    if len(baselines) == 1:
        notes.append(f"Differences are from {labels.get(baselines[0], baselines[0])}.")
    if any(row.published is not None or row.published_columns for row in settings.rows):
        notes.append("Published figures are the paper's, on its own data: compare differences.")
    used = [result for result in results if result.system in labels and result.test in tests]
    notes += _signatures([settings.metric, *settings.columns], used)
    idle = {
        "system": True,
        "test": len(tests) == 1,
        "runs": len(counts) == 1,
        "baseline": len(baselines) < 2,
        "p_holm": frame["p_value"].count() == 1,
    }
    hidden = [name for name in idle if idle[name]]
    return Table(table_id, settings.title, frame, notes, hidden)


def _bleu_row(
    row: RowSettings, test: str, settings: TableSettings, results: Sequence[Result]
) -> Row:
    runs = _runs(results, row.system, test)
    statistics = [run.scores.statistics(settings.metric) for run in runs]
    summary = summarize(statistics)

    baseline = row.baseline or settings.rows[0].system
    comparison, published_difference = None, None
    if baseline != row.system:
        comparison = compare(_statistics(results, baseline, test, settings.metric), statistics)
        theirs = next((r.published for r in settings.rows if r.system == baseline), None)
        if row.published is not None and theirs is not None:
            published_difference = row.published - theirs

    extras: Row = {}
    published = [name for other in settings.rows for name in other.published_columns]
    for name in dict.fromkeys([*settings.columns, *published]):
        if name in settings.columns:
            mean = np.mean(
                [{**run.scores.values, **run.measures}.get(name, np.nan) for run in runs]
            )
            extras[name] = float(mean)
        if name in published:
            extras[f"published_{name}"] = row.published_columns.get(name)
    return {
        "system": row.system,
        "label": row.label or row.system,
        "test": test,
        "runs": len(runs),
        "bleu": summary.mean,
        "spread": summary.spread,
        "bleu_low": summary.low,
        "bleu_high": summary.high,
        "published": row.published,
        "baseline": comparison and baseline,
        **_difference(comparison, published_difference),
        **extras,
    }


def tuners_table(table_id: str, settings: TableSettings, results: Sequence[Result]) -> Table:
    """A BLEU table with each row's worst and best run; six runs or more also check the test."""
    table = bleu_table(table_id, settings, results)
    rows = []
    for system, test in zip(table.frame["system"], table.frame["test"], strict=True):
        scores = [run.scores.values[settings.metric] for run in _runs(results, system, test)]
        row = {"worst": min(scores), "best": max(scores)}
        if len(scores) >= 2 * CHECKED_RUNS:
            shares = false_alarms(_statistics(results, system, test, settings.metric), CHECKED_RUNS)
            row |= {f"false alarms %, {name}": 100 * share for name, share in shares.items()}
        rows.append(row)
    return replace(table, frame=table.frame.join(pd.DataFrame(rows)))


def claims_table(
    table_id: str,
    settings: TableSettings,
    claims: Mapping[str, ClaimSettings],
    results: Sequence[Result],
) -> Table:
    """A verdict for each claim. One that names no test set is judged on the first of `results`."""
    rows, comparisons = [], []
    for name, claim in claims.items():
        test = claim.test or results[0].test
        baseline = _statistics(results, claim.baseline, test, claim.metric)
        comparison = compare(baseline, _statistics(results, claim.system, test, claim.metric))
        comparisons.append(comparison)
        described = claim.model_dump(exclude={"published"}) | {"test": test}
        rows.append({"claim": name, **described, **_difference(comparison, claim.published)})
    if not rows:
        note = "No claim is about the systems of this experiment."
        return Table(table_id, settings.title, pd.DataFrame(columns=["claim", "verdict"]), [note])

    frame = pd.DataFrame(rows)
    families = frame.groupby("paper")["p_value"]
    frame["p_holm"] = families.transform(_holm)
    verdicts = map(_verdict, claims.values(), comparisons, frame["p_holm"], families.transform(len))
    frame = frame.join(pd.DataFrame(verdicts))
    notes = [settings.note] if settings.note else []
    notes += [
        f"A claim is {REPRODUCED} or {REVERSED} when the difference has the claimed or the "
        f"opposite sign and p is at most {LEVEL} after Holm's correction over its paper's claims. "
        "The size of the difference is not judged.",
        "Detectable: the smallest true difference that this experiment would find 4 times in 5.",
        f"Test set: {', '.join(frame['test'].unique())}.",
        *_signatures(list(frame["metric"].unique()), results),
    ]
    hidden = ["paper", "section", "text", "system", "baseline", "metric", "p_value"]
    hidden += ["test"] * (frame["test"].nunique() == 1)
    return Table(table_id, settings.title, frame, notes, hidden)


def _verdict(claim: ClaimSettings, comparison: Comparison, p_value: float, family: int) -> Row:
    agrees = (comparison.difference > 0) == (claim.published is None or claim.published > 0)
    decided = p_value <= LEVEL
    return {
        "verdict": UNDECIDED if not decided else REPRODUCED if agrees else REVERSED,
        # At Holm's strictest step, which a lone true effect has to pass.
        "detectable": None if decided else comparison.detectable(LEVEL / family),
        "tuning_noise": "counted" if comparison.tuning_measured else "not measured",
    }


def lengths_table(table_id: str, results: Sequence[Result], lengths: Mapping[str, Array]) -> Table:
    """Cased BLEU by source length; `lengths` counts the words of each test set's sentences."""
    rows, notes = [], {}
    for system, test in dict.fromkeys((result.system, result.test) for result in results):
        groups = bleu_by_length(_statistics(results, system, test, "bleu"), lengths[test])
        rows.append({"system": system, "test": test, **{k: v for k, (_, v) in groups.items()}})
        sizes = ", ".join(f"{size:,} of {name} words" for name, (size, _) in groups.items())
        notes[test] = f"Sentences of {test}: {sizes}."
    return Table(
        table_id,
        "BLEU by the number of source words",
        pd.DataFrame(rows),
        [*notes.values(), *_signatures(["bleu"], results)],
        ["test"] * (len(notes) == 1),
    )


def _runs(results: Sequence[Result], system: str, test: str) -> list[Result]:
    runs = [result for result in results if (result.system, result.test) == (system, test)]
    if not runs:
        cause = f"the system {system!r} has no result on the test set {test!r}"
        raise UserError(cause, "Check the names in the table or the claim.")
    return sorted(runs, key=lambda result: result.run)


def _statistics(
    results: Sequence[Result], system: str, test: str, metric: BleuMetric
) -> list[Array]:
    return [run.scores.statistics(metric) for run in _runs(results, system, test)]


def _difference(comparison: Comparison | None, published: float | None) -> Row:
    low, high = comparison.interval if comparison else (None, None)
    return {
        "difference": comparison and comparison.difference,
        "difference_low": low,
        "difference_high": high,
        "published_difference": published,
        "p_value": comparison and comparison.p_value,
        "p_holm": None,
    }


def _holm(p_values: "pd.Series[float]") -> "pd.Series[float]":
    tested = p_values.dropna()
    return pd.Series(holm(tested.tolist()), tested.index, float)


def _runs_note(counts: Sequence[int]) -> str:
    if max(counts) == 1:
        return "One tuning run: tuning noise was not measured, so p and intervals are optimistic."
    return (
        f"Means over {' or '.join(map(str, counts))} tuning runs. BLEU's interval covers the "
        "choice of test sentences; the difference's interval and p cover tuning noise too."
    )


def _signatures(names: Sequence[str], results: Sequence[Result]) -> list[str]:
    notes = (
        f"{heading(name.removesuffix('-lc'))}: {result.scores.signatures[name]}"
        for name in names
        for result in results
        if name in result.scores.signatures
    )
    return list(dict.fromkeys(notes))
