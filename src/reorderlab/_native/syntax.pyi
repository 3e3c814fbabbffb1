import enum

from reorderlab.arrays import Array, Ragged
from reorderlab.syntax.treebank import Treebank

NULL: int

class Context(enum.Enum):
    NONE = 0
    NEIGHBOUR = 1
    BOUNDARY = 2
    BOUNDARY_OR_SIBLING = 3

def annotate(treebank: Treebank, context: Context) -> tuple[Ragged, Array, Array, Array, Array]:
    """For each span: head word, head tag, label and whether it is a constituent. Then the left
    context, centre and right context of each label: tags count first, then phrase labels."""
