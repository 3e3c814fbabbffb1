"""The options of the scorer `pairwise`."""

from pathlib import Path

from pydantic import Field, NonNegativeInt, PositiveInt

from reorderlab.align.settings import Method
from reorderlab.settings import Settings


class PairwiseSettings(Settings):
    size: int = Field(default=96, ge=2, le=4096)
    """The units of the LSTM, in each direction and layer."""
    layers: int = Field(default=2, ge=1, le=8)
    """The layers of the LSTM."""
    epochs: PositiveInt = 3
    """The most passes. It stops at the first that does no better on held-out pairs, and keeps the
    best."""
    max_pairs: PositiveInt | None = None
    """Learn from a sample of this many sentence pairs. By default, from all."""
    symmetrization: Method = "grow-diag-final-and"
    """How it combines the two directions of `eflomal` or `fast`. Other links stay as they are."""
    swap_bias: float = Field(default=1.0, ge=-10, le=10)
    """Added in search to the log odds of each swap, since aligners teach too few. `preorder` does
    not use it."""
    encoder: str | None = Field(default=None, min_length=1)
    """A pretrained encoder to start from: a folder, or a name on the Hugging Face hub."""
    seed: NonNegativeInt | None = None
    """Seeds the starting weights and the order of examples. By default, the experiment's."""
    gpu: bool = False
    """Train and score on a GPU, which the jobs then ask Snakemake for as `gpu`. This is
    untested."""

    @property
    def encoder_folder(self) -> Path | None:
        """The encoder, if it is a folder of the user's."""
        folder = self.encoder and Path(self.encoder).expanduser()
        return folder if folder and folder.is_dir() else None
