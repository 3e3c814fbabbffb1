"""A table in LaTeX. All text is escaped, but for what a user has given as LaTeX."""

import re
from collections.abc import Sequence

from reorderlab.report.display import Column, one_line
from reorderlab.report.fitting import fitted
from reorderlab.report.style import Style

_TEXT_POINTS = 345
_LABEL_POINTS, _TEXT_CELL_POINTS, _SHORT_POINTS = 100, 75, 40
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
    """Unless `show` has chosen its columns, it fits an A4 page of the class `article`."""
    if not style.show:
        columns, omitted = fitted(columns, lambda some: sum(map(_points, some)) <= _TEXT_POINTS)
        notes = [*notes, *omitted]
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
        rf"\begin{{tabular}}{{{''.join(map(_alignment, columns))}}}",
        *(r"\toprule", headings, r"\midrule", *rows, r"\bottomrule"),
        r"\end{tabular}",
        *(noted if chosen.notes else []),
        rf"\end{{{kind}}}",
    ]
    return "\n".join(lines) + "\n"


def _text_points(text: str) -> float:
    """A little more than its width in Computer Modern at 8 points."""
    return sum(_character_points(character) for character in text)


def _character_points(character: str) -> float:
    if character in " .,:;[]()'!|fijlt":
        return 3.0
    if character in "+-<=%mw" or character.isupper():
        return 6.8
    return 4.4 if character.isascii() else 8.0


def _inner_points(column: Column) -> float:
    """Its heading is broken at spaces, if it is long."""
    heading = [column.heading] if _is_short(column) else column.heading.split()
    widest = max(map(_text_points, [*heading, *column.cells]))
    return 1.15 * widest if column.bold else widest


def _is_short(column: Column) -> bool:
    return _text_points(column.heading) <= max([_SHORT_POINTS, *map(_text_points, column.cells)])


def _wrapping_points(column: Column) -> int:
    return (
        _LABEL_POINTS
        if column.name in ("label", "model", "statistic", "claim")
        else _TEXT_CELL_POINTS
    )


def _points(column: Column) -> float:
    inner = _inner_points(column)
    return 8 + (inner if column.numeric else min(inner, _wrapping_points(column)))


def _alignment(column: Column) -> str:
    if column.numeric:
        return "r"
    return (
        f"p{{{_wrapping_points(column)}pt}}"
        if _inner_points(column) > _wrapping_points(column)
        else "l"
    )


def _heading(column: Column) -> str:
    if _is_short(column) or _alignment(column).startswith("p"):
        return _escaped(column.heading)
    lines = r"\\".join(map(_escaped, column.heading.split()))
    return rf"\shortstack[{_alignment(column)}]{{{lines}}}"


def _escaped(text: str) -> str:
    return one_line(text).translate(_LATEX)


def _cells(column: Column, style: Style) -> list[str]:
    """The heading, and then a cell for each row."""
    minus = "$-$" if column.numeric else "-"
    # Where each system has a column, its label is the heading.
    heading = style.latex_labels.get(column.name) if column.numeric else None
    labels = style.latex_labels if column.name in ("label", "system", "baseline", "model") else {}
    cells = [heading or _heading(column)]
    wraps = _alignment(column).startswith("p")
    for row, text in enumerate(column.cells):
        cell = f"{{{labels[text]}}}" if text in labels else _escaped(text).replace("-", minus)
        cell = rf"\textbf{{{cell}}}" if row in column.bold else cell
        if mark := column.marks.get(row):
            cell += rf"\rlap{{\textsuperscript{{{_escaped(mark)}}}}}"
        cells.append(rf"\rightskip0pt plus1fil {cell}" if wraps else cell)
    return cells
