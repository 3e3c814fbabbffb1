"""Tokens by Moses's conventions, for the language of a code."""

from collections.abc import Sequence
from functools import cache, lru_cache
from typing import Any

from reorderlab.io.normalize import straighten

JOINERS = "\u200c\u200d"
"""Invisible, but a part of the spelling in Persian and the Indic scripts."""
ELIDING = {"en", "fr", "it"}
"""Moses can split a word at its apostrophe, and join it again, only in these."""

_INNER_APOSTROPHES = r"\w(?:'\w)+"


def tokenize(line: str, code: str, *, whole: bool = False) -> list[str]:
    """What sacremoses gives for the line, unescaped and with straight quotes.

    Its rules look no further than the first character of the next word, so it is asked once
    for each distinct word and context, which is over twice as fast as once for each line.
    With `whole`, an apostrophe inside a word does not split it.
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
        tokens += _tokenize_word("A" if place else "", word, after, code, whole)
    return tokens


@lru_cache(maxsize=1 << 18)
def _tokenize_word(before: str, word: str, after: str, code: str, whole: bool) -> tuple[str, ...]:
    kept = [f"[{JOINERS}]", _INNER_APOSTROPHES] if whole else [f"[{JOINERS}]"]
    text = f"{before} {word} {after}"
    # It numbers the protected places, up to 1,000.
    protected = kept if len(word) <= 1000 else None
    tokens = _tokenizer(code).tokenize(text, escape=False, protected_patterns=protected)
    return tuple(tokens[len(before) : len(tokens) - len(after)])


def detokenize(tokens: Sequence[str], code: str) -> str:
    return str(_detokenizer(code).detokenize(tokens, unescape=False))


@cache
def _tokenizer(code: str) -> Any:
    from sacremoses import MosesTokenizer

    return MosesTokenizer(code)


@cache
def _detokenizer(code: str) -> Any:
    from sacremoses import MosesDetokenizer

    return MosesDetokenizer(code)
