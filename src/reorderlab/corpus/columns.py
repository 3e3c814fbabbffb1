"""Finding a table's heading, its source column and its translations, or asking for `columns`."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain, islice
from pathlib import Path
from statistics import median_low
from typing import NamedTuple

import regex

from reorderlab.corpus.cells import SAMPLE_ROWS, Cells
from reorderlab.corpus.headings import may_be_heading, meaning, rows_through_heading
from reorderlab.errors import UserError
from reorderlab.languages.language import Language
from reorderlab.languages.pair import Pair

_ID = re.compile(r"(?=.*[\d_/@])[!-~]+")
# Two Han characters or kana count as a word.
_WORD = regex.compile(r"(?V1)[\u3040-\u9fff]{1,2}|[\p{L}\p{M}--\u3040-\u9fff]+")
_REMEDY = "Set `columns` to the source column and then its translations, by name or from 1."


class Table(NamedTuple):
    heading: list[str]
    columns: list[int]
    """The source, and then its translations."""


def name_columns(heading: Sequence[str], columns: Sequence[int]) -> str:
    names = dict(enumerate(heading))
    return ", ".join(f"{k + 1} ({names[k][:30]})" if names.get(k) else f"{k + 1}" for k in columns)


def read_table(
    cells: Cells, given: Sequence[int | str], pair: Pair, path: Path
) -> tuple[Table, Iterator[tuple[str, ...]]]:
    """What was chosen, and each row's source and translations. `given` is the setting `columns`."""
    head = list(islice(cells, SAMPLE_ROWS))
    names = {name for name in given if isinstance(name, str)}
    keyed = head and head[0][0] == 0  # The reader of its format has made a heading.
    skipped = 1 if keyed else rows_through_heading([row for _, row in head], names, pair)
    heading, head = head[skipped - 1][1] if skipped else [], head[skipped:]
    rows = [row for _, row in head if len(row) > 1]
    # A column that is mostly empty, and has no heading, is more likely a stray separator.
    widths = Counter(map(len, rows))
    width = max(2, len(heading), *(w for w, n in widths.items() if given or 4 * n >= len(rows)))
    for each in given:
        if each not in heading and each not in range(1, width + 1):
            cause = f"no column {each!r} among {name_columns(heading, range(width))}"
            raise UserError(cause, _REMEDY, path=path)
    chosen = [heading.index(each) if isinstance(each, str) else each - 1 for each in given]
    if not (chosen := chosen or _choose(rows, width, heading, pair)):
        cause = f"it is not plain which columns are the {pair.source.name} and its translations"
        raise _question(cause, heading or rows[0], path)

    if rows and not heading and may_be_heading([_cell(rows[0], k) for k in chosen], pair):
        if pair.scripts_differ and any(meaning(cell, pair) for cell in rows[0]):
            heading, head = rows[0], head[[row for _, row in head].index(rows[0]) :]
        elif not given:
            raise _question("the table may begin with a heading", rows[0], path)
    # Files that were joined repeat their heading.
    body = ((line, row) for line, row in chain(head, cells) if not heading or row != heading)
    return Table(heading, chosen), _rows(body, chosen, width, path)


def _question(cause: str, row: list[str], path: Path) -> UserError:
    first = name_columns(row, range(min(len(row), 10)))
    return UserError(f"{cause}; the first row is {first}", _REMEDY, path=path)


def _rows(cells: Cells, columns: list[int], width: int, path: Path) -> Iterator[tuple[str, ...]]:
    blank = 0  # Held back, since blank lines at the end are not rows.
    for number, row in cells:
        if not row:
            blank += 1
            continue
        if len(row) > width:
            cause = f"{len(row)} columns where {width} were expected"
            remedy = "Look for a separator inside a sentence, or give each column a heading."
            raise UserError(cause, remedy, path=path, line=number)
        yield from [("",) * len(columns)] * blank
        blank = 0
        yield tuple(re.sub("[\t\n]", " ", _cell(row, k)) for k in columns)


def _cell(row: list[str], column: int) -> str:
    return row[column] if column < len(row) else ""


def _choose(rows: list[list[str]], width: int, heading: list[str], pair: Pair) -> list[int]:
    """The source column and its translations; none if there is any doubt."""
    if not rows:
        return [0, 1]
    columns = {k: [row[k] for row in rows if _cell(row, k)] for k in range(width)}
    says = {k: meaning(name, pair) for k, name in enumerate(heading)}
    named = [k for k in says if says[k] not in (None, "qualifier")]
    if len(named) > 1:
        columns = {k: columns[k] for k in named}
    text = _running_text(columns, says if len(named) > 1 else {}, pair)
    if pair.scripts_differ:
        sources = [k for k in text if _is_mostly(pair.source, columns[k])]
        targets = [k for k in text if _is_mostly(pair.target, columns[k]) and k not in sources]
        if width == len(text) == 2 and not sources:
            return text  # Perhaps in other languages than are stated: `check` says so.
    elif named or width > 2:
        sources = [k for k in text if says.get(k) in (pair.source.code, "source")]
        targets = [k for k in text if says.get(k) in (pair.target.code, "target")]
    else:
        sources, targets = text[:1], text[1:]
    # Several translations are references only if they are named alike, as `ref1` and `ref2` are.
    stems = {re.sub(r"[\W_]*(\d+|[A-Z])$", "", heading[k]) if k in named else k for k in targets}
    return sources + targets if len(sources) == len(stems) == 1 else []


def _is_mostly(language: Language, cells: list[str]) -> bool:
    return 2 * sum(bool(language.script.search(cell)) for cell in cells) >= len(cells)


def _running_text(
    columns: dict[int, list[str]], says: dict[int, str | None], pair: Pair
) -> list[int]:
    """The columns but for ids, labels and notices: far shorter than the source, or less varied."""
    sizes = {k: _measure(cells) for k, cells in columns.items() if cells}
    written = [k for k in sizes if _is_mostly(pair.source, columns[k])]
    usual = max((sizes[k] for k in written), default=_Size(0, 0, 0, 1))

    def is_text(k: int) -> bool:
        size = sizes[k]
        long_enough = size.length > (0.2 if len(sizes) == 2 else 0.45) * usual.length
        if says:
            return long_enough or says[k] in (pair.source.code, pair.target.code)
        varied = len(sizes) == 2 or size.words / size.cells >= 0.25 * usual.words / usual.cells
        return long_enough and varied and size.distinct > 0.5 * usual.distinct

    return list(filter(is_text, sizes))


class _Size(NamedTuple):
    words: int
    """The different words, without those that every cell has."""
    length: float
    """The words in a usual cell."""
    distinct: float
    """The share of the cells that repeat no other."""
    cells: int


def _measure(cells: list[str]) -> _Size:
    words = [[] if _ID.fullmatch(cell) else _WORD.findall(cell) for cell in cells]
    sets = list(map(set, words))
    different = set.union(*sets) - set.intersection(*sets)
    return _Size(
        len(different), median_low(map(len, words)), len(set(cells)) / len(cells), len(cells)
    )
