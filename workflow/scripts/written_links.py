"""Write a set's links in Pharaoh's format."""

from pathlib import Path

from reorderlab import store
from reorderlab.align.pharaoh import write_links
from reorderlab.arrays import Ragged
from reorderlab.experiment.job import Job, run


def written_links(job: Job, links: Path) -> None:
    write_links(job.out / "links.txt", store.load(links, Ragged))


run(written_links)
