"""Signs that another program's output is not what it is scored as: plain text, line by line."""

import re
from collections.abc import Callable, Iterator, Sequence

import numpy as np

from reorderlab.arrays import Array
from reorderlab.languages.language import Language

_SAMPLE_LINES, _FEWEST_LINES = 1000, 10
_SHIFTS = (1, -1, 2, -2, 3, -3)
# Summed over the lines of a stretch: how much more they share with other references than their own.
_CLEAR_DRIFT = 1.5
_MARKS = {
    r"\S@@(?: |$)": "it holds `@@`, as text in subwords does; join them",
    "▁": "it holds `▁`, as SentencePiece's pieces do; join them",
    r"\S\t+\S": "most lines have tabs, as if they held ids or scores too; give the text alone",
}


def output_symptoms(
    lines: Sequence[str], reference: Sequence[str], target: Language
) -> Iterator[str]:
    yield from _order_symptoms(lines, reference)
    ours, theirs = lines[:_SAMPLE_LINES], reference[:_SAMPLE_LINES]
    if not all(target.is_written("".join(text)) for text in (ours, theirs)):
        remedy = "name another language by --language or `corpus.languages`"
        yield f"it or its reference is not {target.name}, yet is scored as that; {remedy}"
    for pattern, symptom in _MARKS.items():
        usual = 0.5 if "tabs" in symptom else 0.02
        if _share(pattern, ours) > usual + _share(pattern, theirs):
            yield symptom
    if side := _only(_is_tokenized, ours, theirs):
        yield f"only {side} is tokenised, which spoils TER and can lower the others; detokenise it"
    if side := _only(_has_curly_quotes, ours, theirs):
        yield f"only {side} has curly quotes, which match no straight ones and lower the scores"


def _share(pattern: str, lines: Sequence[str]) -> float:
    return sum(bool(re.search(pattern, line)) for line in lines) / len(lines)


def _only(test: Callable[[Sequence[str]], bool], ours: Sequence[str], theirs: Sequence[str]) -> str:
    if test(ours) == test(theirs):
        return ""
    return "the output" if test(ours) else "the reference"


def _is_tokenized(lines: Sequence[str]) -> bool:
    return 2 * _share(r" \.$", lines) > _share(r"\.$", lines)


def _has_curly_quotes(lines: Sequence[str]) -> bool:
    return _share("[‘’“”]", lines) > 0.01


def _order_symptoms(lines: Sequence[str], reference: Sequence[str]) -> Iterator[str]:
    """Both are in one language, so shared words tell more than the lengths that a corpus has."""
    if len(lines) < _FEWEST_LINES:
        return
    ours, theirs = ([_fingerprints(line) for line in text] for text in (lines, reference))

    def shared(shift: int) -> Array:
        """Of each line with the reference that many lines before it."""
        pairs = zip(ours, theirs[-shift:] + theirs[:-shift], strict=True)
        return np.array([len(a & b) / (len(a | b) or 1) for a, b in pairs])

    own = shared(0)
    gains = {shift: _best_stretch(shared(shift) - own) for shift in _SHIFTS}
    shift = max(gains, key=gains.__getitem__)
    gain, first, count = gains[shift]
    far = shared(len(lines) // 2)
    if gain > max(_CLEAR_DRIFT, 0.1 * count):
        distance = "1 line" if abs(shift) == 1 else f"{abs(shift)} lines"
        yield (
            f"it is out of step with the reference from line {first + 1 - max(shift, 0)}: there it "
            f"comes {distance} too {'late' if shift > 0 else 'early'}; look for an extra or a "
            "missing line"
        )
    elif (own > far).sum() < 2 * (own < far).sum():
        yield "its lines seem to be in another order than the reference's, or of another text"


def _fingerprints(line: str) -> set[int]:
    """Its runs of four characters, which serve any language."""
    text = line[:400].lower()
    return {hash(text[place : place + 4]) for place in range(len(text) - 3)}


def _best_stretch(gains: Array) -> tuple[float, int, int]:
    """The greatest sum of neighbours, where they start, and how many they are."""
    sums = np.append(0, np.cumsum(gains))
    end = int(np.argmax(sums - np.minimum.accumulate(sums)))
    first = end - int(np.argmin(sums[end::-1]))
    return float(sums[end] - sums[first]), first, end - first
