"""A KenLM model, opened for the decoders."""

import tempfile
from collections.abc import Sequence
from pathlib import Path

from reorderlab._native import search
from reorderlab.align.tags import END, START
from reorderlab.arrays import Array
from reorderlab.errors import UserError
from reorderlab.lm.binary import binarize, is_binary

# A passed-through word that spells a marker is an unknown word, not the marker.
_MARKERS = {START: "<s>", END: "</s>", "<s>": "<unk>", "</s>": "<unk>"}


class LanguageModel:
    def __init__(self, path: Path) -> None:
        """Map a KenLM binary, or convert an ARPA file on the way."""
        if is_binary(path):
            self.kenlm = _map(path)
            return
        with tempfile.TemporaryDirectory() as folder:
            binarize(path, Path(folder, "model"))
            self.kenlm = _map(Path(folder, "model"))

    def index(self, words: Sequence[str]) -> Array:
        return self.kenlm.index([_MARKERS.get(word, word) for word in words])


def _map(binary: Path) -> search.KenLm:
    try:
        return search.load_language_model(str(binary))
    except (RuntimeError, ValueError) as error:
        cause = f"the language model does not load ({str(error).splitlines()[-1]})"
        raise UserError(cause, "Give its ARPA file, or build it again.", path=binary) from None
