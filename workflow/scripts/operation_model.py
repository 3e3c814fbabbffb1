"""Estimate the operation sequence model, for KenLM."""

from pathlib import Path

from reorderlab.align.pairs import load_bitext
from reorderlab.experiment.job import Job, run
from reorderlab.lm.binary import binarize
from reorderlab.model import KENLM_FILE
from reorderlab.phrases.operations import estimate_operations


def operation_model(job: Job, pairs: Path, links: Path) -> None:
    arpa = job.out / "model.arpa"
    job.note(estimate_operations(load_bitext(pairs, links)[0], arpa, job.memory_mb))
    binarize(arpa, job.out / KENLM_FILE)
    arpa.unlink()  # It is several times the binary's size, and an export to Moses writes its own.


run(operation_model)
