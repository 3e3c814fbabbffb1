"""Chinese CoNLL-U: from Universal Dependencies (UD) to the Penn Chinese Treebank's trees.

UD's own tags are too coarse for Chinese: `PART` is a noun's suffix as well as a particle, and
`SCONJ` is mostly an adverb. So the XPOS column decides, and is guessed only where it is missing.
"""

from collections.abc import Sequence

from reorderlab.languages.chinese.gsd_tags import TIME_WORD, USUAL_TAGS
from reorderlab.languages.chinese.projection import Token, project
from reorderlab.syntax.tree import Tree
from reorderlab.syntax.words import Word


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


_TREEBANK_TAGS = _words("""
    AD AS BA CC CD CS DEC DEG DER DEV DT EM ETC FW IC IJ INF JJ LB LC M MSP NN NOI NR NT OD ON P PN
    PU SB SP URL VA VC VE VV X
""")
_SUBORDINATORS = _words("""
    如果 若 若是 假如 假若 倘若 要是 万一 萬一 一旦 只要 只有 除非 既然
    虽 雖 虽然 雖然 虽则 雖則 尽管 儘管 即使 即便 就算 纵使 縱使 哪怕 无论 無論 不论 不論 不管
""")
# GSD takes these prepositions for verbs, and these localisers for nouns.
_COVERBS = _words("在 由 以 从 從 对 對 向 除")
_LOCALISERS = _words("""
    上 下 中 内 內 外 里 裡 裏 前 后 後 间 間 旁 边 邊 时 時 左右
    以上 以下 以内 以內 以外 以前 以后 以後 之上 之下 之中 之内 之內 之外 之前 之后 之後 之间 之間
""")
_BA = _words("把 将 將")

# GSD's tags, for a file without them.
_GSD_BY_UPOS = {
    **{"NOUN": "NN", "PROPN": "NNP", "PRON": "PRP", "VERB": "VV", "AUX": "MD", "ADJ": "JJ"},
    **{"ADV": "RB", "SCONJ": "RB", "ADP": "IN", "DET": "DT", "NUM": "CD", "CCONJ": "CC"},
    **{"PART": "SFN", "X": "FW"},
}
_GSD_BY_RELATION = {"clf": "NNB", "cop": "VC", "aux:pass": "BB", "discourse": "UH"}
_GSD_BY_FUNCTION_WORD = {
    **{"的": "DEC", "之": "DEC", "地": "DEV", "得": "DEV", "所": "RB", "被": "BB"},
    **dict.fromkeys(_BA, "BB"),
    **dict.fromkeys("了着著过過", "AS"),
}

# The relations that the projection knows are those of OntoNotes.
_RELATIONS = {
    **{"obj": "dobj", "compound": "compound:nn", "flat:name": "name", "aux": "aux:modal"},
    **{"nsubj:pass": "nsubjpass", "csubj": "nsubj", "xcomp": "ccomp", "parataxis": "conj"},
}
_RELATIONS_BY_TAG = {
    **{"AS": "aux:asp", "BA": "aux:ba", "SB": "auxpass", "MSP": "aux:prtmod"},
    **{"DER": "advmod:rcomp", "LC": "case", "JJ": "amod"},
}


def project_universal(words: Sequence[Word]) -> Tree:
    if all(word.own_tag in _TREEBANK_TAGS for word in words):
        tags = [word.own_tag for word in words]
    else:
        tags = [
            _treebank_tag(word, words[word.head], word.head < n) for n, word in enumerate(words)
        ]
    tokens = [
        Token(tag, word.head, _relation(word, tag), [Tree(tag, word=word.form)])
        for word, tag in zip(words, tags, strict=True)
    ]
    for place, tag in enumerate(tags):
        if tag == "BA":
            _lift_ba(tokens, place)
        elif tag in ("SB", "LB"):
            _find_agent(tokens, place)
        elif tag in ("DEC", "DEG"):
            _attach_backwards(tokens, place)
    return project(tokens)


