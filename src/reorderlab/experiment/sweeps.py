"""Sweeps: one entry that stands for a system for each combination of some options' values."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from typing import Any

from reorderlab.experiment.validation import ConfigError
from reorderlab.report.settings import RowSettings, SweepPoint, TableSettings, spell

MOST_POINTS = 1000
_NAME = re.compile(r"[\w.-]{1,40}")


def points(name: str, sweep: Mapping[str, Sequence[Any]]) -> dict[str, SweepPoint]:
    """By the names of their systems, which are the entry's followed by the values."""
    where = ["systems", name, "sweep"]
    if (count := math.prod(map(len, sweep.values()))) > MOST_POINTS:
        cause = f"it has {count:,} combinations, over the limit of {MOST_POINTS:,}"
        raise ConfigError(where, cause, "Sweep fewer values.")
    for option, values in sweep.items():
        if len(set(map(repr, values))) < len(values):
            raise ConfigError([*where, option], "a value is given twice", "Remove one.")
    axes = [list(zip(_short_names(values), values, strict=True)) for values in sweep.values()]
    found = {}
    for chosen in product(*axes):
        picked = {option: value for option, (_, value) in zip(sweep, chosen, strict=True)}
        system = "-".join([name, *(short for short, _ in chosen)])
        if system in found:
            raise ConfigError(where, f"two combinations would both be called {system!r}")
        found[system] = SweepPoint(entry=name, values=picked)
    return found


def _short_names(values: Sequence[Any]) -> list[str]:
    """Values that could not be part of a folder's name are numbered."""
    spelled = list(map(spell, values))
    return (
        spelled if all(map(_NAME.fullmatch, spelled)) else [str(n) for n, _ in enumerate(values, 1)]
    )


def settings_of(point: SweepPoint) -> Iterator[dict[str, Any]]:
    """A layer of options for each of its values. `tuning.kbest` names an option inside another."""
    for option, value in point.values.items():
        for key in reversed(option.split(".")):
            value = {key: value}
        yield value


def with_swept_rows(
    name: str, table: TableSettings, swept: Mapping[str, SweepPoint]
) -> TableSettings:
    rows: list[RowSettings] = []
    for number, row in enumerate(table.rows):
        own = {system: point for system, point in swept.items() if point.entry == row.system}
        if own and (row.published is not None or row.published_columns or row.latex_label):
            cause = "a row that is swept has no one published figure or `latex_label`"
            remedy = f"Give each combination a row, such as {next(iter(own))}."
            raise ConfigError(["tables", name, "rows", number], cause, remedy)
        for system, point in own.items():
            label = point.label(row.label or row.system)
            rows.append(row.model_copy(update={"system": system, "label": label}))
        rows += [] if own else [row]
    return table.model_copy(update={"rows": tuple(rows)})
