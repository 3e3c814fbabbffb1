import pytest

from reorderlab.errors import UserError
from reorderlab.languages.pair import language
from reorderlab.parsing.supplied import supplied_trees

TEXT = "他在北京买我的书。"
WORDS = [
    ("他", "PRON", "PN", 4, "nsubj"),
    ("在", "ADP", "P", 3, "case"),
    ("北京", "PROPN", "NR", 4, "obl"),
    ("买", "VERB", "VV", 0, "root"),
    ("我", "PRON", "PN", 7, "nmod"),
    ("的", "PART", "DEG", 5, "case"),
    ("书", "NOUN", "NN", 4, "obj"),
    ("。", "PUNCT", "PU", 4, "punct"),
]
TREE = (
    "(IP (NP (PN 他)) (VP (PP (P 在) (NP (NR 北京))) "
    "(VP (VV 买) (NP (DNP (NP (PN 我)) (DEG 的)) (NP (NN 书))))) (PU 。))"
)


def conllu(tagged=True):
    return "".join(
        f"{n}\t{word}\t_\t{upos}\t{xpos if tagged else '_'}\t_\t{head}\t{relation}\t_\t_\n"
        for n, (word, upos, xpos, head, relation) in enumerate(WORDS, 1)
    )


@pytest.mark.parametrize("tagged", [True, False])
def test_dependencies_become_the_treebanks_phrases(write, tagged):
    second = "1-2\t他在" + "\t_" * 8 + "\n" + conllu(tagged)
    text = f"\ufeff# text = {TEXT}\n{conllu(tagged)}\n\n{second}".replace("\n", "\r\n")
    trees = supplied_trees(write("a.conllu", text), enumerate([TEXT] * 2), language("zh"))
    assert list(map(str, trees)) == [TREE] * 2


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("\t0\troot", "\t1\troot", "line 1: the heads form a circle"),
        ("\t7\tnmod", "\t9\tnmod", "line 5: the head '9'"),
        ("\t_\t_\n3\t", "\t_\t_\n1\t", "line 3: expected word 3"),
        ("\tobj\t_\t_", "\tobj", "line 7: expected word 7"),
    ],
)
def test_a_mistake_has_its_line(write, old, new, message):
    with pytest.raises(UserError, match=message):
        list(
            supplied_trees(
                write("a.conllu", conllu().replace(old, new)), [(0, TEXT)], language("zh")
            )
        )
