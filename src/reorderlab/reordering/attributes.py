"""Attributes of words and spans, and their values on a batch of sentences."""

import logging
import traceback
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property
from typing import Any

import numpy as np

from reorderlab.align.tags import SENTENCE_TAGS, tag_spans, tag_words
from reorderlab.arrays import Array, Ragged, Text, fingerprints, span_index
from reorderlab.errors import UserError
from reorderlab.io.python_files import FAILURES, surroundings
from reorderlab.lm.classes import WordClasses
from reorderlab.reordering.templates import Attribute, Domain, Template
from reorderlab.syntax.annotate import Annotation, annotate
from reorderlab.syntax.sentence import Sentence
from reorderlab.syntax.settings import Scheme
from reorderlab.syntax.treebank import Treebank

log = logging.getLogger(__name__)

_CATEGORIES = (str, int, bool)
_USE_A_SCORER = "For real numbers, write a scorer (docs/scorers.md)."


@dataclass(frozen=True)
class Sentences:
    """What attributes of the source side may read."""

    treebank: Treebank
    scheme: Scheme

    @cached_property
    def annotation(self) -> Annotation:
        return annotate(self.treebank, self.scheme)


@dataclass(frozen=True)
class Words:
    """What attributes of the target side may read."""

    vocabulary: Sequence[str]
    classes: WordClasses | None


@dataclass(frozen=True)
class Span:
    """A source span, as a user's attribute sees it."""

    words: list[str]
    tags: list[str]
    label: str
    head_word: str
    head_tag: str
    sentence: Sentence | None = field(default=None, repr=False, compare=False)
    begin: int = field(default=0, repr=False, compare=False)
    end: int = field(default=0, repr=False, compare=False)
    """Its words are `sentence.words[begin:end]`."""


def _classes(words: Words) -> list[str]:
    assert words.classes is not None
    return [str(words.classes.of(word)) for word in words.vocabulary]


WORD = Attribute("word", "source word", lambda source: source.treebank.words)
TAG = Attribute("tag", "source word", lambda source: source.treebank.tags)
LABEL = Attribute("label", "source span", lambda source: source.annotation.label)
HEAD_WORD = Attribute("head word", "source span", lambda source: source.annotation.head_word)
HEAD_TAG = Attribute("head tag", "source span", lambda source: source.annotation.head_tag)
TARGET_WORD = Attribute("word", "target word", lambda words: words.vocabulary)
TARGET_CLASS = Attribute("class", "target word", _classes)


def source_word(function: Callable[[str, str], object]) -> Attribute:
    """Make an attribute of a function of a source word and its tag."""

    def values(source: Sentences) -> Text:
        sentences = zip(source.treebank.words, source.treebank.tags, strict=True)
        return Text.encode(map(_spelling(function), words, tags) for words, tags in sentences)

    return _own(function, "source word", values)


def source_span(function: Callable[[Span], object]) -> Attribute:
    """Make an attribute of a function of a `Span`."""

    def values(source: Sentences) -> Text:
        rows = range(len(source.treebank))
        return Text.encode(map(_spelling(function), _spans(source, row)) for row in rows)

    return _own(function, "source span", values)


def target_word(function: Callable[[str], object]) -> Attribute:
    """Make an attribute of a function of a target word."""

    def values(words: Words) -> list[str]:
        spell = _spelling(function)
        return [word if word in SENTENCE_TAGS else spell(word) for word in words.vocabulary]

    return _own(function, "target word", values)


def _own(function: Callable[..., object], domain: Domain, values: Callable[..., Any]) -> Attribute:
    running = surroundings()

    def watched(given: object) -> Any:
        with running():
            return values(given)

    return Attribute(function.__name__, domain, watched)


