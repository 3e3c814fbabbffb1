from reorderlab.align.bitext import Bitext
from reorderlab.arrays import Array
from reorderlab.reordering.attributes import BoundTemplates

def examples(bitext: Bitext, every: bool, /) -> Array:
    """The `int32` view of `EXAMPLE` rows."""

def count_by_length(bitext: Bitext, every: bool, /) -> Array:
    """For each source length from 0, how many examples are straight and inverted."""

def features(templates: BoundTemplates, lengths: Array, examples: Array, /) -> Array:
    """For each example and template, the feature's fingerprint, or 0 where none fires."""

class VectorCounter:
    def add(self, bitext: Bitext, every: bool, templates: BoundTemplates, limit: int, /) -> int:
        """Count sentences' examples until there are `limit` vectors; return how many sentences."""

    def release(self) -> tuple[Array, Array, Array]:
        """The features, the flat columns and the counts of `Vectors`. The counter is left empty."""
