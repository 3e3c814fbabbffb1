from collections import Counter
from itertools import pairwise
from math import log

import numpy as np
import pytest

from reorderlab import store
from reorderlab._native.classes import Bigrams
from reorderlab.arrays import Text
from reorderlab.lm.classes import UNSEEN, WordClasses, cluster


def objective(sentences, class_of):
    """The class bigram model's log likelihood, less the part that no choice of classes changes."""
    pairs = Counter(p for words in sentences for p in pairwise([0, *map(class_of, words), 0]))
    totals = Counter(first for first, _ in pairs.elements())
    return sum(n * log(n / totals[first] / totals[second]) for (first, second), n in pairs.items())


def slow_pass(sentences, start, classes):
    assignment = list(start)
    for word, old in enumerate(start):
        scores = {}
        for assignment[word] in range(1, classes + 1):
            scores[assignment[word]] = objective(sentences, assignment.__getitem__)
        best = max(scores, key=scores.get)
        assignment[word] = best if scores[best] > scores[old] + 1e-6 else old
    return assignment


def random_text(seed):
    random = np.random.default_rng(seed)
    return Text.encode(map(str, random.zipf(1.3, random.integers(12)) % 15) for _ in range(40))


@pytest.mark.parametrize("seed", range(5))
def test_a_pass_equals_trying_every_move(seed):
    text = random_text(seed)
    sentences = [row.tolist() for row in text.ids]
    start = np.random.default_rng(seed).integers(1, 5, len(text.vocabulary), np.int32)
    found, value = Bigrams(text.ids, len(start)).exchange(start, 4, 1)
    assert found.tolist() == slow_pass(sentences, start.tolist(), 4)
    assert value == pytest.approx(objective(sentences, found.__getitem__))


def test_no_single_move_improves_the_result():
    text = random_text(9)
    classes = cluster(text, 4, seed=1)
    assignment = [classes.of(word) for word in text.vocabulary]
    assert slow_pass([row.tolist() for row in text.ids], assignment, 4) == assignment


def test_more_runs_keep_the_best():
    text = random_text(3)
    values = [objective(text, cluster(text, 4, runs, seed=1).of) for runs in range(1, 9)]
    assert values == sorted(values)
    assert values[0] < values[-1]


def test_finds_planted_classes():
    random = np.random.default_rng(0)
    patterns = ["DNVDAN", "DANV", "NVN", "DNVPDN"]
    text = Text.encode(
        [f"{tag}{random.integers(8)}" for tag in random.choice(patterns)] for _ in range(600)
    )
    found = cluster(text, 5, seed=1).examples(100).values()
    assert sorted(map(sorted, found)) == [[f"{tag}{n}" for n in range(8)] for tag in "ADNPV"]


def test_stored_classes_of_a_tiny_text(tmp_path):
    text = Text.encode([["unused"], ["b", "a"], ["c", "a"], ["a"]]).take(np.arange(1, 4))
    store.save(tmp_path, cluster(text, seed=1))
    classes = store.load(tmp_path, WordClasses)
    assert classes.of("a") == 1
    assert classes.of("unused") == classes.of("new") == UNSEEN
    assert classes.examples(1)[1] == ["a"]
    assert cluster(Text.encode([]), seed=1).examples(1) == {}


def test_the_seed_decides():
    one, same, other = (cluster(random_text(0), 6, 1, seed=s).classes.tolist() for s in (1, 1, 2))
    assert one == same != other


@pytest.mark.parametrize("start", [[1], [0, 1], [1, 3]])
def test_bad_classes_are_refused(start):
    with pytest.raises(ValueError, match="class"):
        Bigrams(Text.encode(["ab"]).ids, 2).exchange(np.array(start, np.int32), 2, 1)
