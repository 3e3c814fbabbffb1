"""List a MaxEnt model's features in words, with their weights."""

from pathlib import Path

from reorderlab.experiment.job import Job, run
from reorderlab.io.lines import write_lines
from reorderlab.reordering.listing import feature_lines
from reorderlab.reordering.model import MaxEnt
from reorderlab.reordering.sources import Training


def written_features(job: Job, model: Path, training: Training) -> None:
    write_lines(job.out / "features.tsv", feature_lines(MaxEnt.load(model), training))


run(written_features)
