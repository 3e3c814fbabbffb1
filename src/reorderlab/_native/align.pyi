from enum import Enum

from reorderlab.arrays import Ragged

class Rule(Enum):
    NEVER = 0
    BOTH_UNALIGNED = 1
    EITHER_UNALIGNED = 2
    ALWAYS = 3

def symmetrize(forward: Ragged, reverse: Ragged, grow: bool, last_step: Rule, /) -> Ragged: ...
