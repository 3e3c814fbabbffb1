"""Translate a test set with one run's weights."""

import json
import logging
import time
from collections.abc import Mapping
from pathlib import Path

from reorderlab import store
from reorderlab.align.tags import SENTENCE_TAGS
from reorderlab.arrays import Ragged, shard_rows
from reorderlab.decode.derivation import Derivation, derivations
from reorderlab.evaluate.measures import Measures
from reorderlab.experiment.job import Job, run
from reorderlab.explain import all_positions
from reorderlab.explain import explain as explanations
from reorderlab.io.lines import read_lines, write_lines
from reorderlab.model import Model, Parts, load_scores, load_weights
from reorderlab.scorers.preordering import load_orders
from reorderlab.syntax.treebank import Treebank

log = logging.getLogger("reorderlab")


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
) -> None:
    whole = store.load(trees, Treebank)
    rows = shard_rows(len(whole), shard, shards)
    model, treebank, orders = Model(parts), whole.take(rows), load_orders(trees, rows)
    batch = model.prepare(treebank, load_scores(order_scores, rows))
    started = time.process_time()
    found = batch.decode(batch.vector(load_weights(weights)), threads=job.threads, steps=True)
    seconds = time.process_time() - started
    log.info("Decoded %d words in %.2f CPU seconds", len(treebank.words.ids.values), seconds)
    outputs = model.write(treebank, found)
    write_lines(job.out / "translation.txt", outputs)

    followed = list(derivations(batch, found))
    ratios = {"seconds": (seconds, len(rows)), **_usage(model, followed)}
    ranks = Ragged.from_rows(map(_ranks, all_positions(model, followed, orders)))
    store.save(job.out, Measures(ratios, ranks, found.work))
    if explain:
        sources = list(read_lines(text / "original.txt"))
        lines = [(sources[row], output) for row, output in zip(rows, outputs, strict=True)]
        records = explanations(model, batch, treebank, followed, lines, orders)
        spelled = (json.dumps(record, ensure_ascii=False) for record in records)
        write_lines(job.out / "explanations.jsonl.gz", spelled)


def _usage(model: Model, followed: list[Derivation]) -> dict[str, tuple[float, int]]:
    """The models' size, and percentages of the phrases used; a tag on its own is no phrase."""
    phrases = [
        p for each in followed for p in each.phrases if set(p.target).difference(SENTENCE_TAGS)
    ]
    ratios: dict[str, tuple[float, int]] = {}
    if models := model.reordering_models.values():
        ratios["features"] = sum(len(each.weights.features) for each in models), 1
    if model.table.rules:
        ratios["backoff"] = 100 * sum(phrase.backed_off for phrase in phrases), len(phrases)
    if model.table.tagged:
        tagged = sum(not set(phrase.target).isdisjoint(SENTENCE_TAGS) for phrase in phrases)
        ratios["tagged"] = 100 * tagged, len(phrases)
    return ratios


def _ranks(phrases: list[list[int]]) -> list[int]:
    places = sorted((place, rank) for rank, phrase in enumerate(phrases) for place in phrase)
    return [rank for _, rank in places]


run(translation)
