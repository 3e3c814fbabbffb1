"""Learning curves: the rows of a table that differ only in how much they were trained on."""

import json
from collections.abc import Mapping
from typing import Any

from reorderlab.report.table import Table


def learning_curves(
    table: Table, options: Mapping[str, Mapping[str, Any]]
) -> dict[str, dict[float, float]]:
    """BLEU by share of the training data, given each system's options.

    A curve has the label of its largest system, and is of the table's first test set.
    """
    groups: dict[str, dict[float, Any]] = {}
    frame = table.frame[table.frame["test"] == table.frame["test"][0]]
    for row in frame[frame["system"].isin(list(options))].itertuples():
        others = dict(options[str(row.system)])
        share = others.pop("training_share", 1.0)
        groups.setdefault(json.dumps(others, sort_keys=True), {})[share] = row
    return {
        rows[max(rows)].label: {share: rows[share].bleu for share in sorted(rows)}
        for rows in groups.values()
        if len(rows) > 1
    }
