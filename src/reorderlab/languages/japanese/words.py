"""Sudachi's shortest units, which are the words that spaCy's Japanese model learnt from."""

import re
from collections.abc import Sequence
from functools import cache
from itertools import accumulate
from typing import Any

from reorderlab.errors import UserError
from reorderlab.io.lines import split_words

# A space beside Japanese text is no word boundary to trust: other segmenters cut inside our words.
_INNER_SPACE = re.compile("(?<=[\u3005\u3041-\u9fff]) (?=[\u3005\u3041-\u9fff])")
_PIECE = re.compile(".{1,3000}。|.{1,3000}")
"""Sudachi refuses a text of over 49,149 bytes."""


def segment(lines: Sequence[str]) -> list[list[str]]:
    found = (_morphemes(_INNER_SPACE.sub("", line)) for line in lines)
    return [split_words(" ".join(each.surface() for each in morphemes)) for morphemes in found]


def normal_forms(words: Sequence[str]) -> list[str]:
    """The dictionary's form of each word, where Sudachi finds the same word in their text."""
    morphemes = _morphemes("".join(words))
    ends = accumulate(len(each.surface()) for each in morphemes)
    forms = {(n, m.surface()): m.normalized_form() for n, m in zip(ends, morphemes, strict=True)}
    places = zip(accumulate(map(len, words)), words, strict=True)
    return [forms.get(place, place[1]) for place in places]


def _morphemes(text: str) -> list[Any]:
    return [each for piece in _PIECE.findall(text) for each in sudachi().tokenize(piece)]


@cache
def sudachi() -> Any:
    try:
        from sudachipy import Dictionary

        return Dictionary().tokenizer(mode="A")
    except ImportError as error:
        cause = f"Japanese needs Sudachi, which is not installed ({error})"
        raise UserError(cause, "Install reorderlab's extra `japanese`.") from None
