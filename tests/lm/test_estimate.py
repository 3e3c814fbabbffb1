import gzip
import json
from collections import Counter, defaultdict
from math import log10

import numpy as np
import pytest

from reorderlab.arrays import Ragged, Text
from reorderlab.errors import UserError
from reorderlab.io.lines import read_lines, split_words
from reorderlab.lm.estimate import FALLBACK_DISCOUNTS, estimate


def read_arpa(path):
    """The log probability and the log backoff weight of each n-gram."""
    rows = [line.split("\t") for line in read_lines(path) if "\t" in line]
    model = {tuple(row[1].split(" ")): (float(row[0]), float([*row, 0][2])) for row in rows}
    assert len(model) == len(rows)
    return model


def assert_close(model, expected, tolerance):
    assert model.keys() == expected.keys()
    ours = [model[ngram] for ngram in expected]
    np.testing.assert_allclose(ours, list(expected.values()), rtol=0, atol=tolerance)


def slow_model(sentences, order, discounts):
    """The definition, with dictionaries."""
    padded = [("<s>", *words, "</s>") for words in sentences]
    raw = Counter(
        words[start:end]
        for words in padded
        for end in range(2, len(words) + 1)
        for start in range(max(0, end - order), end)
    )
    extensions = Counter(ngram[1:] for ngram in raw)
    followers = defaultdict(dict)
    for ngram, count in raw.items():
        followers[ngram[:-1]][ngram[-1]] = extensions[ngram] or count

    probability, backoff = {}, defaultdict(lambda: 1)
    uniform = 1 / (len(followers[()]) + 1)
    for context in sorted(followers, key=len):
        counts = followers[context]
        taken = {word: discounts[len(context)][min(n, 3) - 1] for word, n in counts.items()}
        total = sum(counts.values())
        backoff[context] = sum(taken.values()) / total
        for word, n in counts.items():
            lower = probability[*context[1:], word] if context else uniform
            probability[*context, word] = (n - taken[word]) / total + backoff[context] * lower
    probability |= {("<s>",): 1, ("<unk>",): backoff[()] * uniform}
    return {ngram: (log10(p), log10(backoff[ngram])) for ngram, p in probability.items()}


def random_sentences(seed, count=150):
    random = np.random.default_rng(seed)
    return [[f"w{n}" for n in random.zipf(1.5, random.integers(12)) % 200] for _ in range(count)]


def test_equals_lmplz(oracle, tmp_path):
    text = Text.encode(map(split_words, read_lines(oracle / "corpus.en")))
    statistics = estimate(text, 4, tmp_path / "lm")
    assert_close(read_arpa(tmp_path / "lm"), read_arpa(oracle / "lm.arpa.gz"), 1e-5)
    assert statistics["ngrams"] == [1770, 8687, 13807, 15835]
    assert statistics["fallback"] == []


@pytest.mark.parametrize("order", range(2, 7))
def test_equals_the_definition(tmp_path, order):
    sentences = random_sentences(order)
    statistics = estimate(Text.encode(sentences), order, tmp_path / "lm")
    expected = slow_model(sentences, order, statistics["discounts"])
    assert_close(read_arpa(tmp_path / "lm"), expected, 1e-6)
    assert json.loads(json.dumps(statistics)) == statistics


def test_discounts_follow_the_counts_of_counts(tmp_path):
    sentences = random_sentences(0)
    pairs = Counter(p for s in sentences for p in zip(["<s>", *s], [*s, "</s>"], strict=True))
    n = Counter(pairs.values())
    y = n[1] / (n[1] + 2 * n[2])
    expected = [1 - 2 * y * n[2] / n[1], 2 - 3 * y * n[3] / n[2], 3 - 4 * y * n[4] / n[3]]
    statistics = estimate(Text.encode(sentences), 2, tmp_path / "lm")
    assert statistics["discounts"][1] == pytest.approx(expected)


