"""English on its way into the models (tokens, casing, escapes) and back out."""

import html
import logging
import re
from array import array
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

import numpy as np

from reorderlab.arrays import Text
from reorderlab.corpus.normalize import HAN
from reorderlab.corpus.tokenizer import detokenize, tokenize
from reorderlab.io.lines import read_lines, split_words

log = logging.getLogger(__name__)

Casing = Literal["truecase", "lowercase"]

_PROGRESS_LINES = 500_000
_SENTENCE_ENDS = {".", "?", "!"}
# The language model's own symbols get a backslash, and so does whatever then looks like one.
_RESERVED = re.compile(r"\\*<(?:s|/s|unk)>")
_MOSES_ESCAPE = re.compile("&(?:amp|lt|gt|apos|quot|#124|#91|#93);")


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
        return _MOSES_ESCAPE.sub(lambda escape: html.unescape(escape[0]), word)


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
