from reorderlab.align.bitext import Bitext
from reorderlab.arrays import Array, Ragged
from reorderlab.phrases.lexicon import Lexicon
from reorderlab.phrases.table import PhraseTable

def extract(bitext: Bitext, max_length: int, hierarchical: bool, /) -> Array:
    """Every occurrence of a phrase pair, as the `uint64` view of an `OCCURRENCE` array."""

def weigh_pairs(
    bitext: Bitext, lexicon: Lexicon, occurrences: Array, pairs: Array, /
) -> tuple[Array, Ragged]:
    """lex(f|e), lex(e|f) and the links of each run `occurrences[pairs[p]:pairs[p + 1]]`."""

def rank(words: Array, starts: Array, lengths: Array, /) -> Array:
    """Each phrase's rank among the distinct ones, in the order of their word ids."""

def find(phrases: Ragged, wanted: Ragged, ranges: Array, /) -> Array:
    """The row of each wanted phrase within its range of sorted rows, or -1."""

def match(
    phrases: Ragged, words: Array, successors: Array, max_length: int, /
) -> tuple[Array, Ragged]:
    """The row and the arcs of each path that spells a phrase; -1 for a word with no entry."""

class MosesWriter:
    """Spells the pairs of the source phrases `[begin, end)` as lines of Moses's tables."""

    def __init__(self, table: PhraseTable, /) -> None: ...
    def phrase_lines(self, begin: int, end: int, /) -> bytes: ...
    def reordering_lines(self, begin: int, end: int, /) -> bytes: ...
