"""Translating a test set with one run's weights."""

import json
import logging
import time
from pathlib import Path

import numpy as np

from reorderlab import store
from reorderlab.align.tags import TAGS
from reorderlab.arrays import Ragged
from reorderlab.corpus.lines import read_lines, write_lines
from reorderlab.decode.derivation import Derivation, derivations
from reorderlab.explain import explain as explanations
from reorderlab.explain import source_positions
from reorderlab.jobs import Job
from reorderlab.jobs.files import Measures, load_weights
from reorderlab.model import Model, Parts
from reorderlab.syntax.treebank import Treebank

log = logging.getLogger(__name__)


def translation(
    job: Job, parts: Parts, weights: Path, text: Path, trees: Path, explain: bool
) -> None:
    model, treebank = Model(parts), store.load(trees, Treebank)
    batch = model.prepare(treebank)
    started = time.process_time()
    found = batch.decode(batch.vector(load_weights(weights)), threads=job.threads, steps=True)
    seconds = time.process_time() - started
    log.info("Decoded %d words in %.2f CPU seconds", len(treebank.words.ids.values), seconds)
    outputs = [model.english.restore(words) for words in found.best()]
    write_lines(job.out / "translation.txt", outputs)

    followed = list(derivations(batch, found))
    values = {"seconds": seconds / len(treebank), **_usage(model, followed)}
    ranks = Ragged.from_rows(_ranks(source_positions(model, each)) for each in followed)
    store.save(job.out, Measures(values, ranks))
    if explain:
        lines = list(zip(read_lines(text / "original.txt"), outputs, strict=True))
        records = explanations(model, batch, treebank, followed, lines)
        spelled = (json.dumps(record, ensure_ascii=False) for record in records)
        write_lines(job.out / "explanations.jsonl.gz", spelled)


def _usage(model: Model, followed: list[Derivation]) -> dict[str, float]:
    """The models' size, and percentages of the phrases used; a tag on its own is no phrase."""
    phrases = [p for each in followed for p in each.phrases if set(p.target).difference(TAGS)]
    values: dict[str, float] = {}
    if model.reordering_models:
        values["features"] = sum(len(m.weights.features) for m in model.reordering_models.values())
    if model.table.rules and phrases:
        values["backoff"] = 100 * float(np.mean([phrase.backed_off for phrase in phrases]))
    if model.table.tagged and phrases:
        values["tagged"] = 100 * float(np.mean([bool(set(p.target) & set(TAGS)) for p in phrases]))
    return values


def _ranks(phrases: list[list[int]]) -> list[int]:
    places = sorted((place, rank) for rank, phrase in enumerate(phrases) for place in phrase)
    return [rank for _, rank in places]
