"""Write how each test sentence was ordered, and why."""

import json
from collections.abc import Mapping
from itertools import chain
from pathlib import Path

from reorderlab import store
from reorderlab.decode import derivation
from reorderlab.experiment.job import Job, run
from reorderlab.explain import all_positions, explain
from reorderlab.io.lines import read_lines, write_lines
from reorderlab.model import Model, Parts, load_scores, load_weights
from reorderlab.scorers.preordering import load_orders
from reorderlab.syntax.treebank import Treebank


def derivations(
    job: Job,
    parts: Parts,
    weights: Path,
    text: Path,
    trees: Path,
    order_scores: Mapping[str, Path] = {},
) -> None:
    model, treebank, orders = Model(parts), store.load(trees, Treebank), load_orders(trees)
    batch = model.prepare(treebank, load_scores(order_scores))
    found = batch.decode(batch.vector(load_weights(weights)), steps=True)
    followed = list(derivation.derivations(batch, found))

    positions = (chain(*each) for each in all_positions(model, followed, orders))
    write_lines(job.out / "order.txt", (" ".join(map(str, order)) for order in positions))
    lines = list(zip(read_lines(text / "original.txt"), model.write(treebank, found), strict=True))
    records = explain(model, batch, treebank, followed, lines, orders)
    write_lines(job.out / "derivations.jsonl", (json.dumps(r, ensure_ascii=False) for r in records))
    features = dict(zip(batch.features, found.features.T.tolist(), strict=True))
    store.write_json(job.out / "features.json", {"model_score": found.scores.tolist(), **features})


run(derivations)
