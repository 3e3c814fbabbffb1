"""The versions of the workflow's stages, which enter the names of their artifacts."""

VERSIONS = {
    "corpus_check": 2,
    "training_text": 2,
    "evaluation_text": 3,
    "trees": 3,
    "phrase_table": 3,
    "reordering_model": 3,
    "class_contexts": 2,
    "scorer": 2,
    "weights": 5,
    "translation": 3,
    "table": 4,
    "statistics_table": 5,
    "score_list": 2,
    "report": 4,
}
"""Raise one when its stage's output changes: that renames, and so remakes, all that follows."""


def version_of(stage: str) -> int:
    """A stage that has never changed need not be listed."""
    return VERSIONS.get(stage, 1)
