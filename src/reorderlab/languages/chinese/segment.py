"""Word segmentation: a statistical model cuts Han text, and rules cut everything else.

Models trained on news break up identifiers (`Fedor a`) and glue punctuation to its neighbours.
"""

import math
import re
from collections.abc import Iterable, Mapping
from itertools import accumulate, pairwise

from reorderlab.languages.han import HAN

_LETTER = rf"[^\W{HAN.pattern[1:-1]}]"  # of any other script; digits and _ too
_TOKEN = re.compile(
    rf"""
      (?P<han> {HAN.pattern}+ )
    | [A-Za-z]{{2,10}}:// (?a: [\w!#$%&*+./:;=?@~-]* [\w#$%&*+/=@~-] )        # an address
    | \d{{1,3}} (?:,\d{{3}})+ (?:\.\d+)? %? (?![\d,])                        # 1,000.5
    | (?: (?<![\w)）”]) (?:--?|[$.@]|[~.]{{0,2}}/\.?) (?=[A-Za-z_]) )?       # --all, ~/.vimrc
      {_LETTER}+
      (?: (?: [-./@&'’] | /\. | :: | (?<=\d):(?=\d) ) {_LETTER}+ )*          # v1.2-rc1, 10:30
      (?: (?<=\d)% | (?<=[A-Za-z]) (?: \+\+ | \#(?!{_LETTER}) | \(\) | /(?!\w) ) )?   # C++, f()
    | (?P<mark> [-…—.#*=] ) (?P=mark)+
    | \S [\u0300-\u036f\ufe0f\U0001f3fb-\U0001f3ff]*
    """,
    re.VERBOSE,
)


# Costs, in the unit of a word's own: the logarithm of its rank by frequency.
_CHANGE = 1.5  # for adding or removing a cut
_UNKNOWN, _UNKNOWN_CHARACTER = 12, 3
_LONGEST_KNOWN = 5


def segment(line: str, proposed: Iterable[str], ranks: Mapping[str, int]) -> list[str]:
    """The words of a line, given a model's segmentation of it and the frequency ranks of words."""
    cuts = set(accumulate(len("".join(word.split())) for word in proposed))
    words, offset = [], 0
    for match in _TOKEN.finditer(line):
        token = match[0]
        if match["han"]:
            inner = [cut for cut in range(1, len(token)) if offset + cut in cuts]
            words += _mend(token, [0, *inner, len(token)], ranks)
        else:
            words.append(token)
        offset += len(token)
    return words


def _mend(text: str, cuts: list[int], ranks: Mapping[str, int]) -> list[str]:
    """Move or add cuts where that gives much commoner words: 默 认为 becomes 默认 为.

    Whole words are never joined, since the tagger expects the model's size of word.
    """
    following = dict(pairwise(cuts))
    best = [(0.0, 0)] + [(math.inf, 0)] * len(text)  # the cost and the last word's start
    for begin in range(len(text)):
        proposed = following.get(begin, 0)
        removed = 0
        for end in range(begin + 1, max(proposed, min(begin + _LONGEST_KNOWN, len(text))) + 1):
            at_cut = end in following or end == len(text)
            rank = ranks.get(text[begin:end])
            if end == proposed or (rank is not None and not (proposed and at_cut)):
                unknown = _UNKNOWN + _UNKNOWN_CHARACTER * (end - begin)
                cost = unknown if rank is None else math.log(rank + 10)
                cost += best[begin][0] + _CHANGE * (removed + (not at_cut))
                best[end] = min(best[end], (cost, begin))
            removed += at_cut
    words, end = [], len(text)
    while end:
        words.append(text[best[end][1] : end])
        end = best[end][1]
    return words[::-1]
