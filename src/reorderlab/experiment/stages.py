"""The versions of the workflow's stages, which enter the names of their artifacts."""

VERSIONS = {
    "corpus_check": 3,
    "training_text": 2,
    "evaluation_text": 3,
    "trees": 3,
    "phrase_table": 3,
    "reordering_model": 3,
    "class_contexts": 2,
    "scorer": 3,
    "weights": 5,
    "translation": 3,
    "table": 5,
    "statistics_table": 6,
    "score_list": 2,
    "report": 5,
}
"""Raise one when its stage's output changes: that renames, and so remakes, all that follows."""


def version_of(stage: str) -> int:
    """A stage that has never changed need not be listed."""
    return VERSIONS.get(stage, 1)
