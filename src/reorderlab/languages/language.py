"""What the rest of the program asks of a language, and the answers that serve most."""

import re
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence, Set
from pathlib import Path

import regex

from reorderlab.io.normalize import clean, narrow
from reorderlab.languages import moses
from reorderlab.syntax import universal
from reorderlab.syntax.backend import Parser
from reorderlab.syntax.heads import HeadRules
from reorderlab.syntax.spacy_model import SpacyModel
from reorderlab.syntax.tree import Tree
from reorderlab.syntax.words import Word

Matcher = Callable[[str], Set[Hashable]]
"""For METEOR: two words match if what it gives for them overlaps."""
Segmenter = Callable[[Sequence[str]], list[list[str]]]

_WORD = regex.compile(r"\w+(?:['’.-]\w+)*|\S")


class Language:
    """By itself, one whose words Moses's tokeniser finds, and whose trees are universal."""

    name: str
    tags: str
    """A pattern for the codes by which files name it."""
    script: "re.Pattern[str] | regex.Pattern[str]"
    """Matches one of its letters."""
    spaced: bool
    """Whether it puts spaces between words."""
    headings: Mapping[str, str]
    """Patterns for the words in a table's heading that mean a language (by its code), `source` or
    `target`, and for a `qualifier` that may stand beside them."""

    encoding: str | None = "utf-8"
    """Of a file that is not Unicode and whose encoding is not stated; None is to detect it."""
    rarer_tags = "(?!)"
    """Where a file has the language twice, the variety with such a tag gives way."""
    punctuation_marks: Sequence[str] = ',:;"()'
    """Those of the punctuation restriction."""
    cuts: Sequence[str] = (".!?;", ",:")
    """The marks at which a long sentence is cut, the best first."""
    western_marks: Mapping[int, str] = {}
    """What its marks become when they are copied into a translation."""
    joining_words = "(?!)"
    """A word with several hyphens and one of these is a phrase, and not an identifier."""
    functional_tags: Sequence[str] = ("ADP", "AUX", "PART", "SCONJ")
    """Those of the lattices' filter."""
    heads: HeadRules = universal.HEADS
    spacy_model: SpacyModel | None = None
    segments_by_model = False
    """Whether `segmenter` needs that model too."""
    bleu_tokenizer = "13a"
    has_wordnet = False
    has_simplified = False
    """Whether `simplify` means anything."""

    def __init__(self, code: str, simplify: bool = False) -> None:
        self.code, self.simplify = code, simplify
        self.plain_code = code.partition("-")[0]

    def has_tag(self, tag: str) -> bool:
        """Whether a file's tag, such as `zh_CN`, names it."""
        return bool(re.match(rf"({self.tags})(\b|_)", tag, re.IGNORECASE))

    # Text

    def fold(self, line: str) -> str:
        """One form for each character, and single spaces."""
        return narrow(clean(line, keep=moses.JOINERS))

    def normalize(self, line: str) -> str:
        """A source line as the parser gets it: folded, and simplified if that was asked for."""
        return self.fold(line)

    def estimate_words(self, line: str) -> float:
        """About how many tokens a raw line will have."""
        return len(_WORD.findall(line))

    def count_letters(self, text: str) -> int:
        return len(self.script.findall(text))

    def is_written(self, text: str) -> bool:
        """Whether a sample could be in this language, by its script."""
        return self.count_letters(text) >= 0.6 * sum(map(str.isalpha, text))

    def symptoms(self, text: str, segmented: bool) -> Iterator[str]:
        """Warnings about a sample of source text that is in its script."""
        return iter(())

    def tokenize(self, line: str) -> list[str]:
        return moses.tokenize(line, self.plain_code)

    def tokenize_target(self, line: str) -> list[str]:
        """Split only where the words can be joined again, so not inside `İstanbul'da`."""
        return moses.tokenize(line, self.plain_code, whole=self.plain_code not in moses.ELIDING)

    def detokenize(self, tokens: Sequence[str]) -> str:
        return moses.detokenize(tokens, self.plain_code)

    def untokenize(self, line: str) -> str:
        """Undo what other tokenisers do and ours does not, as in `well @-@ known`."""
        return line.replace(" @-@ ", "-")

    def join(self, words: Sequence[str]) -> str:
        return (" " if self.spaced else "").join(words)

    def find_amounts(self, text: str) -> list[tuple[int, int]]:
        """Where each amount starts and ends that cannot be translated word by word."""
        return []

    def english_amount(self, text: str) -> list[str]:
        """The English tokens for one of those; none for other text."""
        return []

    def english_date(self, text: str) -> list[str]:
        return []

    def matchers(self) -> dict[str, Matcher]:
        return {"exact": lambda word: {word}}

    # Syntax

    @property
    def has_segmenter(self) -> bool:
        return self.spaced

    def segmenter(self) -> Segmenter:
        """For the parser `none`."""
        return lambda lines: list(map(self.tokenize, lines))

    def project(self, words: Sequence[Word]) -> Tree:
        """The phrases of a sentence in Universal Dependencies."""
        return universal.project(words)

    def spacy_parser(self, folder: Path, segmented: bool) -> Parser:
        from reorderlab.syntax.universal_spacy import UniversalSpacy

        return UniversalSpacy(folder, segmented, self.plain_code, self.project)

    @property
    def stanza_models(self) -> tuple[str, str]:
        """Stanza's name for the language, and the processors that its parser needs."""
        return self.plain_code, "tokenize,pos,lemma,depparse"

    def stanza_parser(self, folder: Path, segmented: bool, gpu: bool) -> Parser:
        from reorderlab.syntax.universal_stanza import UniversalStanza

        return UniversalStanza(folder, segmented, gpu, self.stanza_models, self.project)
