from reorderlab.align.bitext import Bitext
from reorderlab.arrays import Array
from reorderlab.reordering.attributes import BoundTemplates

def examples(
    bitext: Bitext, every: bool, straight_rate: float, inverted_rate: float, seed: int, /
) -> tuple[Array, int, int]:
    """A sample, as the `int32` view of `EXAMPLE` rows; and the straight and inverted totals."""

def features(templates: BoundTemplates, lengths: Array, examples: Array, /) -> Array:
    """For each example and template, the feature's fingerprint, or 0 where none fires."""
