"""Train a MaxEnt model without some pairs, and test it on their merges."""

from pathlib import Path

from reorderlab import store
from reorderlab.align.pairs import Pairs, load_bitext
from reorderlab.experiment.job import Job, run
from reorderlab.reordering.held_out import hold_out, judge
from reorderlab.reordering.sources import Training


def orientation(job: Job, training: Training, pairs: Path, links: Path) -> None:
    bitext, treebank = load_bitext(pairs, links)
    rows = hold_out(len(bitext), training.seed)
    model, _ = training.run(*training.examples.load(without=store.load(pairs, Pairs).rows[rows]))
    sums = judge(model, bitext.take(rows), treebank.take(rows))
    job.note({"features": len(model.weights.features), "sentences": sums})


run(orientation)
