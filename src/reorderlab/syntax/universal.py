"""From Universal Dependencies to phrases, for any language.

Each word's phrase is built inside out: its dependents join nearest first, and of the next one on
each side, the one that binds more tightly. Adpositions and subordinators, which depend on content
words there, head phrases of their own here, since it is they that tell how a phrase moves.
"""

import unicodedata
from collections.abc import Callable, Sequence
from enum import IntEnum, auto
from itertools import accumulate
from typing import NamedTuple

from reorderlab.syntax.dependencies import repair
from reorderlab.syntax.enclosures import MAX_NESTING, opens_aside, outermost
from reorderlab.syntax.heads import HeadRules
from reorderlab.syntax.tree import Tree
from reorderlab.syntax.words import Word, merged, part

Projection = Callable[[Sequence[Word]], Tree]

HEADS = HeadRules(
    {
        "S": "right VP S ADJP NP",
        "SBAR": "left SCONJ PART ADP SBAR",
        "VP": "left VERB VP AUX",
        "NP": "right NOUN PROPN PRON left NP right",
        "PP": "left ADP PART PP",
        "ADJP": "right ADJ ADJP",
        "ADVP": "right ADV ADVP",
    },
    "left",
    punctuation="PUNCT",
)


class _Bond(IntEnum):
    """How tightly a dependent binds, tightest first."""

    WORD = auto()
    AUXILIARY = auto()
    OBJECT = auto()
    MODIFIER = auto()
    COPULA = auto()
    CONJUNCT = auto()
    SUBJECT = auto()
    CLAUSE = auto()
    ADPOSITION = auto()
    SUBORDINATOR = auto()
    EDGE = auto()


_BONDS = {
    **dict.fromkeys(["compound", "flat", "fixed", "goeswith", "clf"], _Bond.WORD),
    **dict.fromkeys(["obj", "iobj", "xcomp", "ccomp"], _Bond.OBJECT),
    **dict.fromkeys(["nsubj", "csubj", "expl", "dislocated"], _Bond.SUBJECT),
    **dict.fromkeys(["advcl", "parataxis", "discourse", "vocative"], _Bond.CLAUSE),
    **{"aux": _Bond.AUXILIARY, "cop": _Bond.COPULA, "conj": _Bond.CONJUNCT},
    **{"case": _Bond.ADPOSITION, "mark": _Bond.SUBORDINATOR},
}
_FUNCTIONAL = {"aux", "case", "cc", "cop", "det", "fixed", "mark", "punct"}
_PHRASES = {"VERB": "VP", "AUX": "VP", "ADJ": "ADJP", "ADV": "ADVP", "ADP": "PP", "SCONJ": "SBAR"}
_LEVELS = {
    **{_Bond.COPULA: "VP", _Bond.SUBJECT: "S"},
    **{_Bond.ADPOSITION: "PP", _Bond.SUBORDINATOR: "SBAR"},
}


class _Dependent(NamedTuple):
    nodes: list[Tree]
    """Its phrase or its bare leaves, with the separators between it and the head."""
    bond: _Bond


def project(words: Sequence[Word]) -> Tree:
    """The tree of a sentence, whatever mistakes its dependencies hold."""
    nodes = _project(list(map(_plain, words)), 0)
    return nodes[0] if len(nodes) == 1 and nodes[0].children else Tree("FRAG", tuple(nodes))


def _project(words: list[Word], nesting: int) -> list[Tree]:
    words, own = _with_enclosures(words, nesting)
    marks = {n for n, word in enumerate(words) if word.relation == "punct"}
    separators = marks | {n for n, word in enumerate(words) if word.relation == "cc"}
    asides = {n for n, node in enumerate(own) if node.label == "PRN"}
    heads = [word.head for word in words]
    order, dependents = repair(heads, marks | asides, separators, separators)
    built: dict[int, list[Tree]] = {}
    for head in order:
        left = [(words[n], built[n]) for n in reversed(dependents[head]) if n < head]
        right = [(words[n], built[n]) for n in dependents[head] if n > head]
        built[head] = _phrase(words[head], own[head], _bind(left, True), _bind(right, False))
    return built[order[-1]]


