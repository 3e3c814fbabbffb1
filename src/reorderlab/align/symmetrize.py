"""Moses's five ways to combine two directional alignments."""

from reorderlab._native import align
from reorderlab._native.align import Rule
from reorderlab.align.settings import Method
from reorderlab.arrays import Ragged

# Each starts from the intersection: whether it grows, and which links of the union it adds last.
_STEPS: dict[Method, tuple[bool, Rule]] = {
    "intersection": (False, Rule.NEVER),
    "union": (False, Rule.ALWAYS),
    "grow-diag": (True, Rule.NEVER),
    "grow-diag-final": (True, Rule.EITHER_UNALIGNED),
    "grow-diag-final-and": (True, Rule.BOTH_UNALIGNED),
}


def symmetrize(forward: Ragged, reverse: Ragged, method: Method) -> Ragged:
    """Combine packed source-target links. `forward` gives each target word at most one link."""
    return align.symmetrize(forward, reverse, *_STEPS[method])
