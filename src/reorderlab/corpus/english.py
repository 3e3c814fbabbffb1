"""English on its way into the models (tokens, casing, escapes) and back out."""

import html
import logging
import re
from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain, islice
from pathlib import Path
from typing import Literal

import numpy as np

from reorderlab.arrays import Text
from reorderlab.corpus.normalize import HAN, normalize_english
from reorderlab.corpus.tokenizer import detokenize, tokenize
from reorderlab.io.lines import read_lines, split_words

log = logging.getLogger(__name__)

Casing = Literal["truecase", "lowercase"]
Tokenizer = Callable[[str], list[str]]

_PROGRESS_LINES = 500_000
_SAMPLE_LINES, _CLEARLY_FEWER = 1000, 0.8
_SENTENCE_ENDS = {".", "?", "!"}
# The language model's own symbols get a backslash, and so does whatever then looks like one.
_RESERVED = re.compile(r"\\*<(?:s|/s|unk)>")
_ENTITIES = {"&": "amp", "<": "lt", ">": "gt", "'": "apos", '"': "quot"}
MOSES_ESCAPES = {mark: f"&{_ENTITIES.get(mark, f'#{ord(mark)}')};" for mark in "&<>'\"|[]"}
MOSES_ESCAPING = str.maketrans(MOSES_ESCAPES)
MOSES_ESCAPE = re.compile("|".join(MOSES_ESCAPES.values()))


@dataclass(frozen=True)
class English:
    """How one corpus's English is written inside the models."""

    casing: Casing
    tokenized: bool
    """The corpus came tokenised, so text is only split at spaces."""
    usual_forms: dict[str, str]
    """For a lower-cased word, its commonest form where it does not begin a sentence."""

    def tokenize(self, line: str) -> list[str]:
        """A normalised line as the models' words."""
        words = split_words(line) if self.tokenized else tokenize(line)
        if self.casing == "lowercase":
            words = [word.lower() for word in words]
        elif self.usual_forms:
            for place in _sentence_starts(words):
                words[place] = self.usual_forms.get(words[place].lower(), words[place])
        if self.tokenized and "<" in line:  # the tokeniser would have split them
            words = [f"\\{word}" if _RESERVED.fullmatch(word) else word for word in words]
        return words

    def _tokenizer_for(self, sample: Sequence[str], vocabulary: Iterable[str]) -> Tokenizer:
        """The tokeniser for references or monolingual text, given some of their lines.

        Beside a corpus that came tokenised, those may be tokenised too, or raw. They count as raw
        if tokenising them leaves clearly fewer words that the models' `vocabulary` lacks.
        """
        if not self.tokenized:
            return self.tokenize
        known, raw = set(vocabulary), replace(self, tokenized=False)

        def from_raw(line: str) -> list[str]:
            escaped = ((word, word.translate(MOSES_ESCAPING)) for word in raw.tokenize(line))
            return [spelled if spelled in known else word for word, spelled in escaped]

        def unknown(tokenizer: Tokenizer) -> int:
            return sum(word not in known for line in sample for word in tokenizer(line))

        return (
            from_raw
            if unknown(from_raw) < _CLEARLY_FEWER * unknown(self.tokenize)
            else self.tokenize
        )

    def encode(self, lines: Iterable[str], vocabulary: Iterable[str]) -> Text:
        """References or monolingual text as the models' words."""
        normalized = map(normalize_english, lines)
        sample = list(islice(normalized, _SAMPLE_LINES))
        return Text.encode(map(self._tokenizer_for(sample, vocabulary), chain(sample, normalized)))

    def restore(self, words: Iterable[str]) -> str:
        """The models' words as ordinary text."""
        tokens = [self._unescape(word) for word in words if word]
        for place in _sentence_starts(tokens):
            # `iPhone` keeps its form, and so does a passed-through `x光`.
            if tokens[place].islower() and not HAN.search(tokens[place]):
                tokens[place] = tokens[place].capitalize()
        return detokenize(tokens)

    def _unescape(self, word: str) -> str:
        if not self.tokenized or HAN.search(word):
            return word
        if _RESERVED.fullmatch(word):
            return word.removeprefix("\\")
        return MOSES_ESCAPE.sub(lambda escape: html.unescape(escape[0]), word)


def _sentence_starts(words: Sequence[str]) -> Iterator[int]:
    """The places of words that begin a sentence, after any quotes, brackets or bullets."""
    expected = True
    for place, word in enumerate(words):
        if word in _SENTENCE_ENDS:
            expected = True
        elif expected and word[0].isalnum():
            expected = False
            yield place


def train_english(path: Path, casing: Casing, tokenized: bool) -> tuple[English, Text]:
    """Learn casing from normalised text, and return that text as `English.tokenize` gives it."""
    untrained, starts = English(casing, tokenized, {}), array("q")

    def sentences() -> Iterator[list[str]]:
        offset = 0
        for count, line in enumerate(read_lines(path), 1):
            words = untrained.tokenize(line)
            starts.extend(offset + place for place in _sentence_starts(words))
            offset += len(words)
            if count % _PROGRESS_LINES == 0:
                log.info("%d English sentences tokenised", count)
            yield words

    text = Text.encode(sentences())
    if casing == "lowercase":
        return untrained, text

    ids, words, initial = text.ids.values, text.vocabulary, np.asarray(starts, np.int64)
    counts = np.zeros(len(words), np.int64)
    np.add.at(counts, ids, 1)
    np.subtract.at(counts, ids[initial], 1)
    usual: dict[str, int] = {}
    for word in np.argsort(-counts, kind="stable")[: np.count_nonzero(counts)].tolist():
        usual.setdefault(words[word].lower(), word)
    recased = np.array([usual.get(word.lower(), k) for k, word in enumerate(words)], np.int32)
    ids[initial] = recased[ids[initial]]
    forms = {lower: words[word] for lower, word in usual.items()}
    return English(casing, tokenized, forms), text.compact()
