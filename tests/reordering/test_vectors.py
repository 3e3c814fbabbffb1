import random
from collections import Counter

import numpy as np
import pytest
from random_models import bitext_of, random_pairs, random_treebank

from reorderlab.align.tags import tag_bitext
from reorderlab.reordering import vectors as module
from reorderlab.reordering.examples import extract_examples
from reorderlab.reordering.feature_sets import load_templates
from reorderlab.reordering.model import Definition
from reorderlab.reordering.training import compute_features, train


@pytest.fixture(autouse=True)
def small_batches(monkeypatch):
    monkeypatch.setattr(module, "_BATCH", 16)


class Corpus:
    def __init__(self, count, sets=("length-words",), selection="all", tagged=False):
        rng = random.Random(0)
        pairs = random_pairs(rng, count)
        self.treebank = random_treebank(rng, [pair[0] for pair in pairs])
        self.bitext = tag_bitext(bitext_of(pairs)) if tagged else bitext_of(pairs)
        self.definition, self.templates = Definition([], tagged=tagged), load_templates(sets)
        self.selection = selection

    def count(self, limit=10**9, seed=0):
        binder = self.definition.binder(self.templates, self.bitext.target.vocabulary)
        return module.count_vectors(self.bitext, self.treebank, self.selection, binder, limit, seed)

    def one_by_one(self, rows):
        bitext, treebank = self.bitext.take(rows), self.treebank.take(rows)
        examples = extract_examples(bitext, self.selection)
        features = compute_features(examples, bitext, treebank, self.definition, self.templates)
        return Counter(zip(map(tuple, features.tolist()), examples["inverted"], strict=True))


def spelt_out(vectors):
    rows = list(map(tuple, vectors.features[vectors.columns].tolist()))
    assert len(set(rows)) == len(rows)
    return {(rows[n], way): count for (n, way), count in np.ndenumerate(vectors.counts) if count}


@pytest.mark.parametrize("tagged", [False, True])
@pytest.mark.parametrize("selection", ["all", "extremes"])
@pytest.mark.parametrize("sets", [["prior"], ["first-words"], ["length-words", "labels"]], ids=str)
def test_every_example_is_counted(sets, selection, tagged):
    corpus = Corpus(100, sets, selection, tagged)
    vectors, rows = corpus.count()
    assert sorted(rows) == list(range(100))
    assert spelt_out(vectors) == corpus.one_by_one(np.arange(100))


@pytest.mark.parametrize("limit", [1, 300, 1000])
def test_a_limit_keeps_whole_sentences_and_no_more_than_reach_it(limit):
    corpus = Corpus(400)
    vectors, rows = corpus.count(limit)
    assert spelt_out(vectors) == corpus.one_by_one(rows)
    assert len({row for row, _ in corpus.one_by_one(rows[:-1])}) < limit <= len(vectors.counts)


def test_the_seed_decides_the_bytes():
    corpus = Corpus(400)
    first, again, other = (train(corpus.count(500, seed)[0], 1) for seed in (1, 1, 2))
    assert first.features.tobytes() == again.features.tobytes()
    assert first.values.tobytes() == again.values.tobytes() != other.values.tobytes()


def test_an_empty_corpus_has_no_vectors():
    vectors, rows = Corpus(0).count()
    assert (vectors.columns.shape, len(rows), len(train(vectors, 1).features)) == ((0, 8), 0, 0)
