"""What punctuation and script say about a sentence's structure, before any model reads it.

A small parser goes astray on identifiers, quotations and asides. So it is given one clause at a
time, with an ordinary noun in the place of each name or quotation, and without the asides; what
was taken out is parsed by itself and put back.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from reorderlab.languages.chinese.projection import Token, project
from reorderlab.languages.han import HAN
from reorderlab.syntax.enclosures import MAX_NESTING, pair_brackets
from reorderlab.syntax.tree import Tree

_STAND_IN = "电脑"
_QUOTES = {"“": "”", "‘": "’", "《": "》", "「": "」", "『": "』", "【": "】", "[": "]", '"': '"'}
_ASIDES = {"（": "）", "(": ")"}
_CLOSERS = _QUOTES | _ASIDES
_STOPS = frozenset("，。！？；：,!?;:")
_LETTER = re.compile(r"[^\W\d_]")
_ALPHANUMERIC = re.compile(r"[^\W_]")
_JOINERS = frozenset("-./\\_=+*&@#$~<>")
# The model has hardly seen ASCII punctuation.
_WIDE = {",": "，", ";": "；", ":": "：", "?": "？", "!": "！", "/": "、", "|": "、"}

Analysis = Sequence[tuple[str, int, str]]
"""A model's reading of a clause: each word's tag, the position of its head, and their relation."""


@dataclass
class _Enclosure:
    label: str
    opening: str
    inside: "Outline"
    closing: str

    def tree(self, analyses: Iterator[Analysis]) -> Tree:
        inside = self.inside.tree(analyses)
        marks = Tree("PU", word=self.opening), Tree("PU", word=self.closing)
        return Tree(self.label, (marks[0], inside, marks[1]))


@dataclass
class _Unit:
    """What the model sees as one word."""

    form: str
    words: Sequence[str]
    tag: str | None = None
    """Set where it is known without the model."""
    enclosures: list[_Enclosure] = field(default_factory=list)


class Outline:
    """A sentence, of one word or more, cut into the clauses that a model is to read."""

    def __init__(self, words: Sequence[str], nesting: int = 0) -> None:
        self._clauses: list[list[_Unit]] = [[]]
        partners = pair_brackets(words, _CLOSERS) if nesting < MAX_NESTING else {}
        begin = 0
        while begin < len(words):
            word, clause = words[begin], self._clauses[-1]
            if begin in partners:
                end = partners[begin] + 1
                inside = Outline(words[begin + 1 : end - 1], nesting + 1)
                if word in _QUOTES or not clause:
                    clause.append(_Unit(_STAND_IN, []))
                label = "NP" if word in _QUOTES else "PRN"
                clause[-1].enclosures.append(_Enclosure(label, word, inside, words[end - 1]))
            elif (end := _end_of_name(words, begin)) > begin:
                clause.append(_Unit(_STAND_IN, words[begin:end], "NR"))
            else:
                end = begin + 1
                clause.append(_Unit(_WIDE.get(word, word), [word], _evident_tag(word)))
                if word in _STOPS and end < len(words) and words[end] not in _STOPS:
                    self._clauses.append([])
            begin = end

    def clauses(self) -> Iterator[list[str]]:
        """The model's inputs."""
        for clause in self._clauses:
            yield [unit.form for unit in clause]
            for unit in clause:
                for enclosure in unit.enclosures:
                    yield from enclosure.inside.clauses()

    def tree(self, analyses: Iterator[Analysis]) -> Tree:
        """The tree, given an analysis of each of `clauses()` in turn."""
        trees = []
        for clause in self._clauses:
            tokens = []
            for unit, (tag, head, relation) in zip(clause, next(analyses), strict=True):
                tag = (unit.tag or tag) if unit.words else "NN"
                nodes = [Tree(_evident_tag(word) or tag, word=word) for word in unit.words]
                nodes += [enclosure.tree(analyses) for enclosure in unit.enclosures]
                tokens.append(Token(tag, head, relation, nodes))
            trees.append(project(tokens))
        if len(trees) == 1:
            return trees[0]
        return Tree("IP", tuple(node for tree in trees for node in _detach_stops(tree)))


def _detach_stops(clause: Tree) -> list[Tree]:
    """In the treebank, punctuation stands between clauses and not inside them."""
    children, stops = list(clause.children), list[Tree]()
    while children and children[-1].word in _STOPS:
        stops.insert(0, children.pop())
    if len(children) > 1 or (children and children[0].label == "VP"):
        children = [Tree(clause.label, tuple(children))]
    return children + stops


def _end_of_name(words: Sequence[str], begin: int) -> int:
    """Where a run such as `Fedora 32` or `size = 5` ends; `begin` if none starts there."""
    if HAN.search(words[begin]) or not _LETTER.search(words[begin]):
        return begin
    end = begin + 1
    for position in range(end, len(words)):
        if _ALPHANUMERIC.search(words[position]) and not HAN.search(words[position]):
            end = position + 1
        elif words[position] not in _JOINERS:
            break
    return end


def _evident_tag(word: str) -> str | None:
    if not _ALPHANUMERIC.search(word):
        return "PU"
    return "CD" if word.isascii() and not _LETTER.search(word) else None
