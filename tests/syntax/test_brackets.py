import gzip
import random

import numpy as np
import pytest
from syntax.random_trees import PAPER, parse_tree, random_tree

from reorderlab import store
from reorderlab.errors import UserError
from reorderlab.languages.pair import language
from reorderlab.parsing.supplied import supplied_trees
from reorderlab.syntax.brackets import numbered_trees, read_trees
from reorderlab.syntax.tree import MAX_DEPTH, flat_tree
from reorderlab.syntax.treebank import Treebank

PLAIN = "(IP (NP (PN 他)) (VP (VV 来)))"


def read(text):
    return [tree and str(tree) for _, tree in numbered_trees(text.split("\n"), "trees")]


def test_any_token_survives_writing_and_reading():
    rng = random.Random(1)
    pieces = [
        "(",
        ")",
        "-",
        "LRB",
        "RRB",
        "HYP",
        "-LRB-",
        "-LSB-",
        "[",
        "-NONE-",
        "\\",
        "附",
        "\xa0",
    ]
    for _ in range(1000):
        words = ["".join(rng.choices(pieces, k=rng.randint(1, 4))) for _ in range(3)]
        tree = random_tree(rng, words)
        assert parse_tree(str(tree)) == tree


@pytest.mark.parametrize(
    "text",
    [
        f"(ROOT {PLAIN})",
        f"(TOP {PLAIN})",
        f"( {PLAIN} )",
        f"( (ROOT {PLAIN}))",
        "(IP(NP(PN 他))\t(VP(VV 来)))",
        "(IP-HLN (NP-PN-SBJ=1 (PN 他)) (VP (VV 来) (NP-OBJ (-NONE- *T*-1))))",
        "\n(ROOT\n  (IP\n    (NP (PN 他))\n\n    (VP (VV\n来))))\n\n",
        f"<DOC>\n<S ID=1>\n( {PLAIN}\n)\n</S>\n</DOC>",
        f"<DOCID> A.1 </DOCID>\n<HEADER>\n<DATE> 2020 </DATE>\n</HEADER>\n{PLAIN}",
        f'<DOCTYPE SOURCE="newswire"> NEWS\n</DOCTYPE>\n<DATE a="b"> 5 (五) 日 </DATE>\n{PLAIN}',
        "(ROOT [21.764]\n (IP [21.6]\n (NP [6.2] (PN [1.0E-4] 他)) (VP (VV 来))))",
    ],
)
def test_every_usual_form_gives_the_same_tree(text):
    assert read(text) == [PLAIN]


def test_failures_and_blank_lines_keep_their_places():
    text = f"\n{PLAIN}\n(())\n\n()\n(ROOT ())\n{PLAIN}\n"
    assert read(text) == [None, PLAIN, None, None, None, None, PLAIN, None]


def test_blank_lines_only_separate_trees_that_span_lines():
    assert read(f"(\n{PLAIN})\n\n(())\n\n{PLAIN}\n") == [PLAIN, None, PLAIN]


def test_brackets_as_words():
    tree = parse_tree("(PRN (PU () (PU -LSB-) (-LRB- -LRB-) (PU )))")
    assert tree.words() == ["(", "[", "(", ")"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("(IP (NN 甲)", "never closed"),
        ("(IP (NN 甲)))", "outside any tree"),
        ("他 来", "outside any tree"),
        ("(IP 他 (VV 来))", "has no tag"),
        ("(IP " * 100_000, "levels deep"),
    ],
    ids=range(5),
)
def test_a_fault_is_named_with_its_line(text, cause):
    with pytest.raises(UserError, match=f"trees, line 2: .*{cause}"):
        read(f"{PLAIN}\n{text}")


def test_the_deepest_tree_can_be_used():
    text = "(IP " * (MAX_DEPTH - 1) + "(NN 甲" + ")" * MAX_DEPTH
    assert str(Treebank.from_trees([parse_tree(text)]).tree(0)) == text