def _treebank_tag(word: Word, head: Word, follows: bool) -> str:
    """`follows` says whether the word comes after its head."""
    if word.tag in ("PUNCT", "SYM"):
        return "PU"
    if word.tag == "INTJ":
        return "IJ"
    form, relation, tag = word.form, word.relation, _gsd_tag(word, follows)
    match tag:
        case "BB":
            return "BA" if form in _BA else "SB"
        case "DEC":
            return "DEC" if relation.startswith("mark") else "DEG"
        case "DEV" if form == "得" or relation == "compound:ext":
            return "DER"
        case "IN" | "RB" if form in _SUBORDINATORS and relation != "advmod" and not follows:
            return "CS"
        case "IN" if follows and relation in ("case", "mark", "case:loc"):
            return "LC"
        case "RB" if form == "所" or (form in ("来", "來", "去", "以") and relation == "mark"):
            return "MSP"
        case "NN" | "SFN" | "RB" if form in ("等", "等等") and follows:
            return "ETC"
        case "NN" if form in _LOCALISERS and follows and relation == "acl":
            return "LC"
        case "NN" if TIME_WORD.fullmatch(form):
            return "NT"
        case "CD" if form.startswith("第"):
            return "OD"
        case "JJ" if relation == "advmod":
            return "AD"
        case "JJ" if relation not in ("amod", "compound", "nmod", "case"):
            return "VA"
        case "SFA" if relation != "amod":
            return "NN"
        case "VV" if relation == "compound" and head.tag in ("NOUN", "PROPN", "PART"):
            return "NN"  # The stem of a noun, as in 发动 机.
        case "VV" if form in _COVERBS and relation == "advcl" and not follows:
            return "P"
        case "VV" if form in ("有", "没有", "沒有", "无", "無"):
            return "VE"
    return USUAL_TAGS.get(tag, "NN")


def _gsd_tag(word: Word, follows: bool) -> str:
    """The XPOS column if it has a tag of GSD's, and otherwise a guess at that tag."""
    if word.own_tag in USUAL_TAGS or word.own_tag == "BB":
        return word.own_tag
    if tag := _GSD_BY_RELATION.get(word.relation.removesuffix(":sp")):
        return tag
    marks = word.relation.startswith(("case", "mark", "aux", "compound:ext"))
    if marks and word.form in _GSD_BY_FUNCTION_WORD:
        return _GSD_BY_FUNCTION_WORD[word.form]
    if word.tag == "VERB" and word.form in ("是", "为", "為"):
        return "VC"
    if word.tag == "PART" and word.relation == "case" and not follows:
        return "PFA"
    return _GSD_BY_UPOS.get(word.tag, "NN")


def _relation(word: Word, tag: str) -> str:
    if word.relation == "mark" and tag == "P":
        return "case"
    if word.relation == "mark" and tag in ("VV", "VC"):
        return "compound:vc"  # The second half of a verb, as in 位 于 and 称 为.
    return _RELATIONS_BY_TAG.get(tag) or _RELATIONS.get(word.relation, word.relation)


def _lift_ba(tokens: list[Token], ba: int) -> None:
    """UD hangs 把 from its noun. In the treebank it takes a clause of that noun and the verb."""
    noun = tokens[ba].head
    verb = tokens[noun].head
    if ba < noun < verb and tokens[noun].relation.startswith(("obl", "dobj", "nmod")):
        tokens[ba] = tokens[ba]._replace(head=verb)
        tokens[noun] = tokens[noun]._replace(relation="dep")


def _find_agent(tokens: list[Token], bei: int) -> None:
    """With an agent before the verb, 被 is `LB`, and takes a clause of the two."""
    verb = tokens[bei].head
    for place in range(bei + 1, verb):
        token = tokens[place]
        if token.head == verb and token.relation in ("nsubj", "obl:agent", "dobj"):
            tokens[place] = token._replace(relation="dep")
            leaf = tokens[bei].nodes[0]._replace(label="LB")
            tokens[bei] = Token("LB", verb, "auxpass", [leaf])


def _attach_backwards(tokens: list[Token], de: int) -> None:
    """的 closes the phrase before it, though GSD sometimes hangs it from the noun after it."""
    noun = tokens[de].head
    sisters = [n for n in range(de) if tokens[n].head == noun and tokens[n].tag != "PU"]
    if de < noun and sisters:
        tokens[de] = tokens[de]._replace(head=sisters[-1])
