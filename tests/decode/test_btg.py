import random
from itertools import pairwise

import numpy as np
import pytest
from decode.btg_twin import SETS, RandomSystem
from decode.exhaustive import K, assert_k_best, assert_language_model_features, assert_same
from random_models import table_of

from reorderlab.align.tags import SENTENCE_TAGS
from reorderlab.decode.btg import prepare_btg
from reorderlab.decode.derivation import derivations
from reorderlab.decode.restrictions import cut_places
from reorderlab.decode.settings import SearchSettings
from reorderlab.languages.pair import language
from reorderlab.reordering.model import features_of
from reorderlab.syntax.tree import flat_tree
from reorderlab.syntax.treebank import Treebank

WORDS = [*"abcdabcd，", "unknown"]
SCHEMES = ["C", "N-C-N", "B-C-B", "composite", "B-C-B-no-null"]
OPTIONS = [
    *({"models": [[name]]} for name in SETS),
    *({"models": [["labels"]], "annotated": True, "scheme": scheme} for scheme in SCHEMES),
    *({"orders": [order]} for order in (2, 4, 5, 6)),
    {"orders": [2, 5]},
    {"orders": []},
    {"models": []},
    {"models": [["last-words"], ["labels", "heads"], ["length-classes"]]},
    {"tagged": True},
    {"tagged": True, "annotated": True, "models": [["user", "heads"]]},
    {"swapping_window": 3},
    {"punctuation_restriction": True},
    {"punctuation_restriction": True, "punctuation_marks": ["a"]},
    {"inversion": "constituents"},
    {"inversion": "none"},
    {"max_span": 2},
    {"max_span": 3, "tagged": True},
]
PRUNED = {"beam": 5, "threshold": 0.01, "table_limit": 2}


def random_options(rng):
    return {
        "models": [rng.sample(sorted(SETS), rng.randint(1, 2)) for _ in range(rng.randint(1, 2))],
        "orders": rng.sample(range(2, 7), rng.randint(1, 2)),
        "tagged": rng.random() < 0.5,
        "annotated": rng.random() < 0.5,
        "scheme": rng.choice(SCHEMES),
        "swapping_window": rng.choice([None, None, 3, 5]),
        "punctuation_restriction": rng.random() < 0.4,
        "inversion": rng.choice(["any", "any", "any", "constituents", "none"]),
        "max_span": rng.choice([60, 60, 4, 3]),
    }


def check_derivations(system, batch, found):
    """Merges obey the restrictions, and have the features that training gives the same blocks."""
    sentences = np.repeat(range(len(system.sentences)), np.diff(found.offsets))
    followed = list(derivations(batch, found))
    for row, words, derivation in zip(sentences, found.words, followed, strict=True):
        places = [arc.position for phrase in derivation.phrases for arc in phrase.source]
        assert sorted(places) == list(range(len(system.sentences[row].words)))
        target = [word for phrase in derivation.phrases for word in phrase.target]
        assert target == ([SENTENCE_TAGS[0], *words, SENTENCE_TAGS[1]] if system.tagged else words)
        for _, inverted, left, right in derivation.merges.tolist():
            assert not inverted or system.may_invert(row, left[0], left[1], right[1])

    merges = np.concatenate([each.merges for each in followed])
    owners = np.repeat(range(len(followed)), [len(each.merges) for each in followed])
    for (name, model), bound in zip(system.models.items(), batch.grammar.models, strict=True):
        fired = features_of(merges, bound.templates, batch.grammar.lengths)
        margins = model.weights.of(fired).sum(axis=1) * (1 - 2 * merges["inverted"])
        totals = np.bincount(owners, -np.logaddexp(0, margins), len(followed))
        column = found.features[:, batch.features.index(f"reordering {name}")]
        assert column == pytest.approx(totals, rel=1e-5, abs=1e-3)


def check_against_exhaustive_search(system):
    expected = [system.search(row) for row in range(len(system.sentences))]
    batch = system.prepare()
    found = batch.decode(system.weights, K, steps=True)
    for row, translations in enumerate(expected):
        assert_k_best(found, row, translations, system.weights)
    assert_language_model_features(batch, found, system.lms)
    check_derivations(system, batch, found)
    assert batch.decode(system.weights).scores == pytest.approx(found.scores[found.offsets[:-1]])


@pytest.mark.parametrize("options", OPTIONS, ids=str)
def test_each_option_equals_exhaustive_search(lms, options):
    rng = random.Random(str(options))
    sentences = [rng.choices(WORDS, k=length) for length in (4, 1, 0, 3, 4)]
    check_against_exhaustive_search(RandomSystem(rng.random(), sentences, lms, **options))


