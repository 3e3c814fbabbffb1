"""How other tools' tokenisers write English: Moses's escapes, and the Penn Treebank's tokens."""

import html
import re

_ENTITIES = {"&": "amp", "<": "lt", ">": "gt", "'": "apos", '"': "quot"}
MOSES_ESCAPES = {mark: f"&{_ENTITIES.get(mark, f'#{ord(mark)}')};" for mark in "&<>'\"|[]"}
MOSES_ESCAPING = str.maketrans(MOSES_ESCAPES)
MOSES_ESCAPE = re.compile("|".join(MOSES_ESCAPES.values()))

_PENN = dict(zip(["-lrb-", "-rrb-", "-lsb-", "-rsb-", "-lcb-", "-rcb-"], "()[]{}", strict=True))
_PENN |= {"``": '"', "''": '"'}
_TOKEN = re.compile(rf" (n't|'(?:[stdm]|re|ve|ll))(?!\S)|(?<!\S)({'|'.join(_PENN)})(?!\S)", re.I)


def unescape_moses(text: str) -> str:
    return MOSES_ESCAPE.sub(lambda escape: html.unescape(escape[0]), text)


def untokenize(line: str) -> str:
    """Rejoin `does n't`, `manager 's` and `well @-@ known`, and spell out `-lrb-` and the like."""
    return _TOKEN.sub(lambda token: token[1] or _PENN[token[2].lower()], line.replace(" @-@ ", "-"))
