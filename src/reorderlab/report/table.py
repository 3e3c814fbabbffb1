"""One table, written as TSV for programs and as Markdown and LaTeX for readers."""

import json
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

import numpy as np
import pandas as pd

from reorderlab.report import display
from reorderlab.report.display import Column, one_line
from reorderlab.store import read_json, write_json

# Only what could be read as markup is escaped, so that the table stays legible on a terminal.
_MARKDOWN = re.compile(r"[\\`*~$]|(?<![^\W_])_|_(?![^\W_])|<(?=[A-Za-z/!?])|&(?=#?\w+;)|\](?=[(:])")
# What a spreadsheet would compute. A sign before a number or before plain words does no harm.
_FORMULA = re.compile(r" *(?:[=@]|[-+](?![\d.]*$| ?[^\W\d][\w +-]*$))")
_MARKDOWN_BLOCK = re.compile(r"^(\d*)([#>+.)-])")
_LATEX = str.maketrans(
    {
        **{character: f"\\{character}" for character in "&%$#_{}"},
        "\\": r"\textbackslash{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}\allowbreak{}",
        # After a row's closing \\, these two would be read as its options.
        "[": "{[}",
        "*": "{*}",
    }
)


@dataclass(frozen=True, eq=False)
class Table:
    id: str
    title: str
    frame: pd.DataFrame
    """The figures, unformatted. Its index is not written."""
    notes: Sequence[str] = ()
    hidden: Sequence[str] = ()
    """Columns that only the TSV holds."""

    def write(self, folder: Path) -> None:
        """Write `table.tsv`, `table.md` and `table.tex`, and `table.json` for `read`."""
        folder.mkdir(parents=True, exist_ok=True)
        write_tsv(self.frame, folder / "table.tsv")
        (folder / "table.md").write_text(self.markdown(), encoding="utf-8")
        (folder / "table.tex").write_text(self.latex(), encoding="utf-8")
        frame = json.loads(self.frame.to_json(orient="split", index=False))
        write_json(folder / "table.json", {**vars(self), "frame": frame})

    @classmethod
    def read(cls, folder: Path) -> Self:
        fields = read_json(folder / "table.json")
        return cls(**{**fields, "frame": pd.DataFrame(**fields["frame"])})

    def columns(self) -> list[Column]:
        return display.columns(self.frame, self.hidden)

    def markdown(self) -> str:
        rows = zip(*map(_markdown_column, self.columns()), strict=True)
        lines = [f"## {_markdown(f'{self.id}: {self.title}')}", ""]
        lines += [f"| {' | '.join(row)} |" for row in rows]
        notes = [_MARKDOWN_BLOCK.sub(r"\1\\\2", _markdown(note)) for note in self.notes]
        lines += [""] * bool(notes) + [f"- {note}" for note in notes]
        return "\n".join(lines) + "\n"

    def latex(self) -> str:
        columns = self.columns()
        headings, *rows = (
            " & ".join(row) + r" \\" for row in zip(*map(_latex_column, columns), strict=True)
        )
        lines = [
            r"% Needs \usepackage{booktabs}; Chinese text also needs xeCJK and XeLaTeX.",
            r"\begin{table*}",
            r"\centering\footnotesize\setlength{\tabcolsep}{4pt}",
            rf"\caption{{{_latex(self.title)}}}",
            "\\label{tab:" + re.sub(r"[^A-Za-z0-9.-]", "-", self.id) + "}",
            rf"\begin{{tabular}}{{{''.join('r' if c.numeric else 'l' for c in columns)}}}",
            *(r"\toprule", headings, r"\midrule", *rows, r"\bottomrule"),
            r"\end{tabular}",
            r"\par\smallskip\raggedright",
            *(rf"{_latex(note)}\par" for note in self.notes),
            r"\end{table*}",
        ]
        return "\n".join(lines) + "\n"


def write_tsv(frame: pd.DataFrame, path: Path) -> None:
    """One header and one line a row, with plain numbers and nothing where a value is missing."""
    frame.map(_plain).to_csv(
        path, sep="\t", index=False, header=list(map(_plain, frame)), lineterminator="\n"
    )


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


def _latex(text: str) -> str:
    return one_line(text).translate(_LATEX)


def _latex_column(column: Column) -> list[str]:
    minus = "$-$" if column.numeric else "-"
    return [_latex(column.heading), *(_latex(text).replace("-", minus) for text in column.cells)]
