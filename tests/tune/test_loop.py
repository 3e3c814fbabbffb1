import random
import shutil
from types import SimpleNamespace

import numpy as np
import pytest
from random_models import RandomLanguageModel, random_entries, table_of
from sacrebleu import corpus_bleu

from reorderlab.arrays import Text
from reorderlab.decode.lattice import Lattice
from reorderlab.decode.phrase_based import prepare_phrase_based
from reorderlab.decode.settings import SearchSettings
from reorderlab.errors import UserError
from reorderlab.tune.loop import Tuner, draw_documents, initial_weights
from reorderlab.tune.settings import TuningSettings

POOLED = ["pro", "mira"]
METHODS = ["mert", "smoothed", *POOLED]
PLANTED = np.array([0.5, -0.2, 0.1, 0.4, 0.1, 0.0, 0.2, 0.1, 0.3, 0.0])


@pytest.fixture(scope="module")
def prepare(tmp_path_factory):
    rng = random.Random(0)
    sources = [(a,) for a in "abcdefgh"] + [(a, b) for a in "abcd" for b in "efgh"]
    table = table_of(random_entries(rng, sources, 6))
    lms = {"3": RandomLanguageModel(rng, 3, tmp_path_factory.mktemp("lm")).model}
    settings = SearchSettings(decoder="phrase-based", beam=20, lexicalized_reordering=False)
    return lambda lines: prepare_phrase_based(
        [*map(Lattice.of_sentence, lines)], table, lms, settings
    )


def planted(prepare, count):
    """A dev set, and its translation under weights that tuning does not know."""
    rng = random.Random(1)
    batch = prepare([rng.choices("abcdefgh", k=8) for _ in range(count)])
    return batch, [batch.decode(PLANTED).best()]


def bleu(batch, weights, references):
    lines = [" ".join(words) for words in batch.decode(batch.vector(weights)).best()]
    sets = [[" ".join(words) for words in text] for text in references]
    return corpus_bleu(lines, sets, tokenize="none", force=True).score


@pytest.mark.parametrize("method", POOLED)
def test_tuning_gains_and_returns_the_best_decoded_weights(prepare, method):
    batch, references = planted(prepare, 40)
    tuned = Tuner(batch, references, TuningSettings(method=method, kbest=30)).tune([1])
    assert max(tuned.curve) > tuned.curve[0] + 20
    assert bleu(batch, tuned.weights, references) == pytest.approx(max(tuned.curve))


@pytest.mark.parametrize("method", ["mert", "smoothed"])
def test_runs_from_scattered_starts_gain_much_and_end_together(prepare, method):
    batch, references = planted(prepare, 300)
    tuner = Tuner(batch, references, TuningSettings(method=method, kbest=30))
    runs = [tuner.tune([seed], scatter=True) for seed in range(3)]
    for tuned in runs:
        assert bleu(batch, tuned.weights, references) > tuned.curve[0] + 30
        assert tuned.curve[tuned.chosen] > max(tuned.curve) - 3
    ends = [batch.vector(tuned.weights) for tuned in runs]
    once = Tuner(batch, references, TuningSettings(iterations=1))
    starts = [batch.vector(once.tune([seed], scatter=True).weights) for seed in range(3)]
    assert np.ptp(ends, axis=0).sum() < 0.6 * np.ptp(starts, axis=0).sum()


def test_a_smoothed_step_that_loses_is_taken_back_and_halved(prepare):
    batch, references = planted(prepare, 40)
    unlucky, tried = overshooting(batch, {2, 3})
    Tuner(unlucky, references, TuningSettings(method="smoothed", kbest=30, iterations=4)).tune([1])
    fixed = batch.features.index("lattice")  # It never varies, so it gives the scale.
    steps = [w * tried[0][fixed] / w[fixed] - tried[0] for w in tried[1:]]
    assert np.abs(steps[0]).max() > 0.01
    assert np.array(steps) == pytest.approx(np.outer([1, 0.5, 0.25], steps[0]))


