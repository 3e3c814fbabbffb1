"""The NIST score (Doddington 2002), as mteval-v13a computes it."""

import math
from collections import Counter
from collections.abc import Sequence

ORDER = 5
# The length penalty is one half when the output has two thirds of the reference length.
BETA = math.log(2) / math.log(1.5) ** 2

Words = Sequence[str]
Ngram = tuple[str, ...]


def nist(hypotheses: Sequence[Words], references: Sequence[Sequence[Words]]) -> float:
    """`references[i]` holds the references of sentence `i`."""
    frequency: Counter[Ngram] = Counter()
    matched: Counter[Ngram] = Counter()
    reference_length = 0.0
    for hypothesis, choices in zip(hypotheses, references, strict=True):
        ngrams = [_ngrams(choice) for choice in choices]
        allowed = Counter(ngrams[0])
        for others in ngrams[1:]:
            allowed |= Counter(others)
        matched.update(Counter(_ngrams(hypothesis)) & allowed)
        for choice, found in zip(choices, ngrams, strict=True):
            frequency.update(found)
            frequency[()] += len(choice)
        reference_length += sum(map(len, choices)) / len(choices)
    if not matched:
        return 0.0

    totals = [sum(max(0, len(words) - n) for words in hypotheses) for n in range(ORDER)]
    score = 0.0
    for ngram, count in matched.items():
        # mteval takes the context "0" for no context, since Perl reads it as false.
        context = () if ngram[:-1] == ("0",) else ngram[:-1]
        score += count * math.log2(frequency[context] / frequency[ngram]) / totals[len(ngram) - 1]
    return score * math.exp(-BETA * math.log(min(1, totals[0] / reference_length)) ** 2)


def _ngrams(words: Words) -> list[Ngram]:
    tails = [words[start:] for start in range(ORDER)]
    return [ngram for n in range(1, ORDER + 1) for ngram in zip(*tails[:n], strict=False)]
