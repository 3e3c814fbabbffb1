"""The Western forms of Chinese and Japanese punctuation, and the English of dates."""

import re

MARKS = str.maketrans(
    dict(zip("。，、；：！？（）【】〔〕［］￥％～＆＋＝／", ".,,;:!?()[][][]¥%~&+=/", strict=True))
    | dict.fromkeys("《》〈〉「」『』“”", '"')
    | dict.fromkeys("‘’", "'")
)

_MONTHS = """
    January February March April May June July August September October November December
""".split()  # noqa: SIM905
_DATE = re.compile(
    r"(?:([12][0-9]{3})年)?(?:0?([1-9]|1[0-2])月(?:0?([1-9]|[12][0-9]|3[01])[日号])?)?"
)


def english_date(text: str) -> list[str]:
    """The tokens for a date such as 2008年5月; none for other text."""
    if date := _DATE.fullmatch(text):
        year, month, day = date.groups()
        return list(
            filter(None, [month and _MONTHS[int(month) - 1], day, day and year and ",", year])
        )
    return []
