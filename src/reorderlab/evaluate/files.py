"""Translations and references, read from files of one sentence a line."""

from collections.abc import Sequence
from pathlib import Path

from reorderlab.corpus.lines import read_parallel
from reorderlab.errors import UserError


def read_texts(paths: Sequence[Path]) -> list[Sequence[str]]:
    """The lines of each file; all must have equally many."""
    rows = list(read_parallel(*paths))
    if not rows:
        raise UserError("the file is empty", "Give one sentence a line.", path=paths[0])
    return list(zip(*rows, strict=True))
