"""Interpolated modified Kneser-Ney estimation (Chen and Goodman 1998), as KenLM's lmplz does it."""

import logging
import os
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import TypedDict

import numpy as np

from reorderlab._native.ngrams import Counts
from reorderlab.arrays import Text
from reorderlab.errors import UserError
from reorderlab.io.lines import create, is_special

logger = logging.getLogger(__name__)

ORDERS = range(2, 7)
DEFAULT_MEMORY_MB = 2000
FALLBACK_DISCOUNTS = (0.5, 1.0, 1.5)
MARKERS = ("<s>", "</s>", "<unk>", "<UNK>")  # KenLM reads the last two as one word


class Statistics(TypedDict):
    """What a model was made from, and how. Lists start with the unigrams."""

    sentences: int
    ngrams: list[int]
    discounts: list[list[float]]
    """What is taken from a count of 1, of 2, and of 3 or more."""
    fallback: list[int]
    """The orders whose discounts could not be estimated."""


def estimate(
    text: Text, order: int, arpa: Path, *, memory_mb: float = DEFAULT_MEMORY_MB
) -> Statistics:
    """Write a model of `text` to `arpa`, gzipped if its name ends in `.gz`.

    N-grams take at most `memory_mb` beside the text and its vocabulary, or 20 bytes for each
    occurrence of the commonest word if that is more. The rest wait on disk, next to `arpa`.
    """
    if order not in ORDERS:
        cause = f"a language model cannot have order {order}"
        raise UserError(cause, f"Choose an order from {ORDERS[0]} to {ORDERS[-1]}.")
    skipped = np.array([word in MARKERS for word in text.vocabulary], np.uint8)
    _warn_of_markers(text, np.flatnonzero(skipped).tolist())

    scratch = tempfile.gettempdir() if is_special(arpa) else arpa.parent
    with create(arpa) as stream:
        memory = int(memory_mb * 2**20)
        counts = Counts(text.ids, skipped, order, memory, os.fsencode(scratch), _log_progress)
        ngrams = [histogram[0] for histogram in counts.histograms]
        if ngrams[0] < 2:  # </s> is always there
            cause = "the language model's text has no words"
            raise UserError(cause, "Give tokenised text, one sentence a line.")
        ngrams[0] += 2  # <s> and <unk>

        estimated = [_discounts(histogram[1:]) for histogram in counts.histograms]
        discounts = [row or list(FALLBACK_DISCOUNTS) for row in estimated]
        fallback = [n for n, row in enumerate(estimated, 1) if row is None]
        if fallback:
            logger.warning(
                "the text is too small or too repetitive to estimate discounts for "
                "order %s; using the fallback discounts %s",
                ", ".join(map(str, fallback)),
                FALLBACK_DISCOUNTS,
            )
        logger.info("Writing %s n-grams", f"{sum(ngrams):,}")
        counts.write_arpa(discounts, text.vocabulary, stream.write)
    return Statistics(sentences=len(text), ngrams=ngrams, discounts=discounts, fallback=fallback)


def _discounts(counts_of_counts: Sequence[int]) -> list[float] | None:
    """Chen and Goodman's estimates, from the numbers of n-grams with the counts 1 to 4."""
    n = dict(enumerate(counts_of_counts, 1))
    if not (n[1] and n[2] and n[3]):
        return None
    y = n[1] / (n[1] + 2 * n[2])
    discounts = [k - (k + 1) * y * n[k + 1] / n[k] for k in (1, 2, 3)]
    return discounts if min(discounts) > 0 else None


def _warn_of_markers(text: Text, markers: list[int]) -> None:
    for marker in markers:
        found = text.ids.values == marker
        if found.any():
            logger.warning(
                "skipping %s, which the model reserves (%d in the text, from line %d)",
                text.vocabulary[marker],
                np.count_nonzero(found),
                np.searchsorted(text.ids.offsets, found.argmax(), side="right"),
            )


def _log_progress(done: int, shards: int) -> None:
    if shards > 1:
        logger.info("Counted shard %d of %d", done, shards)
