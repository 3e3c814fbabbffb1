"""Estimate a Kneser-Ney model, as ARPA and for KenLM."""

from pathlib import Path

from reorderlab import store
from reorderlab.align.pairs import load_target
from reorderlab.corpus.prepare import monolingual_sentences
from reorderlab.corpus.settings import CorpusSettings
from reorderlab.experiment.job import Job, run
from reorderlab.lm.binary import binarize
from reorderlab.lm.estimate import estimate
from reorderlab.model import KENLM_FILE
from reorderlab.target.conventions import Conventions


def language_model(
    job: Job, target_side: Path, order: int, corpus: CorpusSettings | None = None
) -> None:
    """Of the training pairs' target side or, given the corpus, of its monolingual text."""
    text = load_target(target_side).text
    if corpus:
        conventions = store.load(target_side, Conventions)
        text = conventions.encode(monolingual_sentences(corpus), text.vocabulary)
    job.note(estimate(text, order, job.out / "model.arpa", memory_mb=job.memory_mb))
    binarize(job.out / "model.arpa", job.out / KENLM_FILE)


run(language_model)
