"""Reading dependency trees in CoNLL-U, and projecting them to phrases."""

import re
from collections.abc import Iterable, Iterator, Sequence
from graphlib import CycleError, TopologicalSorter
from itertools import groupby
from pathlib import Path

from reorderlab.errors import UserError
from reorderlab.syntax.backend import MAX_WORDS
from reorderlab.syntax.dependencies import Token
from reorderlab.syntax.projection import project
from reorderlab.syntax.tree import MAX_DEPTH, Tree, flat_tree

_REMEDY = "CoNLL-U has a word a line, in ten columns, and a blank line after each sentence."
# Comments, multiword tokens and empty nodes.
_NO_WORD = re.compile(r"#|\d+[-.]\d+\t")
_TREEBANK_TAGS = """
    AD AS BA CC CD CS DEC DEG DER DEV DT EM ETC FW IC IJ INF JJ LB LC M MSP NN NOI NR NT OD ON P PN
    PU SB SP URL VA VC VE VV X
"""
# From Universal Dependencies to the treebank: by word or by relation where the tag is too coarse.
_UNIVERSAL_TAGS = {
    **{"NOUN": "NN", "PROPN": "NR", "PRON": "PN", "VERB": "VV", "AUX": "VV", "ADJ": "VA"},
    **{"ADV": "AD", "ADP": "P", "DET": "DT", "NUM": "CD", "CCONJ": "CC", "SCONJ": "CS"},
    **{"PART": "SP", "INTJ": "IJ", "PUNCT": "PU", "SYM": "PU"},
}
_FUNCTION_WORDS = {
    **{"的": "DEG", "之": "DEG", "地": "DEV", "得": "DER", "等": "ETC", "把": "BA", "被": "SB"},
    **dict.fromkeys("了着过", "AS"),
}
_BY_RELATION = {"clf": "M", "cop": "VC", "amod": "JJ"}
_RELATIONS = {
    **{"obj": "dobj", "compound": "compound:nn", "flat:name": "name", "aux": "aux:modal"},
    **{"nsubj:pass": "nsubjpass", "aux:pass": "auxpass"},
}


def is_conllu(first_line: str) -> bool:
    return first_line.startswith(("#", "1\t", "1-"))


def numbered_conllu(lines: Iterable[str], path: Path) -> Iterator[tuple[int, Tree | None]]:
    """Each sentence's tree, with the line on which it starts."""
    for filled, block in groupby(enumerate(lines, 1), lambda line: bool(line[1].strip())):
        words = ((n, line) for n, line in block if filled and not _NO_WORD.match(line))
        if rows := [(number, line.split("\t")) for number, line in words]:
            for place, (number, cells) in enumerate(rows, 1):
                if len(cells) != 10 or cells[0] != str(place):
                    raise UserError(f"expected word {place}", _REMEDY, path=path, line=number)
                if not cells[6].isdecimal() or int(cells[6]) > len(rows):
                    cause = f"the head {cells[6]!r} is no word of the sentence"
                    raise UserError(cause, _REMEDY, path=path, line=number)
            try:
                yield rows[0][0], _tree([cells for _, cells in rows])
            except CycleError:
                raise UserError("the heads form a circle", path=path, line=rows[0][0]) from None


def _tree(rows: Sequence[Sequence[str]]) -> Tree:
    heads = [int(cells[6]) - 1 for cells in rows]
    TopologicalSorter({word: [head] for word, head in enumerate(heads)}).prepare()
    own = {cells[4] for cells in rows} <= set(_TREEBANK_TAGS.split())
    tokens = []
    for place, (cells, head) in enumerate(zip(rows, heads, strict=True)):
        word, relation = cells[1], cells[7]
        tag = (
            cells[4] if own else _treebank_tag(word, cells[3], relation, follows=0 <= head < place)
        )
        leaves = [Tree(tag, word=word)]
        tokens.append(
            Token(tag, place if head < 0 else head, _RELATIONS.get(relation, relation), leaves)
        )
    tree = project(tokens) if len(tokens) <= MAX_WORDS else None
    return tree if tree and tree.depth() <= MAX_DEPTH else flat_tree(cells[1] for cells in rows)


def _treebank_tag(word: str, universal: str, relation: str, follows: bool) -> str:
    if universal in ("PART", "AUX", "ADP", "SCONJ") and word in _FUNCTION_WORDS:
        return _FUNCTION_WORDS[word]
    if universal == "ADP" and follows:
        return "LC"
    return _BY_RELATION.get(relation) or _UNIVERSAL_TAGS.get(universal, "NN")
