"""Pair the trees with their translations."""

from pathlib import Path

import numpy as np

from reorderlab.align.pairs import Pairs, load_target
from reorderlab.errors import UserError
from reorderlab.experiment.job import Job, Stored, log, run
from reorderlab.syntax.treebank import Treebank


def pairs(job: Job, shards: list[Stored[Treebank]], target_side: Path) -> Pairs:
    """As in the LABTG paper, a training pair whose parse failed is dropped."""
    treebank = Treebank.concatenate(shards)
    target = load_target(target_side)
    usable = ~treebank.failed & (treebank.words.ids.lengths > 0)
    kept = np.flatnonzero(usable[target.rows] & (target.text.ids.lengths > 0))
    if not len(kept):
        raise UserError("no training sentence has a parse", "Check the parser or the trees.")
    parsed = Pairs(treebank.take(target.rows[kept]), target.text.take(kept), target.rows[kept])
    statistics = {
        "pairs": len(kept),
        "unparsed": len(target.rows) - len(kept),
        "source_words": len(parsed.treebank.words.ids.values),
        "target_words": len(parsed.target.ids.values),
    }
    log.info("Kept %(pairs)d pairs, and dropped %(unparsed)d without a parse", statistics)
    job.note(statistics)
    return parsed


run(pairs)
