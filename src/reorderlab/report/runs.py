"""From the artifacts of a run to its result."""

from pathlib import Path

from reorderlab import store
from reorderlab.arrays import Ragged
from reorderlab.corpus.overlap import Overlap
from reorderlab.corpus.prepared import load_documents
from reorderlab.evaluate.measures import Measures
from reorderlab.evaluate.order import tau_statistics
from reorderlab.evaluate.scores import Scores
from reorderlab.report.results import Result
from reorderlab.settings import Settings


class Run(Settings):
    """One tuning run of one system on one test set."""

    system: str
    test: str
    run: int
    translation: Path
    metrics: Path
    text: Path
    reference_links: Path | None
    draws: str | None
    weights_from: str | None = None
    given: bool = False
    overlap: Path | None = None

    def load(self) -> Result:
        means, by_sentence = {}, {}
        if not self.given:
            measures = store.load(self.translation, Measures)
            means, by_sentence = measures.means(), {"work": measures.work[:, None]}
            if self.reference_links:
                links = store.load(self.reference_links, Ragged)
                by_sentence["tau"] = tau_statistics(measures.ranks, links)
        return Result(
            self.system,
            self.test,
            self.run,
            store.load(self.metrics, Scores),
            means,
            by_sentence,
            load_documents(self.text),
            self.draws,
            self.weights_from,
            self.given,
            store.load(self.overlap, Overlap) if self.overlap else None,
        )
