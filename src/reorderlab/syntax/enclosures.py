"""Quotations and asides, which are phrases whatever a parser makes of them."""

from collections.abc import Mapping, Sequence

MAX_NESTING = 8

_SAME_BRACKET = {"(": "（", ")": "）"}  # Writers mix the two widths.
_ASIDES = {"（": "）"}
_CLOSERS = _ASIDES | dict(zip('"“„‘«《〈「『【〔[', '"”“’»》〉」』】〕]', strict=True))


def pair_brackets(words: Sequence[str], closers: Mapping[str, str]) -> dict[int, int]:
    """The closing position for each opening one, where they enclose something."""
    partners = {}
    waiting: list[tuple[str, int]] = []
    for position, written in enumerate(words):
        word = _SAME_BRACKET.get(written, written)
        if waiting and waiting[-1][0] == word:
            opening = waiting.pop()[1]
            if position > opening + 1:
                partners[opening] = position
        elif word in closers:
            waiting.append((closers[word], position))
    return partners


def outermost(words: Sequence[str], *, asides: bool = False) -> list[range]:
    """The places of each enclosure that is in no other, with its marks; or only of `asides`."""
    found: list[range] = []
    for opening, closing in sorted(pair_brackets(words, _ASIDES if asides else _CLOSERS).items()):
        if not found or opening >= found[-1].stop:
            found.append(range(opening, closing + 1))
    return found


def opens_aside(word: str) -> bool:
    return _SAME_BRACKET.get(word, word) in _ASIDES
