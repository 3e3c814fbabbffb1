"""The table of right and missed swaps, by the distance between the two source words."""

import numpy as np
import pandas as pd

from reorderlab.evaluate.order import DISTANCES
from reorderlab.report.bleu_tables import tested_cells, unaligned_notes
from reorderlab.report.results import Row, ScoredRuns, overlap_notes
from reorderlab.report.settings import TableSettings
from reorderlab.report.table import Table

_LEGEND = (
    "A swap is two source words, so far apart, whose translations come in the other order. Right "
    "is the share of a system's swaps that the reference makes too. Missed is the share of the "
    "reference's swaps that the system does not make. Differences are from the baseline."
)


def swaps_table(table_id: str, settings: TableSettings, results: ScoredRuns) -> Table:
    tests = settings.tests or results.tests
    labels = {name: name for name in settings.systems}
    labels |= {row.system: row.label or row.system for row in settings.rows}
    frame = pd.DataFrame(
        {"system": row.system, "label": row.label or row.system, "test": test}
        | _cells(row.system, settings.baseline_of(row), test, group, results)
        for test in tests
        for group in DISTANCES
        for row in settings.rows
    )
    used = [result for result in results.all if result.system in labels]
    notes = [settings.note] if settings.note else []
    notes += [_LEGEND, *results.resampling_notes(tests), *unaligned_notes(used, labels)]
    notes += overlap_notes(used, labels.__getitem__)
    hidden = ["system", *(f"{x}_{y}" for x in ("right", "missed") for y in ("low", "high", "p"))]
    return Table(table_id, settings.title, frame, notes, hidden if tests[1:] else [*hidden, "test"])


def _cells(system: str, baseline: str, test: str, group: str, results: ScoredRuns) -> Row:
    cells: Row = {"distance": group.replace("_up", "+").replace("_", "-")}
    for kind, whole in (("right", "made"), ("missed", "wanted")):
        figure = f"{kind}_swaps_{group}"
        ours, theirs = (
            np.mean([run[:, 1].sum() for run in results.statistics(name, test, figure)])
            for name in (system, baseline)
        )
        cells[whole] = round(ours)
        cells[kind] = results.summarize(system, test, figure).mean if ours else None
        if ours:
            tested = tested_cells(figure, system, baseline if theirs else system, test, results)
            cells |= {name.replace(figure, kind): value for name, value in tested.items()}
    return cells
