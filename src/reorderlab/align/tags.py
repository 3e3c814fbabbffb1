"""Sentence tags as aligned words (Xiong et al. 2008, "Refinements", section 3.2)."""

import numpy as np

from reorderlab.align.bitext import Bitext
from reorderlab.arrays import Array, Ragged, Text, offsets_of, pack_links, span_bounds, span_index

# No word holds a space, so a literal <s> in someone's text is never taken for a tag.
START, END = "<s> tag", "</s> tag"
SENTENCE_TAGS = (START, END)


def tag_words(text: Text) -> Text:
    """Put each sentence between the tags."""
    start = len(text.vocabulary)
    return Text(_enclose(text.ids, start, start + 1), [*text.vocabulary, *SENTENCE_TAGS])


def tag_bitext(bitext: Bitext) -> Bitext:
    """Tag both sides, and link each tag to its like."""
    shifted = bitext.links.with_values(bitext.links.values + pack_links(1, 1))
    ends = pack_links(bitext.source.ids.lengths + 1, bitext.target.ids.lengths + 1)
    return Bitext(tag_words(bitext.source), tag_words(bitext.target), _enclose(shifted, 0, ends))


def tag_spans(spans: Text, lengths: Array) -> Text:
    """Extend an attribute of spans to the tagged sentences, given the untagged `lengths`.

    The tags lie outside the tree: a span has the value of the words in it, and a tag alone has
    itself as its value.
    """
    sentence, begin, end = span_bounds(lengths + 2)
    first, stop = np.maximum(begin - 1, 0), np.minimum(end - 1, lengths[sentence])
    ids = (len(spans.vocabulary) + (begin > 0)).astype(np.int32)
    words = first < stop
    ids[words] = spans.ids.values[(spans.ids.offsets[sentence] + span_index(first, stop))[words]]
    offsets = offsets_of(span_index(0, lengths + 3))
    return Text(Ragged(ids, offsets), [*spans.vocabulary, *SENTENCE_TAGS])


def _enclose(rows: Ragged, first: int, last: int | Array) -> Ragged:
    offsets = offsets_of(rows.lengths + 2)
    values = np.empty(offsets[-1], rows.values.dtype)
    inner = np.ones(len(values), bool)
    inner[offsets[:-1]] = inner[offsets[1:] - 1] = False
    values[inner], values[offsets[:-1]], values[offsets[1:] - 1] = rows.values, first, last
    return Ragged(values, offsets)
