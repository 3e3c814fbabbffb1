"""A user's scorer: what it is given, and what is said when it goes wrong."""

import numpy as np
import pytest

from reorderlab.align.bitext import Bitext
from reorderlab.arrays import Ragged, Text, pack_links
from reorderlab.errors import UserError
from reorderlab.scorers.pairs import AlignedPairs
from reorderlab.scorers.trained import TrainedScorer, store_scorer
from reorderlab.syntax.tree import flat_tree
from reorderlab.syntax.treebank import Treebank

TREEBANK = Treebank.from_trees([flat_tree("ab"), None, flat_tree("cde"), flat_tree("fg")])
HEAD = "import numpy as np\nfrom reorderlab.features import merge_scores, pair_scores\n"


@pytest.fixture
def stored(write, tmp_path):
    def store(code, pairs=None):
        file = write("mine.py", f"{HEAD}{code}\nSCORERS = [mine]\n")
        store_scorer(file, "mine", pairs, 1, tmp_path / "out")
        return TrainedScorer.load(tmp_path / "out", file)

    return store


@pytest.mark.parametrize("batch", [False, True])
@pytest.mark.parametrize(
    ("value", "message"),
    [
        ("np.zeros((2, 3))", "gave the shape (2, 3) for"),
        ("np.full((3, 3), np.nan)", "gave NaN at [0, 0] for"),
        ("np.full((3, 3), -np.inf)", "gave a score of size inf for"),
        ("None", "gave None for"),
        ("[['a'] * 3] * 3", "gave [['a', 'a', 'a'], "),
        ("[[1], [1, 2]]", "gave what NumPy cannot read"),
        ("1 / 0", "mine.py, line 4: the scorer 'mine' raised ZeroDivisionError"),
    ],
)
def test_a_fault_names_the_scorer_and_the_sentence(stored, value, message, batch):
    code = f"def one(s):\n    return {value} if len(s) == 3 else np.zeros((2, 2))\n"
    if batch:
        code += "@pair_scores(batch=8)\ndef mine(sentences): return list(map(one, sentences))"
    else:
        code += "@pair_scores\ndef mine(sentence): return one(sentence)"
    with pytest.raises(UserError) as caught:
        stored(code).score(TREEBANK, source="the dev set")
    for part in (message, "the scorer 'mine'", "sentence 3 of the dev set (c d e)"):
        assert part in str(caught.value)


def test_a_batch_that_loses_a_sentence_is_refused(stored):
    scorer = stored("@pair_scores(batch=2)\ndef mine(sentences): return [np.zeros((2, 2))]")
    with pytest.raises(UserError, match="gave 1 arrays for the batch that starts with sentence 1"):
        scorer.score(TREEBANK)


def test_merges_of_a_very_long_sentence_are_refused_before_any_is_scored(stored):
    scorer = stored("@merge_scores\ndef mine(sentence): raise SystemExit")
    with pytest.raises(UserError, match=r"sentence 2 .* limit of 400 words"):
        scorer.score(Treebank.from_trees([flat_tree("a"), flat_tree("a" * 401)]))


LEARNING = """
def count(pairs, folder):
    print("Counting")
    np.save(folder / "swaps.npy", sum(pair.swaps for pair in pairs[:1]))

@pair_scores(train=count, load=lambda folder: np.load(folder / "swaps.npy"))
def mine(sentence, swaps):
    assert sentence.tree.words() == sentence.words and sentence.tags[0] == "X"
    return swaps[: len(sentence), : len(sentence)]
"""


def test_it_learns_from_aligned_pairs_and_leaves_standard_output_alone(stored, capsys):
    trees = Treebank.from_trees([flat_tree("abcd")] * 2)
    links = Ragged.from_rows([pack_links([0, 1, 1, 3], [2, 0, 1, 2]), []], np.uint32)
    pairs = AlignedPairs(Bitext(trees.words, Text.encode(["xyz"] * 2), links), trees)
    assert pairs[0].links == [(0, 2), (1, 0), (1, 1), (3, 2)] and not pairs[-1].swaps.any()
    scores = stored(LEARNING, pairs).score(trees)
    # Word 2 has no link, and words 0 and 3 have the same place.
    assert scores.pairs(1, 4).tolist() == [[0, 1, 0, 0], [0, 0, 0, -1], [0] * 4, [0] * 4]
    assert capsys.readouterr() == ("", "Counting\n")