@pytest.mark.parametrize("seed", range(24))
def test_combinations_equal_exhaustive_search(lms, seed):
    rng = random.Random(seed)
    longest = 5 + seed % 3
    sentences = [rng.choices(WORDS, k=length) for length in (longest, 2)]
    options = random_options(rng) | {"translations": 2 if longest == 5 else 1}
    check_against_exhaustive_search(RandomSystem(seed, sentences, lms, **options))


@pytest.mark.parametrize("annotated", [False, True])
def test_seven_free_words_equal_exhaustive_search(lms, annotated):
    models = [["last-words"], ["labels", "heads"]][: 1 + annotated]
    options = {"models": models, "annotated": annotated, "translations": 1}
    check_against_exhaustive_search(RandomSystem(7, [list("abcdbca")], lms, **options))


@pytest.mark.parametrize("seed", range(12))
def test_pruned_search_keeps_its_promises_at_any_thread_count(lms, seed):
    rng = random.Random(seed)
    sentences = [rng.choices(WORDS, k=length) for length in (4, 20, 9, 0, 14, 3)]
    options = random_options(rng) | {"max_span": rng.choice([8, 60]), "translations": 3}
    system = RandomSystem(seed, sentences, lms, **options)
    exact = max(np.dot(features, system.weights) for features in system.search(5).values())
    batch = system.prepare(**PRUNED)
    found = batch.decode(system.weights, 10, steps=True)
    assert found.scores == pytest.approx(found.features @ system.weights, abs=1e-3)
    assert all((np.diff(found.scores[a:b]) <= 1e-6).all() for a, b in pairwise(found.offsets))
    assert found.scores[found.offsets[5]] <= exact + 1e-3
    assert_language_model_features(batch, found, system.lms)
    check_derivations(system, batch, found)
    assert_same(found, batch.decode(system.weights, 10, threads=3))


@pytest.mark.parametrize("tagged", [False, True])
def test_words_that_look_like_markup_pass_through(lms, tagged):
    sentences = [["<s>", "a", "</s>"], ["|||", "[x]", "<unk>", "|"], ["</s>"], ["<s>"]]
    system = RandomSystem(0, sentences, lms, tagged=tagged, models=[["boundary-words"]])
    check_against_exhaustive_search(system)
    best = system.prepare().decode(system.weights).best()
    assert [sorted(words) for words in best][1:] == [sorted(words) for words in sentences[1:]]


@pytest.mark.parametrize("tagged", [False, True])
@pytest.mark.parametrize("count", [0, 1, 3])
def test_empty_lines_give_empty_lines(lms, count, tagged):
    options = {"annotated": True, "models": [["user", "last-words"]], "inversion": "constituents"}
    system = RandomSystem(0, [[]] * count, lms, tagged=tagged, **options)
    found = system.prepare().decode(system.weights, K, threads=2)
    assert list(found.words) == [[]] * count
    assert_language_model_features(system.prepare(), found, system.lms)


@pytest.mark.parametrize("tagged", [False, True])
def test_a_line_of_1024_words_keeps_them_all(lms, tagged):
    words = [str(n) for n in range(1024)]
    treebank, table = Treebank.from_trees([flat_tree(words)]), table_of({}, tagged=tagged)
    batch = prepare_btg(
        treebank, table, {"3": lms[3].model}, {}, SearchSettings(beam=3), language("zh")
    )
    assert sorted(batch.decode(np.ones(8)).best()[0]) == sorted(words)


def test_cuts_bound_the_pieces_and_prefer_the_end_of_a_sentence():
    assert cut_places([*"aaa，aa。a，aaa"], 10, language("zh").cuts) == [7]
    assert cut_places([*"aaaaa，aaaaaa"], 10, language("zh").cuts) == [6]
    rng = random.Random(0)
    for _ in range(200):
        words, limit = rng.choices([*WORDS, "。", "”"], k=rng.randint(1, 40)), rng.randint(2, 12)
        sizes = np.diff([0, *cut_places(words, limit, language("zh").cuts), len(words)])
        assert sizes.min() > 0 and sizes.max() <= limit


@pytest.mark.parametrize(("inversion", "orders"), [("any", 2), ("none", 1)])
def test_work_counts_the_candidates_of_each_sentence(lms, inversion, orders):
    treebank = Treebank.from_trees([flat_tree(words) for words in (["x"], ["x", "y"], ["x"])])
    settings = SearchSettings(inversion=inversion, threshold=0)
    batch = prepare_btg(treebank, table_of({}), {"3": lms[3].model}, {}, settings, language("zh"))
    # Each unknown word has one translation, and two words are joined in each allowed order.
    for threads in (1, 3):
        assert batch.decode(np.ones(8), threads=threads).work.tolist() == [1, 2 + orders, 1]
