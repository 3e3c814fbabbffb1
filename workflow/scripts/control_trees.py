"""Give a set, or the training pairs, trees that know no syntax."""

from dataclasses import replace

from reorderlab.align.pairs import Pairs
from reorderlab.experiment.job import Stored, run
from reorderlab.syntax.controls import TreeControl, without_syntax
from reorderlab.syntax.treebank import Treebank


def control_trees(
    control: TreeControl, trees: Stored[Treebank] | None = None, pairs: Stored[Pairs] | None = None
) -> Treebank | Pairs:
    if pairs:
        return replace(pairs, treebank=without_syntax(pairs.treebank, control))
    assert trees is not None
    return without_syntax(trees, control)


run(control_trees)
