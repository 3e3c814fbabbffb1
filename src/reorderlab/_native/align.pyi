from enum import Enum

from reorderlab.arrays import Array, Ragged

class Rule(Enum):
    NEVER = 0
    BOTH_UNALIGNED = 1
    EITHER_UNALIGNED = 2
    ALWAYS = 3

class DiagonalModel:
    def __init__(self, given: Ragged, predicted: Ragged, /) -> None: ...
    def train(self) -> None: ...
    def align(self) -> tuple[Array, Array]:
        """Each predicted word's position from 1 (0 for none), and each pair's log probability."""

def symmetrize(forward: Ragged, reverse: Ragged, grow: bool, last_step: Rule, /) -> Ragged: ...
