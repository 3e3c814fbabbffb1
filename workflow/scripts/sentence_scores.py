"""Score each test sentence."""

from pathlib import Path

import pandas as pd

from reorderlab import store
from reorderlab.arrays import Ragged
from reorderlab.corpus.prepared import load_references
from reorderlab.evaluate.measures import Measures
from reorderlab.evaluate.order import kendall_tau
from reorderlab.evaluate.scores import Scores, score_sentences
from reorderlab.experiment.job import Job, run
from reorderlab.io.lines import read_lines
from reorderlab.report.table import write_tsv


def sentence_scores(
    job: Job,
    translation: Path,
    metrics: Path,
    text: Path,
    reference_links: Path | None = None,
    derivations: Path | None = None,
) -> None:
    hypotheses = list(read_lines(translation / "translation.txt"))
    scored = score_sentences(hypotheses, load_references(text), store.load(metrics, Scores))
    if reference_links:
        ranks, links = store.load(translation, Measures).ranks, store.load(reference_links, Ragged)
        scored["tau"] = list(map(kendall_tau, ranks, links))
    if derivations:
        scored |= store.read_json(derivations / "features.json")
    frame = pd.DataFrame({"line": range(1, len(hypotheses) + 1), **scored})
    write_tsv(frame, job.out / "sentences.tsv")


run(sentence_scores)