@pytest.mark.parametrize("method", METHODS)
def test_a_sentence_drawn_twice_counts_as_two_copies(prepare, method):
    batch, references = planted(prepare, 12)
    rows = draw_documents(np.arange(12) // 2, [1, 1])
    copied = prepare([[arc.word for arc in batch.lattices[row].arcs] for row in rows])
    settings = TuningSettings(method=method, kbest=20, iterations=3)
    expected = Tuner(copied, [references[0].take(rows)], settings).tune([1])
    assert Tuner(batch, references, settings, rows=rows).tune([1]) == expected


def test_documents_are_drawn_whole_and_as_many_as_there_are():
    documents = np.array([2, 0, 0, 1, 2, 3, 3, 3])
    draws = [np.bincount(draw_documents(documents, [1, run]), minlength=8) for run in range(400)]
    for times in draws:
        of_document = dict(zip(documents, times, strict=True))
        assert [of_document[d] for d in documents] == times.tolist()
        assert sum(of_document.values()) == 4
    assert np.mean(draws, axis=0) == pytest.approx(1, abs=0.15)


def test_the_best_weights_need_not_be_the_last(prepare):
    batch, _ = planted(prepare, 20)
    references = [batch.decode(initial_weights(batch)).best()]
    tuned = Tuner(batch, references, TuningSettings(method="pro", iterations=3)).tune([1])
    assert tuned.curve[-1] < tuned.curve[0] == 100
    assert bleu(batch, tuned.weights, references) == pytest.approx(100)


def overshooting(batch, decodings):
    """A batch whose given decodings go very wrong, and the weights that it was asked to use."""
    tried = []

    def decode(weights, *args, **options):
        tried.append(weights)
        return batch.decode(-PLANTED if len(tried) in decodings else weights, *args, **options)

    unlucky = SimpleNamespace(**vars(batch), features=batch.features, decode=decode)
    return unlucky, tried


@pytest.mark.parametrize("method", METHODS)
def test_early_overshoots_do_not_leave_the_weights_untuned(prepare, method):
    batch, references = planted(prepare, 40)
    unlucky, _ = overshooting(batch, {2, 3, 4})
    settings = TuningSettings(method=method, kbest=30)
    curve = Tuner(unlucky, references, settings).tune([1]).curve
    assert max(curve[1:4]) < 0.75 * curve[0]
    assert max(curve) > curve[0] + 5


@pytest.mark.parametrize("iterations", [2, 4, 12])
@pytest.mark.parametrize("method", ["mert", *POOLED])
def test_no_run_ends_on_weights_that_did_worse_than_its_start(prepare, method, iterations):
    batch, references = planted(prepare, 40)
    unlucky, tried = overshooting(batch, range(2, 13))
    settings = TuningSettings(method=method, kbest=30, iterations=iterations)
    tuned = Tuner(unlucky, references, settings).tune([1])
    assert len(tried) > 1 and batch.vector(tuned.weights).tolist() == tried[0].tolist()


@pytest.mark.parametrize("method", METHODS)
def test_three_sentences_and_a_constant_feature_leave_sane_weights(prepare, method):
    batch, references = planted(prepare, 3)
    weights = Tuner(batch, references, TuningSettings(method=method)).tune([1]).weights
    assert sum(map(abs, weights.values())) == pytest.approx(1)
    assert max(map(abs, weights.values())) < 0.8
    # No word is unknown and no arc has a weight, so these two change only with the scale.
    start = dict(zip(batch.features, initial_weights(batch), strict=True))
    ratio = start["lattice"] / start["unknown"]
    assert weights["unknown"] > 0 and weights["lattice"] / weights["unknown"] == pytest.approx(
        ratio
    )


@pytest.mark.parametrize("method", METHODS)
def test_resuming_and_threads_change_nothing(prepare, tmp_path, method):
    batch, references = planted(prepare, 15)
    settings = TuningSettings(method=method, kbest=20, iterations=6)
    whole = Tuner(batch, references, settings).tune([1])
    assert Tuner(batch, references, settings, threads=3).tune([1], tmp_path) == whole
    for kept in (len(whole.curve), 3, 1):
        for folder in tmp_path.iterdir():
            if int(folder.name) > kept:
                shutil.rmtree(folder)
        assert Tuner(batch, references, settings).tune([1], tmp_path) == whole
    assert Tuner(batch, references, settings).tune([2], scatter=True) != whole


def test_scattered_runs_start_apart_but_near(prepare):
    batch, references = planted(prepare, 3)
    tuner = Tuner(batch, references, TuningSettings(iterations=1))
    one, again, other = (batch.vector(tuner.tune([n], scatter=True).weights) for n in (1, 1, 2))
    assert one.tolist() == again.tolist() != other.tolist()
    assert one == pytest.approx(initial_weights(batch), rel=0.5)


def test_empty_translations_are_an_error(prepare):
    tuner = Tuner(prepare([[], []]), [Text.encode([["x"], ["y"]])], TuningSettings())
    with pytest.raises(UserError, match="every translation of the dev set is empty"):
        tuner.tune([1])


def test_references_that_share_no_word_with_the_output_stop_it(prepare):
    tuner = Tuner(prepare(["abc"]), [Text.encode([["elsewhere"]])], TuningSettings())
    with pytest.raises(UserError, match="shares a word"):
        tuner.tune([1])
