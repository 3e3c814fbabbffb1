"""The options of tuning."""

from typing import Literal

from pydantic import Field, PositiveInt

from reorderlab.settings import Settings

MERT_OPTIONS = {"restarts", "random_directions", "max_step"}
"""A system that sets one of these, and no `method`, is tuned by MERT."""


class TuningSettings(Settings):
    runs: int = Field(default=1, gt=0, le=1000)
    """How often to tune each system, each time with another seed."""
    resample_dev: bool = False
    """Tune each run on its own draw of the dev set's documents, the same for every system."""
    method: Literal["smoothed", "mert", "pro", "mira"] = "smoothed"
    """Minimum error training on a smoothed surface, Och's MERT, PRO or k-best MIRA."""
    iterations: PositiveInt = 10
    """The most times that the dev set is decoded."""
    kbest: int = Field(default=100, gt=0, le=100_000)
    """The distinct translations that each decoding adds for a sentence."""
    restarts: int = Field(default=2, ge=0, le=10_000)
    """MERT: random starting points, beside the current weights and expected BLEU's best."""
    random_directions: int = Field(default=8, ge=0, le=10_000)
    """MERT: random directions to search, beside the axes."""
    max_step: float = Field(default=0.1, gt=0, allow_inf_nan=False)
    """MERT: how far a weight may move in one iteration. Absolute weights sum to 1."""
