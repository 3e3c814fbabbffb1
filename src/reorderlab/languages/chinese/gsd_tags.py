"""Part-of-speech tags: from Chinese GSD's, which Stanza gives, to the Penn Chinese Treebank's.

GSD draws fewer distinctions, so the word and its phrase decide the rest.
"""

import re

USUAL_TAGS = {
    **dict.fromkeys(["NN", "SFN", "PFN"], "NN"),
    **dict.fromkeys(["VV", "MD", "SFV"], "VV"),
    **dict.fromkeys(["JJ", "PFA", "SFA"], "JJ"),
    **dict.fromkeys(["PRP", "PRD", "WP"], "PN"),
    **{"NNP": "NR", "NNB": "M", "RB": "AD", "UH": "SP", "IN": "P", "ADD": "URL", "LS": "CD"},
    **{tag: tag for tag in ["AS", "CC", "CD", "DEC", "DEV", "DT", "FW", "VC"]},
}
TIME_WORD = re.compile(
    "[目当日此]前|[现如]今|现在|过去|[未将]来|最近|[当同]时|[今明昨前后去当][天日年晚]|[上中下]午"
    "|[早晚]上|(?:星期|周)[一二三四五六日天]|[0-9〇一二三四五六七八九十]+[年月日]"
)
_COMPOUND_VERBS = {"VCD", "VCP", "VNV", "VPT", "VRD", "VSB"}
# The tag of the word that closes each of these phrases.
_CLOSING = {"DNP": "DEG", "DVP": "DEV", "LCP": "LC", "CLP": "M"}


def treebank_tag(tag: str, word: str, parent: str, following: str | None) -> str:
    """`parent` and `following` are the labels of the word's parent and of its next sister."""
    if not any(character.isalnum() for character in word):
        return "PU"
    verbal = parent == "VP" or parent in _COMPOUND_VERBS
    if following is None and parent in _CLOSING:
        return _CLOSING[parent]
    if word in ("等", "等等") and parent == "NP":
        return "ETC"
    if word == "所" and verbal and following:
        return "MSP"
    if parent == "NP" and TIME_WORD.fullmatch(word):
        return "NT"
    if word in ("的", "之") and parent == "CP":
        return "SP" if tag == "UH" else "DEC"
    if word == "得" and verbal and tag not in ("VV", "MD"):
        return "DER"
    if word in ("把", "将") and verbal and following == "IP":
        return "BA"
    if tag == "BB" and parent != "PP":
        return "BA" if word in ("把", "将") else "LB" if following in ("IP", "CP") else "SB"
    if parent == "PP" and following is not None:
        return "P"
    if verbal and word in ("有", "没有", "无"):
        return "VE"
    if verbal and tag in ("JJ", "IN"):
        return "VA" if tag == "JJ" else "VV"
    if parent == "ADVP" and tag in ("JJ", "IN"):
        return "AD" if tag == "JJ" else "CS"
    if parent == "DP" and tag in ("PRD", "WP"):
        return "DT"
    if tag == "CD" and word.startswith("第"):
        return "OD"
    return USUAL_TAGS.get(tag, "X")
