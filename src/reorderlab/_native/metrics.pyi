from reorderlab.arrays import Array, Ragged

def edits(hypotheses: Ragged, references: Ragged, /) -> Array:
    """TER's number of edits for each pair of rows."""

def reference_places(hypothesis: Array, reference: Array, /) -> Array:
    """For RIBES: where the reference has each word of the hypothesis that can be placed."""

def shuffled_sums(statistics: Array, drawn: int, trials: int, seed: int, /) -> Array:
    """For each trial, the sum over sentences of `drawn` outputs taken without replacement.

    `statistics` is `int32`, sentences x outputs x BLEU's ten statistics.
    """
