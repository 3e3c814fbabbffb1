"""Write the target side as the models do."""

from pathlib import Path

import numpy as np

from reorderlab import store
from reorderlab.align.pairs import TargetSide
from reorderlab.experiment.job import Job, run
from reorderlab.languages.pair import Codes
from reorderlab.target.conventions import Casing, Conventions, learn_conventions


def target_side(
    job: Job, text: Path, casing: Casing, tokenized: bool, share: float, languages: Codes
) -> Conventions:
    conventions, target = learn_conventions(text / "target.txt", casing, tokenized, languages)
    # One fixed shuffle, so that a smaller share lies within a larger.
    shuffled = np.random.default_rng(0).permutation(len(target))
    rows = np.sort(shuffled[: max(round(share * len(target)), 1)])
    store.save(job.out / "target", TargetSide(target.take(rows).compact(), rows))
    return conventions


run(target_side)
