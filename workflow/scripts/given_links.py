"""Take the links that came with the corpus."""

from pathlib import Path

from reorderlab.align.pairs import Pairs
from reorderlab.align.pharaoh import read_links
from reorderlab.arrays import Ragged
from reorderlab.experiment.job import Stored, run


def given_links(text: Path, pairs: Stored[Pairs]) -> Ragged:
    return read_links(text / "alignment.txt").take(pairs.rows)


run(given_links)
