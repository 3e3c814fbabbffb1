"""Align the words in one direction."""

from reorderlab.align.aligner import Directional, align
from reorderlab.align.pairs import Pairs
from reorderlab.align.settings import Aligner
from reorderlab.experiment.job import Stored, run


def direction(
    pairs: Stored[Pairs],
    reverse: bool,
    aligner: Aligner,
    max_pairs: int,
    seed: int,
    shard: int = 0,
    shards: int = 1,
) -> Directional:
    # Case only makes the counts sparser.
    source, target = pairs.treebank.words.map(str.lower), pairs.target.map(str.lower)
    return align(
        source,
        target,
        reverse=reverse,
        aligner=aligner,
        seed=seed,
        max_pairs=max_pairs,
        shard=shard,
        shards=shards,
    )


run(direction)
