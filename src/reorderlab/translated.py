"""Sentences that a system has translated: their text, their word order, and what search used."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from reorderlab.align.tags import SENTENCE_TAGS
from reorderlab.arrays import Ragged
from reorderlab.decode.batch import Batch, KBest
from reorderlab.decode.derivation import Derivation, derivations
from reorderlab.evaluate.measures import Measures
from reorderlab.model import Model
from reorderlab.syntax.treebank import Treebank


@dataclass(frozen=True, eq=False)
class Translated:
    model: Model
    treebank: Treebank
    batch: Batch
    found: KBest
    """With the steps of its derivations."""
    orders: Ragged | None = None
    """If the sentences were reordered first, where their words came from."""

    @cached_property
    def outputs(self) -> list[str]:
        return self.model.write(self.treebank, self.found)

    @cached_property
    def derivations(self) -> list[Derivation]:
        return list(derivations(self.batch, self.found))

    def searched_positions(self, row: int) -> list[list[int]]:
        """For each phrase, in output order, the places of its words in what was searched."""
        shift = int(self.model.table.tagged)
        return [
            [arc.position - shift for arc in phrase.source if arc.word not in SENTENCE_TAGS]
            for phrase in self.derivations[row].phrases
        ]

    def positions(self) -> Iterator[list[list[int]]]:
        """The same for every sentence, with the places that the words had at first."""
        for row in range(len(self.treebank)):
            phrases = self.searched_positions(row)
            if self.orders is not None:
                phrases = [self.orders[row][phrase].tolist() for phrase in phrases]
            yield phrases

    def measures(self, seconds: float) -> Measures:
        ratios = {"seconds": (seconds, len(self.treebank)), **self._usage()}
        return Measures(ratios, Ragged.from_rows(map(_ranks, self.positions())), self.found.work)

    def _usage(self) -> dict[str, tuple[float, int]]:
        """The models' size, and percentages of the phrases used; a tag on its own is no phrase."""
        used = (phrase for each in self.derivations for phrase in each.phrases)
        phrases = [phrase for phrase in used if set(phrase.target).difference(SENTENCE_TAGS)]
        ratios: dict[str, tuple[float, int]] = {}
        if models := self.model.reordering_models.values():
            ratios["features"] = sum(len(each.weights.features) for each in models), 1
        if self.model.table.rules:
            ratios["backoff"] = 100 * sum(phrase.backed_off for phrase in phrases), len(phrases)
        if self.model.table.tagged:
            tagged = sum(not set(phrase.target).isdisjoint(SENTENCE_TAGS) for phrase in phrases)
            ratios["tagged"] = 100 * tagged, len(phrases)
        return ratios


def _ranks(phrases: list[list[int]]) -> list[int]:
    places = sorted((place, rank) for rank, phrase in enumerate(phrases) for place in phrase)
    return [rank for _, rank in places]
