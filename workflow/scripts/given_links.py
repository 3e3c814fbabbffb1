"""Take the links that came with the corpus."""

from pathlib import Path

from reorderlab import store
from reorderlab.align.pairs import Pairs
from reorderlab.align.pharaoh import read_links
from reorderlab.experiment.job import Job, run


def given_links(job: Job, text: Path, pairs: Path) -> None:
    store.save(job.out, read_links(text / "alignment.txt").take(store.load(pairs, Pairs).rows))


run(given_links)
