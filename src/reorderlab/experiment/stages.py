"""The stages of the workflow. Each is the function of its name in a module of `reorderlab.jobs`."""

from typing import NamedTuple


class Stage(NamedTuple):
    module: str
    version: int = 1
    """Raise it when the stage's output changes: that renames, and so remakes, all that follows."""


STAGES = {
    "training_text": Stage("corpus"),
    "evaluation_text": Stage("corpus", 2),
    "english": Stage("corpus"),
    "trees": Stage("syntax"),
    "pairs": Stage("syntax"),
    "direction": Stage("align"),
    "links": Stage("align"),
    "given_links": Stage("align"),
    "reference_links": Stage("align"),
    "occurrences": Stage("phrases"),
    "phrase_table": Stage("phrases"),
    "language_model": Stage("lm"),
    "given_language_model": Stage("lm"),
    "word_classes": Stage("lm"),
    "reordering_model": Stage("reordering", 2),
    "orientation": Stage("reordering"),
    "class_contexts": Stage("reordering", 2),
    "patterns": Stage("lattices"),
    "lattices": Stage("lattices"),
    "weights": Stage("tune", 4),
    "translation": Stage("translate", 2),
    "joined_translation": Stage("translate"),
    "scores": Stage("evaluate", 2),
    "table": Stage("tables", 2),
    "statistics_table": Stage("statistics", 3),
    "score_list": Stage("tables", 2),
    "report": Stage("report", 2),
}
