import json
from pathlib import Path

import pytest
import yaml
from pydantic import ValidationError

from reorderlab.corpus.prepare import monolingual_sentences
from reorderlab.corpus.settings import CorpusSettings
from reorderlab.errors import UserError

PRESETS = sorted((Path(__file__).parents[2] / "config" / "corpora").glob("*.yaml"))


def test_bad_pairs_are_dropped_from_both_sides_and_counted(training, write):
    pairs = [
        ("好", "good"),
        ("\u3000", "bye"),
        ("词 " * 1024, "word " * 1024),
        ("词" * 200, "word " * 60),
        ("图", "A" * 5000),
        ("是", "yes " * 10),
        ("首页 | Ａ", "Home\xa0| A"),
    ]
    source, target = (write(f"side{k}", "".join(f"{p[k]}\n" for p in pairs)) for k in (0, 1))
    result = training([{"source": source, "target": target}, {"file": write("more", "二\ttwo")}])
    assert (result.source, result.target) == (["好", "首页 | A", "二"], ["good", "Home | A", "two"])
    assert result.origin == [[0, 0], [0, 6], [1, 0]]
    dropped = {"empty": 1, "too_long": 3, "ratio": 1}
    assert result.counts == {"pairs": 8, "kept": 3, "dropped": dropped}


def test_an_empty_corpus_is_refused(training, evaluation, write):
    with pytest.raises(UserError, match="no training pair is usable"):
        training({"file": write("empty", "")})
    with pytest.raises(UserError, match="no sentence has both"):
        evaluation({"file": write("empty", "")})


def test_a_test_set_keeps_every_line_and_its_references_as_given(evaluation, write):
    source = write("zh", f"Ａ股\n\n{'词 ' * 1024}\n好\n")
    chosen = {"source": source, "references": write("en", "Ａ  shares\nbye\nwords\n \n")}
    result = evaluation(chosen)
    assert result.source == ["A股", "", " ".join("词" * 1024), "好"]
    assert result.original[0] == "Ａ股"
    assert result.reference1 == ["Ａ  shares", "bye", "words", ""]
    assert evaluation(chosen, dev=True).origin == [[0, 0], [0, 2]]


def test_a_document_on_one_line_is_refused(evaluation, write):
    with pytest.raises(UserError, match=r"segment 2 .* 5,000"):
        evaluation({"file": write("long", f"好\tgood\n{'词' * 5_001}\tword\n")})


@pytest.mark.parametrize("limit", [{"dev_max_characters": 4}, {"dev_max_words": 2}])
def test_the_length_limit_applies_to_dev_sets_only(evaluation, write, limit):
    chosen = {"file": write("set", "今天 下雨 了\tIt rained\n今天 下雨\tIt rains\n")}
    assert evaluation(chosen, dev=True, segmented=True, **limit).source == ["今天 下雨"]
    assert len(evaluation(chosen, segmented=True, **limit).source) == 2


def test_parts_are_fair_nested_and_complementary(training, evaluation, write):
    path = write("numbers", "".join(f"第{n}\tnumber {n}\n" for n in range(900)))

    def chosen(**sample):
        result = training({"file": path, **sample})
        assert result.target == [f"number {n}" for _, n in result.origin]
        return [n for _, n in result.origin]

    tenth, half, other = chosen(part=[0, 0.1]), chosen(part=[0, 0.5]), chosen(part=[0.5, 1])
    assert (len(tenth), len(half)) == (90, 450)
    assert set(tenth) < set(half)
    assert sorted(half + other) == list(range(900))
    assert all(20 <= sum(n // 300 == third for n in tenth) <= 40 for third in range(3))
    assert chosen(limit=90) == tenth
    assert [n for _, n in evaluation({"file": path, "part": [0.5, 1]}).origin] == other


def test_links_follow_their_words_through_normalisation(training, write):
    chosen = {
        "source": write("zh", "\u3000 一万 元\n\n好\n"),
        "target": write("en", "10\xa0000 yuan\nbye\ngood\n"),
        "alignment": write("links", "0-0 1-0 2-1\n\n\n"),
    }
    result = training(chosen)
    assert (result.source, result.target) == (["一万 元", "好"], ["10 000 yuan", "good"])
    assert result.alignment == ["0-0 0-1 1-2", ""]


@pytest.mark.parametrize(
    ("links", "message"),
    [("0-0\n0-1\n", "line 2: .*0-1 is outside"), ("0:0\n\n", "line 1"), ("0-0\n", "links has 1")],
)
def test_bad_links_are_refused(training, write, links, message):
    with pytest.raises(UserError, match=message):
        training({"file": write("pairs", "一\tone\n二\ttwo\n"), "alignment": write("links", links)})


def test_monolingual_text(corpus, write):
    settings = corpus(monolingual=write("en", "One\xa0two\r\n\r\nthree"))
    assert list(monolingual_sentences(settings)) == ["One two", "three"]


def test_an_identity_changes_only_with_what_the_output_depends_on(corpus):
    def identities(**settings):
        whole = corpus(monolingual="en", **settings)
        found = {
            "train": whole.training_identity(),
            "dev": whole.evaluation_identity(whole.dev, True),
            "test": whole.evaluation_identity(whole.tests["test"], False),
            "monolingual": whole.monolingual_identity(),
        }
        return {name: json.dumps(value) for name, value in found.items()}

    def changed(**settings):
        return {name for name, _ in identities(**settings).items() - identities().items()}

    assert changed(tests={"test": {"file": "moved"}, "more": {"sacrebleu": "wmt22"}}) == set()
    assert changed(max_words=80, lctt_repository="clone") == set()
    assert changed(max_ratio=3) == changed(train={"file": "a", "limit": 5}) == {"train"}
    assert changed(train={"file": "a", "trees": "b"}) == {"train"}
    assert changed(dev_max_words=20) == {"dev"}
    assert changed(simplify=True) == {"train", "dev", "test"}


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"train": {"source": "a"}}, "`source` and `target`"),
        ({"dev": {"file": "a", "builtin": "demo/dev"}}, "found: file, builtin"),
        ({"train": {"file": "a", "encoding": "klingon"}}, "unknown encoding"),
        ({"train": {"file": "a", "part": [0.5, 0.5]}}, "from < to"),
        ({"train": [{"file": "a"}, {"file": "a", "alignment": "b"}]}, "or for none"),
        ({"tests": {"a/b": {"file": "a"}}}, "letters, digits"),
    ],
)
def test_bad_settings(corpus, settings, message):
    with pytest.raises(ValidationError, match=message):
        corpus(**settings)


@pytest.mark.parametrize("preset", PRESETS, ids=lambda path: path.stem)
def test_presets_are_valid(preset):
    assert CorpusSettings(**yaml.safe_load(preset.read_text())["corpus"]).tests
