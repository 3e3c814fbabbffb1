"""Cluster the target words."""

from pathlib import Path

from reorderlab.align.pairs import load_target
from reorderlab.experiment.job import run
from reorderlab.lm.classes import WordClasses, cluster


def word_classes(target_side: Path, count: int, seed: int) -> WordClasses:
    return cluster(load_target(target_side).text, count, seed=seed)


run(word_classes)
