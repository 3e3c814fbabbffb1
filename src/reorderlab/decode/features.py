"""The decoders' features: each one's name and starting weight, in the order of the kernels."""

from collections.abc import Collection, Mapping
from typing import NamedTuple

from reorderlab.phrases.table import SCORES
from reorderlab.scorers.scores import OrderScores


class Feature(NamedTuple):
    name: str
    weight: float
    """Where tuning starts: Moses's weight, if it has the feature."""
    guides: bool = False
    """Search relies on it to rank candidates, so its weight must stay positive."""


# As in Moses, a phrase counts 1 and a word counts -1.
PHRASES, WORDS, UNKNOWN = Feature("phrases", 0.2), Feature("words", -1), Feature("unknown", 0.5)
PENALTIES = (PHRASES, WORDS, UNKNOWN)
DISTORTION, LATTICE = Feature("distortion", 0.3, guides=True), Feature("lattice", 0.3, guides=True)
ORIENTATIONS = tuple(
    f"{direction} {orientation}"
    for direction in ("previous", "next")
    for orientation in ("monotone", "swap", "discontinuous")
)


def language_model(name: str, among: int = 1) -> Feature:
    """Models of one kind share a starting weight."""
    return Feature(f"lm {name}", 0.5 / among, guides=True)


def shared_features(scores: int, language_models: Collection[str]) -> list[Feature]:
    """Those that come before a decoder's own, for a table with so many scores."""
    names = SCORES if scores == len(SCORES) else [f"score {n}" for n in range(scores)]
    models = (language_model(name, len(language_models)) for name in language_models)
    return [*(Feature(name, 0.2) for name in names), *PENALTIES, *models]


def btg_features(models: Collection[str]) -> list[Feature]:
    return [Feature(f"reordering {name}", 1.5 / len(models), guides=True) for name in models]


def phrase_based_features(lexicalized: bool) -> list[Feature]:
    return [DISTORTION, LATTICE, *(Feature(name, 0.3) for name in ORIENTATIONS if lexicalized)]


def scorer(name: str, weight: float = 0) -> Feature:
    return Feature(f"scorer {name}", weight, guides=True)


def scorer_features(scores: Mapping[str, OrderScores]) -> list[Feature]:
    """They come last, for either decoder."""
    return [scorer(name, each.weight) for name, each in scores.items()]
