"""The tables that compare systems, and the list of all scores."""

from pathlib import Path

from reorderlab import store
from reorderlab.arrays import Ragged
from reorderlab.evaluate.order import word_order
from reorderlab.evaluate.scores import Scores
from reorderlab.jobs import Job
from reorderlab.jobs.files import Measures
from reorderlab.report.results import Result, bleu_table, claims_table, scores_frame, tuners_table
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
    reference_links: Path | None

    def load(self) -> Result:
        measures = store.load(self.translation, Measures)
        values = measures.means()
        if self.reference_links:
            values["tau"] = word_order(measures.ranks, store.load(self.reference_links, Ragged))
        return Result(self.system, self.test, self.run, store.load(self.scores, Scores), values)


def table(
    job: Job,
    name: str,
    settings: TableSettings,
    results: list[Trial],
    claims: dict[str, ClaimSettings] | None = None,
) -> None:
    loaded = [trial.load() for trial in results]
    if claims is not None:
        made = claims_table(name, settings, claims, loaded)
    else:
        made = (tuners_table if settings.kind == "tuners" else bleu_table)(name, settings, loaded)
    made.write(job.out)


def score_list(job: Job, results: list[Trial]) -> None:
    write_tsv(scores_frame([trial.load() for trial in results]), job.out / "scores.tsv")
