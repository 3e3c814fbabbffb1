import shutil
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import pytest
from syntax.random_trees import parse_tree

from reorderlab.errors import UserError
from reorderlab.languages.chinese.gsd_tags import treebank_tag
from reorderlab.languages.pair import language

installed = find_spec("stanza") is not None
STANZA = ("parse", "--parser", "stanza")


@pytest.fixture(scope="module")
def model(tmp_path_factory):
    if not installed:
        pytest.skip("the extra `stanza` is not installed")
    folder = tmp_path_factory.mktemp("stanza")
    trainer = Path(__file__).with_name("tiny_stanza.py")
    subprocess.run([sys.executable, trainer, folder], check=True, cwd=folder)
    return folder


@pytest.mark.stanza
def test_stanza_gives_its_training_trees_with_treebank_tags(model, reorderlab):
    text = "他读我的论文。\n\n我喜欢写的程序。\n他在学校里工作。\n"
    assert reorderlab(*STANZA, "--model", model, stdin=text).stdout.split("\n") == [
        "(IP (NP (PN 他)) (VP (VV 读) (NP (DNP (NP (PN 我)) (DEG 的)) (NP (NN 论文)))) (PU 。))",
        "",
        "(IP (NP (PN 我)) (VP (VV 喜欢) (NP (CP (IP (VP (VV 写))) (DEC 的))"
        " (NP (NN 程序)))) (PU 。))",
        "(IP (NP (PN 他)) (VP (PP (P 在) (LCP (NP (NN 学校)) (LC 里))) (VP (VV 工作))) (PU 。))",
        "",
    ]


@pytest.mark.stanza
def test_stanza_keeps_every_given_word(model, reorderlab):
    lines = ["他 来 了 。 我 走 了 。", "见 附件(一 :) -LRB- ( )", " ".join(["词"] * 400)]
    done = reorderlab(*STANZA, "--model", model, "--segmented", stdin="\n".join(lines))
    trees = [parse_tree(line) for line in done.stdout.splitlines()]
    assert [" ".join(tree.words()) for tree in trees] == lines
    assert [tree.failed for tree in trees] == [False, False, True]


@pytest.mark.stanza
def test_stanzas_dependencies_are_projected(model):
    from reorderlab.syntax.universal_stanza import UniversalStanza

    def keep(words):
        analyses.append(words)
        return language("de").project(words)

    analyses, models = [], ("zh-hans", language("de").stanza_models[1])
    (tree,) = UniversalStanza(model, False, False, models, keep).parse(["他读我的论文。"])
    assert tree.words() == ["他", "读", "我", "的", "论文", "。"] and not tree.failed
    assert [word.tag for word in analyses[0]][:2] == ["PRP", "VV"]
    assert sum(word.head == place for place, word in enumerate(analyses[0])) == 1


@pytest.mark.stanza
@pytest.mark.parametrize(("line", "segmented"), [("他甭工作。", False), ("他 甭 工作 。", True)])
def test_a_contraction_is_parsed_as_its_words_and_stays_one(model, monkeypatch, line, segmented):
    from stanza.pipeline.depparse_processor import DepparseProcessor

    from reorderlab.syntax.universal_stanza import UniversalStanza

    def by_heart(_, document):
        (sentence,) = document.sentences
        assert [word.text for word in sentence.words] == ["他", "不", "用", "工作", "。"]
        analysis = [(4, "nsubj"), (3, "advmod"), (4, "aux"), (0, "root"), (4, "punct")]
        for word, (head, relation) in zip(sentence.words, analysis, strict=True):
            word.head, word.deprel = head, relation
        return document

    def keep(words):
        analyses.append([(word.form, word.head, word.relation) for word in words])
        return language("de").project(words)

    monkeypatch.setattr(DepparseProcessor, "process", by_heart)
    analyses, models = [], ("zh-hans", language("de").stanza_models[1])
    (tree,) = UniversalStanza(model, segmented, False, models, keep).parse([line])
    assert tree.words() == ["他", "甭", "工作", "。"] and not tree.failed
    assert analyses == [
        [("他", 2, "nsubj"), ("甭", 2, "aux"), ("工作", 2, "root"), ("。", 2, "punct")]
    ]