def _with_enclosures(words: list[Word], nesting: int) -> tuple[list[Word], list[Tree]]:
    """Each quotation or aside as one word, and what every word stands for in the tree."""
    own = [Tree(word.tag, word=word.form) for word in words]
    enclosed = outermost([word.form for word in words]) if nesting < MAX_NESTING else []
    for places in reversed(enclosed):
        first = places.start
        inside = _project(part(words, places[1:-1]), nesting + 1)
        label = "PRN" if opens_aside(words[first].form) else "NP"
        own[first : places.stop] = [Tree(label, (own[first], *inside, own[places[-1]]))]
        words = merged(words, places)
        _, _, head, relation, _ = words[first]
        if label == "PRN" and first and not _is_under(words, first - 1, first):
            head = first - 1
        if label == "PRN" or relation in _FUNCTIONAL:
            relation = "appos"
        words[first] = Word("", "NOUN", head, relation)
    return words, own


def _is_under(words: Sequence[Word], word: int, other: int) -> bool:
    while word not in (other, words[word].head):
        word = words[word].head
    return word == other


def _plain(word: Word) -> Word:
    """Without a relation's subtype. A mark is punctuation, whatever the parser took it for."""
    if all(unicodedata.category(each)[0] == "P" and each not in "%&#@/§" for each in word.form):
        return word._replace(tag="PUNCT", relation="punct")
    return word._replace(relation=word.relation.lower().partition(":")[0])


def _bind(side: Sequence[tuple[Word, list[Tree]]], left: bool) -> list[_Dependent]:
    """One side's dependents, from the nearest. A separator joins with the dependent beyond it."""
    dependents: list[_Dependent] = []
    waiting: list[Tree] = []
    for word, nodes in side:
        waiting = nodes + waiting if left else waiting + nodes
        if word.relation not in ("punct", "cc"):
            dependents.append(_Dependent(waiting, _BONDS.get(word.relation, _Bond.MODIFIER)))
            waiting = []
    return [*dependents, _Dependent(waiting, _Bond.EDGE)] if waiting else dependents


def _phrase(head: Word, own: Tree, left: list[_Dependent], right: list[_Dependent]) -> list[Tree]:
    children, label, last = [own], _PHRASES.get(head.tag, "NP"), _Bond.WORD
    for (nodes, bond), before in _in_turn(left, right):
        if bond == last == _Bond.WORD:
            nodes = [leaf for node in nodes for leaf in _flattened(node)]
        elif _adds_level(label, last, bond):
            children, label = [_node(label, children)], _LEVELS.get(bond, label)
        children, last = nodes + children if before else children + nodes, bond
    if head.relation in _FUNCTIONAL and last == _Bond.WORD:
        # Several words that act as one function word all get its tag.
        return [node if node.children else node._replace(label=head.tag) for node in children]
    return [_node(label, children)]


def _adds_level(label: str, last: _Bond, bond: _Bond) -> bool:
    if bond == _Bond.OBJECT:  # An object is its verb's sister.
        return label != "VP" or last > _Bond.AUXILIARY
    if bond in (_Bond.CONJUNCT, _Bond.ADPOSITION, _Bond.SUBORDINATOR):
        return bond != last
    return bond not in (_Bond.AUXILIARY, _Bond.EDGE)


def _node(label: str, children: list[Tree]) -> Tree:
    alone = len(children) == 1 and children[0].children
    return children[0] if alone else Tree(label, tuple(children))


def _flattened(node: Tree) -> Sequence[Tree]:
    """The words of a compound are sisters, unless one has a structure of its own."""
    return node.children if node.depth() == 2 else [node]


def _in_turn(left: list[_Dependent], right: list[_Dependent]) -> list[tuple[_Dependent, bool]]:
    """The dependents as they join, each with whether it stands before the head."""
    turns = []
    for side in (right, left):
        # One that stands in the way of a tighter one cannot wait for longer than that.
        bonds = list(accumulate((each.bond for each in reversed(side)), min))[::-1]
        turns += [(bond, each, side is left) for bond, each in zip(bonds, side, strict=True)]
    return [(each, before) for _, each, before in sorted(turns, key=lambda turn: turn[0])]
