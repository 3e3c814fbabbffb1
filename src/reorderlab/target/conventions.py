"""How one corpus writes its target language: its tokens, casing and spacing."""

import logging
import re
from array import array
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain, islice
from pathlib import Path
from typing import Literal

import numpy as np

from reorderlab.arrays import Text
from reorderlab.io.escapes import MOSES_ESCAPING, unescape_moses
from reorderlab.io.lines import read_lines, split_words
from reorderlab.io.normalize import straighten
from reorderlab.languages.pair import PAPERS, Codes, Pair
from reorderlab.target.quotes import learn_quotes, quotes_in, with_quotes
from reorderlab.target.spacing import Sighting, attach, learn_spacing, sightings

log = logging.getLogger(__name__)

Casing = Literal["truecase", "lowercase"]
Tokenizer = Callable[[str], list[str]]

_PROGRESS_LINES = 500_000
_SAMPLE_LINES, _CLEARLY_FEWER = 1000, 0.8
_SENTENCE_ENDS = {".", "?", "!"}
# The language model's own symbols get a backslash, and so does whatever then looks like one.
_RESERVED = re.compile(r"\\*<(?:s|/s|unk)>")
_ADDRESS = re.compile(r"://|[@_=\\]|^\W*[/~$]|^\.|\w\(\)|\w\.\w\w|/.*/|^[a-z]+\d")


@dataclass(frozen=True)
class Conventions:
    """How one corpus's translations are written inside the models."""

    STORED_AS = "English"

    casing: Casing
    tokenized: bool
    """The corpus came tokenised, so text is only split at spaces."""
    usual_forms: dict[str, str]
    """For a lower-cased word, its commonest form where it does not begin a sentence."""
    spacing: dict[str, int] = field(default_factory=dict)
    """Where the corpus has spaces around a mark, by the mark's context."""
    capitals: bool = True
    """Whether the corpus has any."""
    languages: Codes = PAPERS
    quotes: dict[str, str] = field(default_factory=dict)
    """The corpus's curly marks, by their use."""

    @cached_property
    def pair(self) -> Pair:
        return Pair.of(self.languages)

    def tokenize(self, line: str) -> list[str]:
        """A normalised line as the models' words."""
        if self.tokenized:
            return self._recase(split_words(line))
        target = self.pair.target
        return self._recase(target.tokenize_target(target.untokenize(straighten(line))))

    def _recase(self, words: list[str]) -> list[str]:
        if self.casing == "lowercase":
            words = [word.lower() for word in words]
        elif self.usual_forms:
            for place in _sentence_starts(words):
                words[place] = self.usual_forms.get(words[place].lower(), words[place])
        if self.tokenized:  # the tokeniser would have split them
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
        normalized = map(self.pair.target.fold, lines)
        sample = list(islice(normalized, _SAMPLE_LINES))
        return Text.encode(map(self._tokenizer_for(sample, vocabulary), chain(sample, normalized)))

    def restore(self, words: Iterable[str], source: Iterable[str] | None = None) -> str:
        """The models' words as ordinary text. If the `source` pairs its brackets, so does that."""
        marks, target = self.pair.source.western_marks, self.pair.target
        tokens = [self._unescape(word).translate(marks) for word in words if word]
        if self.tokenized:
            tokens = split_words(target.untokenize(" ".join(tokens)))
        if source is not None and not _unpaired(list("".join(source).translate(marks))):
            lone = _unpaired(tokens)
            tokens = [token for place, token in enumerate(tokens) if place not in lone]
        spaces = ["" if attached else " " for attached in attach(tokens, self.spacing, target)]
        for place in _sentence_starts(tokens) if self.capitals else ():
            begin = max(k for k in range(place + 1) if spaces[k] or not k)
            end = next((k for k in range(place + 1, len(tokens)) if spaces[k]), len(tokens))
            if tokens[place].islower() and not self._keeps_its_case("".join(tokens[begin:end])):
                tokens[place] = tokens[place].capitalize()
        return with_quotes("".join(map(str.__add__, spaces, tokens)).lstrip(" "), self.quotes)

    def _unescape(self, word: str) -> str:
        if not self.tokenized or self.pair.is_source(word):
            return word
        if _RESERVED.fullmatch(word):
            return word.removeprefix("\\")
        return unescape_moses(word)

    def _keeps_its_case(self, word: str) -> bool:
        # A word with several hyphens is an identifier, unless it is a phrase like `step-by-step`.
        identifier = rf"(?!.*-(?:{self.pair.target.joining_words})-)\w+-\w+-\w"
        return self.pair.is_source(word) or bool(
            _ADDRESS.search(word) or re.match(identifier, word)
        )


def _unpaired(tokens: Sequence[str]) -> set[int]:
    """The places of brackets that have no partner."""
    lone: set[int] = set()
    for opening, closing in ("()", "[]"):
        waiting = []
        for place, token in enumerate(tokens):
            if token == opening:
                waiting.append(place)
            elif token == closing and waiting:
                waiting.pop()
            elif token == closing:
                lone.add(place)
        lone.update(waiting)
    return lone


def _sentence_starts(words: Sequence[str]) -> Iterator[int]:
    """The places of words that begin a sentence, after any quotes, brackets or bullets."""
    expected, quoted = True, False
    for place, word in enumerate(words):
        if word in _SENTENCE_ENDS:
            expected = True
        elif word == '"':
            quoted = not quoted
            expected &= quoted or words[place - 1] == "."  # As in: "Go!" she shouted.
        elif expected and word[0].isalnum():
            expected = False
            yield place


def learn_conventions(
    path: Path, casing: Casing, tokenized: bool, languages: Codes = PAPERS
) -> tuple[Conventions, Text]:
    """Learn from normalised text, and return it as `Conventions.tokenize` gives it."""
    untrained, starts = Conventions(casing, tokenized, {}, languages=languages), array("q")
    target = untrained.pair.target
    seen: Counter[Sighting] = Counter()
    capitalized: Counter[bool] = Counter()
    quotes: Counter[tuple[str, str]] = Counter()

    def sentences() -> Iterator[list[str]]:
        offset = 0
        for count, line in enumerate(read_lines(path), 1):
            quotes.update(() if tokenized else quotes_in(line))
            line = line if tokenized else target.untokenize(straighten(line))
            words = split_words(line) if tokenized else target.tokenize_target(line)
            seen.update(() if tokenized else sightings(words, line))
            capitalized[line != line.lower()] += 1
            words = untrained._recase(words)
            starts.extend(offset + place for place in _sentence_starts(words))
            offset += len(words)
            if count % _PROGRESS_LINES == 0:
                log.info("%d sentences tokenised", count)
            yield words

    text = Text.encode(sentences())
    capitals = 100 * capitalized[True] > capitalized[False]
    learnt = replace(
        untrained, spacing=learn_spacing(seen), capitals=capitals, quotes=learn_quotes(quotes)
    )
    if casing == "lowercase":
        return learnt, text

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
    return replace(learnt, usual_forms=forms), text.compact()
