"""The rows of a table, however it was saved: TSV, CSV, xlsx, JSON or blocks of lines."""

import csv
import json
import re
import zipfile
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing, suppress
from functools import partial
from itertools import chain, islice
from pathlib import Path
from typing import Any

from reorderlab.corpus.headings import names_both_sides
from reorderlab.errors import UserError
from reorderlab.io.lines import MAX_LINE_CHARACTERS, read_lines, tidy
from reorderlab.languages.pair import Pair

SAMPLE_ROWS = 1000
MAX_WORKBOOK_BYTES = 1 << 30
"""Of a workbook once it is unpacked. Its strings are held in memory."""

# Each row's first line, and its cells. Line 0 is a heading that the format implies.
Cells = Iterator[tuple[int, list[str]]]
Reader = Callable[[Iterable[str]], Cells]

_JSON = re.compile(r'[\s[]*(\{\s*"[^"]*"\s*:|\[\s*"([^"\\]|\\.)*"\s*[,\]])')
_QUOTED = re.compile(r'"(?:[^"]|"")*"')


def read_cells(path: Path, pair: Pair, encoding: str | None, workbook: bool) -> Cells:
    """The cells have no spaces around them, and a row has no empty ones at its end."""
    if workbook:
        cells = _sheet(path)
    else:
        lines = read_lines(path, encoding)
        head = list(islice(lines, SAMPLE_ROWS))
        cells = _choose(head, pair, path)(chain(head, lines))
    for number, row in cells:
        row = [cell.strip() for cell in row]
        while row and not row[-1]:
            row.pop()
        yield number, row


def is_json(lines: Sequence[str]) -> bool:
    """Whether these are the first lines of an indented JSON file, or of one with a value a line."""
    filled = [line.strip() for line in lines if line.strip()]
    if filled and filled[0] in ("[", "{", "[{"):
        return bool(_JSON.match("".join(filled)))
    values = sum(bool(_JSON.match(line)) and "\t" not in line for line in filled)
    return values > 0 and 2 * values >= len(filled)


def _choose(head: list[str], pair: Pair, path: Path) -> Reader:
    if is_json(head):
        return partial(_json, pair=pair, path=path)
    tabs, bars = (partial(_split, separator=mark) for mark in ("\t", "|||"))
    sheet, commas, semicolons = (partial(_quoted, delimiter=mark, path=path) for mark in "\t,;")
    if _is_quoted(head, _sample(tabs, head), _sample(sheet, head)):
        tabs = sheet
    for reader in (tabs, bars):
        rows = _sample(reader, head)
        if 2 * sum(len(row) > 1 for row in rows) >= len(rows):
            return reader
    starts = [n for n, line in enumerate(head[1:]) if not line.strip() and pair.is_source(head[n])]
    size = starts[1] if len(starts) > 1 else len(head)
    translated = 2 * sum(pair.is_source(line) for line in head[2:size]) < size - 2
    if translated and starts == list(range(0, len(head) - 2, size)):
        return partial(_blocks, size=size, path=path)

    def fit(reader: Reader) -> tuple[float, int]:
        rows = _sample(reader, head)  # A sentence's own commas have a space after them.
        return _regularity(rows), -sum(cell.startswith(" ") for row in rows for cell in row)

    best = max(commas, semicolons, key=fit)
    if fit(best)[0] < 0.5:
        if 2 * sum("," in line for line in head) > len(head):
            for _ in commas(head):  # This names the line, if its quotes are the cause.
                pass
        cause = "not TMX, WMT XML or JSON, and most lines have no tab or other separator"
        remedy = "Put a tab between the two languages, or give each language its own file."
        raise UserError(cause, remedy, path=path)
    return best


def _sample(reader: Reader, head: list[str]) -> list[list[str]]:
    """The rows that have text; none if the reader fails before the end of the sample."""
    rows, line = [], 0
    with suppress(UserError):
        for line, row in reader(head):  # noqa: B007
            if any(map(str.strip, row)):
                rows.append(row)
        return rows
    return rows if line > 0.9 * SAMPLE_ROWS else []


def _regularity(rows: list[list[str]]) -> float:
    widths = Counter(len(row) for row in rows if len(row) > 1)
    return max(widths.values(), default=0) / (len(rows) or 1)


def _is_quoted(head: list[str], plain: list[list[str]], quoted: list[list[str]]) -> bool:
    """Are the quotation marks a spreadsheet's, or do they belong to the sentences?"""
    if _regularity(quoted) != _regularity(plain):
        return _regularity(quoted) > _regularity(plain)
    if len(quoted) == len(plain) and sum(map(len, quoted)) < sum(map(len, plain)):
        return True
    cells = [cell for line in head for cell in line.split("\t") if cell]
    marked = [cell for cell in cells if '"' in cell]
    if not marked or not all(map(_QUOTED.fullmatch, marked)):
        return False
    return any('""' in cell for cell in marked) or marked in (cells, [c for c in cells if "," in c])


