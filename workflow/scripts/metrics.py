"""Score one translation of a test set."""

from pathlib import Path

from reorderlab.corpus.prepared import load_references
from reorderlab.evaluate.scores import Scores, score_translation
from reorderlab.evaluate.settings import MetricSettings
from reorderlab.experiment.job import log, run
from reorderlab.io.lines import read_lines
from reorderlab.languages.pair import Codes


def metrics(translation: Path, text: Path, settings: MetricSettings, languages: Codes) -> Scores:
    hypotheses = list(read_lines(translation / "translation.txt"))
    scored = score_translation(hypotheses, load_references(text), settings, languages[1])
    log.info("%s", ", ".join(f"{name} {value:.2f}" for name, value in scored.values.items()))
    return scored


run(metrics)
