"""One form for each Chinese character."""

import re
import unicodedata
from collections.abc import Callable
from functools import cache

from reorderlab.io.normalize import clean, narrow_alphanumerics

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


def normalize_chinese(line: str) -> str:
    line = narrow_alphanumerics(clean(line))
    if _LOOK_ALIKE.search(line):
        line = _CIRCLES.sub(lambda zeros: "〇" * len(zeros[0]), line.translate(_RADICALS))
    return line


def simplified(line: str) -> str:
    return _simplifier()(line)


@cache
def _simplifier() -> Callable[[str], str]:
    from opencc import OpenCC

    convert: Callable[[str], str] = OpenCC("t2s").convert
    return convert
