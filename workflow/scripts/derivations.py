"""Write how each test sentence was ordered, and why."""

from collections.abc import Mapping
from itertools import chain
from pathlib import Path

from reorderlab import store
from reorderlab.experiment.job import Job, run
from reorderlab.explain import write_explanations
from reorderlab.io.lines import read_lines, write_lines
from reorderlab.model import Model, Parts, load_scores, load_weights
from reorderlab.scorers.preordering import load_orders
from reorderlab.syntax.treebank import Treebank
from reorderlab.translated import Translated


def derivations(
    job: Job,
    parts: Parts,
    weights: Path,
    text: Path,
    trees: Path,
    order_scores: Mapping[str, Path] = {},
) -> None:
    model, treebank = Model(parts), store.load(trees, Treebank)
    batch = model.prepare(treebank, load_scores(order_scores))
    found = batch.decode(batch.vector(load_weights(weights)), steps=True)
    translated = Translated(model, treebank, batch, found, load_orders(trees))
    orders = (" ".join(map(str, chain(*phrases))) for phrases in translated.positions())
    write_lines(job.out / "order.txt", orders)
    write_explanations(job.out / "derivations.jsonl", translated, read_lines(text / "original.txt"))
    features = dict(zip(batch.features, found.features.T.tolist(), strict=True))
    store.write_json(job.out / "features.json", {"model_score": found.scores.tolist(), **features})


run(derivations)
