"""Keep a scorer with the files that it reads, and train it if it learns."""

from pathlib import Path

from reorderlab import store
from reorderlab.align.pairs import load_bitext
from reorderlab.experiment.job import Job, run
from reorderlab.scorers.pairs import AlignedPairs
from reorderlab.scorers.pairwise.settings import PairwiseSettings
from reorderlab.scorers.trained import StoredScorer, store_pairwise, store_scorer


def scorer(
    job: Job,
    name: str,
    file: Path | None = None,
    pairwise: PairwiseSettings | None = None,
    pairs: Path | None = None,
    links: Path | None = None,
    seed: int = 0,
) -> None:
    aligned = AlignedPairs(*load_bitext(pairs, links)) if pairs and links else None
    if file:
        store_scorer(file, name, aligned, seed, job.out)
    elif pairwise and aligned is not None:
        store_pairwise(pairwise, aligned, seed, job.out)
    else:
        store.save(job.out, StoredScorer(name, code=None))


run(scorer)
