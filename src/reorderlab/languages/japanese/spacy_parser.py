"""The `spacy` back end for Japanese."""

from collections.abc import Sequence
from pathlib import Path

from spacy.tokens import Doc

from reorderlab.languages.japanese import words as sudachi
from reorderlab.syntax.universal import Projection
from reorderlab.syntax.universal_spacy import UniversalSpacy


class JapaneseSpacy(UniversalSpacy):
    def __init__(self, folder: Path, segmented: bool, project: Projection) -> None:
        sudachi.sudachi()  # If it is missing, spaCy's message would not name our extra.
        super().__init__(folder, segmented, "ja", project)

    def segment(self, lines: Sequence[str]) -> list[list[str]]:
        return sudachi.segment(lines)

    def _document(self, words: Sequence[str], spaces: bool = False) -> Doc:
        """The model reads a word's dictionary form, and whether a space follows it."""
        document = super()._document(words, spaces)
        for token, form in zip(document, sudachi.normal_forms(words), strict=True):
            token.norm_ = form
        return document
