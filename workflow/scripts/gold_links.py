"""Move a test set's own links onto the parser's words."""

from pathlib import Path

import numpy as np

from reorderlab import store
from reorderlab.align.held_out import move_links
from reorderlab.align.pharaoh import read_links
from reorderlab.arrays import Ragged
from reorderlab.experiment.job import Job, run
from reorderlab.io.lines import read_lines, split_words
from reorderlab.syntax.treebank import Treebank


def gold_links(job: Job, text: Path, trees: Path) -> None:
    given = map(split_words, read_lines(text / "source.txt"))
    parsed, links = store.load(trees, Treebank).words, read_links(text / "alignment.txt")
    store.save(job.out, Ragged.from_rows(map(move_links, links, given, parsed), np.uint32))


run(gold_links)
