import json
import random

import numpy as np
import pytest
import sacrebleu
from sacrebleu.metrics.lib_ter import translation_edit_rate

from reorderlab import store
from reorderlab._native import metrics
from reorderlab.arrays import Ragged
from reorderlab.evaluate.bleu import bleu_by_length
from reorderlab.evaluate.files import read_texts
from reorderlab.evaluate.scores import Scores, score_translation
from reorderlab.evaluate.settings import MetricSettings

OFFLINE = MetricSettings(metrics=("nist", "chrf", "ter"))
WORDS = ["a", "The", "the", "cat,", "É", "é", "0", "3.5", "&amp;", "猫", "𠮷", "x\xa0y"]


def lines(path):
    return path.read_text(encoding="utf-8").split("\n")[:-1]


def assert_equal_to_sacrebleu(hypotheses, references):
    scores = score_translation(hypotheses, references, OFFLINE)
    present = [[line or None for line in reference] for reference in references]
    for name, metric in {
        "bleu": sacrebleu.BLEU(),
        "bleu-lc": sacrebleu.BLEU(lowercase=True),
        "chrf": sacrebleu.CHRF(),
        "ter": sacrebleu.TER(),
    }.items():
        assert scores.values[name] == pytest.approx(metric.corpus_score(hypotheses, present).score)
        assert str(metric.get_signature()).startswith(scores.signatures[name])


@pytest.mark.parametrize("seed", range(40))
def test_random_text_scores_as_in_sacrebleu(seed):
    rng = random.Random(seed)
    size = rng.randint(1, 6)

    def text(shortest):
        return [" ".join(rng.choices(WORDS, k=rng.randint(shortest, 8))) for _ in range(size)]

    assert_equal_to_sacrebleu(text(0), [text(1), *(text(0) for _ in range(seed % 3))])


def test_real_text_scores_as_in_sacrebleu(shared):
    names = ["system-NiuTrans.en", "reference-A.en", "reference-B.en"]
    hypotheses, *references = (lines(shared / "data/wmt22" / name)[::150] for name in names)
    assert_equal_to_sacrebleu(hypotheses, references)


@pytest.mark.parametrize(
    ("length", "reference_length", "vocabulary", "repeats"),
    [
        (9, 9, 3, 100),
        (35, 35, 3, 1),
        (60, 30, 40, 2),
        (30, 70, 40, 2),
        (2, 130, 9, 3),
        (90, 1, 5, 3),
    ],
)
def test_edits_follow_sacrebleu_at_its_search_limits(length, reference_length, vocabulary, repeats):
    rng = random.Random(length)
    for _ in range(repeats):
        pair = [rng.choices(range(vocabulary), k=k) for k in (length, reference_length)]
        (edits,) = metrics.edits(*(Ragged.from_rows([row]) for row in pair))
        assert edits == translation_edit_rate(*pair)[0]


@pytest.mark.parametrize(
    ("references", "options", "nist", "bleu"),
    [
        (1, ["--lowercase"], 4.4115, 21.85),
        (1, [], 3.4525, 12.43),
        (2, ["--lowercase"], 5.8433, 34.72),
        (2, [], 5.6910, 31.79),
    ],
)
def test_command_agrees_with_mteval(oracle, reorderlab, references, options, nist, bleu):
    files = [oracle / "mteval" / name for name in ["hyp.txt", "ref1.txt", "ref2.txt"]]
    done = reorderlab("score", *files[: 1 + references], *options, "--metrics", "nist")
    result = json.loads(done.stdout)
    assert result["nist"] == nist
    assert round(result["bleu"], 2) == bleu
    assert ("case:lc" in result["signatures"]["bleu"]) == bool(options)


def test_command_names_both_files_when_line_counts_differ(reorderlab, tmp_path):
    (tmp_path / "hyp").write_text("a\nb\n")
    (tmp_path / "ref").write_text("a\n")
    message = reorderlab("score", "hyp", "ref", cwd=tmp_path, code=2).stderr
    assert "hyp has 2, ref has 1" in message


def test_command_does_not_score_markup(reorderlab, tmp_path):
    path = tmp_path / "ref.sgm"
    path.write_text('<refset setid="a">\n<doc docid="b">\n<seg id="1">c</seg>\n</doc>\n</refset>\n')
    assert "ref.sgm: the file is SGML" in reorderlab("score", path, path, code=2).stderr


def test_shortest_reference_lifts_the_brevity_penalty():
    text = ["a b c d e f"], [["a b c d e f g"], ["a b c"]]
    closest = score_translation(*text, MetricSettings(metrics=()))
    shortest = score_translation(*text, MetricSettings(metrics=(), brevity="shortest"))
    assert closest.values["bleu"] == pytest.approx(100 * np.exp(1 - 7 / 6))
    assert shortest.values["bleu"] == pytest.approx(100)
    assert shortest.signatures["bleu"].endswith("brevity:shortest")


def test_an_absent_reference_changes_no_score():
    hypotheses, reference = ["a b c d", "e"], ["a b c d x", "e f g h i j"]
    alone = score_translation(hypotheses, [reference], OFFLINE)
    assert score_translation(hypotheses, [reference, ["", " "]], OFFLINE).values == alone.values


@pytest.mark.parametrize(
    ("hypothesis", "reference", "ter"), [("", "a", 100), ("a", "", 100), ("", "", 0)]
)
def test_empty_text_scores_nothing(hypothesis, reference, ter):
    values = score_translation([hypothesis], [[reference]], OFFLINE).values
    assert values == {"bleu": 0, "bleu-lc": 0, "nist": 0, "chrf": 0, "ter": ter}


def test_scores_are_stored_and_split_by_length(tmp_path):
    hypotheses, reference = ["a b c d e", "a b c d", "e f g h"], ["a b c d f", "a b c d", "e f x h"]
    store.save(tmp_path, score_translation(hypotheses, [reference], OFFLINE))
    statistics = store.load(tmp_path, Scores).statistics("bleu")
    short = sacrebleu.corpus_bleu(hypotheses[::2], [reference[::2]]).score
    assert bleu_by_length([statistics], np.array([10, 41, 0])) == {
        "1-10": (2, pytest.approx(short)),
        "41+": (1, pytest.approx(100)),
    }


def test_command_reads_standard_input_and_references_between_tabs(reorderlab, write):
    references = write("ref", "a b c x\ta b c d\ne f g h\te f\n")
    done = reorderlab("score", "-", references, "--metrics", stdin="a b c d\ne f g h\n")
    assert json.loads(done.stdout)["bleu"] == 100 and not done.stderr


@pytest.mark.parametrize(
    ("output", "reference", "cause"),
    [
        ("雨停了。", "雨停了。", "is not English"),
        ("It rains .", "It rains.", "output is tokenised"),
    ],
)
def test_text_that_the_metrics_would_misjudge_gets_a_warning(
    write, caplog, output, reference, cause
):
    read_texts([write("output", output)], [write("reference", reference)])
    assert cause in caplog.text


def test_ter_refuses_a_line_past_its_limit(reorderlab, write):
    short, long = write("short", "a\nb\n"), write("long", "a\n" + "b " * 10_001)
    message = reorderlab("score", short, long, "--metrics", "ter", code=2).stderr
    assert "long, line 2: reference 1 has a line of 10,001 words" in message
    assert score_translation(["b " * 10_000], [["b " * 10_000]], OFFLINE).values["ter"] == 0
