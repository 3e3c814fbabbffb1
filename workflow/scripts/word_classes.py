"""Cluster the target words."""

from pathlib import Path

from reorderlab import store
from reorderlab.align.pairs import load_target
from reorderlab.experiment.job import Job, run
from reorderlab.lm.classes import cluster


def word_classes(job: Job, target_side: Path, count: int, seed: int) -> None:
    store.save(job.out, cluster(load_target(target_side).text, count, seed=seed))


run(word_classes)
