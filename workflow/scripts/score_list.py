"""List every score."""

from reorderlab.experiment.job import Job, run
from reorderlab.report.results import scores_frame
from reorderlab.report.runs import Run
from reorderlab.report.table import write_tsv


def score_list(job: Job, results: list[Run]) -> None:
    write_tsv(scores_frame([each.load() for each in results]), job.out / "scores.tsv")


run(score_list)