def test_kenlm_finds_that_probabilities_sum_to_one(kenlm, tmp_path):
    sentences = random_sentences(1)
    text = Text.encode(sentences)
    estimate(text, 5, tmp_path / "lm")
    model = kenlm.Model(str(tmp_path / "lm"))
    state, spare = kenlm.State(), kenlm.State()
    model.BeginSentenceWrite(state)
    for word in [*max(sentences, key=len), "unseen"]:
        total = sum(
            10 ** model.BaseScore(state, each, spare)
            for each in [*text.vocabulary, "</s>", "<unk>"]
        )
        assert total == pytest.approx(1, abs=1e-5)
        model.BaseScore(state, word, spare)
        state, spare = spare, state


@pytest.mark.parametrize("memory_mb", [0, 0.0005, 0.004])
def test_shards_change_no_byte(tmp_path, memory_mb, caplog):
    caplog.set_level("INFO", "reorderlab")
    text = Text.encode(random_sentences(2))
    estimate(text, 6, tmp_path / "whole")
    estimate(text, 6, tmp_path / "sharded", memory_mb=memory_mb)
    assert "shard 3 of" in caplog.text
    assert (tmp_path / "whole").read_bytes() == (tmp_path / "sharded").read_bytes()
    assert sorted(path.name for path in tmp_path.iterdir()) == ["sharded", "whole"]


def test_a_tiny_text_gets_fallback_discounts(kenlm, tmp_path, caplog):
    sentences = [["a", "b"], ["a", "c"]]
    statistics = estimate(Text.encode(sentences), 6, tmp_path / "lm")
    assert statistics["fallback"] == [1, 2, 3, 4, 5, 6]
    assert "fallback discounts" in caplog.text
    expected = slow_model(sentences, 6, [FALLBACK_DISCOUNTS] * 6)
    assert_close(read_arpa(tmp_path / "lm"), expected, 1e-6)
    assert kenlm.Model(str(tmp_path / "lm")).order == 6


def test_unused_vocabulary_stays_out(tmp_path):
    text = Text.encode([["gone", "<s>"], ["a", "b"]]).take(np.array([1]))
    estimate(text, 2, tmp_path / "lm")
    assert_close(read_arpa(tmp_path / "lm"), slow_model(text, 2, [FALLBACK_DISCOUNTS] * 2), 1e-6)


def test_a_word_longer_than_the_output_buffer(tmp_path):
    estimate(Text.encode([["x" * 300_000]]), 2, tmp_path / "lm")
    assert ("<s>", "x" * 300_000) in read_arpa(tmp_path / "lm")


@pytest.mark.parametrize(("sentences", "order"), [([], 3), ([["<s>"], []], 3), ([["a"]], 7)])
def test_no_model_is_left_after_an_error(tmp_path, sentences, order):
    with pytest.raises(UserError):
        estimate(Text.encode(sentences), order, tmp_path / "lm")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("word", [-1, 1])
def test_ids_outside_the_vocabulary_are_refused(tmp_path, word):
    with pytest.raises(ValueError, match="vocabulary"):
        estimate(Text(Ragged.from_rows([[word]]), ["a"]), 2, tmp_path / "lm")


def test_command_skips_markers_and_invisible_words(reorderlab, tmp_path):
    (tmp_path / "clean").write_text("a b\nthe tag 10\xa0000\n", encoding="utf-8")
    saved = "\ufeffa \v b\r\n<s> the <unk>\ttag <UNK> 10\xa0000 </s>\r\n\r\n "
    (tmp_path / "saved").write_bytes(saved.encode())
    clean = reorderlab("lm", "--order", 3, "clean", "/dev/stdout", cwd=tmp_path).stdout
    done = reorderlab("lm", "--order", 3, "saved", "lm.gz", cwd=tmp_path)
    assert gzip.decompress((tmp_path / "lm.gz").read_bytes()).decode() == clean
    assert "\t10\xa0000\t" in clean
    assert "skipping <unk>, which the model reserves (1 in the text, from line 2)" in done.stderr


@pytest.mark.parametrize(
    ("text", "out", "message"),
    [("\n \n", "lm", "text: the text has no words"), ("a\n", "text", "would replace its text")],
)
def test_command_explains_mistakes(reorderlab, tmp_path, text, out, message):
    (tmp_path / "text").write_text(text)
    assert message in reorderlab("lm", "text", out, cwd=tmp_path, code=2).stderr
    assert (tmp_path / "text").read_text() == text
