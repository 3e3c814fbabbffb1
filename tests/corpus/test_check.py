import json
import random
import re

import pytest

from reorderlab.corpus.check import check_corpus
from reorderlab.errors import UserError


@pytest.fixture
def sides():
    generator = random.Random(1)
    lengths = [generator.randint(3, 30) for _ in range(1000)]
    chinese = ["".join(generator.choices("我们今天在这里开会", k=n)) for n in lengths]
    return chinese, ["word " * max(1, round(n * generator.uniform(0.5, 0.9))) for n in lengths]


@pytest.fixture
def warnings(corpus, write):
    def warnings(chinese, english, **settings):
        source, target = write("zh", "\n".join(chinese)), write("en", "\n".join(english))
        report = check_corpus(corpus(train={"source": source, "target": target}, **settings))
        return "\n".join(report["warnings"])

    return warnings


def test_a_sound_corpus_has_no_warnings(warnings, sides):
    assert warnings(*sides) == ""


def test_the_counts_are_those_of_preparation(corpus, training, write):
    train = {"file": write("pairs", "一\tone\n\tbye\n二\ttwo\n")}
    report = json.loads(json.dumps(check_corpus(corpus(train=train))))
    assert report["train"] == training(train).counts
    assert report["train"] == {"pairs": 3, "kept": 2, "dropped": {"empty": 1}}
    assert (report["dev"], report["tests"]) == (1, {"test": 1})


def test_swapped_languages(warnings, sides):
    assert "swapped" in warnings(*reversed(sides))


def test_big5_that_was_read_as_latin_1(warnings):
    assert "not in the script of Chinese; check `corpus.languages`" in warnings(
        ["¤¤¤å"], ["Chinese"]
    )


def test_traditional_characters(warnings):
    assert "simplify: true" in warnings(["我們開會"], ["We meet"])
    assert warnings(["我們開會"], ["We meet"], simplify=True) == ""


def test_segmentation_that_contradicts_the_setting(warnings, sides):
    chinese, english = sides
    spaced = [" ".join(line) for line in chinese]
    assert "segmented: true" in warnings(spaced, english)
    assert warnings(spaced, english, segmented=True) == ""
    assert "few spaces" in warnings(chinese, english, segmented=True)


@pytest.mark.parametrize(("size", "place"), [(1000, 0), (1000, 437), (1000, 850), (120, 60)])
def test_drift_is_found_near_where_it_starts(warnings, sides, size, place):
    chinese, english = (side[:size] for side in sides)
    found = warnings(chinese, [*english[:place], "a stray line", *english[place:-1]])
    assert "1 line too late" in found
    assert abs(int(re.search(r"near line (\d+)", found)[1]) - place) <= 5


def test_unrelated_sides(warnings, sides):
    chinese, english = sides
    assert "unrelated" in warnings(chinese, english[::-1])


def test_held_out_sentences_in_training(warnings):
    found = warnings(["测 试", "别的"], ["A test", "Another"])
    assert "tests.test: 1 of 1 sentences also occur in the training" in found
    assert "dev" not in found


def test_a_missing_file_is_named(corpus):
    with pytest.raises(UserError, match=r"train\.trees: no such file"):
        check_corpus(corpus(train={"file": "train.tsv", "trees": "train.trees"}))


@pytest.mark.parametrize("name", ["demo", "articles"])
def test_real_corpora_raise_no_false_alarm(corpus, shared, name):
    def files(part, english):
        folder = shared / "data" / name
        return {"source": folder / f"{part}.zh.gz", english: folder / f"{part}.en.gz"}

    whole = corpus(train=files("test", "target"), dev=files("dev", "references"))
    assert check_corpus(whole)["warnings"] == []


def test_trees_are_read_and_their_lack_of_use_or_of_tags_is_told(corpus, write):
    def check(tree, used):
        dev = {"file": write("dev", "他来\tHe comes.\n"), "trees": write("trees", tree)}
        return " ".join(check_corpus(corpus(dev=dev), used)["warnings"])

    assert not check("(IP (PN 他) (VV 来))", True)
    assert "parser: trees" in check("(IP (PN 他) (VV 来))", False)
    assert "no tags" in check("(IP (_ 他) (_ 来))", True)
    with pytest.raises(UserError, match="trees, line 1: the tree reads"):
        check("(IP (PN 我) (VV 来))", True)
