"""The table of gains on the test sentences that are least and most like the training text."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from reorderlab.arrays import Array
from reorderlab.corpus.overlap import STRETCH
from reorderlab.errors import UserError
from reorderlab.report.bleu_tables import tested_cells
from reorderlab.report.results import Row, ScoredRuns, overlap_notes
from reorderlab.report.settings import TableSettings
from reorderlab.report.table import Table

_LEGEND = (
    f"A sentence's familiarity is the share of its source's stretches of {STRETCH} characters that "
    "the first row's training text has. It splits the test set in halves. Differences are from "
    "the baseline, on the same half."
)


def familiarity_table(table_id: str, settings: TableSettings, results: ScoredRuns) -> Table:
    tests = settings.tests or results.tests
    frame = pd.DataFrame(row for test in tests for row in _rows(settings, results, test))
    labels = {row.system: row.label or row.system for row in settings.rows}
    used = [result for result in results.all if result.system in labels]
    notes = [settings.note] if settings.note else []
    notes += [_LEGEND, *results.resampling_notes(tests), *overlap_notes(used, labels.__getitem__)]
    frame = frame.drop(columns=["bleu_low", "bleu_high"])
    return Table(
        table_id, settings.title, frame, notes, ["system"] if tests[1:] else ["system", "test"]
    )


def _rows(settings: TableSettings, results: ScoredRuns, test: str) -> Iterator[Row]:
    overlap = results.runs(settings.rows[0].system, test)[0].overlap
    if overlap is None:
        cause = "the first row is another program's output, whose training text is not known"
        raise UserError(cause, "Begin the table with a system that is trained here.")
    if len(overlap.familiarity) < 2:
        raise UserError(f"the test set {test} has no two halves", "Choose the table's `tests`.")
    halves = np.array_split(np.argsort(overlap.familiarity, kind="stable"), 2)
    for name, sentences in zip(("less familiar", "more familiar"), halves, strict=True):
        half = _within(results, test, settings.metric, sentences)
        for row in settings.rows:
            yield {
                "system": row.system,
                "label": row.label or row.system,
                "test": test,
                "half": name,
                "familiarity": float(overlap.familiarity[sentences].mean()),
                "bleu": half.summarize(row.system, test, "bleu").mean,
                **tested_cells("bleu", row.system, settings.baseline_of(row), test, half),
            }


def _within(results: ScoredRuns, test: str, metric: str, sentences: Array) -> ScoredRuns:
    """The results on some sentences of a test set, with this `metric` as their BLEU."""
    narrowed = [
        replace(
            each,
            by_sentence={"bleu": each.statistics(metric)[sentences]},
            documents=None if each.documents is None else each.documents[sentences],
        )
        for each in results.all
        if each.test == test
    ]
    return replace(results, all=narrowed)