def test_damaged_trees_are_read_or_refused():
    rng = random.Random(1)
    noise = [*"() \n-=\t<>", "", "", "(PU ", "-NONE-", "ROOT", "(())", "甲"]
    accepted = 0
    for _ in range(3000):
        characters = list(f"{PAPER}\n( {PLAIN} )")
        for _ in range(rng.randint(1, 4)):
            characters[rng.randrange(len(characters))] = rng.choice(noise)
        try:
            trees = [tree for _, tree in numbered_trees("".join(characters).split("\n"), "trees")]
        except UserError as error:
            assert error.line
            continue
        accepted += 1
        treebank = Treebank.from_trees(trees)
        for row, tree in enumerate(trees):
            assert treebank.tree(row) == tree
            assert tree is None or parse_tree(str(tree)) == tree
    assert 300 < accepted < 2700


def test_a_file_as_windows_saves_it(tmp_path):
    path = tmp_path / "trees.gz"
    path.write_bytes(gzip.compress(f"{PLAIN}\r\n{PAPER}\r\n".encode("utf-16")))
    assert [str(tree) for tree in read_trees(path)] == [PLAIN, PAPER]


def test_a_treebank_keeps_its_trees(tmp_path):
    rng = random.Random(1)
    trees = [random_tree(rng, rng.choices("甲乙丙丁", k=rng.randint(1, 9))) for _ in range(30)]
    trees += [None, flat_tree(["戊", "己"])]
    parts = [Treebank.from_trees(iter(part)) for part in (trees[:20], [], trees[20:])]
    store.save(tmp_path, Treebank.concatenate(parts))
    treebank = store.load(tmp_path, Treebank).take(np.arange(len(trees))[::-1])
    assert [treebank.tree(row) for row in range(len(treebank))] == trees[::-1]
    assert np.flatnonzero(treebank.failed).tolist() == [0]


def test_the_heads_of_the_papers_figure_2():
    treebank = Treebank.from_trees([parse_tree(PAPER)], language("zh").heads)
    heads = [treebank.words[0][head] for head in treebank.phrases[0][2::3]]
    assert heads == ["取得", "工作", "西藏", "工作", "取得", "成绩", "显著", "成绩"]


def supply(tmp_path, text, sentences, **options):
    (tmp_path / "trees").write_text(text, encoding="utf-8")
    source = language("zh", options.pop("simplify", False))
    trees = supplied_trees(tmp_path / "trees", sentences, source, **options)
    return [tree and str(tree) for tree in trees]


def test_supplied_trees_follow_the_sentences_that_are_kept(tmp_path):
    text = f"{PAPER}\n{PLAIN}\n\n(())\n(NP (PU \u3000) (NR ＩＢＭ) (PU -LRB-) (CD 1\xa02))\n"
    sentences = [(1, "他来"), (2, ""), (3, "甲 乙"), (4, "IBM（1 2")]
    expected = [PLAIN, None, "(FLAT (X 甲) (X 乙))", "(NP (NR IBM) (PU （) (CD 1) (CD 2))"]
    assert supply(tmp_path, text, sentences) == expected


def test_supplied_trees_are_simplified_with_their_text(tmp_path):
    assert supply(tmp_path, PLAIN.replace("来", "來"), [(0, "他来")], simplify=True) == [PLAIN]


@pytest.mark.parametrize(
    ("sentence", "message"),
    [((1, "她来"), "line 2: the tree reads '他 来'"), ((2, "他来"), "no tree for sentence 3")],
)
def test_supplied_trees_out_of_step_are_refused(tmp_path, sentence, message):
    with pytest.raises(UserError, match=message):
        supply(tmp_path, f"{PAPER}\n{PLAIN}\n", [sentence])


def test_supplied_trees_must_have_the_words_of_segmented_text(tmp_path):
    assert supply(tmp_path, PLAIN, [(0, "他 来")], segmented=True) == [PLAIN]
    with pytest.raises(UserError, match="sentence 1 is '他来'"):
        supply(tmp_path, PLAIN, [(0, "他来")], segmented=True)


def test_a_skipped_sentence_is_a_failed_parse_and_bare_brackets_are_words():
    text = "SENTENCE_SKIPPED_OR_UNPARSABLE\n(PRN (( () (CD [1.5]) () )))"
    assert read(text) == [None, "(PRN (PU -LRB-) (CD [1.5]) (PU -RRB-))"]
