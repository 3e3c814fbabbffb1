"""From OntoNotes dependencies to phrases shaped like the Penn Chinese Treebank's.

In the dependencies, function words hang off content words; in the treebank they head phrases of
their own. So each word's phrase is built inside out: its dependents join nearest first, and of the
next one on each side, the one that binds more tightly.
"""

from collections.abc import Sequence
from enum import IntEnum, auto
from typing import NamedTuple

from reorderlab.syntax.dependencies import repair
from reorderlab.syntax.tree import Tree

_SEPARATORS = {"PU", "CC"}
_PARTICLES = {"DEC", "DEG", "DEV", "SP", "AS", "MSP", "ETC"}
_VERBS = {"VV", "VA", "VC", "VE"}
_PHRASES = {
    **dict.fromkeys(_VERBS, "VP"),
    **dict.fromkeys(["NN", "NR", "NT", "PN", "FW", "URL"], "NP"),
    **{"AD": "ADVP", "CS": "ADVP", "JJ": "ADJP", "DT": "DP", "CD": "QP", "OD": "QP", "M": "CLP"},
}
# The phrases that a function word heads, when it follows its complement.
_POSTPOSITIONS = {"LC": "LCP", "DEG": "DNP", "DEV": "DVP", "DEC": "CP", "SP": "CP"}
_LABELS = {**_PHRASES, **_POSTPOSITIONS, "P": "PP"}
_AUXILIARIES = {"cop", "aux:modal", "aux:ba", "auxpass", "aux:prtmod", "xcomp"}
_SUBJECTS = {"nsubj", "nsubjpass", "nsubj:xsubj", "nmod:topic"}
_COMPLEMENTS = {"aux:asp", "advmod:rcomp", "compound:vc"}
_COMPOUNDS = {"compound:nn", "name"}


class Token(NamedTuple):
    tag: str
    head: int
    """A root is its own head."""
    relation: str
    nodes: Sequence[Tree]
    """What it stands for in the tree: as a rule, one leaf."""


class _Bond(IntEnum):
    """How tightly a dependent binds, tightest first."""

    WORD = auto()
    OBJECT = auto()
    MODIFIER = auto()
    CONJUNCT = auto()
    AUXILIARY = auto()
    SUBJECT = auto()
    CLAUSE = auto()
    LOCALISER = auto()
    PREPOSITION = auto()
    PARTICLE = auto()
    EDGE = auto()


class _Dependent(NamedTuple):
    token: Token
    nodes: list[Tree]
    """Its phrase, or bare leaves, with the separators between it and the head."""
    bond: _Bond
    left: bool


def project(tokens: Sequence[Token]) -> Tree:
    """The tree of a clause, whatever mistakes its dependencies hold."""
    separators = {word for word, token in enumerate(tokens) if token.tag in _SEPARATORS}
    particles = {w for w, t in enumerate(tokens) if t.tag in _PARTICLES or t.relation == "case"}
    marks = {word for word in separators if tokens[word].tag == "PU"}
    heads = [token.head for token in tokens]
    order, dependents = repair(heads, separators | particles, marks, separators)
    built: dict[int, list[Tree]] = {}
    for word in order:
        left = [(tokens[d], built[d]) for d in reversed(dependents[word]) if d < word]
        right = [(tokens[d], built[d]) for d in dependents[word] if d > word]
        built[word] = _phrase(tokens[word], left, right)
    root = built[order[-1]]
    return _clause(root[0]) if len(root) == 1 and root[0].children else Tree("FRAG", tuple(root))


def _phrase(
    head: Token, left: list[tuple[Token, list[Tree]]], right: list[tuple[Token, list[Tree]]]
) -> list[Tree]:
    """The phrase of a word, given those of its dependents, nearest first."""
    if not left and not right and (head.tag not in _PHRASES or head.relation in _AUXILIARIES):
        return list(head.nodes)
    if head.tag == "P" and left:  # A coverb, such as 为 or 针对, serves as the verb.
        head = head._replace(tag="VV", nodes=_retag(head.nodes, "P", "VV"))
    phrase = _Phrase(head)
    before, after = _bind(head, left, left=True), _bind(head, right, left=False)
    while before or after:
        take_left = before and (not after or before[-1].bond < after[-1].bond)
        phrase.add((before if take_left else after).pop())
    return [phrase.tree()]


def _bind(head: Token, side: list[tuple[Token, list[Tree]]], left: bool) -> list[_Dependent]:
    """One side's dependents, farthest first. A separator joins with the dependent beyond it."""
    dependents: list[_Dependent] = []
    waiting: list[Tree] = []
    for token, nodes in side:
        if token.tag in _SEPARATORS and not nodes[0].children:
            waiting = nodes + waiting if left else waiting + nodes
            continue
        bond = _left_bond(token) if left else _right_bond(head, token, nodes[0])
        if waiting:
            bond = max(bond, _Bond.OBJECT)
        dependents.append(
            _Dependent(token, nodes + waiting if left else waiting + nodes, bond, left)
        )
        waiting = []
    if waiting:
        dependents.append(_Dependent(head, waiting, _Bond.EDGE, left))
    return dependents[::-1]


def _left_bond(token: Token) -> _Bond:
    if token.tag == "P" and token.relation == "case":
        return _Bond.PREPOSITION
    if token.tag == "CS":
        return _Bond.CLAUSE
    if token.relation in _SUBJECTS:
        return _Bond.SUBJECT
    if token.relation in _AUXILIARIES:
        return _Bond.AUXILIARY
    return _Bond.WORD if token.relation in _COMPOUNDS | _COMPLEMENTS else _Bond.MODIFIER


