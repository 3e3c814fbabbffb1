"""Translations and references, read from files of one sentence a line."""

from collections.abc import Sequence
from pathlib import Path

from reorderlab.corpus.formats import recognize
from reorderlab.corpus.lines import read_parallel
from reorderlab.errors import UserError


def read_texts(paths: Sequence[Path]) -> list[Sequence[str]]:
    """The lines of each file; all must have equally many."""
    for path in paths:
        # Markup would count as matching words. A pipe cannot be looked at and then read.
        if path.is_file() and (kind := recognize(path, None)) != "text":
            remedy = "Give one sentence a line, as in an experiment's tests/ folder."
            raise UserError(f"the file is {kind}, not plain text", remedy, path=path)
    rows = list(read_parallel(*paths))
    if not rows:
        raise UserError("the file is empty", "Give one sentence a line.", path=paths[0])
    return list(zip(*rows, strict=True))
