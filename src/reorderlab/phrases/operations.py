"""The operation sequence model (Durrani et al. 2013): n-grams of what a translator does.

Its operations translate a word, leave a gap in the source, or jump. See native/common/operations.h.
"""

from pathlib import Path

import numpy as np

from reorderlab._native import operations as native
from reorderlab.align.bitext import Bitext
from reorderlab.arrays import Array, Text, unpack_links
from reorderlab.lm.estimate import DEFAULT_MEMORY_MB, Statistics, estimate

ORDER = 5


def operations_of(bitext: Bitext) -> Text:
    """Each pair's operations."""
    return Text(*native.of_sentences(bitext, _copied_once(bitext)))


def estimate_operations(
    bitext: Bitext, arpa: Path, memory_mb: float = DEFAULT_MEMORY_MB
) -> Statistics:
    return estimate(operations_of(bitext), ORDER, arpa, memory_mb=memory_mb)


def _copied_once(bitext: Bitext) -> Array:
    """For each source word, whether its only link in the corpus is to itself.

    These stand for the unknown words that search will pass through.
    """
    source, target = bitext.source, bitext.target
    rows = np.repeat(np.arange(len(bitext)), bitext.links.lengths)
    in_source, in_target = unpack_links(bitext.links.values)
    words = source.ids.values[source.ids.offsets[rows] + in_source]
    places = target.ids.offsets[rows] + in_target
    alone = (np.bincount(words)[words] == 1) & (np.bincount(places)[places] == 1)
    copied = np.zeros(len(source.vocabulary), bool)
    for word, other in zip(words[alone], target.ids.values[places[alone]], strict=True):
        copied[word] = source.vocabulary[word] == target.vocabulary[other]
    return copied
