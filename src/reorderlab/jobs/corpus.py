"""Clean text, and English as the models write it."""

from pathlib import Path

import numpy as np

from reorderlab import store
from reorderlab.corpus.english import Casing, train_english
from reorderlab.corpus.prepare import prepare_evaluation, prepare_training
from reorderlab.corpus.settings import CorpusSettings, EvaluationSet
from reorderlab.jobs import Job
from reorderlab.jobs.files import TargetSide


def training_text(job: Job, corpus: CorpusSettings) -> None:
    prepare_training(corpus, job.out)


def evaluation_text(job: Job, corpus: CorpusSettings, chosen: EvaluationSet, dev: bool) -> None:
    prepare_evaluation(corpus, chosen, job.out, dev=dev)


def english(job: Job, text: Path, casing: Casing, tokenized: bool, share: float) -> None:
    conventions, target = train_english(text / "target.txt", casing, tokenized)
    # One fixed shuffle, so that a smaller share lies within a larger.
    shuffled = np.random.default_rng(0).permutation(len(target))
    rows = np.sort(shuffled[: max(round(share * len(target)), 1)])
    store.save(job.out, conventions)
    store.save(job.out / "target", TargetSide(target.take(rows).compact(), rows))
