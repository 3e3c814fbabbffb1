"""The back end that runs a user's own program."""

import tempfile
from collections.abc import Iterable, Iterator
from functools import partial
from pathlib import Path

from reorderlab.errors import UserError
from reorderlab.io.command import run_command
from reorderlab.io.lines import write_lines
from reorderlab.languages.language import Language
from reorderlab.parsing.supplied import supplied_trees
from reorderlab.syntax.tree import Tree


class CommandParser:
    def __init__(
        self, command: str, language: Language, segmented: bool, folder: Path | None
    ) -> None:
        self._command, self._folder = command, folder
        self._read = partial(supplied_trees, language=language, segmented=segmented)

    def parse(self, lines: Iterable[str], batch_size: int = 0) -> Iterator[Tree | None]:
        """The program runs once, for all the lines but the empty ones, which few parsers keep."""
        given = list(lines)
        sentences = [line for line in given if line]
        trees = iter(self._parse(sentences) if sentences else ())
        return (next(trees) if line else None for line in given)

    def _parse(self, sentences: list[str]) -> list[Tree | None]:
        with tempfile.TemporaryDirectory() as scratch:
            text, trees = Path(scratch, "text.txt"), Path(scratch, "trees.txt")
            write_lines(text, sentences)
            run_command(self._command, self._folder, text=text, trees=trees)
            try:
                return list(self._read(trees, enumerate(sentences)))
            except UserError as error:
                where = f"the output of `{self._command}`"
                raise UserError(error.cause, error.remedy, path=where, line=error.line) from None
