"""What happens to raw text on its way in: one form for each character, and single spaces."""

import re
import unicodedata
from collections.abc import Callable
from functools import cache

_HAN_RANGES = "\u3007\u3400-\u4dbf\u4e00-\u9fff\U00020000-\U000323af"
HAN = re.compile(f"[{_HAN_RANGES}]")
_HAN_RUN = re.compile(f"[{_HAN_RANGES}]+")
_HAN_PER_WORD = 1.6
_OTHER_WORD = re.compile(r"[^\W_]+(?:['’.-][^\W_]+)*|\S")

# Control characters, the soft hyphen, zero-width characters and marks of direction.
_INVISIBLE = re.compile(
    "[\x01-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\xad\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff]"
)
_WIDE_ALPHANUMERIC = re.compile("[０-９Ａ-Ｚａ-ｚ]|(?<=[０-９0-9])(?:％|．(?=[０-９0-9]))")
_WIDE = re.compile("[！-～]")
_WIDTH_OFFSET = ord("Ａ") - ord("A")

# Text from a PDF has radicals in place of the characters that look the same. Unicode folds the
# Kangxi radicals, but not those of the supplement.
_RADICALS = {c: ord(unicodedata.normalize("NFKC", chr(c))) for c in range(0x2E80, 0x2FD6)}
_RADICALS |= str.maketrans(
    "⺠⻁⻄⻅⻆⻉⻋⻑⻓⻔⻘⻙⻚⻛⻜⻝⻢⻣⻤⻥⻦⻧⻨⻩⻬⻮⻰⼾",
    "民虎西见角贝车長长门青韦页风飞食马骨鬼鱼鸟卤麦黄齐齿龙户",
)
_NUMERAL = "[〇一二三四五六七八九十百千]"
_CIRCLES = re.compile(f"(?<={_NUMERAL})[○◯]+")
_LOOK_ALIKE = re.compile("[\u2e80-\u2fd5○◯]")


def normalize_chinese(line: str, simplify: bool = False) -> str:
    """Fold full-width letters and numbers, but keep the punctuation, which the models read."""
    line = _WIDE_ALPHANUMERIC.sub(_narrow, _clean(line))
    if _LOOK_ALIKE.search(line):
        line = _CIRCLES.sub(lambda zeros: "〇" * len(zeros[0]), line.translate(_RADICALS))
    return _simplifier()(line) if simplify else line


def normalize_english(line: str) -> str:
    """Fold every full-width form, punctuation included."""
    line = _clean(line)
    return line if line.isascii() else _WIDE.sub(_narrow, line)


def count_han(text: str) -> int:
    return 0 if text.isascii() else sum(map(len, _HAN_RUN.findall(text)))


def estimate_words(line: str) -> float:
    """About how many tokens raw Chinese or English will have, punctuation included."""
    han = count_han(line)
    rest = _HAN_RUN.sub(" ", line) if han else line
    return han / _HAN_PER_WORD + len(_OTHER_WORD.findall(rest))


def _clean(line: str) -> str:
    if not line.isprintable():
        line = _INVISIBLE.sub("", line).replace("\0", " ")
    return unicodedata.normalize("NFC", " ".join(line.split()))


def _narrow(match: re.Match[str]) -> str:
    return chr(ord(match[0]) - _WIDTH_OFFSET)


@cache
def _simplifier() -> Callable[[str], str]:
    from opencc import OpenCC

    convert: Callable[[str], str] = OpenCC("t2s").convert
    return convert
