"""Score each test sentence."""

from pathlib import Path

import pandas as pd

from reorderlab import store
from reorderlab.corpus.prepared import load_references
from reorderlab.evaluate.order import kendall_tau
from reorderlab.evaluate.scores import Scores, score_sentences
from reorderlab.experiment.job import Job, run
from reorderlab.io.lines import read_lines
from reorderlab.report.runs import Run
from reorderlab.report.table import write_tsv


def sentence_scores(job: Job, result: Run, derivations: Path | None = None) -> None:
    hypotheses = list(read_lines(result.translation / "translation.txt"))
    whole = store.load(result.metrics, Scores)
    scored = score_sentences(hypotheses, load_references(result.text), whole)
    if result.reference_links:
        scored["tau"] = list(map(kendall_tau, *result.places()))
    if derivations:
        scored |= store.read_json(derivations / "features.json")
    frame = pd.DataFrame({"line": range(1, len(hypotheses) + 1), **scored})
    write_tsv(frame, job.out / "sentences.tsv")


run(sentence_scores)
