"""Language models and word classes."""

from pathlib import Path

from reorderlab import store
from reorderlab.arrays import Text
from reorderlab.corpus.english import English
from reorderlab.corpus.prepare import monolingual_sentences
from reorderlab.corpus.settings import CorpusSettings
from reorderlab.jobs import STATISTICS, Job
from reorderlab.jobs.files import load_target
from reorderlab.lm.binary import binarize
from reorderlab.lm.classes import cluster
from reorderlab.lm.estimate import estimate
from reorderlab.model import KENLM_FILE


def language_model(
    job: Job, english: Path, order: int, corpus: CorpusSettings | None = None
) -> None:
    """Of the training pairs' English or, given the corpus, of its monolingual text."""
    if corpus:
        text = Text.encode(
            map(store.load(english, English).tokenize, monolingual_sentences(corpus))
        )
    else:
        text = load_target(english).text
    statistics = estimate(text, order, job.out / "model.arpa", memory_mb=job.memory_mb)
    store.write_json(job.out / STATISTICS, statistics)
    binarize(job.out / "model.arpa", job.out / KENLM_FILE)


def given_language_model(job: Job, file: Path) -> None:
    binarize(file, job.out / KENLM_FILE)


def word_classes(job: Job, english: Path, count: int, seed: int) -> None:
    store.save(job.out, cluster(load_target(english).text, count, seed=seed))
