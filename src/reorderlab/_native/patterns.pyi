from reorderlab.arrays import Array, Ragged
from reorderlab.syntax.treebank import Treebank

# `symbols` gives a treelet's number for each of the treebank's tags, and then for each label.

def best_paths(edges: Ragged, scores: Ragged, lengths: Array, jump: float, gap: float, /) -> Ragged:
    """The best path of each sentence pair. An edge is four positions, and has seven scores: its
    own, and one for each orientation to the previous phrase and to the next."""

def extract(
    treebank: Treebank,
    symbols: Array,
    alignments: Ragged,
    max_expansion: int,
    min_nodes: int,
    max_nodes: int,
    /,
) -> tuple[Ragged, Array, Ragged, Array, Array, int]:
    """The treelets that are kept, their reorderings, their schemes and each scheme's count; the
    numbers of nodes and of schemes of every treelet; and the number of pairs with a swap."""

def count_matches(treebank: Treebank, symbols: Array, treelets: Ragged, /) -> Array: ...
def find_matches(
    treebank: Treebank, symbols: Array, treelets: Ragged, max_span: int, /
) -> tuple[Ragged, Ragged]:
    """The treelets that match in each sentence; and for each match, the bounds of its leaves."""
