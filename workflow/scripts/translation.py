"""Translate a test set with one run's weights."""

import time
from collections.abc import Mapping
from pathlib import Path

from reorderlab import store
from reorderlab.arrays import shard_rows
from reorderlab.evaluate.measures import Measures
from reorderlab.experiment.job import Job, log, run
from reorderlab.explain import write_explanations
from reorderlab.io.lines import read_lines, write_lines
from reorderlab.model import Model, Parts, load_scores, load_weights
from reorderlab.scorers.preordering import load_orders
from reorderlab.syntax.treebank import Treebank
from reorderlab.translated import Translated


def translation(
    job: Job,
    parts: Parts,
    weights: Path,
    text: Path,
    trees: Path,
    explain: bool,
    shard: int,
    shards: int,
    order_scores: Mapping[str, Path] = {},
) -> Measures:
    whole = store.load(trees, Treebank)
    rows = shard_rows(len(whole), shard, shards)
    model, treebank = Model(parts), whole.take(rows)
    batch = model.prepare(treebank, load_scores(order_scores, rows))
    started = time.process_time()
    found = batch.decode(batch.vector(load_weights(weights)), threads=job.threads, steps=True)
    seconds = time.process_time() - started
    log.info("Decoded %d words in %.2f CPU seconds", len(treebank.words.ids.values), seconds)
    translated = Translated(model, treebank, batch, found, load_orders(trees, rows))
    write_lines(job.out / "translation.txt", translated.outputs)
    if explain:
        sources = list(read_lines(text / "original.txt"))
        write_explanations(
            job.out / "explanations.jsonl.gz", translated, [sources[r] for r in rows]
        )
    return translated.measures(seconds)


run(translation)
