"""How translations are scored."""

from typing import Literal, get_args

from reorderlab.settings import Settings

Brevity = Literal["closest", "shortest"]
BleuMetric = Literal["bleu", "bleu-lc"]
OtherMetric = Literal["nist", "meteor", "chrf", "ter", "ribes"]


class MetricSettings(Settings):
    brevity: Brevity = "closest"
    """Which reference's length BLEU's brevity penalty uses; mteval used the shortest until v13."""
    metrics: tuple[OtherMetric, ...] = get_args(OtherMetric)
    """What to compute beside cased and lower-cased BLEU. METEOR downloads WordNet once."""
    order_aligner: Literal["encoder"] | None = None
    """With `encoder`, LaBSE aligns references and `outputs`, for tau and the oracle. By default,
    what the system's own aligner has learnt is applied to them."""
