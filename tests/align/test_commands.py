"""`align`, `order` and `preorder --learn`, on a corpus whose links and order are known."""

import json
import re
from importlib.util import find_spec

import numpy as np
import pytest
import toy

from generate import browser
from reorderlab.align.applied import apply_links
from reorderlab.align.bitext import read_bitext
from reorderlab.arrays import Ragged, Text, pack_links
from reorderlab.cli import main
from reorderlab.corpus.gold_format import agreement
from reorderlab.io.lines import read_lines, write_lines

needs_torch = pytest.mark.skipif(not find_spec("transformers"), reason="needs the extra `pairwise`")
TRAINED = ["--segmented", "--aligner", "fast", "--train", "train.tok.zh", "train.tok.en"]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    toy.write_corpus(data := tmp_path_factory.mktemp("toy"), [("train", 400), ("test", 40)])
    sentences = [line.split() for line in read_lines(data / "test.tok.zh")]
    write_lines(data / "glossed", (" ".join(map(toy.WORDS.get, words)) for words in sentences))
    write_lines(data / "short", (" ".join(s.split()[:2]) for s in read_lines(data / "test.tok.en")))
    return data


@pytest.fixture
def command(folder, monkeypatch, capsys):
    def run(*words, code=0):
        assert main(list(map(str, words))) == code
        return capsys.readouterr()

    monkeypatch.chdir(folder)
    return run


def sets(text):
    return [set(line.split()) for line in text.splitlines()]


def test_links_words_and_their_error_rate(command, folder, tmp_path):
    options = "--words", tmp_path / "words", "--gold", "test.links"
    done = command("align", "test.tok.zh", "test.tok.en", *TRAINED, *options)
    found, gold = sets(done.out), sets((folder / "test.links").read_text())
    shared = sum(len(a & b) for a, b in zip(found, gold, strict=True))
    rate = 100 - 200 * shared / sum(map(len, found + gold))
    assert f"AER {rate:.2f}" in done.err and rate < 30
    first = [next(read_lines(folder / name)) for name in ("test.tok.zh", "test.tok.en")]
    assert next(read_lines(tmp_path / "words")) == " ||| ".join(first)


def test_possible_links_count_for_precision_alone():
    found = Ragged.from_rows([pack_links([0, 1, 2], [0, 1, 2])], np.uint32)
    figures = agreement(found, [[(0, 0, True), (1, 1, False), (2, 3, True)]])
    assert list(figures.values()) == pytest.approx([200 / 3, 50, 40])


@needs_torch
def test_the_encoder_aligns_a_line_beyond_its_window_whole(command, encoder, folder, write):
    words = list(toy.WORDS)
    source = write("zh", (folder / "test.tok.zh").read_text() + "\n" + " ".join(words))
    english = " ".join(map(toy.WORDS.get, words[::-1]))
    target = write("en", (folder / "test.tok.en").read_text() + "lonely\n" + english)
    found = sets(command("align", source, target, "--segmented", "--encoder", encoder).out)
    mirrored = {f"{i}-{len(words) - 1 - i}" for i in range(len(words))}
    assert found == [*sets((folder / "test.links").read_text()), set(), mirrored]


@needs_torch
def test_order_tells_a_monotone_output_from_a_right_one(command, encoder, tmp_path):
    outputs = ["glossed", "test.tok.en", "short"]
    options = ["--references", "test.tok.en", "--segmented", "--encoder", encoder]
    glossed, right, short = json.loads(
        command("order", "test.tok.zh", *outputs, *options, "--json").out
    )
    assert (glossed["file"], glossed["monotonicity"], right["tau"], right["ribes"]) == (
        "glossed",
        1,
        1,
        1,
    )
    assert glossed["tau"] == right["monotonicity"] and "tau_p" not in glossed
    assert glossed["tau_low"] < glossed["tau"] < glossed["tau_high"] < 1
    assert right["tau_difference"] == pytest.approx(1 - glossed["tau"], abs=1e-5)
    assert right["tau_p"] < 0.001
    assert (glossed["right_swaps_1_3"], glossed["missed_swaps_1_3"]) == (None, 1)
    assert (right["right_swaps_1_3"], right["missed_swaps_1_3"]) == (1, 0)
    assert short["tau"] == 1 and short["unaligned"] > 0.5 and right["unaligned"] == 0

    page = tmp_path / "order.html"
    table = command("order", "test.tok.zh", *outputs[:2], *options, "--html", page).out
    assert re.search(r"\| tau +\| test.tok.en +\| 1.000 \|", table)
    if browser.CHROMIUM:
        script = """const crossed = (panel) => panel.querySelectorAll(".moved").length > 0;
            return [texts(".panel h3"), all(".panel").map(crossed)];"""
        seen = browser.browse(tmp_path, page.read_text(), script)
        assert seen == [["glossed", "test.tok.en"], [False, True]]


def test_without_references_it_measures_monotonicity(command):
    found = json.loads(
        command("order", "test.tok.zh", "glossed", "glossed", *TRAINED, "--json").out
    )
    assert found[0]["monotonicity"] > 0.95 and "tau" not in found[0]
    assert (found[1]["monotonicity_difference"], found[1]["monotonicity_p"]) == (0, 1)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("align test.tok.zh train.tok.en --aligner fast --segmented", "unequal numbers of lines"),
        ("order train.tok.zh glossed --aligner fast --segmented", "unequal numbers of lines"),
        ("align test.zh test.en --aligner encoder --train train.zh train.en", "not trained"),
        ("align test.zh test.en --aligner fast --words test.en", "overwrite an input"),
        ("align test.zh test.en --aligner fast --segmented --gold test.links", "lies outside"),
        ("align test.zh test.en --aligner fast --languages th en", "give --segmented"),
        ("preorder --learn train.zh train.en .", "already exists"),
    ],
)
def test_mistakes(command, words, message):
    assert message in command(*words.split(), code=2).err


def test_without_torch_the_message_says_so(command, monkeypatch):
    monkeypatch.setattr("reorderlab.io.hub.find_spec", lambda _: None)
    assert "extra `pairwise`. Or choose --aligner" in command("align", "a", "b", code=2).err


def test_what_was_learnt_is_applied_to_new_pairs_and_new_words(folder):
    training, test = (
        read_bitext(*(folder / f"{name}.{end}" for end in ("tok.zh", "tok.en", "links")))
        for name in ("train", "test")
    )
    found = apply_links(training, test.source, test.target)
    assert [row.tolist() for row in found] == [row.tolist() for row in test.links]
    source, target = (
        Text.encode([line.split(), []]) for line in ("老师 买 GNU 。", "GNU teachers buy .")
    )
    found = apply_links(training, source, target)
    assert [row.tolist() for row in found] == [pack_links([0, 1, 2, 3], [1, 2, 0, 3]).tolist(), []]


@needs_torch
def test_a_preorderer_is_learnt_in_one_command(command, folder, reorderlab, tmp_path):
    command(
        "preorder",
        "--learn",
        "train.tok.zh",
        "train.tok.en",
        tmp_path / "m",
        "--links",
        "train.links",
    )
    done = reorderlab("preorder", tmp_path / "m", stdin=(folder / "test.tok.zh").read_text())
    glossed = [" ".join(map(toy.WORDS.get, line.split())) for line in done.stdout.splitlines()]
    assert glossed == list(read_lines(folder / "test.tok.en"))
