"""Align a test set to its first reference. No model is ever trained on these links."""

from pathlib import Path

import numpy as np

from reorderlab.align.aligner import align
from reorderlab.align.held_out import reference_words
from reorderlab.align.pairs import Pairs
from reorderlab.align.symmetrize import symmetrize
from reorderlab.arrays import Ragged, Text
from reorderlab.experiment.job import Stored, run
from reorderlab.syntax.treebank import Treebank
from reorderlab.target.conventions import Conventions

# A test set is too small to be aligned alone, so this many training pairs go with it.
_SUPPORTING_PAIRS = 50_000


def reference_links(
    pairs: Stored[Pairs],
    target_side: Stored[Conventions],
    text: Path,
    trees: Stored[Treebank],
    seed: int,
) -> Ragged:
    tested = reference_words(text, target_side, pairs.target.vocabulary)
    rows = np.arange(0, len(pairs.target), len(pairs.target) // _SUPPORTING_PAIRS + 1)
    source = Text.concatenate([trees.words, pairs.treebank.words.take(rows)])
    target = Text.concatenate([tested, pairs.target.take(rows)])
    source, target = source.map(str.lower), target.map(str.lower)
    forward, reverse = (
        align(
            source, target, reverse=way, aligner="eflomal", seed=seed, max_pairs=len(source)
        ).links
        for way in (False, True)
    )
    # Only the surest links: a stray one would move its word's place in the reference.
    return symmetrize(forward, reverse, "intersection").take(np.arange(len(tested)))


run(reference_links)
