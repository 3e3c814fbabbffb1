"""The NIST score (Doddington 2002), as mteval-v13a computes it."""

import math
from collections.abc import Sequence
from itertools import chain

import numpy as np

from reorderlab.arrays import Text

ORDER = 5
# The length penalty is one half when the output has two thirds of the reference length.
BETA = math.log(2) / math.log(1.5) ** 2


def nist(hypotheses: Sequence[str], references: Sequence[Sequence[str]]) -> float:
    """Of tokenised lines; `references[i]` holds the references of sentence `i`."""
    text = Text.encode(map(str.split, chain(hypotheses, *references)))
    size, counts = len(hypotheses), np.array([len(choices) for choices in references])
    sentence = np.append(np.arange(size), np.repeat(np.arange(size), counts))
    words, lengths = text.ids.values, text.ids.lengths
    rows = np.repeat(np.arange(len(text), dtype=np.int32), lengths)

    # An n-gram is numbered from the number of its prefix and its last word.
    starts, ngrams = np.arange(len(words), dtype=np.int32), np.zeros(len(words), np.int64)
    contexts, score = np.array([lengths[size:].sum()]), 0.0
    for n in range(ORDER):
        fits = starts + n < text.ids.offsets[rows[starts] + 1]
        starts = starts[fits]
        keys = ngrams[fits] * len(text.vocabulary) + words[starts + n]
        keys, ngrams = np.unique(keys, return_inverse=True)
        row = rows[starts].astype(np.int64)
        frequency = np.bincount(ngrams[row >= size], minlength=len(keys))
        found, times = np.unique(row * len(keys) + ngrams, return_counts=True)
        row, ngram = np.divmod(found, max(len(keys), 1))
        found, ours = sentence[row] * len(keys) + ngram, np.count_nonzero(row < size)
        if ours:
            places = np.searchsorted(found[:ours], found[ours:]).clip(max=ours - 1)
            allowed = np.zeros(ours, np.int64)
            np.maximum.at(allowed, places, times[ours:] * (found[places] == found[ours:]))
            matched, ngram = (
                np.minimum(times[:ours], allowed)[allowed > 0],
                ngram[:ours][allowed > 0],
            )
            information = np.log2(contexts[keys[ngram] // len(text.vocabulary)] / frequency[ngram])
            score += matched @ information / times[:ours].sum()
        contexts = frequency.copy()
        if n == 0 and "0" in text.vocabulary:
            # mteval takes the context "0" for no context, since Perl reads it as false.
            contexts[text.vocabulary.index("0")] = lengths[size:].sum()
    if not score:
        return 0.0
    ratio = lengths[:size].sum() / (lengths[size:] / counts[sentence[size:]]).sum()
    return float(score * math.exp(-BETA * math.log(min(1, ratio)) ** 2))
