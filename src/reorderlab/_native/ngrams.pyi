from collections.abc import Callable, Sequence

from reorderlab.arrays import Array, Ragged

class Counts:
    def __init__(
        self,
        text: Ragged,
        skipped: Array,
        order: int,
        memory: int,
        folder: bytes,
        progress: Callable[[int, int], object],
        /,
    ) -> None: ...
    @property
    def histograms(self) -> list[list[int]]:
        """For each order: how many n-grams there are, then how many have the counts 1 to 4."""
    def write_arpa(
        self,
        discounts: Sequence[Sequence[float]],
        vocabulary: Sequence[str],
        write: Callable[[bytes], object],
        /,
    ) -> None: ...

def build_binary(arpa: bytes, binary: bytes, /) -> None: ...
def check_binary(binary: bytes, /) -> None: ...
