import itertools

import pytest
from syntax.random_trees import PAPER, parse_tree

from reorderlab.errors import UserError
from reorderlab.languages.pair import language
from reorderlab.parsing.parser import load_parser
from reorderlab.syntax.settings import ParserSettings

LINES = [
    "西藏金融工作取得了显著成绩",
    "如果你使用Fedora 32，请在终端（terminal）中运行“dnf upgrade”。",
    "实例的名称，默认为空。",
    "首页 | 新闻 ||| <s> [附件]",
    "）。。（",
]


@pytest.fixture(scope="module")
def parser():
    return load_parser(ParserSettings(), language("zh"), segmented=False)


def test_the_papers_sentence_gets_the_papers_tree(parser):
    assert str(next(parser.parse(LINES))) == PAPER


def test_technical_text_is_segmented(parser):
    words = "如果 你 使用 Fedora 32 ， 请 在 终端 （ terminal ） 中 运行 “ dnf upgrade ” 。"
    trees = list(parser.parse(LINES[1:3]))
    assert [" ".join(tree.words()) for tree in trees] == [words, "实例 的 名称 ， 默认 为 空 。"]


def test_a_tree_does_not_depend_on_its_neighbours(parser):
    assert list(parser.parse(LINES)) == list(parser.parse(LINES[::-1], batch_size=1))[::-1]


def test_no_line_or_character_is_lost(parser):
    lines = [*LINES, *map(language("zh").fold, ["通过\xa0Email\xa0联系", "", "好", "\u3000"])]
    trees = list(parser.parse(lines))
    assert ["".join(tree.words()) if tree else "" for tree in trees] == [
        line.replace(" ", "") for line in lines
    ]
    assert trees[len(LINES)].words() == ["通过", "Email", "联系"]


def test_parsing_streams(parser):
    assert next(parser.parse(itertools.repeat("好"))).words() == ["好"]


def test_the_command_gives_one_tree_over_the_given_words(reorderlab):
    lines = ["见 附件(一 :)", "他 来 了 。 我 走 了 。", "", ("词 ， " * 300).strip(), "好"]
    done = reorderlab("parse", "--segmented", stdin="\n".join(lines))
    trees = [parse_tree(line) if line else None for line in done.stdout.splitlines()]
    assert [" ".join(tree.words()) if tree else "" for tree in trees] == lines
    assert [row for row, tree in enumerate(trees) if tree and tree.failed] == [3]
    assert done.stderr.strip().endswith("words: 1")


@pytest.mark.parametrize("backend", ["spacy", "stanza"])
def test_a_missing_or_empty_model_folder_is_refused(backend, tmp_path):
    for folder in (tmp_path, tmp_path / "missing"):
        with pytest.raises(UserError, match="`reorderlab parse` fetches"):
            load_parser(ParserSettings(backend=backend, model=folder), language("zh"), False)


def test_a_folder_of_something_else_is_refused(tmp_path):
    (tmp_path / "notes.txt").touch()
    with pytest.raises(UserError, match="spaCy cannot load it"):
        load_parser(ParserSettings(model=tmp_path), language("zh"), segmented=False)


def test_a_bare_name_is_a_back_end():
    assert ParserSettings.model_validate("stanza") == ParserSettings(backend="stanza")


def test_the_annotate_command(reorderlab):
    rows = reorderlab("annotate", "--scheme", "N-C-N", stdin=f"(())\n{PAPER}\n").stdout.splitlines()
    assert len(rows) == 7 * 8 // 2
    assert rows[1] == "2\t1\t2\t金融\tNN\tNULL-NP-NN"
    assert "2\t3\t4\t取得\tVV\tNN-IP-AS" in rows
    assert "line 2" in reorderlab("annotate", stdin=f"{PAPER}\n(IP", code=2).stderr
