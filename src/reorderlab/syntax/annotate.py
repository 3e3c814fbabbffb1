"""The LABTG annotation: a head word, a head tag and a label for every span of a sentence.

Xiong et al. 2008, "Linguistically Annotated BTG for Statistical Machine Translation", Figure 1.
"""

from dataclasses import dataclass

import numpy as np

from reorderlab._native import syntax as native
from reorderlab.arrays import Ragged, Text
from reorderlab.syntax.settings import Scheme
from reorderlab.syntax.treebank import Treebank

_CONTEXTS: dict[Scheme, native.Context] = {
    "C": native.Context.NONE,
    "N-C-N": native.Context.NEIGHBOUR,
    "B-C-B": native.Context.BOUNDARY,
    "B-C-B-no-null": native.Context.BOUNDARY,
    "composite": native.Context.BOUNDARY_OR_SIBLING,
}


@dataclass(frozen=True, eq=False)
class Annotation:
    """One row for each sentence, and one entry for each span, placed by `span_index`."""

    head_word: Text
    """It shares the vocabulary of the treebank's words."""
    head_tag: Text
    """It shares the vocabulary of the treebank's tags."""
    label: Text
    """Its vocabulary holds only the labels that occur here."""
    constituent: Ragged
    """Whether a subtree, or a single word, covers exactly this span."""


def annotate(treebank: Treebank, scheme: Scheme) -> Annotation:
    words, tags, labels, constituents, parts = native.annotate(treebank, _CONTEXTS[scheme])
    names = dict(enumerate([*treebank.tags.vocabulary, *treebank.labels.vocabulary]))
    if scheme != "B-C-B-no-null":
        names[native.NULL] = "NULL"
    # Different parts can spell the same label, as NULL-NP-NN and NP-NN-NULL do without NULL.
    index: dict[str, int] = {}
    spelled = ("-".join([names[part] for part in row if part in names]) for row in parts.tolist())
    codes = np.array([index.setdefault(label, len(index)) for label in spelled], np.int32)
    return Annotation(
        head_word=Text(words, treebank.words.vocabulary),
        head_tag=Text(words.with_values(tags), treebank.tags.vocabulary),
        label=Text(words.with_values(codes[labels]), list(index)),
        constituent=words.with_values(constituents.view(bool)),
    )
