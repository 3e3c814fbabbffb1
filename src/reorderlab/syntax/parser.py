"""Choosing and loading a parser: a line of Chinese in, one tree out."""

from pathlib import Path

from reorderlab.errors import UserError
from reorderlab.syntax.backend import Parser, missing_model
from reorderlab.syntax.command_parser import CommandParser
from reorderlab.syntax.settings import ParserSettings


def fetch_model(settings: ParserSettings) -> Path:
    """The folder of the parser's model, which is downloaded if it is not there yet."""
    if settings.backend == "trees":
        remedy = "Give trees with every source file, or use the parser `spacy` or `stanza`."
        raise UserError("the parser `trees` cannot parse new text", remedy)
    if settings.model is not None:
        if not (settings.model.is_dir() and any(settings.model.iterdir())):
            raise missing_model(settings.model, "the folder is missing or empty")
        return settings.model
    if settings.backend == "spacy":
        from reorderlab.syntax.spacy_model import standard_model
    else:
        from reorderlab.syntax.stanza_parser import standard_model
    return standard_model()


def load_parser(
    settings: ParserSettings, segmented: bool, simplify: bool = False, home: Path | None = None
) -> Parser | CommandParser:
    """The lines to come may be `segmented` by spaces, and simplified. A command runs in `home`."""
    if settings.command:
        return CommandParser(settings.command, segmented, simplify, home)
    folder = fetch_model(settings)
    if settings.backend == "spacy":
        from reorderlab.syntax.spacy_parser import SpacyParser

        return SpacyParser(folder, segmented)
    from reorderlab.syntax.stanza_parser import StanzaParser

    return StanzaParser(folder, segmented, settings.gpu)
