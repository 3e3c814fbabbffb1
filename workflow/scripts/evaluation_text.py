"""Read and normalise a dev or test set."""

from reorderlab.corpus.prepare import prepare_evaluation
from reorderlab.corpus.settings import CorpusSettings, EvaluationSet
from reorderlab.experiment.job import Job, run


def evaluation_text(job: Job, corpus: CorpusSettings, chosen: EvaluationSet, dev: bool) -> None:
    prepare_evaluation(corpus, chosen, job.out, dev=dev)


run(evaluation_text)
