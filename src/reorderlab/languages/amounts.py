"""Chinese and Japanese amounts in digits, such as 3万4500 or 20到30万, and their English.

cn2an does not serve: it refuses 1.2万亿, 1.5千万 and 1,500万, and knows no ranges or Japanese.
"""

import re
from decimal import Decimal
from itertools import pairwise

_DIGITS = "一二三四五六七八九"
_POWERS = {"十": 1, "百": 2, "千": 3, "万": 4, "亿": 8, "億": 8}
_NAMES = {10**12: "trillion", 10**9: "billion", 10**6: "million"}
_LINKS = dict.fromkeys("到至~～〜-－–—", "to") | {"或": "or"}

_NUMBER = r"(?:[0-9]{1,3}(?:[,，][0-9]{3}){1,3}|[0-9]{1,12})(?:\.[0-9]{1,6})?+(?![0-9])"
# 千米 is a kilometre and 百分 a per cent; 多媒体 is multimedia.
_UNIT = r"(?:[万亿億]|千(?![米克瓦卡赫伏字兆])|[十百](?=[万亿億])|(?<=[千万亿億零].)[十百](?!分))"
_OVER = r"[多余](?![媒样少数])"
_GROUP = rf"(?:{_NUMBER}|[{_DIGITS}])(?:{_OVER})?{_UNIT}{{1,3}}零?"
_SINGLE = rf"(?:{_GROUP}){{1,8}}(?:{_NUMBER}(?![年月%]))?(?:{_OVER})?"
_AMOUNT = re.compile(
    rf"(?<![0-9A-Za-z.])(?:(?P<first>{_NUMBER})(?P<link>[{re.escape(''.join(_LINKS))}]))?"
    rf"(?P<single>{_SINGLE})"
)
_PIECE = re.compile(rf"({_NUMBER}|[{_DIGITS}])|([{''.join(_POWERS)}])")


def find_amounts(text: str) -> list[tuple[int, int]]:
    """Where each starts and ends. One that is all in characters is left to the phrase table."""
    return [found.span() for found in _AMOUNT.finditer(text) if re.search("[0-9]", found[0])]


def in_english(text: str) -> list[str]:
    """The tokens for an amount; none for other text, or for units in an impossible order."""
    found = _AMOUNT.fullmatch(text)
    if not (found and find_amounts(text)) or (value := _value(found["single"])) is None:
        return []
    words = ["over", *_spelled(value)] if re.search("[多余]", text) else _spelled(value)
    if not found["first"]:
        return words
    # In 20到30万 both ends count in 万. In 5000到3万 the first cannot.
    first, leading = _number(found["first"]), _number(_PIECE.findall(found["single"])[0][0])
    if first < leading:
        first *= 10 ** _leading_power(found["single"])
    return [*_spelled(first), _LINKS[found["link"]], *words]


def _leading_power(single: str) -> int:
    units = re.findall(f"[{''.join(_POWERS)}]+", single)[0]
    return sum(map(_POWERS.__getitem__, units))


def _value(single: str) -> Decimal | None:
    """A unit multiplies all that precedes it and is smaller: 4千零50万 is (4000 + 50) × 10⁴."""
    terms: list[tuple[Decimal, int]] = []
    pieces = _PIECE.findall(single)
    for number, unit in pieces:
        if number:
            terms.append((_number(number), 0))
            continue
        total = Decimal(0)
        while terms and terms[-1][1] < _POWERS[unit]:
            total += terms.pop()[0]
        terms.append((total.scaleb(_POWERS[unit]), _POWERS[unit]))
    if re.search("[千万亿][1-9][多余]?$", single):  # 3万5 is short for 3万5千.
        terms[-1] = terms[-1][0].scaleb(_POWERS[pieces[-2][1]] - 1), 0
    fits = all(0 < later < 10**power for (_, power), (later, _) in pairwise(terms))
    return sum((value for value, _ in terms), Decimal(0)) if fits else None


def _number(text: str) -> Decimal:
    return Decimal(_DIGITS.index(text) + 1 if text in _DIGITS else re.sub("[,，]", "", text))


def _spelled(value: Decimal) -> list[str]:
    for unit, name in _NAMES.items():
        if value >= unit:
            return [f"{(value / unit).normalize():,f}", name]
    return [f"{value.normalize():,f}"]
