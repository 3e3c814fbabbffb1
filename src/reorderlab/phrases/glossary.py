"""Words for what the phrase table cannot translate."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from reorderlab.align.bitext import Bitext
from reorderlab.arrays import run_offsets
from reorderlab.languages.pair import PAPERS, Codes, Pair
from reorderlab.phrases.lexicon import sides

FOLDER = "glossary"
LEFT_OUT = "∅\u2060"
"""The translation of a word that is mostly unaligned. A phrase needs one, but it is not written.
No normalised text has its invisible character."""

_MOST_PIECES = 3


@dataclass(frozen=True)
class Glossary:
    words: dict[str, str]
    """The commonest translation of each training word that is in the source's own script."""
    lowercase: bool = False
    languages: Codes = PAPERS

    @cached_property
    def pair(self) -> Pair:
        return Pair.of(self.languages)

    def translate(self, text: str) -> list[str]:
        """An amount, a date, a word of the glossary or a few of them; or else the text itself."""
        if not text:
            return []
        if amounts := self.pair.amounts(text):
            (begin, end), *_ = amounts
            amount = self.pair.amount(text[begin:end]) or [text[begin:end]]
            return [*self.translate(text[:begin]), *amount, *self.translate(text[end:])]
        if date := self.pair.date(text):
            return [word.lower() for word in date] if self.lowercase else date
        if text in self.words:
            return [self.words[text]]
        pieces: list[str] = []
        rest = text
        divisible = self.pair.is_source(text) and not self.pair.source.spaced
        while divisible and rest and len(pieces) < _MOST_PIECES:
            ends = range(min(len(rest), 20), 0, -1)
            end = next((n for n in ends if rest[:n] in self.words or rest[:n].isascii()), 0)
            pieces.append(self.words.get(rest[:end], rest[:end]))
            rest = rest[end:]
        # A new word is not left out: whoever reads the output should see that it was there.
        written = list(dict.fromkeys(piece for piece in pieces if piece != LEFT_OUT))
        return [text] if rest or not written else written


def learn_glossary(bitext: Bitext, languages: Codes = PAPERS) -> Glossary:
    source, target = sides(bitext, None)
    targets = bitext.target.vocabulary
    own = filter(Pair.of(languages).is_source, bitext.source.compact().vocabulary)
    words = dict.fromkeys(own, LEFT_OUT)
    pairs, counts = np.unique(
        source.linked.astype(np.int64) << 32 | target.linked, return_counts=True
    )
    order = np.lexsort((-counts, pairs >> 32))
    best = order[run_offsets(pairs[order] >> 32)[:-1]]
    linked = np.bincount(source.linked, minlength=len(source.unaligned))
    for pair in pairs[best].tolist():
        word = bitext.source.vocabulary[pair >> 32]
        if word in words and linked[pair >> 32] >= source.unaligned[pair >> 32]:
            words[word] = targets[pair & 0xFFFFFFFF]
    return Glossary(words, all(word == word.lower() for word in targets), languages)
