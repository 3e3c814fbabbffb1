"""The `stanza` back end for a model of Universal Dependencies."""

from collections.abc import Sequence
from pathlib import Path

from reorderlab.syntax.stanza_model import StanzaBackend
from reorderlab.syntax.tree import Tree
from reorderlab.syntax.universal import Projection
from reorderlab.syntax.words import Word, around_asides


class UniversalStanza(StanzaBackend):
    def __init__(
        self, folder: Path, segmented: bool, gpu: bool, models: tuple[str, str], project: Projection
    ) -> None:
        super().__init__(folder, segmented, gpu, models)
        self._project = project

    def parse_words(self, sentences: Sequence[Sequence[str]]) -> list[Tree]:
        return list(map(self._project, around_asides(sentences, self._analyse)))

    def _analyse(self, sentences: list[list[str]]) -> list[list[Word]]:
        return [
            [
                Word(form, word.upos or "X", (word.head or word.id) - 1, word.deprel)
                for form, word in zip(forms, sentence.words, strict=True)
            ]
            for forms, sentence in zip(sentences, self._parser(sentences).sentences, strict=True)
        ]
