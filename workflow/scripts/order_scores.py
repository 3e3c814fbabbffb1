"""Run a scorer on a dev or test set."""

from pathlib import Path

from reorderlab import store
from reorderlab.experiment.job import Job, run
from reorderlab.scorers.trained import TrainedScorer
from reorderlab.syntax.treebank import Treebank


def order_scores(
    job: Job, scorer: Path, trees: Path, source: str, file: Path | None = None
) -> None:
    """Messages name the user's `file`, and call the set `source`."""
    scores = TrainedScorer.load(scorer, file).score(store.load(trees, Treebank), source=source)
    store.save(job.out, scores)


run(order_scores)
