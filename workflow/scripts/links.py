"""Symmetrise the two directions."""

from pathlib import Path

from reorderlab import store
from reorderlab.align.aligner import Directional
from reorderlab.align.settings import Method
from reorderlab.align.symmetrize import symmetrize
from reorderlab.experiment.job import Job, run


def links(job: Job, directions: list[Path], method: Method) -> None:
    forward, reverse = (store.load(folder, Directional).links for folder in directions)
    store.save(job.out, symmetrize(forward, reverse, method))


run(links)
