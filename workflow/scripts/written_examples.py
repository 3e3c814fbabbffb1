"""List the examples that a MaxEnt model was trained on."""

from pathlib import Path

from reorderlab.experiment.job import Job, run
from reorderlab.io.lines import write_lines
from reorderlab.reordering.listing import example_lines
from reorderlab.reordering.model import MaxEnt
from reorderlab.reordering.sources import Training


def written_examples(job: Job, model: Path, training: Training) -> None:
    write_lines(job.out / "examples.tsv", example_lines(MaxEnt.load(model), training))


run(written_examples)
