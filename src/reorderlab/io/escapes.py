"""Moses's escapes, for the characters that its files reserve."""

import html
import re

_ENTITIES = {"&": "amp", "<": "lt", ">": "gt", "'": "apos", '"': "quot"}
MOSES_ESCAPES = {mark: f"&{_ENTITIES.get(mark, f'#{ord(mark)}')};" for mark in "&<>'\"|[]"}
MOSES_ESCAPING = str.maketrans(MOSES_ESCAPES)
MOSES_ESCAPE = re.compile("|".join(MOSES_ESCAPES.values()))


def unescape_moses(text: str) -> str:
    return MOSES_ESCAPE.sub(lambda escape: html.unescape(escape[0]), text)
