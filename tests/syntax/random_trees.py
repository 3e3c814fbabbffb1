"""Trees for the tests."""

from reorderlab.syntax.brackets import numbered_trees
from reorderlab.syntax.tree import Tree

PAPER = (
    "(IP (NP (NP (NR 西藏)) (NP (NN 金融) (NN 工作)))"
    " (VP (VV 取得) (AS 了) (NP (ADJP (JJ 显著)) (NP (NN 成绩)))))"
)


def parse_tree(text: str) -> Tree:
    """The one tree in a string."""
    [(_, tree)] = numbered_trees(text.strip().split("\n"), None)
    assert tree is not None
    return tree


def random_tree(rng, words, labels=("IP", "VP", "NP", "PP"), tags=("NN", "VV", "P", "PU")):
    """Any shape over these words, unary chains and wide phrases included."""
    if len(words) == 1 and rng.random() < 0.6:
        return Tree(rng.choice(tags), word=words[0])
    cuts = rng.sample(range(1, len(words)), min(len(words) - 1, rng.choice([0, 1, 1, 1, 2, 3])))
    bounds = [0, *sorted(cuts), len(words)]
    parts = [words[bounds[i] : bounds[i + 1]] for i in range(len(bounds) - 1)]
    return Tree(rng.choice(labels), tuple(random_tree(rng, part, labels, tags) for part in parts))
