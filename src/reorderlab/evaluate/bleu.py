"""BLEU as sacrebleu computes it, kept as statistics that add up over sentences."""

from collections.abc import Sequence

import numpy as np
from sacrebleu.metrics.bleu import BLEU

from reorderlab.arrays import Array
from reorderlab.evaluate.settings import Brevity

ORDER = 4


def bleu_statistics(
    hypotheses: Sequence[str],
    references: Sequence[Sequence[str]],
    brevity: Brevity,
    lowercase: bool,
    tokenizer: str,
) -> Array:
    """A row for each sentence: its length, the reference length, four matches, four totals.

    `references[i]` holds the references of sentence `i`.
    """
    # The effective order does not touch the counts; without it, sacrebleu warns at each sentence.
    metric = BLEU(effective_order=True, tokenize=tokenizer)
    rows = []
    for hypothesis, choices in zip(hypotheses, references, strict=True):
        if lowercase:
            hypothesis, choices = hypothesis.lower(), [choice.lower() for choice in choices]
        score = metric.sentence_score(hypothesis, choices)
        length = score.ref_len
        if brevity == "shortest":
            length = min(len(metric.tokenizer(choice.rstrip()).split()) for choice in choices)
        rows.append([score.sys_len, length, *score.counts, *score.totals])
    return np.array(rows, np.int32).reshape(-1, 2 + 2 * ORDER)


def bleu(sums: Array) -> Array:
    """BLEU from 0 to 100, for any number of summed statistics along the last axis."""
    length, reference_length = sums[..., 0], sums[..., 1]
    matches, totals = sums[..., 2 : 2 + ORDER], sums[..., 2 + ORDER :]
    # mteval's smoothing: the k-th order without a match counts 1 / 2^k.
    smoothed = np.where(matches > 0, matches, 0.5 ** np.cumsum(matches == 0, axis=-1))
    with np.errstate(divide="ignore", invalid="ignore"):
        logarithm = np.log(smoothed / totals).mean(axis=-1)
        logarithm += np.minimum(0, 1 - reference_length / length)
    return np.where((matches[..., 0] > 0) & (totals[..., -1] > 0), 100 * np.exp(logarithm), 0.0)


def sentence_bleu(row: list[int]) -> float:
    """Of one row of statistics. An order that the sentence is too short for does not count."""
    matches, totals = row[2 : 2 + ORDER], row[2 + ORDER :]
    return BLEU.compute_bleu(matches, totals, row[0], row[1], "exp", effective_order=True).score


def bleu_by_length(
    runs: Sequence[Array], lengths: Array, limits: Sequence[int] = (10, 20, 30, 40)
) -> dict[str, tuple[int, float]]:
    """The number of sentences and the mean BLEU over runs, for each range of source lengths."""
    firsts = [1, *(limit + 1 for limit in limits)]
    names = [f"{first}-{last}" for first, last in zip(firsts, limits, strict=False)]
    groups, statistics = np.searchsorted(limits, lengths), np.stack(runs)
    return {
        name: (int(chosen.sum()), float(bleu(statistics[:, chosen].sum(axis=1)).mean()))
        for group, name in enumerate([*names, f"{firsts[-1]}+"])
        if (chosen := groups == group).any()
    }
