"""Preordering new text: by an exported system's scorers, or by a model that was learnt alone."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Self

from reorderlab import store
from reorderlab.decode import features
from reorderlab.errors import UserError
from reorderlab.export.checksums import checksums_of, verify
from reorderlab.export.system import ExportedSystem, refuse_long_lines
from reorderlab.languages.language import Language
from reorderlab.languages.pair import language
from reorderlab.parsing.parser import WordsOnly
from reorderlab.scorers.pairs import AlignedPairs
from reorderlab.scorers.pairwise.settings import PairwiseSettings
from reorderlab.scorers.preordering import preorders
from reorderlab.scorers.trained import TrainedScorer, store_pairwise
from reorderlab.syntax.treebank import Treebank

_MODEL = "scorer-1"


@dataclass(frozen=True)
class LearntAlone:
    """What a folder of `preorder --learn` holds beside its model."""

    language: str
    segmented: bool
    checksums: dict[str, str]


def learn(pairs: AlignedPairs, code: str, segmented: bool, out: Path) -> None:
    store_pairwise(PairwiseSettings(), pairs, 1, out / _MODEL)
    store.save(out, LearntAlone(code, segmented, checksums_of(out)))


@dataclass(frozen=True)
class Preorderer:
    source: Language
    parse: Callable[[Sequence[str], int], Treebank]
    weighted: list[tuple[float, TrainedScorer]]

    @classmethod
    def open(cls, folder: Path, trees: bool) -> Self:
        """With `trees`, an exported system reads bracketed trees."""
        if (folder / store.MANIFEST).exists():
            if trees:
                raise UserError("this model reads words", "Leave out --trees.", path=folder)
            return cls._of_model(folder)
        system = ExportedSystem(folder, trees=trees)
        weighted = [(1.0, scorer) for scorer in system.preorderers]
        for name, path in {} if weighted else system.manifest.parts.scorers.items():
            scorer = TrainedScorer.load(system.folder / path, for_search=False)
            if not scorer.of_merges:
                feature = features.scorer(name).name
                system.require_weights([feature])
                weighted.append((system.manifest.weights[feature], scorer))
        if not weighted:
            remedy = "Export a system that has one, such as `scorers: [pairwise]`."
            raise UserError("the system has no scorer of pairs", remedy, path=system.folder)
        return cls(system.source, system.parse, weighted)

    @classmethod
    def _of_model(cls, folder: Path) -> Self:
        about = store.load(folder, LearntAlone)
        verify(folder, about.checksums)
        source = language(about.language)
        parser = WordsOnly(source, about.segmented)

        def parse(lines: Sequence[str], first: int) -> Treebank:
            refuse_long_lines(lines, first)
            return Treebank.from_trees(parser.parse(map(source.normalize, lines)), source.heads)

        return cls(source, parse, [(1.0, TrainedScorer.load(folder / _MODEL, for_search=False))])

    def preorder(self, lines: Sequence[str], first: int, positions: bool = False) -> list[str]:
        """`first` is the number of the first line. With `positions`, places stand for words."""
        treebank = self.parse(lines, first)
        orders = preorders(treebank, self.weighted, first)
        return [
            " ".join(str(place) if positions else words[place] for place in order.tolist())
            for words, order in zip(treebank.words, orders, strict=True)
        ]
