"""The features of the decoders' log-linear model: their names, order and starting weights.

An option of decode/settings.py declares the features that it switches on. The kernels in
native/search/ find theirs in the list by name.
"""

from collections.abc import Collection, Iterable, Mapping
from typing import NamedTuple

from reorderlab.phrases.table import SCORES


class Feature(NamedTuple):
    name: str
    weight: float
    """Where tuning starts."""
    guides: bool = False
    """Search relies on it to choose a word order, so its weight must stay positive."""


# As in Moses, a phrase counts 1 and a word counts -1.
PHRASES = Feature("phrases", 0.2)
WORDS = Feature("words", -1)
UNKNOWN = Feature("unknown", 0.5)
PENALTIES = (PHRASES, WORDS, UNKNOWN)
"""The features of a phrase pair alone, beside its table's scores. options.py computes them."""

DISTORTION = Feature("distortion", 0.3, guides=True)
LATTICE = Feature("lattice", 0.3, guides=True)


def _orientations(*jumps: str) -> tuple[str, ...]:
    kinds = ("monotone", "swap", *jumps)
    return tuple(f"{side} {kind}" for side in ("previous", "next") for kind in kinds)


ORIENTATIONS = _orientations("discontinuous")
"""The names of the lexicalised reordering model's features."""
HIERARCHICAL_ORIENTATIONS = _orientations("left", "right")
OPERATIONS = (
    Feature("operations", 0.15, guides=True),
    *(Feature(name, 0) for name in ("gap width", "gaps", "open gaps", "unlinked source words")),
)
"""The operation sequence model's log probability and counts, in Moses's order."""


def language_model(name: str, among: int = 1) -> Feature:
    return Feature(f"lm {name}", 0.5 / among, guides=True)


def scorer(name: str, weight: float = 0) -> Feature:
    return Feature(f"scorer {name}", weight, guides=True)


def list_features(
    of_search: Iterable[Feature],
    language_models: Collection[str],
    reordering_models: Collection[str],
    scorers: Mapping[str, float],
    table_scores: int = len(SCORES),
) -> list[Feature]:
    """A system's features, in the order of its weights. `scorers` has their starting weights."""
    scores = SCORES if table_scores == len(SCORES) else [f"score {n}" for n in range(table_scores)]
    return [
        *(Feature(name, 0.2) for name in scores),
        *PENALTIES,
        *(language_model(name, len(language_models)) for name in language_models),
        *(
            Feature(f"reordering {name}", 1.5 / len(reordering_models), guides=True)
            for name in reordering_models
        ),
        *of_search,
        *(scorer(name, weight) for name, weight in scorers.items()),
    ]
