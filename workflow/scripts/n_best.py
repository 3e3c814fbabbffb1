"""List the best translations of each test sentence."""

from collections.abc import Iterator, Mapping
from pathlib import Path

from reorderlab.arrays import batches
from reorderlab.experiment.job import Job, Stored, run
from reorderlab.io.lines import write_lines
from reorderlab.model import Model, Parts, load_scores, load_weights
from reorderlab.syntax.treebank import Treebank

_AT_ONCE = 50_000  # translations


def n_best(
    job: Job,
    parts: Parts,
    weights: Path,
    trees: Stored[Treebank],
    size: int,
    order_scores: Mapping[str, Path] = {},
) -> None:
    model, tuned = Model(parts), load_weights(weights)

    def lines() -> Iterator[str]:
        for rows in batches(len(trees), _AT_ONCE // size + 1):
            treebank = trees.take(rows)
            batch = model.prepare(treebank, load_scores(order_scores, rows))
            found = batch.decode(batch.vector(tuned), size)
            for entries in model.n_best(treebank, batch, found, int(rows[0])):
                yield from entries

    write_lines(job.out / "nbest.txt", lines())


run(n_best)
