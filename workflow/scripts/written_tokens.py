"""Write a set's words and trees."""

from pathlib import Path

from reorderlab.align.held_out import reference_words
from reorderlab.align.pairs import Pairs
from reorderlab.experiment.job import Job, Stored, run
from reorderlab.io.lines import write_lines
from reorderlab.syntax.treebank import Treebank
from reorderlab.target.conventions import Conventions


def written_tokens(
    job: Job,
    pairs: Stored[Pairs],
    target_side: Stored[Conventions] | None = None,
    text: Path | None = None,
    trees: Stored[Treebank] | None = None,
) -> None:
    """Of the training `pairs`, unless a dev or test set is given."""
    treebank, target = pairs.treebank, pairs.target
    if target_side is not None and trees is not None and text:
        treebank, target = trees, reference_words(text, target_side, target.vocabulary)
    write_lines(job.out / "source.txt", map(" ".join, treebank.words))
    write_lines(job.out / "target.txt", map(" ".join, target))
    parsed = map(treebank.tree, range(len(treebank)))
    write_lines(job.out / "trees.txt", (str(tree or "") for tree in parsed))


run(written_tokens)
