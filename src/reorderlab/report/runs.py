"""From the artifacts of a run to its result."""

from collections.abc import Sequence
from pathlib import Path

from reorderlab import store
from reorderlab.arrays import Array, Ragged
from reorderlab.corpus.overlap import Overlap
from reorderlab.corpus.prepared import load_documents
from reorderlab.evaluate.measures import Measures
from reorderlab.evaluate.order import order_statistics, places_of, unaligned_statistics
from reorderlab.evaluate.scores import Scores
from reorderlab.report.results import Result
from reorderlab.settings import Settings
from reorderlab.syntax.treebank import Treebank


class Run(Settings):
    """One tuning run of one system on one test set."""

    system: str
    test: str
    run: int
    translation: Path
    metrics: Path
    text: Path
    draws: str | None
    reference_links: Path | None = None
    weights_from: str | None = None
    given: bool = False
    output_links: Path | None = None
    trees: Path | None = None
    """The words that the links count."""
    overlap: Path | None = None

    def load(self) -> Result:
        means, by_sentence = {}, {}
        if not self.given:
            measures = store.load(self.translation, Measures)
            means, by_sentence = measures.means(), {"work": measures.work[:, None]}
        by_sentence |= self._order()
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
            aligned=self.output_links is not None,
        )

    def places(self) -> tuple[Sequence[Array], list[Array]]:
        """Of each sentence's words: in the output, and in the reference."""
        assert self.trees and self.reference_links
        lengths = store.load(self.trees, Treebank).words.ids.lengths
        wanted = list(map(places_of, store.load(self.reference_links, Ragged), lengths))
        if self.output_links:
            return list(map(places_of, store.load(self.output_links, Ragged), lengths)), wanted
        return list(store.load(self.translation, Measures).ranks), wanted

    def _order(self) -> dict[str, Array]:
        if not self.reference_links:
            return {}
        places, wanted = self.places()
        found = order_statistics(places, wanted)
        return found | {"unaligned": unaligned_statistics(places)} if self.output_links else found
