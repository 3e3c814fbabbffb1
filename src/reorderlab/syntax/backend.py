"""What a parser's back end supplies, and the promises that are kept for it."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from pathlib import Path

from reorderlab.errors import UserError
from reorderlab.io.lines import split_words
from reorderlab.syntax.tree import MAX_DEPTH, Tree, flat_tree

MAX_WORDS = 300
"""A longer line is segmented but not parsed."""


class Parser(ABC):
    """A back end supplies `segment` and `parse_words`; the promises of `parse` are kept here."""

    def __init__(self, segmented: bool) -> None:
        self._segmented = segmented

    @abstractmethod
    def segment(self, lines: Sequence[str]) -> list[list[str]]:
        """The words of each line."""

    @abstractmethod
    def parse_words(self, sentences: Sequence[Sequence[str]]) -> list[Tree]:
        """A tree for each sentence, of which none is empty."""

    def parse(self, lines: Iterable[str], batch_size: int = 64) -> Iterator[Tree | None]:
        """One tree for each normalised line: None if it is empty, a flat tree if it has no parse.

        It reads `batch_size` lines ahead, so someone typing lines needs a size of 1.
        """
        stream = iter(lines)
        while batch := list(islice(stream, batch_size)):
            sentences = list(map(split_words, batch)) if self._segmented else self.segment(batch)
            fitting = [words for words in sentences if 0 < len(words) <= MAX_WORDS]
            trees = iter(self.parse_words(fitting) if fitting else [])
            for words in sentences:
                tree = next(trees) if 0 < len(words) <= MAX_WORDS else None
                if tree and tree.words() == words and tree.depth() <= MAX_DEPTH:
                    yield tree
                else:
                    yield flat_tree(words) if words else None


def missing_model(folder: Path, cause: str) -> UserError:
    remedy = (
        "Name another folder, or none: `reorderlab parse` fetches the standard model. "
        "If this folder is in reorderlab's cache, delete it."
    )
    return UserError(f"no parser model here: {cause}", remedy, path=folder)
