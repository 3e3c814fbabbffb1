"""The tables that compare systems, and the list of all scores."""

from pathlib import Path

import numpy as np

from reorderlab import store
from reorderlab.arrays import Ragged
from reorderlab.evaluate.order import tau_statistics
from reorderlab.evaluate.scores import Scores
from reorderlab.jobs import Job
from reorderlab.jobs.files import Measures, load_documents
from reorderlab.jobs.translate import WORK
from reorderlab.report.bleu_tables import bleu_table, tuners_table
from reorderlab.report.claims import claims_table
from reorderlab.report.results import Result, Results, scores_frame
from reorderlab.report.settings import ClaimSettings, TableSettings
from reorderlab.report.table import write_tsv
from reorderlab.settings import Settings


class Trial(Settings):
    """The artifacts of one run of one system on one test set."""

    system: str
    test: str
    run: int
    translation: Path
    scores: Path
    text: Path
    reference_links: Path | None
    draws: str | None

    def load(self) -> Result:
        measures = store.load(self.translation, Measures)
        by_sentence = {"work": np.load(self.translation / WORK)[:, None]}
        if self.reference_links:
            links = store.load(self.reference_links, Ragged)
            by_sentence["tau"] = tau_statistics(measures.ranks, links)
        return Result(
            self.system,
            self.test,
            self.run,
            store.load(self.scores, Scores),
            measures.means(),
            by_sentence,
            load_documents(self.text),
            self.draws,
        )


def table(
    job: Job,
    name: str,
    settings: TableSettings,
    results: list[Trial],
    pools: list[list[tuple[str, str]]],
    claims: dict[str, ClaimSettings] | None = None,
) -> None:
    loaded = Results([trial.load() for trial in results], pools)
    if claims is not None:
        made = claims_table(name, settings, claims, loaded)
    else:
        made = (tuners_table if settings.kind == "tuners" else bleu_table)(name, settings, loaded)
    made.write(job.out)


def score_list(job: Job, results: list[Trial]) -> None:
    write_tsv(scores_frame([trial.load() for trial in results]), job.out / "scores.tsv")
