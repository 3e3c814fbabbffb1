"""Translations and references, read from files of one sentence a line."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from reorderlab.arrays import Array
from reorderlab.corpus.formats import recognize
from reorderlab.errors import UserError
from reorderlab.io.lines import read_lines, read_parallel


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


def read_documents(path: Path, sentences: int) -> Array:
    """A number for each sentence's document, from a file of one name a line."""
    names = [line.strip() for line in read_lines(path)]
    remedy = "Give the name of each sentence's document, one a line."
    if len(names) != sentences:
        raise UserError(f"it has {len(names)} lines for {sentences} sentences", remedy, path=path)
    if "" in names:
        raise UserError(f"line {names.index('') + 1} is empty", remedy, path=path)
    return np.unique(names, return_inverse=True)[1]
