"""Align the words with a user's own program."""

from pathlib import Path

from reorderlab import store
from reorderlab.align.command import align_by_command
from reorderlab.align.pairs import Pairs
from reorderlab.experiment.job import Job, run


def command_links(job: Job, pairs: Path, command: str) -> None:
    parsed = store.load(pairs, Pairs)
    store.save(
        job.out, align_by_command(command, parsed.treebank.words, parsed.target, job.scratch)
    )


run(command_links)
