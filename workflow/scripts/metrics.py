"""Score one translation of a test set."""

import logging
from pathlib import Path

from reorderlab import store
from reorderlab.corpus.prepared import load_references
from reorderlab.evaluate.scores import score_translation
from reorderlab.evaluate.settings import MetricSettings
from reorderlab.experiment.job import Job, run
from reorderlab.io.lines import read_lines
from reorderlab.languages.pair import PAPERS, Codes

log = logging.getLogger("reorderlab")


def metrics(
    job: Job, translation: Path, text: Path, settings: MetricSettings, languages: Codes = PAPERS
) -> None:
    hypotheses = list(read_lines(translation / "translation.txt"))
    scored = score_translation(hypotheses, load_references(text), settings, languages[1])
    log.info("%s", ", ".join(f"{name} {value:.2f}" for name, value in scored.values.items()))
    store.save(job.out, scored)


run(metrics)
