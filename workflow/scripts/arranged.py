"""Reorder the source words, or give them trees that know no syntax."""

from dataclasses import replace
from pathlib import Path

from reorderlab import store
from reorderlab.align.pairs import Pairs
from reorderlab.experiment.job import Job, run
from reorderlab.scorers.preordering import ORDERS, arrange
from reorderlab.scorers.trained import TrainedScorer
from reorderlab.syntax.controls import TreeControl
from reorderlab.syntax.treebank import Treebank


def arranged(
    job: Job, parsed: Path, scorers: dict[str, Path], control: TreeControl | None = None
) -> Treebank | Pairs:
    """`parsed` is the training pairs, or the trees of a dev or test set."""
    pairs = store.load(parsed, Pairs) if parsed.parent.name == "pairs" else None
    loaded = [TrainedScorer.load(folder, for_search=False) for folder in scorers.values()]
    given = pairs.treebank if pairs else store.load(parsed, Treebank)
    treebank, orders = arrange(given, loaded, control)
    if orders is not None:
        store.save(job.out / ORDERS, orders)
    if not pairs:
        return treebank
    job.note(store.read_json(parsed / store.STATISTICS))
    return replace(pairs, treebank=treebank)


run(arranged)
