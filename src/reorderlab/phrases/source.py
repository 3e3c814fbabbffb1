"""The stored pairs and links that a phrase table is made from, and its options."""

from pathlib import Path

from reorderlab.align.bitext import Bitext
from reorderlab.align.pairs import load_bitext
from reorderlab.phrases.scoring import Scorer
from reorderlab.settings import Settings
from reorderlab.syntax.settings import Scheme


class PhraseSource(Settings):
    pairs: Path
    links: Path
    max_length: int
    tagged: bool
    scheme: Scheme | None
    smoothed: bool = False
    hierarchical: bool = False
    details: bool = False

    def open(self, memory_mb: float, scratch: Path) -> tuple[Scorer, Bitext]:
        bitext, treebank = load_bitext(self.pairs, self.links)
        annotation = (treebank, self.scheme) if self.scheme else None
        scorer = Scorer(
            self.max_length,
            self.tagged,
            annotation,
            details=self.details,
            smoothed=self.smoothed,
            hierarchical=self.hierarchical,
            memory_mb=memory_mb,
            scratch=scratch,
        )
        return scorer, bitext
