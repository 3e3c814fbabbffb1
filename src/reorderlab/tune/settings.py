"""The options of tuning."""

from typing import Literal

from pydantic import Field, PositiveInt

from reorderlab.settings import Settings


class TuningSettings(Settings):
    runs: int = Field(default=1, gt=0, le=1000)
    """How often to tune, each time with another seed. Later runs also vary each starting weight by
    up to 30%. Use 3 or more to measure tuning noise."""
    resample_dev: bool = False
    """Tune each run on its own draw of the dev set's documents, with replacement. Every system gets
    the same draws."""
    method: Literal["mert", "smoothed", "pro", "mira"] = "mert"
    """`mert` is the papers' method, made steady, and `smoothed` its slopes alone. `mira` is k-best
    MIRA."""
    iterations: PositiveInt = 12
    """The most decodings of the dev set. `mert` and `smoothed` usually take five.
    With 1, the weights stay as they start."""
    kbest: int = Field(default=100, gt=0, le=100_000)
    """How many different translations of a sentence each decoding gives the tuner."""
    restarts: int = Field(default=2, ge=0, le=10_000)
    """MERT: how many random starting points a far step tries."""
    random_directions: int = Field(default=8, ge=0, le=10_000)
    """MERT: how many random directions that searches, beside the axes."""
    max_step: float = Field(default=0.25, gt=0, allow_inf_nan=False)
    """MERT: how far a weight may move in a far step. Absolute weights sum to 1."""
