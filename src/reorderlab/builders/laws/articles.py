"""From one law in both languages to its sentence pairs."""

import re
from collections.abc import Callable, Iterator, Mapping
from itertools import pairwise
from typing import Any

from reorderlab.builders.sentences import pair_sentences
from reorderlab.io.normalize import straighten
from reorderlab.languages.chinese.characters import normalize_chinese
from reorderlab.languages.english.language import normalize_english
from reorderlab.languages.han import count_han

Law = Mapping[str, Any]

_NUMBER = re.compile(r"\d+(?:-\d+)?")
_DELETED = re.compile(r"\W*刪除\W*")
# Some translations give each article a title, in brackets, that the Chinese lacks.
_TITLE = re.compile(r"\A\s*\([A-Z][a-z](?:[^()]|\(\w+\))+\)(?=\s+\S)")
_BOX = re.compile("[\u2500-\u257f]")
_NUMERAL = "[一二三四五六七八九十]+(?:之[一二三四五六七八九十]+)?"
_CHINESE_MARKER = re.compile(
    rf"(?:{_NUMERAL}[、 ]|[（(] ?(?:{_NUMERAL}|\d+) ?[）)]|\d+[.、](?!\d)) ?"
)
_LABEL = r"(?:\d{1,3}(?:[.-]\d{1,2})*|[A-Za-z]|[ivx]{2,6}|[IVX]{2,6}|[\u2160-\u217f]+)"
_ENGLISH_MARKER = re.compile(
    rf"(?:\( ?{_LABEL} ?\)\.?|{_LABEL} ?(?:[)、]|\.(?!\d|[A-Za-z]\.))|\d\d?(?= ?[A-Z][a-z])|[*•]) ?"
)
# Old Chinese texts are wrapped at 32 characters, less any indentation.
_FULL_LINE = 26
_ENGLISH_END = re.compile(r"""(?:[.:;]["')]?|[;,] (?:and|or))$""")


def is_current(chinese: Law, english: Law) -> bool:
    """Whether the translation is of the law's latest amendment."""
    return bool(chinese["最新異動日期"] == english.get("最新英文異動日期"))


def is_judicial(chinese: Law) -> bool:
    """Whether the law is filed under the judicial branch, or was before its repeal."""
    return str(chinese["法規類別"]).removeprefix("廢止法規＞").startswith("司法")


def law_pairs(chinese: Law, english: Law) -> Iterator[tuple[str, str]]:
    """Articles are paired by number, and their lines by position if both have as many."""
    translations = _articles(english)
    for number, source in _articles(chinese).items():
        target = _TITLE.sub("", translations.get(number, ""))
        if _DELETED.fullmatch(source) or _BOX.search(source + target):
            continue
        sources = _lines(source, normalize_chinese)
        targets = _lines(target, lambda line: straighten(normalize_english(line)))
        sources = _unwrap(sources, _CHINESE_MARKER, "", _chinese_goes_on)
        if len(sources) != len(targets):
            targets = _unwrap(targets, _ENGLISH_MARKER, " ", _english_goes_on)
        if len(sources) != len(targets):
            continue
        for line, translation in zip(sources, targets, strict=True):
            unmarked = _unmark(line, _CHINESE_MARKER), _unmark(translation, _ENGLISH_MARKER)
            yield from (pair for pair in pair_sentences(*unmarked) if is_plausible(*pair))


def is_plausible(chinese: str, english: str, spread: float = 2.5) -> bool:
    """Whether the lengths are within a factor of `spread` of their usual ratio."""
    if not count_han(chinese) or count_han(english) or not re.search("[A-Za-z]{2}", english):
        return False
    # Legal Chinese is terse: a character says about as much as four and a half letters.
    return 1 / spread <= len(english) / (4.5 * len(chinese)) <= spread


def _articles(law: Law) -> dict[str, str]:
    numbered = ((_NUMBER.search(each.get("條號", "")), each) for each in law["法規內容"])
    return {number[0]: each.get("條文內容", "") for number, each in numbered if number}


def _lines(text: str, normalize: Callable[[str], str]) -> list[str]:
    return list(filter(None, map(normalize, text.split("\n"))))


def _unwrap(
    lines: list[str], marker: re.Pattern[str], space: str, goes_on: Callable[[str], bool]
) -> list[str]:
    joined = lines[:1]
    for previous, line in pairwise(lines):
        if goes_on(previous) and not marker.match(line):
            joined[-1] += space + line
        else:
            joined.append(line)
    return joined


def _chinese_goes_on(line: str) -> bool:
    return len(line) >= _FULL_LINE and line[-1] not in "。：︰"


def _english_goes_on(line: str) -> bool:
    return not _ENGLISH_END.search(line)


def _unmark(line: str, marker: re.Pattern[str]) -> str:
    return line[found.end() :] if (found := marker.match(line)) else line