@pytest.fixture
def fetched(model, monkeypatch, tmp_path):
    """The addresses that Stanza asks for. It gets the tiny models."""

    def download_file(url, path, *_):
        urls.append(url)
        name = "resources.json" if url.endswith(".json") else url[url.index("zh-hans") :]
        shutil.copy(model / name, path)

    urls = []
    monkeypatch.setenv("REORDERLAB_CACHE", str(tmp_path))
    monkeypatch.setattr("stanza.resources.common.download_file", download_file)
    return urls


@pytest.mark.stanza
def test_a_language_without_a_lemmatiser_is_fetched_in_the_given_version(fetched):
    from reorderlab.syntax.stanza_model import fetch_stanza
    from reorderlab.syntax.universal_stanza import UniversalStanza

    models = "zh-hans", language("vi").stanza_models[1]
    folder = fetch_stanza(*models, "1.2.3")
    assert all("1.2.3" in url for url in fetched) and "1.2.3" in folder.name
    (tree,) = UniversalStanza(folder, False, False, models, language("vi").project).parse(
        ["他读。"]
    )
    assert not tree.failed


@pytest.mark.stanza
def test_a_language_that_stanza_lacks_is_named(fetched):
    from reorderlab.syntax.stanza_model import fetch_stanza

    with pytest.raises(UserError, match="Stanza has no parser for the language my"):
        fetch_stanza(*language("my").stanza_models, "1.2.3")


@pytest.mark.stanza
def test_a_missing_gpu_is_never_passed_over_in_silence(model, monkeypatch, caplog):
    from reorderlab.syntax.stanza_model import require_gpu

    monkeypatch.setattr("torch.cuda.is_available", lambda: False)
    with pytest.raises(UserError, match="no GPU"):
        require_gpu()
    language("zh").stanza_parser(model, True, gpu=True)
    assert "parses on the CPU" in caplog.text


@pytest.mark.stanza
def test_a_stuck_parse_costs_only_its_own_sentence(model, monkeypatch):
    from stanza.models.constituency.base_model import BaseModel

    parse = BaseModel.parse_tagged_words

    def losing(self, sentences, batch_size):
        return [tree for tree in parse(self, sentences, batch_size) if len(tree.leaf_labels()) > 2]

    monkeypatch.setattr(BaseModel, "parse_tagged_words", losing)
    trees = language("zh").stanza_parser(model, True, False).parse(["他 来", "他 读 论文 。"])
    assert [tree.failed for tree in trees] == [True, False]


@pytest.mark.skipif(installed, reason="the extra `stanza` is installed")
def test_without_the_extra_the_message_names_both_remedies(reorderlab):
    message = reorderlab(*STANZA, code=2).stderr
    assert "extra `stanza`" in message and "`spacy`" in message


@pytest.mark.parametrize(
    ("tag", "word", "parent", "following", "expected"),
    [
        ("BB", "把", "VP", "IP", "BA"),
        ("RB", "将", "VP", "IP", "BA"),
        ("RB", "将", "ADVP", None, "AD"),
        ("BB", "被", "VP", "IP", "LB"),
        ("BB", "被", "VP", "VP", "SB"),
        ("DEC", "的", "CP", None, "DEC"),
        ("DEC", "的", "DNP", None, "DEG"),
        ("DEV", "地", "DVP", None, "DEV"),
        ("DEV", "得", "VP", "VP", "DER"),
        ("VV", "在", "PP", "LCP", "P"),
        ("NN", "上", "LCP", None, "LC"),
        ("JJ", "好", "VP", None, "VA"),
        ("NNP", "西藏", "NP", None, "NR"),
        ("NN", "目前", "NP", None, "NT"),
        ("NN", "等", "NP", None, "ETC"),
        ("VV", "等", "VP", None, "VV"),
        ("RB", "所", "VP", "VP", "MSP"),
        ("(", "(", "PRN", "NP", "PU"),
    ],
)
def test_tags_follow_the_treebanks_guidelines(tag, word, parent, following, expected):
    assert treebank_tag(tag, word, parent, following) == expected
