"""All that a file of reordering templates imports. See docs/templates.md."""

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

__all__ = [
    "HEAD_TAG",
    "HEAD_WORD",
    "LABEL",
    "TAG",
    "TARGET_CLASS",
    "TARGET_WORD",
    "WORD",
    "Span",
    "Template",
    "left",
    "parent",
    "right",
    "source_span",
    "source_word",
    "target_word",
]
