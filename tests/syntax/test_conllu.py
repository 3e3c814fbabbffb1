import re
from collections import defaultdict

import pytest

from reorderlab.errors import UserError
from reorderlab.io.lines import read_lines
from reorderlab.languages.pair import language
from reorderlab.parsing.conllu import numbered_conllu
from reorderlab.parsing.supplied import supplied_trees
from reorderlab.syntax.words import Word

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


def gsd(sentence, tagged=True):
    """From words that are written as form/UPOS/XPOS/head/relation."""
    rows = [word.split("/") for word in sentence.split()]
    return [
        Word(form, upos, (int(head) or n) - 1, relation, xpos if tagged else "_")
        for n, (form, upos, xpos, head, relation) in enumerate(rows, 1)
    ]


@pytest.mark.parametrize("tagged", [True, False])
@pytest.mark.parametrize(
    ("sentence", "tree"),
    [
        (
            "他/PRON/PRP/6/nsubj 也/SCONJ/RB/6/mark 將/ADP/BB/5/case 發動/VERB/VV/5/compound"
            " 機/PART/SFN/6/obl:patient 賣/VERB/VV/0/root 了/AUX/AS/6/aux",
            "(IP (NP (PN 他)) (VP (ADVP (AD 也))"
            " (VP (BA 將) (IP (NP (NN 發動) (NN 機)) (VP (VV 賣) (AS 了))))))",
        ),
        (
            "书/NOUN/NN/6/nsubj:pass 等/NOUN/NN/1/acl 被/AUX/BB/6/aux:pass 他/PRON/PRP/6/nsubj"
            " 所/SCONJ/RB/6/mark 写/VERB/VV/0/root",
            "(IP (NP (NN 书) (ETC 等)) (VP (LB 被) (IP (NP (PN 他)) (VP (MSP 所) (VP (VV 写))))))",
        ),
        (
            "如果/ADP/IN/2/case 下雨/VERB/VV/5/advcl 家/NOUN/NN/5/obl 中/NOUN/NN/3/acl"
            " 有/VERB/VV/0/root 大/PART/PFA/7/case 伞/NOUN/NN/5/obj",
            "(IP (VP (CP (ADVP (CS 如果)) (IP (VP (VV 下雨)))) (VP (LCP (NP (NN 家)) (LC 中))"
            " (VP (VE 有) (NP (ADJP (JJ 大)) (NP (NN 伞)))))))",
        ),
    ],
)
def test_gsds_analyses_become_the_treebanks(sentence, tree, tagged):
    assert str(language("zh").project(gsd(sentence, tagged))) == tree


def test_function_words_of_a_real_treebank_get_their_tags_and_phrases(shared):
    path = shared / "data" / "gold" / "zh-gsdsimp.conllu.gz"
    lines = list(read_lines(path))
    trees = [str(tree) for _, tree in numbered_conllu(lines, path, language("zh").project, True)]
    rows = [line.split("\t") for line in lines if line[:1].isdigit()]
    tags = defaultdict(set)
    leaves = re.findall(r"\((\w+) ([^()]+)\)", "".join(trees))
    for row, (tag, word) in zip(rows, leaves, strict=True):
        tags[row[4]].add(tag)
        tags[word, row[4]].add(tag)
        tags[word, row[7]].add(tag)
    assert tags["SFN"] == {"NN"} and tags["BB"] == {"BA", "SB", "LB"}
    assert tags["也", "RB"] == tags["但", "RB"] == tags["而", "RB"] == {"AD"}
    assert tags["如果", "IN"] == tags["虽然", "IN"] == {"CS"}
    assert tags["所", "RB"] == {"MSP"} and tags["等", "acl"] == {"ETC"}
    assert tags["将", "BB"] == tags["把", "BB"] == {"BA"}
    assert (
        "".join(trees).count("(BA ")
        == len(re.findall(r"\(VP (\(CC .\) )?\(BA ", "".join(trees)))
        > 40
    )
