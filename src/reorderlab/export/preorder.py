"""Preordering: source words in the target's order, by an exported system's scorers of pairs."""

from collections.abc import Sequence

import numpy as np

from reorderlab.decode import features
from reorderlab.errors import UserError
from reorderlab.export.system import ExportedSystem
from reorderlab.scorers.permutation import MOST_WORDS, best_permutation
from reorderlab.scorers.trained import TrainedScorer


class Preorderer:
    def __init__(self, system: ExportedSystem, positions: bool) -> None:
        """With `positions`, each word's place in the source is written instead of the word."""
        self._system, self._positions = system, positions
        self._weighted: list[tuple[float, TrainedScorer]] = []
        for name, folder in system.manifest.parts.scorers.items():
            scorer = TrainedScorer.load(system.folder / folder, for_search=False)
            if not scorer.of_merges:
                feature = features.scorer(name).name
                system.require_weights([feature])
                self._weighted.append((system.manifest.weights[feature], scorer))
        if not self._weighted:
            remedy = "Export a system that has one, such as `scorers: [pairwise]`."
            raise UserError("the system has no scorer of pairs", remedy, path=system.folder)

    def preorder(self, lines: Sequence[str], first: int) -> list[str]:
        """`first` is the number of the first line, for messages."""
        treebank = self._system.parse(lines, first)
        for number, words in enumerate(treebank.words, first):
            if len(words) > MOST_WORDS:
                cause = f"a line has {len(words):,} words, more than the limit of {MOST_WORDS:,}"
                raise UserError(cause, "Put one sentence on each line.", line=number)
        scored = [(weight, scorer.score(treebank, first)) for weight, scorer in self._weighted]
        ordered = []
        for row, words in enumerate(treebank.words):
            terms = [weight * scores.pairs(row, len(words)) for weight, scores in scored]
            order = best_permutation(np.sum(terms, axis=0))
            ordered.append(" ".join(str(n) if self._positions else words[n] for n in order))
        return ordered
