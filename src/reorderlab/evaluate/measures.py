"""What search notes beside a translation."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from reorderlab.arrays import Array, Ragged


@dataclass(frozen=True, eq=False)
class Measures:
    ratios: dict[str, tuple[float, int]]
    """Each figure as a sum and a count, so that shards can be joined."""
    ranks: Ragged
    """For each source word, the place of its phrase in the output."""
    work: Array
    """For each sentence, the number of candidates that were scored."""

    @classmethod
    def join(cls, shards: Sequence[Self]) -> Self:
        ratios = {
            name: (sum(s.ratios[name][0] for s in shards), sum(s.ratios[name][1] for s in shards))
            for name in shards[0].ratios
        }
        ranks = Ragged.concatenate([shard.ranks for shard in shards])
        return cls(ratios, ranks, np.concatenate([shard.work for shard in shards]))

    def means(self) -> dict[str, float]:
        return {name: total / count for name, (total, count) in self.ratios.items() if count}
