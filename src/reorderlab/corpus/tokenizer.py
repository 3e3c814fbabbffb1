"""English tokenisation and detokenisation by Moses's conventions."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from functools import cache, lru_cache
from typing import Any

_STRAIGHT_QUOTES = str.maketrans("‘’“”„", '\'\'"""')
_CJK = re.compile("[\u2e80-\ua4cf\uf900-\ufaff\ufe30-\ufe4f\uff00-\uffef\U00020000-\U000323af]")
_CLOSING = re.compile(r"[,.?!:;\\%}\])]+$|'[^\W\d_]")
_QUOTE = re.compile("['\"`]+")


def straighten(text: str) -> str:
    """Curly quotes as straight ones; the tokeniser knows `don't` but not `don’t`."""
    return text if text.isascii() else text.translate(_STRAIGHT_QUOTES)


def tokenize(line: str) -> list[str]:
    """What sacremoses gives for the line, unescaped and with straight quotes.

    Its rules look no further than the first character of the next word, so it is asked once
    for each distinct word and context, which is over twice as fast as once for each line.
    """
    words, tokens = straighten(line).split(), []
    for place, word in enumerate(words):
        if word.isalnum() and word.isascii():
            tokens.append(word)
            continue
        after = ""
        if place + 1 < len(words):
            initial = words[place + 1][0]
            after = "a" if initial.islower() else "0" if "0" <= initial <= "9" else "A"
        tokens += _tokenize_word("A" if place else "", word, after)
    return tokens


@lru_cache(maxsize=1 << 18)
def _tokenize_word(before: str, word: str, after: str) -> tuple[str, ...]:
    tokens = _moses().tokenize(f"{before} {word} {after}", escape=False)
    return tuple(tokens[len(before) : len(tokens) - len(after)])


@cache
def _moses() -> Any:
    from sacremoses import MosesTokenizer

    return MosesTokenizer("en")


def detokenize(tokens: Iterable[str]) -> str:
    """Join tokens as Moses's detokeniser does, without the third of a second its import takes."""
    pieces, previous, attach = [], "", True
    quotes: Counter[str] = Counter()
    for token in tokens:
        left = right = False
        if token == "@-@":
            token, left, right = "-", True, True
        elif _CJK.match(token):
            left = bool(_CJK.match(previous[-1:]))
        elif _CLOSING.match(token):
            left = True
        elif _QUOTE.fullmatch(token):
            is_open = quotes[token] % 2 == 1
            possessive = token == "'" and previous.endswith("s") and not is_open
            left = is_open or possessive
            right = not left
            quotes[token] += not possessive
        else:
            right = all(c in "([{¿¡" or unicodedata.category(c) == "Sc" for c in token)
        pieces.append(token if attach or left else f" {token}")
        previous, attach = token, right
    return "".join(pieces)
