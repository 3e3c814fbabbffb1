"""Write a set's links in Pharaoh's format."""

from reorderlab.align.pharaoh import write_links
from reorderlab.arrays import Ragged
from reorderlab.experiment.job import Job, Stored, run


def written_links(job: Job, links: Stored[Ragged]) -> None:
    write_links(job.out / "links.txt", links)


run(written_links)
