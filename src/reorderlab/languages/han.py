"""The scripts of Chinese and Japanese."""

import re

HAN_RANGES = "\u3007\u3400-\u4dbf\u4e00-\u9fff\U00020000-\U000323af"
KANA_RANGES = "\u3041-\u3096\u30a1-\u30fa\u30fc"
HAN, KANA = re.compile(f"[{HAN_RANGES}]"), re.compile(f"[{KANA_RANGES}]")
_HAN_RUN = re.compile(f"[{HAN_RANGES}]+")
_HAN_PER_WORD = 1.6
_OTHER_WORD = re.compile(r"[^\W_]+(?:['’.-][^\W_]+)*|\S")


def count_han(text: str) -> int:
    return 0 if text.isascii() else sum(map(len, _HAN_RUN.findall(text)))


def estimate_words(line: str) -> float:
    """About how many tokens a line of Han characters and Latin letters has."""
    han = count_han(line)
    rest = _HAN_RUN.sub(" ", line) if han else line
    return han / _HAN_PER_WORD + len(_OTHER_WORD.findall(rest))


def kana_share(text: str) -> float:
    """Among the Han characters and kana. Japanese has about half, and Chinese none."""
    kana = len(KANA.findall(text))
    return kana / (kana + count_han(text) or 1)
