"""What a set's rows hold besides a sentence and its translations: ids, markup and escapes."""

import html
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice, zip_longest

from reorderlab.corpus.formats import Row
from reorderlab.languages.pair import Pair

_SAMPLE_ROWS = 1000
_ID = re.compile(r"[^\t ]+\t")
_ELEMENT = re.compile(r"\s*<(/?[A-Za-z]\w*)(?:\s[^<>]*)?/?>(?:(.*)</\1>)?\s*", re.IGNORECASE)
_ENTITY = re.compile(r"&#?\w{1,10};")
_METADATA = {"url", "keywords", "speaker", "talkid", "reviewer", "translator", "docid", "date"}


def cleaned(
    rows: Iterable[tuple[int, Row]], pair: Pair, *, tokenized: bool = False
) -> Iterator[tuple[int, Row, str | None]]:
    """Each row, with the reason if it is no pair of the two languages.

    A `tokenized` row ends with its links, which count its words, so it is left as it is.
    """
    rows = iter(rows)
    head = list(islice(rows, _SAMPLE_ROWS))
    escaped = _is_escaped([cell for _, row in head for cell in row])
    # A set in another language, or swapped throughout, gets a warning and keeps its rows.
    sources, targets = (sum(pair.is_source(row[k]) for _, row in head) for k in (0, 1))
    as_stated = sources >= max(targets, len(head) / 10)
    for position, row in chain(head, rows):
        fault = None
        if not tokenized:
            row, fault = _without_markup(row)
            row = tuple(_ENTITY.sub(_character, cell) for cell in row) if escaped else row
        filled = row[0].strip() and row[1].strip()
        if as_stated and not fault and filled and not pair.is_source(row[0]):
            fault = "swapped" if pair.is_source(row[1]) else "untranslated"
        yield position, row, fault


def _is_escaped(cells: list[str]) -> bool:
    """Whether it writes some mark mostly as an entity. Other text may only speak of entities."""
    text = "\n".join(cells)
    entities, rest = Counter(map(html.unescape, _ENTITY.findall(text))), _ENTITY.sub("", text)
    if not re.search("[&<>'\"]", rest):  # Moses leaves none of these.
        return bool(entities)
    return any(
        count > max(2, rest.count(mark)) for mark, count in entities.items() if mark in "&'\"’"
    )


def _character(entity: re.Match[str]) -> str:
    return re.sub(r"\s", " ", html.unescape(entity[0]))


def split_references(columns: Iterable[Sequence[str]]) -> list[Sequence[str]]:
    """A file in which most lines have tabs holds several references, as sacrebleu takes them."""
    references: list[Sequence[str]] = []
    for lines in columns:
        if 2 * sum("\t" in line.strip() for line in lines) > sum(map(bool, lines)):
            references += zip_longest(*(line.split("\t") for line in lines), fillvalue="")
        else:
            references.append(lines)
    return references


def _without_markup(row: Row) -> tuple[Row, str | None]:
    """Only what every side of the row has is taken for an id or for markup."""
    if (prefix := _ID.match(row[0])) and all(cell.startswith(prefix[0]) for cell in row):
        row = tuple(cell[prefix.end() :] for cell in row)
    elements = [_ELEMENT.fullmatch(cell) for cell in row] if "<" in row[0] else [None]
    names = {element and element[1].lower() for element in elements}
    if len(names) > 1 or None in names:
        return row, None
    texts = tuple(element[2] or "" for element in elements if element)
    return (row, "markup") if names & _METADATA or not texts[0].strip() else (texts, None)
