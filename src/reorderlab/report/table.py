"""One table, written as TSV for programs and as Markdown and LaTeX for readers."""

import json
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from pathlib import Path
from typing import Any, Self

import numpy as np
import pandas as pd

from reorderlab.report.display import Column, one_line
from reorderlab.report.fitting import fitted
from reorderlab.report.latex import latex_table
from reorderlab.report.settings import TableSettings
from reorderlab.report.style import Style
from reorderlab.store import read_json, write_json

# Only what could be read as markup is escaped, so that the table stays legible on a terminal.
_MARKDOWN = re.compile(r"[\\`*~$]|(?<![^\W_])_|_(?![^\W_])|<(?=[A-Za-z/!?])|&(?=#?\w+;)|\](?=[(:])")
# What a spreadsheet would compute. A sign before a number or before plain words does no harm.
_FORMULA = re.compile(r" *(?:[=@]|[-+](?![\d.]*$| ?[^\W\d][\w +-]*$))")
_TERMINAL = 100
_MARKDOWN_BLOCK = re.compile(r"^(\d*)([#>+.)-])")


@dataclass(frozen=True, eq=False)
class Table:
    id: str
    title: str
    frame: pd.DataFrame
    """The figures, unformatted. Its index is not written."""
    notes: Sequence[str] = ()
    hidden: Sequence[str] = ()
    """Columns that only the TSV holds."""
    style: Style = field(default_factory=Style)
    paper: str | None = None

    def styled(self, settings: TableSettings) -> Self:
        style = Style.of(settings)
        notes = [*self.notes, *style.notes]
        if settings.paper:
            notes.insert(0, f"After {settings.paper}.")
        return replace(self, notes=notes, style=style, paper=settings.paper)

    def write(self, folder: Path) -> None:
        """Write `table.tsv`, `table.md` and `table.tex`; a narrow `table.txt`; `table.json`."""
        folder.mkdir(parents=True, exist_ok=True)
        write_tsv(self.frame, folder / "table.tsv")
        (folder / "table.md").write_text(self.markdown(), encoding="utf-8")
        (folder / "table.txt").write_text(self.markdown(_TERMINAL), encoding="utf-8")
        (folder / "table.tex").write_text(self.latex(), encoding="utf-8")
        frame = json.loads(self.frame.to_json(orient="split", index=False))
        style = self.style.model_dump(mode="json", exclude_defaults=True)
        kept = {each.name: getattr(self, each.name) for each in fields(self)}
        write_json(folder / "table.json", kept | {"frame": frame, "style": style})

    @classmethod
    def read(cls, folder: Path) -> Self:
        kept = read_json(folder / "table.json")
        frame, style = pd.DataFrame(**kept["frame"]), Style(**kept["style"])
        return cls(**kept | {"frame": frame, "style": style})

    def columns(self) -> list[Column]:
        return self.style.columns(self.frame, self.hidden)

    @cached_property
    def rows(self) -> list[dict[Any, Any]]:
        """With None for what is missing."""
        return self.frame.astype(object).where(self.frame.notna(), None).to_dict("records")

    def tsv(self) -> str:
        return _tsv(self.frame)

    def markdown(self, width: int | None = None) -> str:
        """With a `width`, it leaves out columns until its rows have no more characters."""

        def fits(some: Sequence[Column]) -> bool:
            return not width or sum(len(_markdown_column(c)[1]) + 3 for c in some) < width

        columns, omitted = fitted(self.columns(), fits)
        rows = zip(*map(_markdown_column, columns), strict=True)
        lines = [f"## {_markdown(f'{self.id}: {self.title}')}", ""]
        lines += [f"| {' | '.join(row)} |" for row in rows]
        notes = [
            _MARKDOWN_BLOCK.sub(r"\1\\\2", _markdown(note)) for note in [*self.notes, *omitted]
        ]
        if notes:
            lines += ["", *(f"- {note}" for note in notes)]
        return "\n".join(lines) + "\n"

    def latex(self) -> str:
        return latex_table(self.id, self.title, self.columns(), self.notes, self.style)


def write_tsv(frame: pd.DataFrame, path: Path) -> None:
    """One header and one line a row, with plain numbers and nothing where a value is missing."""
    path.write_text(_tsv(frame), encoding="utf-8", newline="")


def _tsv(frame: pd.DataFrame) -> str:
    header = list(map(_plain, frame))
    return frame.map(_plain).to_csv(sep="\t", index=False, header=header, lineterminator="\n")


def _plain(value: Any) -> str:
    if pd.isna(value):
        return ""
    if isinstance(value, float):
        return np.format_float_positional(round(value, 6 if abs(value) < 1 else 4) + 0.0, trim="-")
    text = one_line(str(value))
    return f"'{text}" if isinstance(value, str) and _FORMULA.match(text) else text


def _markdown(text: str) -> str:
    return _MARKDOWN.sub(lambda m: "&lt;" if m[0] == "<" else f"\\{m[0]}", one_line(text))


def _markdown_column(column: Column) -> list[str]:
    texts = [_markdown(text).replace("|", r"\|") for text in (column.heading, *column.cells)]
    for row in column.bold:
        texts[row + 1] = f"**{texts[row + 1]}**"
    for row, mark in column.marks.items():
        texts[row + 1] += mark
    widths = [sum(map(_terminal_width, text)) for text in texts]
    width = max(3, *widths)
    gaps = (" " * (width - used) for used in widths)
    heading, *cells = (
        gap + text if column.numeric else text + gap for text, gap in zip(texts, gaps, strict=True)
    )
    return [heading, "-" * (width - 1) + (":" if column.numeric else "-"), *cells]


def _terminal_width(character: str) -> int:
    if unicodedata.combining(character):
        return 0
    return 2 if unicodedata.east_asian_width(character) in "WF" else 1
