"""Extract the phrase pairs of one shard."""

import numpy as np

from reorderlab.arrays import shard_rows
from reorderlab.experiment.job import Job, run
from reorderlab.phrases.source import PhraseSource


def occurrences(job: Job, source: PhraseSource, shard: int, shards: int) -> None:
    scorer, bitext = source.open(job.memory_mb, job.out)
    for number, part in enumerate(scorer.extract(bitext, shard_rows(len(bitext), shard, shards))):
        np.save(job.out / f"{number:06}.npy", part)


run(occurrences)
