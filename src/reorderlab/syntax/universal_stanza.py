"""The `stanza` back end for a model of Universal Dependencies.

Such a model has learnt from expanded contractions: `zu dem` for `zum`. So it is given those, and
each is one word again in the tree.
"""

from collections.abc import Sequence
from itertools import chain
from pathlib import Path
from typing import Any

from reorderlab.syntax.stanza_model import StanzaBackend
from reorderlab.syntax.tree import Tree
from reorderlab.syntax.universal import Projection
from reorderlab.syntax.words import Word, around_asides, merged


class UniversalStanza(StanzaBackend):
    def __init__(
        self, folder: Path, segmented: bool, gpu: bool, models: tuple[str, str], project: Projection
    ) -> None:
        super().__init__(folder, segmented, gpu, models)
        self._project = project

    def parse_words(self, sentences: Sequence[Sequence[str]]) -> list[Tree]:
        return list(map(self._project, around_asides(sentences, self._analyse)))

    def _analyse(self, sentences: list[list[str]]) -> list[list[Word]]:
        expansions = self._expand(sentences)
        parsed = self._parser([list(chain.from_iterable(each)) for each in expansions]).sentences
        return list(map(_contracted, sentences, expansions, parsed))

    def _expand(self, sentences: list[list[str]]) -> list[list[list[str]]]:
        """For each word of each sentence, the words that it stands for."""
        if "mwt" not in self._segmenter.processors:
            return [[[form] for form in forms] for forms in sentences]
        # Only the segmenter can tell a contraction, such as French `des`, from its context.
        documents = self._segmenter.bulk_process([" ".join(forms) for forms in sentences])
        return list(map(_expansions, sentences, documents))


def _expansions(forms: list[str], document: Any) -> list[list[str]]:
    contractions = {
        (token.start_char, token.end_char): [word.text for word in token.words]
        for token in document.iter_tokens()
        if len(token.words) > 1
    }
    expansions, start = [], 0
    for form in forms:
        expansions.append(contractions.get((start, start + len(form)), [form]))
        start += len(form) + 1
    return expansions


def _contracted(forms: list[str], expansions: list[list[str]], sentence: Any) -> list[Word]:
    words = [
        Word(word.text, word.upos or "X", (word.head or word.id) - 1, word.deprel)
        for word in sentence.words
    ]
    for place, parts in enumerate(expansions):
        if len(parts) > 1:
            words = merged(words, range(place, place + len(parts)))
    return [word._replace(form=form) for form, word in zip(forms, words, strict=True)]
