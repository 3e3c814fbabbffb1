"""Align the words with a user's own program."""

from reorderlab.align.command import align_by_command
from reorderlab.align.pairs import Pairs
from reorderlab.arrays import Ragged
from reorderlab.experiment.job import Job, Stored, run


def command_links(job: Job, pairs: Stored[Pairs], command: str) -> Ragged:
    return align_by_command(command, pairs.treebank.words, pairs.target, job.scratch)


run(command_links)
