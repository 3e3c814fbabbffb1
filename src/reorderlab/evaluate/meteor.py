"""METEOR (Lavie & Agarwal 2007) with the original weights, over a language's kinds of match.

Words are matched greedily from the right, as NLTK does, and not for the fewest crossings.
"""

from collections import defaultdict
from collections.abc import Sequence

from reorderlab.languages.language import Matcher

ALPHA, BETA, GAMMA = 0.9, 3, 0.5

Words = Sequence[str]


def meteor(
    hypotheses: Sequence[Words], references: Sequence[Sequence[Words]], stages: Sequence[Matcher]
) -> float:
    """From 0 to 100, of the statistics summed over each sentence's best of `references[i]`."""
    best = [
        max((_statistics(words, choice, stages) for choice in choices), key=_score)
        for words, choices in zip(hypotheses, references, strict=True)
    ]
    return _score([sum(column) for column in zip(*best, strict=True)])


def _statistics(hypothesis: Words, reference: Words, stages: Sequence[Matcher]) -> list[int]:
    links: dict[int, int] = {}
    for stage in stages:
        # For each key, the unmatched words of the reference that have it, the rightmost last.
        taken, offered = set(links.values()), defaultdict(list)
        for j, word in enumerate(reference):
            if j not in taken:
                for key in stage(word):
                    offered[key].append(j)
        for i in reversed(range(len(hypothesis))):
            if i in links:
                continue
            choices = [offered[key] for key in stage(hypothesis[i])]
            for places in choices:
                while places and places[-1] in taken:
                    places.pop()
            if any(choices):
                links[i] = max(places[-1] for places in choices if places)
                taken.add(links[i])
    chunks = sum(links.get(i - 1) != j - 1 for i, j in links.items())
    return [len(links), chunks, len(hypothesis), len(reference)]


def _score(statistics: Sequence[int]) -> float:
    matches, chunks, length, reference_length = statistics
    if not matches:
        return 0.0
    harmonic_mean = matches / (ALPHA * reference_length + (1 - ALPHA) * length)
    return 100 * harmonic_mean * (1 - GAMMA * (chunks / matches) ** BETA)
