"""Word lattices, and Moses's PLF format. A sentence is the simplest lattice."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, Self

from reorderlab.errors import UserError
from reorderlab.io.lines import split_words

MAX_NODES = 10_000

_WORD = r"""'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*\""""
_TOKEN = re.compile(rf"\s*(?:\(\s*({_WORD})\s*,([^,()]*),\s*(\d{{1,9}})\s*,?\s*\)|([(),]))")


class Arc(NamedTuple):
    begin: int
    end: int
    word: str
    probability: float = 1.0
    position: int = -1
    """The word's place in the sentence that the lattice reorders, if there is one."""


@dataclass(frozen=True)
class Lattice:
    arcs: Sequence[Arc]
    """Sorted by `begin`. Nodes are in topological order: paths run from 0 to the last."""
    patterns: Sequence[str] = ()
    """The reordering patterns that made its branches."""

    @classmethod
    def of_sentence(cls, words: Sequence[str]) -> Self:
        return cls([Arc(i, i + 1, word, 1.0, i) for i, word in enumerate(words)])

    @property
    def nodes(self) -> int:
        return max((arc.end for arc in self.arcs), default=0) + 1

    def to_plf(self) -> str:
        columns = [""] * (self.nodes - 1)
        for arc in self.arcs:
            word = arc.word.replace("\\", "\\\\").replace("'", "\\'")
            columns[arc.begin] += f"('{word}',{float(arc.probability)!r},{arc.end - arc.begin}),"
        return "(" + "".join(f"({column})," for column in columns) + ")"

    @classmethod
    def from_plf(cls, line: str) -> Self:
        """Read one lattice. The caller adds the place to a `UserError`."""
        arcs: list[Arc] = []
        line = line.strip()
        depth = nodes = position = 0
        while position < len(line):
            token = _TOKEN.match(line, position)
            if not token or (token[1] and depth != 2) or (position and not depth):
                raise _malformed(position)
            if token[1]:
                arcs.append(_arc(nodes, *token.groups()[:3]))
            nodes += token[4] == ")" and depth == 2
            depth += {"(": 1, ")": -1}.get(token[4], 0)
            if not 0 <= depth <= 2 or (depth == 0 and token[4] == ","):
                raise _malformed(position)
            position = token.end()
        if depth:
            raise _malformed(position)
        _check_paths(arcs, nodes)
        return cls(arcs)


def _malformed(position: int) -> UserError:
    remedy = "A lattice in PLF looks like ((('a',0.4,1),('b',0.6,1),),(('c',1.0,1),),)."
    return UserError(f"the lattice is malformed at character {position + 1}", remedy)


def _arc(node: int, quoted: str, score: str, distance: str) -> Arc:
    word = re.sub(r"\\(.)", r"\1", quoted[1:-1])
    if word == "*EPS*" or split_words(word) != [word]:
        raise UserError(f"an arc carries {word!r}", "Give every arc exactly one word.")
    try:
        probability = float(score)
    except ValueError:
        probability = math.nan
    if not 0 <= probability < math.inf:
        cause = f"the arc {word!r} has the weight {score.strip()!r}"
        raise UserError(cause, "Give each arc one probability, not its logarithm.")
    return Arc(node, node + int(distance), word, probability)


def _check_paths(arcs: Sequence[Arc], last: int) -> None:
    if last >= MAX_NODES:
        raise UserError(f"the lattice has more than {MAX_NODES:,} nodes", "Prune or split it.")
    reached = {0}
    for arc in arcs:
        if not arc.begin < arc.end <= last:
            cause = f"the arc {arc.word!r} leads from node {arc.begin} to node {arc.end}"
            raise UserError(cause, f"An arc must lead forwards, to node {last} at most.")
        if arc.begin in reached:
            reached.add(arc.end)
    if last not in reached:
        raise UserError("no path leads through the lattice", "Check the arcs' distances.")
