"""Reordering features as tuples of strings: the slow twin of the templates' kernel."""

import numpy as np

from reorderlab import features as f
from reorderlab.align.tags import END, SENTENCE_TAGS, START
from reorderlab.arrays import span_index
from reorderlab.lm.classes import WordClasses
from reorderlab.syntax.annotate import annotate

CLASSES = WordClasses(["u", "v", "w", "x", "y"], np.array([1, 2, 1, 3, 2], np.int32))


def shape(word, tag):
    return word < "c", tag[0]


def outline(span):
    return len(span.words) // 2, span.tags[-1], span.label[:2], span.head_word, span.head_tag


def early(word):
    return word < "w"


SHAPE, OUTLINE, EARLY = f.source_word(shape), f.source_span(outline), f.target_word(early)
# Between them, these have every scope that search caches features by.
USERS_TEMPLATES = [
    f.Template(f.left.last(SHAPE)),
    f.Template(f.parent.first(SHAPE), f.parent.last(f.TAG), f.parent.longer("source")),
    f.Template(f.right.span(OUTLINE)),
    f.Template(f.parent.span(OUTLINE), f.left.one_word("source")),
    f.Template(f.left.first(EARLY), f.left.span(f.LABEL)),
    f.Template(f.right.last(EARLY), f.right.longer("target")),
    f.Template(f.parent.span(f.HEAD_TAG), f.right.first(f.TARGET_CLASS)),
    f.Template(f.left.last(EARLY), f.right.first(EARLY)),
]


class Sentence:
    def __init__(self, treebank, row, scheme, tagged):
        annotation = annotate(treebank, scheme)
        self._spans = annotation.label[row], annotation.head_word[row], annotation.head_tag[row]
        self._constituent = annotation.constituent[row]
        self._plain, self._tags, self._shift = treebank.words[row], treebank.tags[row], int(tagged)
        self.words = [START, *self._plain, END] if tagged else self._plain

    def _inner(self, begin, end):
        return max(begin - self._shift, 0), min(end - self._shift, len(self._plain))

    def is_constituent(self, begin, end):
        return self._constituent[span_index(*self._inner(begin, end))]

    def annotation(self, begin, end):
        """The label, the head word and the head tag."""
        first, stop = self._inner(begin, end)
        if first >= stop:
            return (self.words[end - 1] if begin else START,) * 3
        return tuple(values[span_index(first, stop)] for values in self._spans)

    def _of_span(self, attribute, begin, end):
        label, word, tag = self.annotation(begin, end)
        if attribute is not OUTLINE or label in SENTENCE_TAGS:
            return {f.HEAD_WORD: word, f.HEAD_TAG: tag}.get(attribute, label)
        inner = slice(*self._inner(begin, end))
        return outline(f.Span(self._plain[inner], self._tags[inner], label, word, tag))

    def _of_word(self, attribute, place):
        word = self.words[place]
        if word in SENTENCE_TAGS:
            return word
        tag = self._tags[place - self._shift]
        return {f.WORD: word, f.TAG: tag, SHAPE: shape(word, tag)}[attribute]

    def feature(self, template, left, right):
        """None if it does not fire. A block is (begin, end, first word, last word, length)."""
        blocks = left, right, (left[0], right[1])
        values = []
        for slot in template.slots:
            begin, end, *target = blocks[slot.position]
            side, reading = slot.reading.name.split("_", 1)
            single = (end - begin if side == "SOURCE" else target[2]) == 1
            if reading == "LONGER":
                if single:
                    return None
            elif reading == "ONE_WORD":
                values.append(single)
            elif reading == "SPAN":
                values.append(self._of_span(slot.attribute, begin, end))
            elif side == "SOURCE":
                place = begin if reading == "FIRST" else end - 1
                values.append(self._of_word(slot.attribute, place))
            else:
                values.append(_of_target(slot.attribute, target[reading == "LAST"]))
        return str(template), *values


def _of_target(attribute, word):
    if word in SENTENCE_TAGS or attribute is f.TARGET_WORD:
        return word
    return early(word) if attribute is EARLY else CLASSES.of(word)


def match_features(strings, fingerprints):
    """Each string feature's fingerprint, given that the two are one to one."""
    pairs = set(zip(strings, fingerprints.ravel().tolist(), strict=True)) | {(None, 0)}
    assert len(pairs) == len({pair[0] for pair in pairs}) == len({pair[1] for pair in pairs})
    return {string: fingerprint for string, fingerprint in pairs if string}
