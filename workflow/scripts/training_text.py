"""Read, normalise and filter the training pairs."""

from reorderlab.corpus.prepare import prepare_training
from reorderlab.corpus.settings import CorpusSettings
from reorderlab.experiment.job import Job, run


def training_text(job: Job, corpus: CorpusSettings) -> None:
    prepare_training(corpus, job.out)


run(training_text)
