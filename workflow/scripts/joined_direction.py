"""Join the shards of a direction."""

from reorderlab.align.aligner import Directional
from reorderlab.experiment.job import Stored, run


def joined_direction(pieces: list[Stored[Directional]]) -> Directional:
    return Directional.join(pieces)


run(joined_direction)
