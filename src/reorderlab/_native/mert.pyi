from collections.abc import Sequence

from reorderlab.arrays import Array, Ragged
from reorderlab.tune.pool import Pool

def optimize(
    pool: Pool, starts: Array, directions: Array, lower: Array, upper: Array, threads: int, /
) -> tuple[Array, Array]:
    """From each start, line searches within the bounds until none gains: weights and BLEU."""

def line_search(pool: Pool, weights: Array, direction: Array, pull: float, /) -> float:
    """The step from 0.25 to 2 with the best BLEU, less `pull` times its squared distance from 1."""

def expectation(pool: Pool, weights: Array, /) -> tuple[Array, Array]:
    """The summed statistics of hypotheses drawn by exp(score), and a row of slopes for each."""

def mira(pool: Pool, weights: Array, orders: Array, max_update: float, decay: float, /) -> Array:
    """The averaged weights after each epoch; a row of `orders` lists an epoch's sentences."""

def count_matches(
    hypotheses: Ragged, offsets: Array, references: Sequence[Ragged], shortest: bool, /
) -> Array:
    """Each hypothesis's BLEU statistics; those of sentence `s` start at `offsets[s]`."""

def bleu(statistics: Array, /) -> float:
    """BLEU from 0 to 1, of summed statistics."""
