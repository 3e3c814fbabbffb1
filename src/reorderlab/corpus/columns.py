"""Finding a table's heading, its source column and its translations."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain, islice, pairwise
from pathlib import Path
from statistics import mean
from typing import NamedTuple

from reorderlab.corpus.cells import SAMPLE_ROWS, Cells
from reorderlab.errors import UserError
from reorderlab.languages.language import Language
from reorderlab.languages.pair import Pair

_TITLE_ROWS = 10
_CODE = re.compile(r"\S*[\d_/:@]\S*")
_REMEDY = "Set `columns` to the source column and then its translations, by name or from 1."


class Layout(NamedTuple):
    heading: list[str]
    skipped: int
    """How many rows come before the sentences."""
    width: int
    columns: list[int]
    """The source, and then its translations."""


def name_columns(heading: Sequence[str], columns: Sequence[int]) -> str:
    names = dict(enumerate(heading))
    return ", ".join(f"{k + 1} ({names[k]})" if names.get(k) else f"{k + 1}" for k in columns)


def read_table(
    cells: Cells, given: Sequence[int | str], pair: Pair, path: Path
) -> tuple[Layout, Iterator[tuple[str, ...]]]:
    """The layout, and each row's source and translations. `given` is the setting `columns`."""
    head = list(islice(cells, SAMPLE_ROWS))
    layout = _find_layout([_trimmed(row) for _, row in head], given, pair, path)
    return layout, _rows(chain(head[layout.skipped :], cells), layout, path)


def _rows(cells: Cells, layout: Layout, path: Path) -> Iterator[tuple[str, ...]]:
    blank = 0  # Held back, since blank lines at the end are not rows.
    for number, row in cells:
        if not (row := _trimmed(row)):
            blank += 1
            continue
        if len(row) > layout.width:
            cause = f"{len(row)} columns where {layout.width} were expected"
            remedy = "Look for a separator inside a sentence, or give each column a heading."
            raise UserError(cause, remedy, path=path, line=number)
        yield from [("",) * len(layout.columns)] * blank
        blank = 0
        yield tuple(re.sub("[\t\n]", " ", _cell(row, k)).strip() for k in layout.columns)


def _trimmed(row: list[str]) -> list[str]:
    while row and not row[-1].strip():
        row.pop()
    return row


def _cell(row: list[str], column: int) -> str:
    return row[column] if column < len(row) else ""


def _find_layout(
    rows: list[list[str]], given: Sequence[int | str], pair: Pair, path: Path
) -> Layout:
    names = {name for name in given if isinstance(name, str)}
    skipped = _after_heading(rows, names, pair)
    heading = [cell.strip() for cell in rows[skipped - 1]] if skipped else []
    rows = [row for row in rows[skipped:] if row]
    # A column that is mostly empty, and has no heading, is more likely a stray separator.
    widths = Counter(len(row) for row in rows if len(row) > 1)
    common = (w for w, n in widths.items() if 4 * n >= widths.total())
    width = max(2, len(heading), *common)
    if not given:
        table = [[_cell(row, k).strip() for row in rows] for k in range(width)]
        return Layout(heading, skipped, width, _choose(table, heading, pair, path))
    width = max([width, *widths])
    for each in given:
        if each not in heading and each not in range(1, width + 1):
            cause = f"no column {each!r} among {name_columns(heading, range(width))}"
            raise UserError(cause, _REMEDY, path=path)
    chosen = [heading.index(each) if isinstance(each, str) else each - 1 for each in given]
    return Layout(heading, skipped, width, chosen)


def _role(cell: str, pair: Pair) -> str | None:
    """What a cell says of its column, if it holds no other words than a heading's."""
    meanings = pair.source.code, pair.target.code, "target", "source"
    known = "|".join(map(pair.heading, (*meanings, "qualifier")))
    words = re.findall(rf"[a-zß-ž]+|{known}|[^\W\d_]", cell[:100].lower())
    if not words or not all(re.fullmatch(known, word) for word in words):
        return None
    roles = (each for each in meanings if any(re.fullmatch(pair.heading(each), w) for w in words))
    return next(roles, None)


