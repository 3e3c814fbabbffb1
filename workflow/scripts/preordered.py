"""Put the source words of a set, or of the training pairs, in the target's order."""

from dataclasses import replace
from pathlib import Path

from reorderlab import store
from reorderlab.align.pairs import Pairs
from reorderlab.experiment.job import Job, Stored, run
from reorderlab.scorers.preordering import ORDERS, preorders
from reorderlab.scorers.trained import TrainedScorer
from reorderlab.syntax.controls import reordered
from reorderlab.syntax.treebank import Treebank


def preordered(
    job: Job,
    scorers: dict[str, Path],
    trees: Stored[Treebank] | None = None,
    pairs: Stored[Pairs] | None = None,
) -> Treebank | Pairs:
    treebank = pairs.treebank if pairs else trees
    assert treebank is not None
    loaded = [(1.0, TrainedScorer.load(folder, for_search=False)) for folder in scorers.values()]
    orders = preorders(treebank, loaded)
    store.save(job.out / ORDERS, orders)
    treebank = reordered(treebank, orders)
    return replace(pairs, treebank=treebank) if pairs else treebank


run(preordered)
