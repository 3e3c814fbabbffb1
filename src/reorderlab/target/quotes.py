"""Quotation marks and apostrophes: straight inside the models, and the corpus's own in output."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping

from reorderlab.io.normalize import straighten

_MARK = re.compile("""['"‘’“”„]""")


def quotes_in(line: str) -> Iterator[tuple[str, str]]:
    """The use of each, such as `opening "`, and how it is written."""
    return ((_use(found), found[0]) for found in _MARK.finditer(line))


def learn_quotes(seen: Counter[tuple[str, str]]) -> dict[str, str]:
    """The commonest mark for each use, unless it is the straight one."""
    usual: dict[str, str] = {}
    for (use, mark), _ in seen.most_common():
        usual.setdefault(use, mark)
    return {use: mark for use, mark in usual.items() if not mark.isascii()}


def with_quotes(line: str, usual: Mapping[str, str]) -> str:
    return _MARK.sub(lambda found: usual.get(_use(found), found[0]), line) if usual else line


def _use(found: re.Match[str]) -> str:
    before = found.string[found.start() - 1 : found.start()]
    opens = not before or before in " ([{—"
    return f"{'opening' if opens else 'closing'} {straighten(found[0])}"
