"""A table in LaTeX. All text is escaped, but for what a user has given as LaTeX."""

import re
from collections.abc import Sequence

from reorderlab.report.display import Column, one_line
from reorderlab.report.style import Style

_LATEX = str.maketrans(
    {
        **{character: f"\\{character}" for character in "&%$#_{}"},
        "\\": r"\textbackslash{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}\allowbreak{}",
        "†": r"$\dagger$",
        "‡": r"$\ddagger$",
        "≤": r"$\leq$",
        # After a row's closing \\, these two would be read as its options.
        "[": "{[}",
        "*": "{*}",
    }
)


def latex_table(
    table_id: str, title: str, columns: Sequence[Column], notes: Sequence[str], style: Style
) -> str:
    chosen, cells = style.latex, (_cells(column, style) for column in columns)
    headings, *rows = (" & ".join(row) + r" \\" for row in zip(*cells, strict=True))
    kind = "table*" if chosen.wide else "table"
    label = chosen.label or "tab:" + re.sub(r"[^A-Za-z0-9.-]", "-", table_id)
    noted = [r"\par\smallskip\raggedright", *(rf"{_escaped(note)}\par" for note in notes)]
    lines = [
        r"% Needs \usepackage{booktabs}; Chinese text also needs xeCJK and XeLaTeX.",
        rf"\begin{{{kind}}}",
        r"\centering\footnotesize\setlength{\tabcolsep}{4pt}",
        rf"\caption{{{chosen.caption or _escaped(title)}}}",
        rf"\label{{{label}}}",
        rf"\begin{{tabular}}{{{''.join('r' if c.numeric else 'l' for c in columns)}}}",
        *(r"\toprule", headings, r"\midrule", *rows, r"\bottomrule"),
        r"\end{tabular}",
        *noted * chosen.notes,
        rf"\end{{{kind}}}",
    ]
    return "\n".join(lines) + "\n"


def _escaped(text: str) -> str:
    return one_line(text).translate(_LATEX)


def _cells(column: Column, style: Style) -> list[str]:
    """The heading, and then a cell for each row."""
    minus = "$-$" if column.numeric else "-"
    # Where each system has a column, its label is the heading.
    heading = style.latex_labels.get(column.name) if column.numeric else None
    labels = style.latex_labels if column.name in ("label", "system", "baseline", "model") else {}
    cells = [heading or _escaped(column.heading)]
    for row, text in enumerate(column.cells):
        cell = f"{{{labels[text]}}}" if text in labels else _escaped(text).replace("-", minus)
        cell = rf"\textbf{{{cell}}}" if row in column.bold else cell
        if mark := column.marks.get(row):
            cell += rf"\rlap{{\textsuperscript{{{_escaped(mark)}}}}}"
        cells.append(cell)
    return cells
