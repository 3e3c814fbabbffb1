"""Align the words in one direction."""

from pathlib import Path

from reorderlab import store
from reorderlab.align.aligner import align
from reorderlab.align.pairs import Pairs
from reorderlab.align.settings import Aligner
from reorderlab.experiment.job import Job, run


def direction(
    job: Job,
    pairs: Path,
    reverse: bool,
    aligner: Aligner,
    max_pairs: int,
    seed: int,
    shard: int = 0,
    shards: int = 1,
) -> None:
    parsed = store.load(pairs, Pairs)
    # Case only makes the counts sparser.
    source, target = parsed.treebank.words.map(str.lower), parsed.target.map(str.lower)
    found = align(
        source,
        target,
        reverse=reverse,
        aligner=aligner,
        seed=seed,
        max_pairs=max_pairs,
        shard=shard,
        shards=shards,
    )
    store.save(job.out, found)


run(direction)
