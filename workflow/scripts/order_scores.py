"""Run a scorer on a dev or test set."""

from pathlib import Path

from reorderlab.arrays import Ragged
from reorderlab.experiment.job import Stored, run
from reorderlab.scorers.controls import oracle_scores
from reorderlab.scorers.scores import OrderScores
from reorderlab.scorers.trained import TrainedScorer
from reorderlab.syntax.treebank import Treebank


def order_scores(
    scorer: Path,
    trees: Stored[Treebank],
    source: str,
    file: Path | None = None,
    links: Stored[Ragged] | None = None,
) -> OrderScores:
    """Messages name the user's `file`, and call the set `source`. The oracle reads `links`."""
    if links is not None:
        return oracle_scores(links, trees.words.ids.lengths)
    return TrainedScorer.load(scorer, file).score(trees, source=source)


run(order_scores)