def _after_heading(rows: list[list[str]], names: set[str], pair: Pair) -> int:
    """The rows up to a heading, and so any title above it."""
    unknown = 0
    for count, row in enumerate(rows[:_TITLE_ROWS], 1):
        cells = [cell.strip() for cell in row if cell.strip()]
        roles = list(filter(None, (_role(cell, pair) for cell in cells)))
        if (names and names <= set(cells)) or (
            len(roles) > 1 and set(roles) not in ({pair.source.code}, {pair.target.code})
        ):
            return count
        sources = list(filter(pair.is_source, cells))
        if sources and any(map(pair.target.script.search, set(cells) - set(sources))):
            return unknown
        # Other names pass only above source text: short, different and all in one script.
        short = all(re.fullmatch(r"[^\W\d][\w.-]*(?<!\.)( [\w()]+){0,2}", cell) for cell in cells)
        if len(set(cells)) == len(cells) > 1 and short and len(sources) in (0, len(cells)):
            unknown = unknown or count
    return 0


def _choose(table: list[list[str]], heading: list[str], pair: Pair, path: Path) -> list[int]:
    """Where the two languages share a script, only a heading can tell them apart."""
    first, second = pair.source, pair.target
    roles = {k: _role(cell, pair) for k, cell in enumerate(heading)}
    if pair.scripts_differ:
        letters = (list(map(first.count_letters, cells)) for cells in table)
        evidence = [(sum(map(bool, counts)), sum(counts)) for counts in letters]
    else:
        evidence = [
            (roles.get(k) == first.code, roles.get(k) == "source") for k in range(len(table))
        ]
    source = evidence.index(max(evidence))
    if len(table) == 2:
        return [source, 1 - source]

    def ambiguous(cause: str, columns: Sequence[int]) -> UserError:
        return UserError(f"{cause}: {name_columns(heading, columns)}", _REMEDY, path=path)

    def narrowed(columns: list[int], *wanted: set[str]) -> list[int]:
        named = ([k for k in columns if roles.get(k) in each] for each in wanted)
        return next(filter(None, named), None) or _sentences(table, columns, pair)

    written = [k for k, cells in enumerate(table) if _mostly(first, cells)]
    named = {"source", "target"} if pair.scripts_differ else {"source"}
    sources = narrowed(written, {first.code}, named) or [source]
    if len(sources) > 1:
        raise ambiguous(f"several columns could be the {first.name}", sources)
    taken = sources + written * pair.scripts_differ
    others = [k for k, cells in enumerate(table) if _mostly(second, cells) and k not in taken]
    references = narrowed(others, {second.code, "target"}, {"source"})
    if not references:
        raise ambiguous(f"no column is plainly the {second.name}", range(len(table)))
    if not all(roles.get(k) or _alike(table[references[0]], table[k]) for k in references[1:]):
        raise ambiguous("these columns do not all look like translations", references)
    return sources + references


def _mostly(language: Language, cells: list[str]) -> bool:
    return 2 * sum(bool(language.script.search(cell)) for cell in cells) > sum(map(bool, cells))


def _sentences(table: list[list[str]], columns: list[int], pair: Pair) -> list[int]:
    """The columns but for ids, what repeats from row to row, and what is far shorter."""
    if len(columns) < 2:
        return columns
    lengths = {}
    for k in columns:
        cells = list(filter(None, table[k]))
        repeats = len(cells) > 1 and (
            4 * len(set(cells)) <= len(cells) or _overlap(list(pairwise(cells))) > 0.6
        )
        if not repeats and not all(cell.isascii() and _CODE.fullmatch(cell) for cell in cells):
            lengths[k] = mean(_length(cell, pair.source) for cell in cells)
    return [k for k, length in lengths.items() if length > 0.4 * max(lengths.values())]


def _length(cell: str, source: Language) -> int:
    return (0 if source.spaced else source.count_letters(cell)) or len(cell.split())


def _alike(first: list[str], second: list[str]) -> bool:
    """Two translations share words, unless there are too few to tell."""
    pairs = [pair for pair in zip(first, second, strict=True) if all(pair)]
    return sum(len(cell.split()) for cell, _ in pairs) < 8 or _overlap(pairs) > 0.15


def _overlap(pairs: list[tuple[str, str]]) -> float:
    sets = [[set(re.findall(r"[a-z]+|[^\W\d]", cell.lower())) for cell in pair] for pair in pairs]
    return mean(len(a & b) / (len(a | b) or 1) for a, b in sets)
