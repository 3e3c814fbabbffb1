"""Check and convert a user's language model."""

from pathlib import Path

from reorderlab.experiment.job import Job, run
from reorderlab.lm.binary import binarize
from reorderlab.model import KENLM_FILE


def given_language_model(job: Job, file: Path) -> None:
    binarize(file, job.out / KENLM_FILE)


run(given_language_model)
