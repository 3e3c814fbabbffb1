"""Join the shards of a direction."""

from pathlib import Path

from reorderlab import store
from reorderlab.align.aligner import Directional
from reorderlab.experiment.job import Job, run


def joined_direction(job: Job, pieces: list[Path]) -> None:
    store.save(job.out, Directional.join([store.load(piece, Directional) for piece in pieces]))


run(joined_direction)
