"""The Western forms of Chinese and Japanese punctuation, and the English of numbers and dates."""

import re
from decimal import Decimal

MARKS = str.maketrans(
    dict(zip("。，、；：！？（）【】〔〕［］￥％～＆＋＝／", ".,,;:!?()[][][]¥%~&+=/", strict=True))
    | dict.fromkeys("《》〈〉「」『』“”", '"')
    | dict.fromkeys("‘’", "'")
)
FORMULA = re.compile(r"[0-9][0-9.,千百万亿億年月日号]*")
"""What may begin a number or a date."""

_MONTHS = """
    January February March April May June July August September October November December
""".split()  # noqa: SIM905
_POWERS = {"百": 2, "千": 3, "万": 4, "亿": 8}
_NAMES = {10**12: "trillion", 10**9: "billion", 10**6: "million"}
_AMOUNT = re.compile(r"([0-9]{1,9}(?:,[0-9]{3})?(?:\.[0-9]{1,6})?)([千百]?(?:万亿|万|亿)|千)")
_DATE = re.compile(
    r"(?:([12][0-9]{3})年)?(?:0?([1-9]|1[0-2])月(?:0?([1-9]|[12][0-9]|3[01])[日号])?)?"
)


def formula(text: str) -> list[str]:
    """The tokens for an amount such as 90亿 or a date such as 2008年5月; none for other text."""
    if amount := _AMOUNT.fullmatch(text):
        value = Decimal(amount[1].replace(",", "")).scaleb(sum(map(_POWERS.__getitem__, amount[2])))
        unit = next((unit for unit in _NAMES if value >= unit), 1)
        return [f"{(value / unit).normalize():,f}", *[_NAMES.get(unit, "")] * (unit > 1)]
    if date := _DATE.fullmatch(text):
        year, month, day = date.groups()
        return list(
            filter(None, [month and _MONTHS[int(month) - 1], day, day and year and ",", year])
        )
    return []
