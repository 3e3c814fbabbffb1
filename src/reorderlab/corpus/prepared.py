"""Reading the folder of a prepared dev or test set."""

from pathlib import Path

import numpy as np

from reorderlab.arrays import Array
from reorderlab.io.lines import read_lines


def load_references(text: Path) -> list[list[str]]:
    count = len(list(text.glob("reference*.txt")))
    return [list(read_lines(text / f"reference{k}.txt")) for k in range(1, count + 1)]


def load_documents(text: Path) -> Array | None:
    """A number for each sentence's document, if the set says which that is."""
    path = text / "documents.txt"
    return np.unique(list(read_lines(path)), return_inverse=True)[1] if path.exists() else None
