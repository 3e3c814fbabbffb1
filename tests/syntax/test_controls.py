from reorderlab.arrays import Ragged
from reorderlab.syntax.brackets import numbered_trees
from reorderlab.syntax.controls import reordered, without_syntax
from reorderlab.syntax.treebank import Treebank

TREES = ["(IP (NP (A a) (B b)) (VP (C c) (D d)))", "(NP (A a))"]
BANK = Treebank.from_trees([*(tree for _, tree in numbered_trees(TREES, None)), None])


def spelled(treebank):
    return [str(treebank.tree(row)) for row in range(len(treebank))]


def test_right_branching_trees_keep_the_words_and_tags():
    expected = ["(X (A a) (X (B b) (X (C c) (D d))))", "(X (A a))", "None"]
    assert spelled(without_syntax(BANK, "right-branching")) == expected


def test_random_trees_are_binary_of_every_shape_and_depend_on_the_sentence_alone():
    lines = [f"(IP (A {number}) (B b) (C c) (D d))" for number in range(100)]
    bank = Treebank.from_trees(tree for _, tree in numbered_trees(lines * 2, None))
    found = without_syntax(bank, "random")
    assert len({tuple(row.tolist()) for row in found.phrases}) == 5
    assert spelled(found)[:100] == spelled(found)[100:] and set(found.labels.ids.lengths) == {3}


def test_reordered_words_take_their_tags_along():
    found = reordered(BANK, Ragged.from_rows([[2, 3, 0, 1], [0], []]))
    assert spelled(found) == ["(X (C c) (D d) (A a) (B b))", "(X (A a))", "None"]
