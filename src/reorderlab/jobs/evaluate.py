"""Scoring one translation of a test set."""

import logging
from pathlib import Path

from reorderlab import store
from reorderlab.evaluate.scores import score_translation
from reorderlab.evaluate.settings import MetricSettings
from reorderlab.io.lines import read_lines
from reorderlab.jobs import Job
from reorderlab.jobs.files import load_references

log = logging.getLogger(__name__)


def scores(job: Job, translation: Path, text: Path, settings: MetricSettings) -> None:
    hypotheses = list(read_lines(translation / "translation.txt"))
    scored = score_translation(hypotheses, load_references(text), settings)
    log.info("%s", ", ".join(f"{name} {value:.2f}" for name, value in scored.values.items()))
    store.save(job.out, scored)
