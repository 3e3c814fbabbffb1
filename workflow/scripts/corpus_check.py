"""Read the whole corpus, and warn of what looks wrong."""

from reorderlab.corpus.check import check_corpus
from reorderlab.corpus.settings import CorpusSettings
from reorderlab.experiment.job import Job, log, run
from reorderlab.io.lines import write_lines


def corpus_check(job: Job, corpus: CorpusSettings, reads_trees: bool) -> None:
    warnings = check_corpus(corpus, reads_trees)["warnings"]
    for warning in warnings:
        log.warning("%s", warning)
    write_lines(job.out / "warnings.txt", warnings)


run(corpus_check)
