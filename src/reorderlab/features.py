"""All that a file of templates or scorers imports. See docs/templates.md and docs/scorers.md."""

from reorderlab.reordering.attributes import (
    HEAD_TAG,
    HEAD_WORD,
    LABEL,
    TAG,
    TARGET_CLASS,
    TARGET_WORD,
    WORD,
    Span,
    source_span,
    source_word,
    target_word,
)
from reorderlab.reordering.templates import Template, left, parent, right
from reorderlab.scorers.definition import merge_scores, pair_scores
from reorderlab.scorers.pairs import AlignedPair
from reorderlab.syntax.sentence import Sentence

__all__ = [
    "HEAD_TAG",
    "HEAD_WORD",
    "LABEL",
    "TAG",
    "TARGET_CLASS",
    "TARGET_WORD",
    "WORD",
    "AlignedPair",
    "Sentence",
    "Span",
    "Template",
    "left",
    "merge_scores",
    "pair_scores",
    "parent",
    "right",
    "source_span",
    "source_word",
    "target_word",
]
