"""Head rules for Penn Chinese Treebank phrases."""

from collections.abc import Sequence
from functools import lru_cache

# For each phrase: the side to search from, and the children's labels in order of priority.
_RULES = {
    "IP": ("left", "VP IP"),
    "VP": ("left", "VP VCD VPT VV VCP VA VC VE IP VSB VRD VNV"),
    "NP": ("right", "NN NR NT NP PN CP"),
    "PP": ("left", "P PP"),
    "LCP": ("right", "LC LCP"),
    "CP": ("right", "DEC WHNP WHPP"),
    "DNP": ("right", "DEG DEC"),
    "DVP": ("right", "DEV DEC"),
    "QP": ("right", "QP CLP CD OD NP NT M"),
    "CLP": ("right", "M CLP"),
    "DP": ("left", "DT DP"),
    "ADJP": ("left", "JJ ADJP"),
    "ADVP": ("left", "AD CS ADVP JJ"),
    **dict.fromkeys(["VCD", "VCP", "VNV", "VPT", "VRD"], ("left", "")),
}


@lru_cache(maxsize=1 << 16)
def head_child(label: str, children: Sequence[str]) -> int:
    """Which child heads a phrase, given the tuple of their labels."""
    side, priorities = _RULES.get(label, ("right", ""))
    order = range(len(children))[:: 1 if side == "left" else -1]
    for wanted in priorities.split():
        for child in order:
            if children[child] == wanted:
                return child
    if label == "IP":
        order = order[::-1]
    return next((child for child in order if children[child] != "PU"), order[0])