def _right_bond(head: Token, token: Token, node: Tree) -> _Bond:
    if token.tag in _POSTPOSITIONS and not node.children:
        return _Bond.LOCALISER if token.tag == "LC" else _Bond.PARTICLE
    if token.relation in _COMPLEMENTS and head.tag in _VERBS:
        return _Bond.WORD
    if token.relation == "conj":
        return _Bond.CLAUSE if node.label in ("IP", "CP") else _Bond.CONJUNCT
    return _Bond.OBJECT


def _retag(nodes: Sequence[Tree], old: str, new: str) -> list[Tree]:
    return [node._replace(label=new) if node.label == old else node for node in nodes]


def _clause(node: Tree) -> Tree:
    return Tree("IP", (node,)) if node.label == "VP" else node


class _Phrase:
    """A phrase that grows around its head word."""

    def __init__(self, head: Token) -> None:
        self.label = _LABELS.get(head.tag, "FRAG")
        self.children = list(head.nodes)
        self.flat = True  # No level has been added yet.
        self.listing = False  # The last to join was a conjunct.

    def tree(self) -> Tree:
        if len(self.children) == 1 and self.children[0].label == self.label:
            return self.children[0]
        return Tree(self.label, tuple(self.children))

    def add(self, dependent: _Dependent) -> None:
        listing = dependent.token.relation == "conj" and dependent.bond != _Bond.EDGE
        if dependent.bond == _Bond.EDGE:
            if not dependent.left and (self.label != "IP" or self.listing):
                self._raise("IP" if self.label == "VP" else self.label)
            self._extend(dependent.nodes, dependent.left)
        elif listing:
            self._add_conjunct(dependent)
        elif dependent.left:
            self._add_left(dependent)
        else:
            self._add_right(dependent)
        self.listing = listing

    def _raise(self, label: str) -> None:
        """Make all that is there the one child of a new level."""
        self.children, self.label, self.flat = [self.tree()], label, False

    def _extend(self, nodes: Sequence[Tree], left: bool) -> None:
        self.children = [*nodes, *self.children] if left else [*self.children, *nodes]

    def _add_conjunct(self, dependent: _Dependent) -> None:
        nodes = dependent.nodes
        if self.label == "VP" and any(node.label in ("IP", "CP") for node in nodes):
            self._raise("IP")
            self.listing = False
        if not self.listing:
            self._raise(self.label)
        self._extend([_clause(n) for n in nodes] if self.label == "IP" else nodes, dependent.left)

    def _add_left(self, dependent: _Dependent) -> None:
        token, nodes, bond, _ = dependent
        first = nodes[0]
        verbal = self.label in ("VP", "IP")
        if bond == _Bond.WORD and len(nodes) == 1 and self._compounds_with(first):
            self._extend(first.children, left=True)
            return
        if bond == _Bond.PREPOSITION:
            self._raise_clause("PP")
        elif bond == _Bond.AUXILIARY:
            self._raise("VP")
        elif token.tag == "CS":
            self._raise_clause("CP")
        elif token.relation in _SUBJECTS or (verbal and self._belongs_to_clause(dependent)):
            if self.label != "IP" or self.listing:
                self._raise("IP")
            nodes = [_clause(node) for node in nodes]
        else:
            self._raise("QP" if self.label == "CLP" else self.label)
            nodes = nodes if verbal else [_clause(node) for node in nodes]
        self._extend(nodes, left=True)

    def _compounds_with(self, node: Tree) -> bool:
        """Whether a phrase's words stay flat beside the head; a name before a noun does not."""
        if node.label != self.label or not self.flat or any(c.children for c in node.children):
            return False
        return node.children[-1].label != "NR" or self.children[0].label == "NR"

    def _belongs_to_clause(self, dependent: _Dependent) -> bool:
        # The model gives the noun after 把 or 被 no particular relation.
        unnamed = dependent.token.relation in ("dep", "dobj") and dependent.nodes[0].label == "NP"
        return unnamed or self.label == "IP"

    def _takes(self, complement: Tree) -> bool:
        """Whether what follows the head word is its sister."""
        return self.label in ("VP", "PP") or complement.label in ("CLP", "ETC")

    def _raise_clause(self, label: str) -> None:
        if self.label == "VP":
            self._raise("IP")
        self._raise(label)

    def _add_right(self, dependent: _Dependent) -> None:
        token, nodes, bond, _ = dependent
        last = nodes[-1]
        if token.tag in ("DEC", "DEG") and bond == _Bond.PARTICLE:
            # The tagger confuses the two; what precedes 的 settles it.
            tag = "DEC" if self.label in ("VP", "IP") else "DEG"
            nodes = _retag(nodes, token.tag, tag)
            self._raise_clause(_POSTPOSITIONS[tag])
        elif token.tag == "DEV" and bond == _Bond.PARTICLE:
            self._raise("DVP")
        elif bond in (_Bond.LOCALISER, _Bond.PARTICLE):
            self._raise_clause(_POSTPOSITIONS[token.tag])
        elif bond == _Bond.WORD and len(nodes) == 1 and last.depth() <= 2:
            nodes = list(last.children) or nodes
        elif not (bond <= _Bond.OBJECT and self.flat and self._takes(last)):
            self._raise(self.label)
        if token.relation == "ccomp":
            nodes = [_clause(node) for node in nodes]
        self._extend(nodes, left=False)
