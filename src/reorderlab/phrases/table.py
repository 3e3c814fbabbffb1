"""The phrase table, which is stored as arrays and mapped, not parsed."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from reorderlab.align.tags import tag_spans
from reorderlab.arrays import Array, Ragged, Text
from reorderlab.syntax.annotate import annotate
from reorderlab.syntax.settings import Scheme
from reorderlab.syntax.treebank import Treebank

SCORES = ("p(f|e)", "lex(f|e)", "p(e|f)", "lex(e|f)")
RELATIVE_FREQUENCIES = [0, 2]
"""The columns that annotation changes."""


@dataclass(frozen=True, eq=False)
class AnnotatedRules:
    """LABTG's rules x#a -> y. Those of a source phrase are sorted by annotation."""

    scheme: Scheme
    annotations: Ragged
    """For each source phrase, the annotation of each of its rules (`span_annotations`)."""
    pairs: Array
    """For each rule, the place of its target among the source phrase's."""
    scores: Array
    """For each rule, p(x#a|y) and p(y|x#a)."""
    plain_shares: Array | None = None
    """If smoothed, for each rule: the share of p(y|x) that x#a leaves to a y without a rule."""


@dataclass(frozen=True, eq=False)
class PhraseTable:
    """Source phrases sorted by their word ids, each with a run of pairs."""

    sources: Text
    scores: Ragged
    """For each source phrase, a row of probabilities for each pair; with `rules`, the back-off."""
    targets: Text
    """One row for each pair, as in all that follows."""
    orientations: Array | None = None
    """The probability of each orientation: towards the previous phrase, then towards the next."""
    counts: Array | None = None
    """c(e), c(f) and c(f,e)."""
    links: Ragged | None = None
    rules: AnnotatedRules | None = None
    tagged: bool = False
    """Whether the phrases come from sentences with tags at their ends."""

    @cached_property
    def _source_index(self) -> dict[str, int]:
        return {word: number for number, word in enumerate(self.sources.vocabulary)}

    def source_ids(self, text: Text) -> Ragged:
        """The text in the table's source vocabulary, with -1 for an unknown word."""
        return text.recode([self._source_index.get(word, -1) for word in text.vocabulary])


def span_annotations(treebank: Treebank, scheme: Scheme, tagged: bool) -> Ragged:
    """One fingerprint for each span's head word, head tag and label together."""
    annotation = annotate(treebank, scheme)
    parts = [annotation.head_word, annotation.head_tag, annotation.label]
    if tagged:
        parts = [tag_spans(part, treebank.words.ids.lengths) for part in parts]
    word, tag, label = (part.fingerprints() for part in parts)
    return word.with_values(word.values + np.uint64(3) * tag.values + np.uint64(5) * label.values)