def _spelling(function: Callable[..., object]) -> Callable[..., str]:
    """A user's function, with its value as a string and its failure as the user's mistake."""

    def spell(*arguments: object) -> str:
        try:
            value = function(*arguments)
        except FAILURES as error:
            cause = f"{function.__name__}({', '.join(map(repr, arguments))}) raised {error!r}"
            remedy = "An attribute needs a value for every word or span."
            frames = traceback.extract_tb(error.__traceback__)[1:]
            path, line = (frames[0].filename, frames[0].lineno) if frames else (None, None)
            raise UserError(cause, remedy, path=path, line=line) from None
        if type(value) not in _CATEGORIES:
            _check_category(function, value)
        return str(value)

    return spell


def _check_category(function: Callable[..., object], value: object) -> None:
    for part in value if isinstance(value, tuple | list) else [value]:
        if getattr(part, "ndim", 0):
            cause = f"{function.__name__} returned an array, and a template's value is a category"
            code = getattr(function, "__code__", None)
            path, line = (code.co_filename, code.co_firstlineno) if code else (None, None)
            raise UserError(cause, _USE_A_SCORER, path=path, line=line)
        if isinstance(part, float | np.floating):
            _warn_of_floats(function)


@cache
def _warn_of_floats(function: Callable[..., object]) -> None:
    message = "%s returned a float: each of its values is a category, unrelated to the others. %s"
    log.warning(message, function.__name__, _USE_A_SCORER)


def _spans(source: Sentences, row: int) -> Iterator[Span]:
    sentence, annotation = Sentence(source.treebank, row), source.annotation
    words, tags = source.treebank.words[row], source.treebank.tags[row]
    labels, heads, head_tags = (
        annotation.label[row],
        annotation.head_word[row],
        annotation.head_tag[row],
    )
    for end in range(1, len(words) + 1):
        for begin in range(end):
            at = span_index(begin, end)
            syntax = labels[at], heads[at], head_tags[at]
            yield Span(words[begin:end], tags[begin:end], *syntax, sentence, begin, end)


@dataclass(frozen=True, eq=False)
class BoundTemplates:
    """Templates as the kernels read them, with their attributes' values on some sentences."""

    seeds: Array
    slots: Ragged
    """For each template: the position, the reading and the attribute's number of each slot."""
    attributes: list[Attribute]
    texts: list[Text]
    """For each attribute: a row for each sentence, or one row for the whole target vocabulary."""
    values: list[Ragged]
    """The fingerprints of `texts`."""


class Binder:
    """Binds templates to batches of sentences that share one target vocabulary."""

    def __init__(
        self, templates: Sequence[Template], scheme: Scheme, tagged: bool, words: Words
    ) -> None:
        self._templates, self._scheme, self._tagged = templates, scheme, tagged
        used = (slot.attribute for template in templates for slot in template.slots)
        self._attributes = list(dict.fromkeys(filter(None, used)))
        self._targets: dict[Attribute, tuple[Text, Ragged]] = {}
        for attribute in self._attributes:
            if attribute.domain == "target word":
                values = zip(words.vocabulary, attribute.values(words), strict=True)
                text = Text.encode(
                    [[word if word in SENTENCE_TAGS else value for word, value in values]]
                )
                self._targets[attribute] = text, text.fingerprints()

    def bind(self, treebank: Treebank) -> BoundTemplates:
        source = Sentences(treebank, self._scheme)
        values = [self._targets.get(each) or self._read(each, source) for each in self._attributes]
        number: dict[Attribute | None, int] = {a: n for n, a in enumerate(self._attributes)}
        slots = (
            [
                (slot.position, slot.reading, number.get(slot.attribute, 0))
                for slot in template.slots
            ]
            for template in self._templates
        )
        return BoundTemplates(
            seeds=fingerprints(map(str, self._templates)),
            slots=Ragged.from_rows(np.ravel(row).astype(int) for row in slots),
            attributes=self._attributes,
            texts=[text for text, _ in values],
            values=[fingerprinted for _, fingerprinted in values],
        )

    def _read(self, attribute: Attribute, source: Sentences) -> tuple[Text, Ragged]:
        text: Text = attribute.values(source)
        if self._tagged and attribute.domain == "source span":
            text = tag_spans(text, source.treebank.words.ids.lengths)
        elif self._tagged:
            text = tag_words(text)
        return text, text.fingerprints()
