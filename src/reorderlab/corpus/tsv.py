"""Tab-separated sentence pairs, as scripts and spreadsheets write them."""

import re
from collections import Counter, deque
from collections.abc import Iterator
from itertools import chain, islice
from pathlib import Path

from reorderlab.corpus.normalize import count_han
from reorderlab.errors import UserError
from reorderlab.io.lines import read_lines

_SAMPLE_ROWS = 1000
_QUOTED = re.compile(r'"(?:[^"]|"")*"')
_OPEN_CELL = re.compile(r'(?:^|\t)"(?:[^"\t]|"")*+$')
_REST_OF_CELL = re.compile(r'(?:[^"\t]|"")*+"(?=\t|\n|$)')
_CELL_LINES = 20
_HEADING = re.compile(
    r"(zh|en)([-_]\w+)?|zho|eng|cn|chinese|english|source|src|target|tgt|trg|translation"
    r"|ref(erence)?[ _]?\w?|中文|英文|汉语|英语|原文|译文",
    re.IGNORECASE,
)


def read_tsv(path: Path, encoding: str | None, *, pairs: bool) -> Iterator[tuple[str, ...]]:
    """Rows with the Chinese cell first. Unless `pairs`, further columns are further references."""
    rows = _rows(read_lines(path, encoding))
    head = list(islice(rows, _SAMPLE_ROWS))
    sample = [row for _, row in head if _width(row)]
    widths = Counter(width for row in sample if (width := _width(row)) > 1)
    if sample and 2 * sum(len(row) > 1 for row in sample) < len(sample):
        cause = "not TMX or WMT XML, and most lines have no tab"
        remedy = "Put a tab between the two languages, or give each language its own file."
        raise UserError(cause, remedy, path=path)
    # A column that is mostly empty is more likely a stray tab than a reference.
    common = [width for width, count in widths.items() if 4 * count >= widths.total()]
    width = 2 if pairs else max(common, default=2)
    quoted = _is_quoted([cell for row in sample for cell in row if cell])
    han = [sum(count_han("".join(row[k : k + 1])) for row in sample) for k in range(width)]
    chinese = han.index(max(han))

    blank = 0  # held back, since blank lines at the end are not rows
    begun = False
    for number, row in chain(head, rows):
        if quoted:
            row = [c[1:-1].replace('""', '"') if _QUOTED.fullmatch(c) else c for c in row]
        if not (found := _width(row)):
            blank += 1
        elif found > width:
            cause = f"{found} columns where {width} were expected"
            remedy = "Keep only the Chinese and English columns, with no tab inside a sentence."
            raise UserError(cause, remedy, path=path, line=number)
        elif begun or not all(_HEADING.fullmatch(cell.strip()) for cell in row[:found]):
            yield from [("",) * width] * blank
            blank, begun = 0, begun or found > 1
            row = [cell.replace("\n", " ") for cell in (row + [""] * width)[:width]]
            yield (row.pop(chinese), *row)


def _rows(lines: Iterator[str]) -> Iterator[tuple[int, list[str]]]:
    """Each row with its line number. A spreadsheet's quoted cell may run over several lines."""
    ahead = deque(islice(lines, _CELL_LINES))
    number = 1
    while ahead:
        line = ahead.popleft()
        while _OPEN_CELL.search(line) and (rest := _REST_OF_CELL.match("\n".join(ahead))):
            for _ in range(rest[0].count("\n") + 1):
                line += "\n" + ahead.popleft()
        yield number, line.split("\t")
        number += line.count("\n") + 1
        ahead += islice(lines, _CELL_LINES - len(ahead))


def _width(row: list[str]) -> int:
    """The number of cells, without empty ones at the end."""
    width = len(row)
    while width and not row[width - 1].strip():
        width -= 1
    return width


def _is_quoted(cells: list[str]) -> bool:
    """Are the quotation marks a spreadsheet's, or do they belong to the sentences?"""
    marked = [cell for cell in cells if '"' in cell]
    if not marked or not all(map(_QUOTED.fullmatch, marked)):
        return False
    with_comma = [cell for cell in cells if "," in cell]
    return any('""' in cell or "\n" in cell for cell in marked) or marked in (cells, with_comma)
