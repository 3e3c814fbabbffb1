from reorderlab.align.bitext import Bitext
from reorderlab.arrays import Array, Ragged

def of_sentences(bitext: Bitext, copied: Array, /) -> tuple[Ragged, list[str]]:
    """Each pair's operations as ids, and their names. `copied` is by source word."""

def of_phrases(phrases: Bitext, begins: list[int], /) -> list[list[str]]:
    """The operations of each phrase of one translation. `begins` has their places in its source."""
