"""Symmetrise the two directions."""

from reorderlab.align.aligner import Directional
from reorderlab.align.settings import Method
from reorderlab.align.symmetrize import symmetrize
from reorderlab.arrays import Ragged
from reorderlab.experiment.job import Stored, run


def links(directions: list[Stored[Directional]], method: Method) -> Ragged:
    forward, reverse = directions
    return symmetrize(forward.links, reverse.links, method)


run(links)
