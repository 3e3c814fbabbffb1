"""Choosing and loading a parser: a line in, one tree out."""

from collections.abc import Sequence
from pathlib import Path

from reorderlab.errors import UserError
from reorderlab.languages.language import Language
from reorderlab.parsing.command_parser import CommandParser
from reorderlab.syntax.backend import Parser, missing_model
from reorderlab.syntax.settings import STANZA_VERSION, Backend, ParserSettings
from reorderlab.syntax.tree import Tree


class WordsOnly(Parser):
    """The parser `none`. Its trees are flat, and unlike a failed parse they are trained on."""

    def __init__(self, language: Language, segmented: bool) -> None:
        super().__init__(segmented)
        if not segmented:
            self._segmenter = language.segmenter()

    def segment(self, lines: Sequence[str]) -> list[list[str]]:
        return self._segmenter(lines)

    def parse_words(self, sentences: Sequence[Sequence[str]]) -> list[Tree]:
        return [Tree("X", tuple(Tree("X", word=word) for word in words)) for words in sentences]


def standard_model(settings: ParserSettings, language: Language, segmented: bool) -> Backend | None:
    """The back end whose standard model this parser needs. One that cannot work is refused."""
    if settings.command or settings.model or settings.backend == "trees":
        return None
    if settings.backend == "none":
        if not segmented and not language.has_segmenter:
            cause = f"{language.name} is written without spaces, and reorderlab cannot split it"
            raise UserError(cause, "Split it into words, and set `segmented: true`.")
        return "spacy" if language.segments_by_model and not segmented else None
    if settings.backend == "spacy" and not language.spacy_model:
        remedy = "Choose the parser `none` or `stanza`, or give a model's folder as `model`."
        raise UserError(f"reorderlab has no spaCy model for {language.name}", remedy)
    return settings.backend


def fetch_model(backend: Backend, language: Language, version: str | None = None) -> Path:
    """The folder of a standard model, which is downloaded if it is not there yet.

    Only Stanza's models have a `version`.
    """
    if backend == "spacy":
        assert language.spacy_model
        return language.spacy_model.fetch()
    from reorderlab.syntax.stanza_model import fetch_stanza

    return fetch_stanza(*language.stanza_models, version or STANZA_VERSION)


def load_parser(
    settings: ParserSettings, language: Language, segmented: bool, home: Path | None = None
) -> Parser | CommandParser:
    """The lines to come may be `segmented` by spaces. A command runs in `home`."""
    standard, folder = standard_model(settings, language, segmented), settings.model
    if settings.command:
        return CommandParser(settings.command, language, segmented, home)
    if settings.backend == "none":
        return WordsOnly(language, segmented)
    if settings.backend == "trees":
        remedy = "Give trees with every source file, or use the parser `spacy` or `stanza`."
        raise UserError("the parser `trees` cannot parse new text", remedy)
    if folder is None:
        assert standard
        folder = fetch_model(standard, language, settings.version)
    elif not (folder.is_dir() and any(folder.iterdir())):
        raise missing_model(folder, "the folder is missing or empty")
    if settings.backend == "spacy":
        return language.spacy_parser(folder, segmented)
    return language.stanza_parser(folder, segmented, settings.gpu)
