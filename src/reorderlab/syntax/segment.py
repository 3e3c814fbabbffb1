"""Word segmentation: a statistical model cuts Han text, and rules cut everything else.

Models trained on news break up identifiers (`Fedor a`) and glue punctuation to its neighbours.
"""

import re
from collections.abc import Iterable
from itertools import accumulate

from reorderlab.corpus.normalize import HAN

_LETTER = rf"[^\W{HAN.pattern[1:-1]}]"  # of any other script; digits and _ too
_TOKEN = re.compile(
    rf"""
      (?P<han> {HAN.pattern}+ )
    | [A-Za-z]{{2,10}}:// [\w!#$%&*+./:;=?@~-]*? (?a: (?=[!.:;?]*(?![\w!#$%&*+./:;=?@~-])) )
    | \d{{1,3}} (?:,\d{{3}})+ (?:\.\d+)? %? (?![\d,])                        # 1,000.5
    | (?: (?<![\w)）”]) (?:--?|[$.@]|[~.]{{0,2}}/\.?) (?=[A-Za-z_]) )?       # --all, ~/.vimrc
      {_LETTER}+
      (?: (?: [-./@&'’] | /\. | :: | (?<=\d):(?=\d) ) {_LETTER}+ )*          # v1.2-rc1, 10:30
      (?: (?<=\d)% | (?<=[A-Za-z]) (?:\+\+|\#|\(\)|/) (?!\w) | (?<=[A-Za-z])\+\+ )?
    | (?P<mark> [-…—.#*=] ) (?P=mark)+
    | \S [\u0300-\u036f\ufe0f]*
    """,
    re.VERBOSE,
)


def segment(line: str, proposed: Iterable[str]) -> list[str]:
    """The words of a line. `proposed` is a model's segmentation of it, heeded within Han text."""
    cuts = set(accumulate(len("".join(word.split())) for word in proposed))
    words, offset = [], 0
    for match in _TOKEN.finditer(line):
        token, start = match[0], 0
        if match["han"]:
            for end in range(1, len(token)):
                if offset + end in cuts:
                    words.append(token[start:end])
                    start = end
        words.append(token[start:])
        offset += len(token)
    return words
