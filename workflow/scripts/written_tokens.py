"""Write a set's words and trees."""

from pathlib import Path

from reorderlab import store
from reorderlab.align.held_out import reference_words
from reorderlab.align.pairs import Pairs
from reorderlab.experiment.job import Job, run
from reorderlab.io.lines import write_lines
from reorderlab.syntax.treebank import Treebank
from reorderlab.target.conventions import Conventions


def written_tokens(
    job: Job,
    pairs: Path,
    target_side: Path | None = None,
    text: Path | None = None,
    trees: Path | None = None,
) -> None:
    """Of the training `pairs`, unless a dev or test set is given."""
    training = store.load(pairs, Pairs)
    treebank, target = training.treebank, training.target
    if target_side and text and trees:
        treebank = store.load(trees, Treebank)
        target = reference_words(text, store.load(target_side, Conventions), target.vocabulary)
    write_lines(job.out / "source.txt", map(" ".join, treebank.words))
    write_lines(job.out / "target.txt", map(" ".join, target))
    parsed = map(treebank.tree, range(len(treebank)))
    write_lines(job.out / "trees.txt", (str(tree or "") for tree in parsed))


run(written_tokens)
