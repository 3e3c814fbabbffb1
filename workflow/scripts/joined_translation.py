"""Join the shards of a translation."""

from pathlib import Path

from reorderlab import store
from reorderlab.evaluate.measures import Measures
from reorderlab.experiment.job import Job, run


def joined_translation(job: Job, pieces: list[Path]) -> Measures:
    for name in ("translation.txt", "explanations.jsonl.gz"):
        if (pieces[0] / name).exists():  # Gzip files, too, may be laid end to end.
            (job.out / name).write_bytes(b"".join((piece / name).read_bytes() for piece in pieces))
    return Measures.join([store.load(piece, Measures) for piece in pieces])


run(joined_translation)
