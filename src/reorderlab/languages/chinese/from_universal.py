"""From Universal Dependencies to the Penn Chinese Treebank's tags, which the papers rely on."""

from collections.abc import Sequence

from reorderlab.languages.chinese.projection import Token, project
from reorderlab.syntax.tree import Tree
from reorderlab.syntax.words import Word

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


def project_universal(words: Sequence[Word]) -> Tree:
    own = {word.own_tag for word in words} <= set(_TREEBANK_TAGS.split())
    tokens = []
    for place, (form, universal, head, relation, own_tag) in enumerate(words):
        tag = own_tag if own else _treebank_tag(form, universal, relation, follows=head < place)
        tokens.append(Token(tag, head, _RELATIONS.get(relation, relation), [Tree(tag, word=form)]))
    return project(tokens)


def _treebank_tag(word: str, universal: str, relation: str, follows: bool) -> str:
    if universal in ("PART", "AUX", "ADP", "SCONJ") and word in _FUNCTION_WORDS:
        return _FUNCTION_WORDS[word]
    if universal == "ADP" and follows:
        return "LC"
    return _BY_RELATION.get(relation) or _UNIVERSAL_TAGS.get(universal, "NN")
