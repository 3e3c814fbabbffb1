import random

import pytest
from syntax.random_trees import PAPER, parse_tree

from reorderlab.languages.chinese.outline import Outline
from reorderlab.languages.chinese.segment import segment


def tree_of(text):
    """From `word/tag/head/relation` for each word of one clause."""
    words, tags, heads, relations = zip(*(word.split("/") for word in text.split()), strict=True)
    analysis = list(zip(tags, map(int, heads), relations, strict=True))
    return str(Outline(words).tree(iter([analysis])))


@pytest.mark.parametrize(
    ("dependencies", "expected"),
    [
        (
            "西藏/NR/2/nmod 金融/NN/2/compound:nn 工作/NN/3/nsubj 取得/VV/3/ROOT 了/AS/3/aux:asp"
            " 显著/JJ/6/amod 成绩/NN/3/dobj",
            PAPER,
        ),
        (
            "在/P/1/case 学校/NN/3/nmod:prep 里/LC/1/case 工作/VV/3/ROOT",
            "(IP (VP (PP (P 在) (LCP (NP (NN 学校)) (LC 里))) (VP (VV 工作))))",
        ),
        (
            "他/PN/1/nsubj 写/VV/3/acl 的/DEG/1/mark 书/NN/3/ROOT",
            "(NP (CP (IP (NP (PN 他)) (VP (VV 写))) (DEC 的)) (NP (NN 书)))",
        ),
        (
            "关于/P/1/case 猫/NN/3/nmod 的/DEC/1/case 书/NN/3/ROOT",
            "(NP (DNP (PP (P 关于) (NP (NN 猫))) (DEG 的)) (NP (NN 书)))",
        ),
        (
            "他/PN/3/nsubj 把/BA/3/aux:ba 门/NN/3/dep 打开/VV/3/ROOT 。/PU/3/punct",
            "(IP (NP (PN 他)) (VP (BA 把) (IP (NP (NN 门)) (VP (VV 打开)))) (PU 。))",
        ),
        (
            "这/PN/4/nsubj 是/VC/4/cop 一/CD/4/nummod 本/M/2/mark:clf 书/NN/4/ROOT",
            "(IP (NP (PN 这)) (VP (VC 是) (NP (QP (CD 一) (CLP (M 本))) (NP (NN 书)))))",
        ),
        (
            "猫/NN/4/conj 、/PU/0/punct 狗/NN/4/conj 和/CC/4/cc 鱼/NN/4/ROOT",
            "(NP (NP (NN 猫)) (PU 、) (NP (NN 狗)) (CC 和) (NP (NN 鱼)))",
        ),
    ],
)
def test_constructions_take_the_treebanks_shape(dependencies, expected):
    assert tree_of(dependencies) == expected


def test_any_analysis_gives_a_tree_over_the_same_words():
    rng = random.Random(1)
    vocabulary = [*'甲乙丙丁戊的，。、（）()“”"=', "Linux", "32"]
    tags = ["NN", "NR", "VV", "P", "LC", "DEC", "DEG", "DEV", "PU", "CC", "M", "CD", "CS", "BA"]
    relations = ["case", "conj", "nsubj", "cop", "dobj", "compound:nn", "aux:asp", "ccomp", "dep"]

    def analyse(forms):
        order = rng.sample(range(len(forms)), len(forms))
        heads = {word: rng.choice(order[: place + 1]) for place, word in enumerate(order)}
        return [(rng.choice(tags), heads[w], rng.choice(relations)) for w in range(len(forms))]

    for _ in range(2000):
        words = rng.choices(vocabulary, k=rng.randint(1, 14))
        outline = Outline(words)
        tree = outline.tree(map(analyse, outline.clauses()))
        assert tree.words() == words
        assert parse_tree(str(tree)) == tree


def test_the_model_reads_plain_clauses():
    words = ["安装", "Fedora", "32", "（", "可选", "）", "，", "点击", "“", "下一步", "”", "。"]
    clauses = ["安装 电脑 ，", "可选", "点击 电脑 。", "下一步"]
    assert [" ".join(clause) for clause in Outline(words).clauses()] == clauses


@pytest.mark.parametrize(
    "expected",
    [
        "用 C++ 和 C# 写 main() 吧",
        "升 v1.2.3-rc1 ， 见 https://example.org/a?b=1 。",
        "看 ： ~/.vimrc 、 /var/log/ 、 --help 、 std::max",
        "占 50% ， 共 1,000.5 元 ， 在 10:30 … 或 2019 年 ……",
        "名 / ID 是 TCP/IP 或 café_2",
    ],
)
def test_rules_cut_all_but_han_text_whatever_the_model_says(expected):
    line = expected.replace(" ", "")
    assert " ".join(segment(line, list(line), {})) == expected
    assert " ".join(segment(line, [line], {})) == expected


def test_a_space_always_ends_a_word():
    assert segment("数据 库 a b", ["数据库ab"], {"数据库": 0}) == ["数据", "库", "a", "b"]


def test_commoner_words_move_a_cut_but_whole_words_are_not_joined():
    ranks = {"默": 35000, "认为": 600, "默认": 8000, "为": 60, "一": 20, "个": 50, "一个": 1}
    assert segment("默认为一个", ["默", "认为", "一", "个"], ranks) == ["默认", "为", "一", "个"]
