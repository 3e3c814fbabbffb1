"""Move a test set's own links onto the parser's words."""

from pathlib import Path

import numpy as np

from reorderlab.align.held_out import move_links
from reorderlab.align.pharaoh import read_links
from reorderlab.arrays import Ragged
from reorderlab.experiment.job import Stored, run
from reorderlab.io.lines import read_lines, split_words
from reorderlab.syntax.treebank import Treebank


def gold_links(text: Path, trees: Stored[Treebank]) -> Ragged:
    given = map(split_words, read_lines(text / "source.txt"))
    links = read_links(text / "alignment.txt")
    return Ragged.from_rows(map(move_links, links, given, trees.words), np.uint32)


run(gold_links)
