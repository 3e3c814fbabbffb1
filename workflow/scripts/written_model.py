"""List a MaxEnt model's `examples`, or its `features` with their weights."""

from pathlib import Path

from reorderlab.experiment.job import Job, run
from reorderlab.io.lines import write_lines
from reorderlab.reordering.listing import example_lines, feature_lines
from reorderlab.reordering.model import MaxEnt
from reorderlab.reordering.sources import Training


def written_model(job: Job, model: Path, training: Training, kind: str) -> None:
    listing = example_lines if kind == "examples" else feature_lines
    write_lines(job.out / f"{kind}.tsv", listing(MaxEnt.load(model), training))


run(written_model)
