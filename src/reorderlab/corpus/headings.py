"""What the names in a table's heading, or the keys of a JSON object, say of their columns."""

import re
from collections.abc import Iterable

from reorderlab.languages.pair import Pair

_TITLE_ROWS = 10
_SHORT_NAME = re.compile(r"[^\W\d][\w.-]*(?<!\.)( [\w()]+){0,2}")


def meaning(name: str, pair: Pair) -> str | None:
    """A language's code, "target", "source" or, for a name such as `text`, "qualifier".

    None if it has any word that headings do not have.
    """
    meanings = pair.source.code, pair.target.code, "target", "source", "qualifier"
    known = "|".join(map(pair.heading, meanings))
    words = re.findall(rf"[a-zß-ž]+|{known}|[^\W\d_]", name[:100].lower())
    if not all(re.fullmatch(known, word) for word in words):
        return None
    found = (each for each in meanings if any(re.fullmatch(pair.heading(each), w) for w in words))
    return next(found, None)


def names_both_sides(names: Iterable[str], pair: Pair) -> bool:
    found = {meaning(name, pair) for name in names}
    return bool(found & {pair.source.code, "source"} and found & {pair.target.code, "target"})


def rows_through_heading(rows: list[list[str]], names: set[str], pair: Pair) -> int:
    """How many rows a title and a heading take, if any. `names` are those of `columns`."""
    top = rows[:_TITLE_ROWS]
    for count, row in enumerate(top, 1):
        # Language codes that go on down the table are no heading.
        elsewhere = {cell for other in top if other != row for cell in other}
        if names <= set(row) if names else names_both_sides(set(row) - elsewhere, pair):
            return count
        if not names and _is_pair(row, pair):
            break
    above = top[: top.index([])] if [] in top else []
    is_title = above and all(len(row) == 1 for row in above)
    return len(above) + 1 if is_title else 0


def _is_pair(row: list[str], pair: Pair) -> bool:
    if not pair.scripts_differ:
        return sum(" " in cell for cell in row) > 1
    others = (cell for cell in row if not pair.is_source(cell))
    return any(map(pair.is_source, row)) and any(map(pair.target.script.search, others))


def may_be_heading(cells: list[str], pair: Pair) -> bool:
    """Whether a row has two different short names, which do not look like a translation."""
    source, target = cells[:2]
    if source == target or not all(map(_SHORT_NAME.fullmatch, (source, target))):
        return False
    if pair.scripts_differ:
        return pair.is_source(source) == pair.is_source(target)
    return bool(meaning(source, pair) or meaning(target, pair))
