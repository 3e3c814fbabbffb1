"""The versions of the workflow's stages, which enter the names of their artifacts."""

VERSIONS = {
    "corpus_check": 3,
    "training_text": 3,
    "evaluation_text": 4,
    "target_side": 2,
    "trees": 3,
    "reference_links": 2,
    "phrase_table": 3,
    "reordering_model": 3,
    "class_contexts": 2,
    "scorer": 3,
    "weights": 6,
    "translation": 4,
    "given_translation": 2,
    "overlap": 2,
    "metrics": 2,
    "table": 6,
    "statistics_table": 7,
    "score_list": 2,
    "report": 5,
}
"""Raise one when its stage's output changes: that renames, and so remakes, all that follows."""


def version_of(stage: str) -> int:
    """A stage that has never changed need not be listed."""
    return VERSIONS.get(stage, 1)
