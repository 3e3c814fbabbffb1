"""Signs that a readable set is not what its owner thinks it is."""

from collections.abc import Iterator, Sequence

import numpy as np

from reorderlab.arrays import Array
from reorderlab.languages.language import Language
from reorderlab.languages.pair import Pair

_BLOCK, _SMALLEST_BLOCK, _LARGEST_SHIFT = 200, 30, 10
_REMEDY = "check `corpus.languages`, the file, and that it was not converted from a wrong encoding"


def language_symptoms(source: str, target: str, pair: Pair, *, segmented: bool) -> Iterator[str]:
    """Warnings about samples of a set's two sides."""
    first, second = pair.source, pair.target
    if first.is_written(source):
        yield from script_symptoms("the target", target, second)
        yield from first.symptoms(source, segmented)
    elif first.is_written(target) and second.is_written(source):
        stated = f"the source is {first.name}, and the target {second.name}"
        yield f"the languages seem to be swapped: by `corpus.languages`, {stated}"
    else:
        yield from script_symptoms("the source", source, first)


def script_symptoms(side: str, text: str, language: Language) -> Iterator[str]:
    if not language.is_written(text):
        yield f"{side} is largely not in the script of {language.name}; {_REMEDY}"


def drift_symptoms(
    positions: Sequence[int], source_lengths: Sequence[int], target_lengths: Sequence[int]
) -> Iterator[str]:
    """Long sentences have long translations; warn at the first stretch where they stop doing so."""
    source, target = np.log1p(source_lengths), np.log1p(target_lengths)
    size = min(_BLOCK, max(_SMALLEST_BLOCK, len(source) // 8))
    for begin in range(0, len(source) - size + 1, size // 2):
        block = slice(begin, begin + size)
        level = _correlation(source[block], target[block])
        if level > 0.3 or min(source[block].std(), target[block].std()) < 0.2:
            continue
        shifts = range(-_LARGEST_SHIFT, _LARGEST_SHIFT + 1)
        fits = {k: _correlation(source[block], _shifted(target, block, k)) for k in shifts}
        shift = max(fits, key=fits.__getitem__)
        if fits[shift] > max(0.55, 4 / size**0.5):  # or chance would find one in a small block
            onset = _onset(source, target, slice(max(0, begin - size), block.stop), shift)
            distance = "1 line" if abs(shift) == 1 else f"{abs(shift)} lines"
            yield (
                f"the sides drift out of step near line {positions[onset] + 1}: from there a "
                f"translation seems to come {distance} too "
                f"{'late' if shift > 0 else 'early'}; look for a split or missing line"
            )
            return
        if level < 0.1 and size >= _BLOCK // 2:
            yield (
                f"the sides seem out of step in lines {positions[begin] + 1} to "
                f"{positions[block.stop - 1] + 1}, where their lengths are unrelated"
            )
            return


def _shifted(values: Array, block: slice, shift: int) -> Array:
    return values.take(np.arange(block.start, block.stop) + shift, mode="clip")


def _correlation(first: Array, second: Array) -> float:
    covariance = np.mean((first - first.mean()) * (second - second.mean()))
    return float(covariance / (first.std() * second.std() + 1e-9))


def _onset(source: Array, target: Array, block: slice, shift: int) -> int:
    """The line before which the sides fit best as they are, and after which, shifted."""
    expected = source[block] + target[block].mean() - source[block].mean()
    gain = abs(_shifted(target, block, shift) - expected) - abs(target[block] - expected)
    return int(block.start + np.argmax(np.cumsum(gain) - gain))
