"""The `spacy` back end for a model of Universal Dependencies."""

import gc
from collections.abc import Sequence
from pathlib import Path

from spacy.tokens import Doc

from reorderlab.io.lines import split_words
from reorderlab.syntax.backend import Parser, missing_model
from reorderlab.syntax.spacy_model import load_spacy
from reorderlab.syntax.tree import Tree
from reorderlab.syntax.universal import Projection
from reorderlab.syntax.words import Word, around_asides


class UniversalSpacy(Parser):
    def __init__(self, folder: Path, segmented: bool, code: str, project: Projection) -> None:
        super().__init__(segmented)
        self._nlp, self._project = load_spacy(folder, ["ner", "senter", "lemmatizer"]), project
        if self._nlp.lang not in (code, "xx"):
            cause = f"it is for the language {self._nlp.lang}, and `corpus.languages` has {code}"
            raise missing_model(folder, cause)
        # spaCy's English and German models have schemes of their own.
        relations = self._nlp.pipe_labels.get("parser", [])
        if not {"nsubj", "obj"} <= set(relations):
            raise missing_model(folder, "it has no parser of Universal Dependencies")
        gc.freeze()  # The collector would walk the model's million entries over and over.

    def segment(self, lines: Sequence[str]) -> list[list[str]]:
        with self._nlp.memory_zone():
            tokens = (" ".join(word.text for word in self._nlp.tokenizer(line)) for line in lines)
            return list(map(split_words, tokens))

    def parse_words(self, sentences: Sequence[Sequence[str]]) -> list[Tree]:
        return list(map(self._project, around_asides(sentences, self._analyse)))

    def _analyse(self, sentences: list[list[str]]) -> list[list[Word]]:
        # Outside a memory zone, spaCy keeps every word that it has seen.
        with self._nlp.memory_zone():
            return [
                [Word(each.text, each.pos_ or "X", each.head.i, each.dep_) for each in document]
                for document in self._nlp.pipe(map(self._document, sentences))
            ]

    def _document(self, words: Sequence[str], spaces: bool = True) -> Doc:
        starts: list[bool | int | None] = [place == 0 for place in range(len(words))]
        return Doc(self._nlp.vocab, list(words), [spaces] * len(words), sent_starts=starts)
