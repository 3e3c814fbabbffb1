"""The tables that have a row for each system's BLEU."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from reorderlab.arrays import Array
from reorderlab.evaluate.bleu import bleu_by_length
from reorderlab.evaluate.significance import false_alarms
from reorderlab.report.results import (
    Result,
    Row,
    ScoredRuns,
    difference_cells,
    holm_column,
    overlap_notes,
    signature_notes,
)
from reorderlab.report.settings import TESTED, RowSettings, TableSettings
from reorderlab.report.table import Table

CHECKED_RUNS = 3
"""The size of the groups of runs that `tuners_table` tests against each other."""


def bleu_table(table_id: str, settings: TableSettings, results: ScoredRuns) -> Table:
    """A row for each test set and system. Test sets come in the order of the results."""
    tests = settings.tests or results.tests
    frame = pd.DataFrame(
        _bleu_row(row, test, settings, results) for test in tests for row in settings.rows
    )
    # A paper's figure stands for its main test set, and so for the first of ours.
    published = [name for name in frame.columns if name.startswith("published")]
    frame.loc[frame["test"] != tests[0], published] = np.nan
    frame["p_holm"] = holm_column(frame["p_value"])

    baselines, counts = frame["baseline"].dropna().unique(), sorted(set(frame["runs"]))
    labels = {row.system: row.label or row.system for row in settings.rows}
    notes = [settings.note] if settings.note else []
    heading = "Test sets" if len(tests) > 1 else "Test set"
    notes.append(f"{heading}: {', '.join(tests)}. {_runs_note(counts)}")
    notes += results.resampling_notes(tests)
    if len(baselines) == 1:
        notes.append(f"Differences are from {labels.get(baselines[0], baselines[0])}.")
    if (count := frame["p_value"].count()) > 1:
        notes.append(f"p is for one comparison; p (Holm) is adjusted over this table's {count}.")
    if any(row.published is not None or row.published_columns for row in settings.rows):
        notes.append("Published figures are the paper's, on its own data: compare differences.")
    used = [result for result in results.all if result.system in labels and result.test in tests]
    notes += overlap_notes(used, labels.__getitem__)
    notes += _origin_notes(labels, results, tests[0])
    notes += unaligned_notes(used, labels)
    notes += signature_notes([settings.metric, *settings.figures], used)
    idle = {
        "system": True,
        "test": len(tests) == 1,
        "runs": len(counts) == 1,
        "baseline": len(baselines) < 2,
        "p_holm": frame["p_value"].count() == 1,
    }
    hidden = [name for name in idle if idle[name]]
    hidden += (f"{metric}_{end}" for metric in TESTED for end in ("low", "high", "p"))
    return Table(table_id, settings.title, frame, notes, hidden)


def unaligned_notes(results: Sequence[Result], labels: Mapping[str, str]) -> list[str]:
    shares: dict[str, list[float]] = {}
    for result in (each for each in results if each.aligned):
        shares.setdefault(labels[result.system], []).append(
            np.nan_to_num(result.figure("unaligned"))
        )
    listed = "; ".join(f"{label} {np.mean(each):.1%}" for label, each in shares.items())
    note = f"Every row's word order is measured by an aligner. Source words with no link: {listed}."
    return [note] if shares else []


def _origin_notes(labels: Mapping[str, str], results: ScoredRuns, test: str) -> Iterator[str]:
    """Of the rows that were not tuned here."""
    borrowers: dict[str, list[str]] = {}
    for system, label in labels.items():
        first = results.runs(system, test)[0]
        if first.given:
            yield f"{label} is another program's output; each different file is a run."
        elif first.weights_from:
            lender = labels.get(first.weights_from, first.weights_from)
            borrowers.setdefault(lender, []).append(label)
    for lender, names in borrowers.items():
        yield f"Not tuned, but decoded with the weights of {lender}: {'; '.join(names)}."


def _bleu_row(row: RowSettings, test: str, settings: TableSettings, results: ScoredRuns) -> Row:
    runs = results.runs(row.system, test)
    summary = results.summarize(row.system, test, settings.metric)

    baseline = settings.baseline_of(row)
    comparison, published_difference = None, None
    if baseline != row.system:
        comparison = results.contrast({row.system: 1, baseline: -1}, test, settings.metric)
        theirs = next((r.published for r in settings.rows if r.system == baseline), None)
        if row.published is not None and theirs is not None:
            published_difference = row.published - theirs

    extras: Row = {}
    published = [name for other in settings.rows for name in other.published_columns]
    for name in dict.fromkeys([*settings.figures, *published]):
        if name in settings.figures:
            extras[name] = float(np.mean([run.figure(name) for run in runs]))
            if name in TESTED and not np.isnan(extras[name]):
                extras |= tested_cells(name, row.system, baseline, test, results)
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
        **difference_cells(comparison, published_difference),
        **extras,
    }


def tested_cells(metric: str, system: str, baseline: str, test: str, results: ScoredRuns) -> Row:
    """Its interval, and its difference from the baseline's."""
    summary = results.summarize(system, test, metric)
    cells: Row = {"low": summary.low, "high": summary.high}
    cells |= dict.fromkeys(["difference", "difference_low", "difference_high", "p"])
    if system != baseline:
        comparison = results.contrast({system: 1, baseline: -1}, test, metric)
        cells["difference_low"], cells["difference_high"] = comparison.interval()
        cells |= {"difference": comparison.difference, "p": comparison.p_value}
    return {f"{metric}_{name}": value for name, value in cells.items()}


def tuners_table(table_id: str, settings: TableSettings, results: ScoredRuns) -> Table:
    """A BLEU table with each row's worst and best run; six runs or more also check the test."""
    table = bleu_table(table_id, settings, results)
    rows = []
    for system, test in zip(table.frame["system"], table.frame["test"], strict=True):
        scores = [run.scores.values[settings.metric] for run in results.runs(system, test)]
        row = {"worst": min(scores), "best": max(scores)}
        if len(scores) >= 2 * CHECKED_RUNS:
            runs = results.statistics(system, test, settings.metric)
            shares = false_alarms(runs, CHECKED_RUNS, documents=results.documents(test))
            row |= {f"false alarms %, {name}": 100 * share for name, share in shares.items()}
        rows.append(row)
    return replace(table, frame=table.frame.join(pd.DataFrame(rows)))


def lengths_table(table_id: str, results: ScoredRuns, lengths: Mapping[str, Array]) -> Table:
    """Cased BLEU by source length; `lengths` counts the words of each test set's sentences."""
    rows, notes = [], {}
    for system, test in dict.fromkeys((result.system, result.test) for result in results.all):
        groups = bleu_by_length(results.statistics(system, test, "bleu"), lengths[test])
        rows.append({"system": system, "test": test, **{k: v for k, (_, v) in groups.items()}})
        sizes = ", ".join(f"{size:,} of {name} words" for name, (size, _) in groups.items())
        notes[test] = f"Sentences of {test}: {sizes}."
    return Table(
        table_id,
        "BLEU by the number of source words",
        pd.DataFrame(rows),
        [*notes.values(), *overlap_notes(results.all), *signature_notes(["bleu"], results.all)],
        ["test"] if len(notes) == 1 else [],
    )


def _runs_note(counts: Sequence[int]) -> str:
    if max(counts) == 1:
        return "One tuning run: tuning noise was not measured, so p and intervals are optimistic."
    return (
        f"Means over {' or '.join(map(str, counts))} tuning runs. BLEU's interval covers the "
        "choice of test sentences; the difference's interval and p cover tuning noise too."
    )
