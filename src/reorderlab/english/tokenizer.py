"""English tokenisation by Moses's conventions."""

from functools import cache, lru_cache
from typing import Any

_STRAIGHT_QUOTES = str.maketrans("‘’“”„", '\'\'"""')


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
