from collections.abc import Sequence

from reorderlab.arrays import Array, Ragged
from reorderlab.decode.btg import Grammar
from reorderlab.decode.options import Options
from reorderlab.decode.phrase_based import StackModel

class KenLm:
    def index(self, words: Sequence[str], /) -> Array:
        """The model's `uint32` id of each word; 0 is `<unk>`."""

def load_language_model(path: str, /) -> KenLm: ...

class _Decoder:
    def decode(
        self,
        weights: Array,
        beam: int,
        pop_limit: int,
        threshold: float,
        table_limit: int,
        k: int,
        distinct: bool,
        steps: bool,
        threads: int,
        /,
    ) -> tuple[Array, Ragged, Array, Array, Ragged, Array]:
        """Each sentence's offset among the hypotheses; their words, features, scores and steps;
        and the number of candidates scored for each sentence."""

class BtgDecoder(_Decoder):
    def __init__(
        self,
        options: Options,
        language_models: Sequence[tuple[KenLm, Array]],
        model: Grammar,
        features: Sequence[str],
        /,
    ) -> None: ...

class StackDecoder(_Decoder):
    def __init__(
        self,
        options: Options,
        language_models: Sequence[tuple[KenLm, Array]],
        model: StackModel,
        features: Sequence[str],
        /,
    ) -> None: ...
