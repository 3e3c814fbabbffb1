"""The options of training a MaxEnt reordering model. A system has each, and passes all on."""

from pydantic import Field, PositiveInt

from reorderlab.settings import Btg, Settings


class MaxEntSettings(Settings):
    max_examples: Btg[PositiveInt] = 20_000_000
    """Stop reading training sentences when this many examples are distinct."""
    prior_variance: Btg[float] = Field(default=1.0, gt=0, allow_inf_nan=False)
    """The variance of the Gaussian prior on a model's weights. Less regularises more."""
