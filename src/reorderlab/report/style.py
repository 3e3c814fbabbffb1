"""What a user chooses of a table's look: its columns, its bold figures and its marks."""

import re
from collections.abc import Collection
from dataclasses import replace

import pandas as pd

from reorderlab.errors import UserError, suggest
from reorderlab.report import display
from reorderlab.report.display import Column
from reorderlab.report.settings import CEILING, TESTED, LatexSettings, TableSettings
from reorderlab.settings import Settings

MARKS = {"‡": 0.01, "†": 0.05}
_BETTER = {"bleu": 1, "nist": 1, "meteor": 1, "chrf": 1, "ribes": 1, "tau": 1, "ter": -1}


class Style(Settings):
    show: tuple[str, ...] | None = None
    bold_best: bool = False
    mark_significance: bool = False
    latex: LatexSettings = LatexSettings()
    latex_labels: dict[str, str] = {}
    """By the row's plain label."""

    @classmethod
    def of(cls, table: TableSettings) -> "Style":
        labels = {
            display.one_line(r.label or r.system): r.latex_label
            for r in table.rows
            if r.latex_label
        }
        return cls(**table.model_dump(include=set(cls.model_fields)), latex_labels=labels)

    @property
    def notes(self) -> list[str]:
        best = "Bold is the best score, whether or not it is significantly better."
        marks = (
            f"† and ‡: the difference in BLEU from the baseline has p ≤ {MARKS['†']} and "
            f"p ≤ {MARKS['‡']}, after Holm's correction over this table's comparisons."
        )
        wanted = {best: self.bold_best, marks: self.mark_significance}
        return [note for note in wanted if wanted[note]]

    def columns(self, frame: pd.DataFrame, hidden: Collection[str]) -> list[Column]:
        """A column that holds nothing is left out, even if it was chosen."""
        columns = {c.name: c for c in display.columns(frame, () if self.show else hidden)}
        if self.show and len(frame):
            # A row is printed by its label, under the heading "system".
            names = ["label" if n == "system" and "label" in frame else n for n in self.show]
            # Rows of several test sets could not be told apart without it.
            if "test" in frame and "test" not in [*hidden, *names]:
                names.append("test")
            known = {re.sub("_(low|high)$", "_interval", name) for name in frame.columns}
            for name in names:
                if name not in known and name.partition("_")[0] not in TESTED:
                    raise UserError(f"`show` has the unknown column {name!r}", suggest(name, known))
            columns = {name: columns[name] for name in names if name in columns}
        for name in _BETTER.keys() & columns.keys() if self.bold_best else ():
            columns[name] = replace(columns[name], bold=_best(frame, columns[name]))
        if self.mark_significance and columns:
            marked = next(name for name in ["bleu", "difference", *columns] if name in columns)
            columns[marked] = replace(columns[marked], marks=_marks(frame))
        return list(columns.values())


def _best(frame: pd.DataFrame, column: Column) -> set[int]:
    """Rows that print the same figure are equally good."""
    printed = pd.to_numeric(pd.Series(column.cells), errors="coerce") * _BETTER[column.name]
    printed = printed.mask(frame["label"].str.endswith(CEILING).to_numpy())
    best = printed.groupby(frame["test"].to_numpy()).transform("max")
    return set(printed.index[printed == best])


def _marks(frame: pd.DataFrame) -> dict[int, str]:
    return {
        row: next(mark for mark, level in MARKS.items() if p <= level)
        for row, p in enumerate(frame["p_holm"].astype(float))
        if p <= max(MARKS.values())
    }
