"""Write how each test sentence was ordered, and why."""

import json
from collections.abc import Mapping
from itertools import chain
from pathlib import Path

from reorderlab import store
from reorderlab.decode import derivation
from reorderlab.experiment.job import Job, Stored, run
from reorderlab.explain import explain, source_positions
from reorderlab.io.lines import read_lines, write_lines
from reorderlab.model import Model, Parts, load_scores, load_weights
from reorderlab.syntax.treebank import Treebank


def derivations(
    job: Job,
    parts: Parts,
    weights: Path,
    text: Path,
    trees: Stored[Treebank],
    order_scores: Mapping[str, Path] = {},
) -> None:
    model = Model(parts)
    batch = model.prepare(trees, load_scores(order_scores))
    found = batch.decode(batch.vector(load_weights(weights)), steps=True)
    followed = list(derivation.derivations(batch, found))

    orders = (chain(*source_positions(model, each)) for each in followed)
    write_lines(job.out / "order.txt", (" ".join(map(str, order)) for order in orders))
    lines = list(zip(read_lines(text / "original.txt"), model.write(trees, found), strict=True))
    records = explain(model, batch, trees, followed, lines)
    write_lines(job.out / "derivations.jsonl", (json.dumps(r, ensure_ascii=False) for r in records))
    features = dict(zip(batch.features, found.features.T.tolist(), strict=True))
    store.write_json(job.out / "features.json", {"model_score": found.scores.tolist(), **features})


run(derivations)