def _split(lines: Iterable[str], separator: str) -> Cells:
    return enumerate((line.split(separator) for line in lines), 1)


def _quoted(lines: Iterable[str], delimiter: str, path: Path) -> Cells:
    csv.field_size_limit(MAX_LINE_CHARACTERS)
    ended = (f"{line}\n" for line in lines)
    reader, start = csv.reader(ended, delimiter=delimiter, strict=True), 1
    try:
        for row in reader:
            yield start, row
            start = reader.line_num + 1
    except csv.Error as error:
        remedy = 'Inside a quoted cell, write " as "".'
        raise UserError(f"bad quoting ({error})", remedy, path=path, line=start) from None


def _blocks(lines: Iterable[str], size: int, path: Path) -> Cells:
    """NiuTrans's sets: a source, a blank line, and a line for each reference."""
    stream, number = iter(lines), 1
    yield 0, ["source", *(f"reference {k}" for k in range(1, size - 1))]
    while block := list(islice(stream, size)):
        if "".join(block[1:2]).strip():
            remedy = f"Give each source a blank line and {size - 2} references, as the first has."
            raise UserError("expected a blank line", remedy, path=path, line=number + 1)
        yield number, [block[0], *block[2:]]
        number += size


def _json(lines: Iterable[str], pair: Pair, path: Path) -> Cells:
    """A value on each line, or one in all. The keys of the first objects become the heading."""

    def objects() -> Iterator[tuple[int, dict[str, str]]]:
        rest = iter(lines)
        for number, text in enumerate(rest, 1):
            if text.strip() and not text.rstrip().endswith(("}", "]")):
                text = "\n".join([text, *rest])
            try:
                for record in _records(json.loads(text), pair) if text.strip() else ():
                    yield number, dict(_leaves(record))
            except (ValueError, RecursionError) as error:
                cause = f"not JSON ({getattr(error, 'msg', error)})"
                remedy = "Give one array of objects, or a whole object on each line."
                line = number + getattr(error, "lineno", 1) - 1
                raise UserError(cause, remedy, path=path, line=line) from None

    stream = objects()
    head = list(islice(stream, SAMPLE_ROWS))
    keys = list({key: None for _, fields in head for key in fields})
    yield 0, keys
    for number, fields in chain(head, stream):
        yield number, [fields.get(key, "") for key in keys]


def _records(value: Any, pair: Pair) -> list[Any]:
    """The rows in a JSON value. An object such as a dialogue may hold a list of them."""
    if isinstance(value, list) and all(isinstance(each, dict | list) for each in value):
        return [record for each in value for record in _records(each, pair)]
    for inner in value.values() if isinstance(value, dict) else ():
        listed = isinstance(inner, list) and inner and isinstance(inner[0], dict)
        if listed and names_both_sides(dict(_leaves(inner[0])), pair):
            return _records(inner, pair)
    return [value]


def _leaves(value: Any, name: str = "") -> Iterator[tuple[str, str]]:
    if isinstance(value, dict | list):
        for key, each in value.items() if isinstance(value, dict) else enumerate(value, 1):
            yield from _leaves(each, f"{name}.{key}" if name else str(key))
    else:
        yield name, _text(value).encode().decode()  # Half a surrogate pair is a ValueError.


def _sheet(path: Path) -> Cells:
    from openpyxl import load_workbook
    from openpyxl.utils.escape import unescape

    with zipfile.ZipFile(path) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_WORKBOOK_BYTES:
            cause = f"the workbook unpacks to more than the limit of {MAX_WORKBOOK_BYTES >> 20} MB"
            raise UserError(cause, "Save it as CSV.", path=path)
    try:
        with path.open("rb") as file, closing(load_workbook(file, True, data_only=True)) as book:
            for sheet in book.worksheets:
                sheet.reset_dimensions()  # Some programs write wrong ones.
            used = [s for s in book.worksheets if s.sheet_state == "visible" and any(s.values)]
            if len(used) > 1:
                cause = f"it has several sheets ({', '.join(sheet.title for sheet in used)})"
                raise UserError(cause, "Save the one with the sentences alone.", path=path)
            for number, row in enumerate(used[0].values if used else [], 1):
                yield number, [_text(unescape(_text(value))) for value in row]
    except (KeyError, ValueError, SyntaxError, zipfile.BadZipFile) as error:
        raise UserError(f"the workbook is damaged ({error})", "Save it again.", path=path) from None


def _text(value: object) -> str:
    return "" if value is None else tidy(str(value))
