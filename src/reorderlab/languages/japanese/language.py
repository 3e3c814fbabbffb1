"""Japanese."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from pathlib import Path

from reorderlab.io.normalize import clean, narrow_alphanumerics
from reorderlab.languages import han
from reorderlab.languages.japanese.words import segment
from reorderlab.languages.language import Segmenter
from reorderlab.languages.unspaced import Unspaced
from reorderlab.syntax.backend import Parser
from reorderlab.syntax.heads import HeadRules
from reorderlab.syntax.spacy_model import SpacyModel
from reorderlab.syntax.tree import Tree
from reorderlab.syntax.words import Word

_HALF_WIDTH = re.compile("[\uff61-\uff9f]+")
_KANA_PER_WORD = 1.6
# The universal tags have one for all particles, and the lattices and word classes see only tags.
_PARTICLES = {"は": "WA", "が": "GA", "を": "WO", "に": "NI", "の": "NO", "で": "DE", "と": "TO"}


class Japanese(Unspaced):
    name, tags = "Japanese", "ja|jpn"
    script = re.compile(f"[{han.HAN_RANGES}{han.KANA_RANGES}]")
    headings = {
        "ja": "ja|jpn|jp|japanese|日本語|和文",
        "en": "英語|英文|英訳",
        "target": "訳文|翻訳",
        "source": "原文",
    }
    punctuation_marks = "、，：；「」『』（）"
    cuts = ("。！？；.!?;", "、，：,:")
    western_marks = {**Unspaced.western_marks, ord("・"): ",", ord("〜"): "~"}
    functional_tags = (*_PARTICLES.values(), "ADP", "SCONJ")
    # Phrases end with their heads. An auxiliary follows its verb, and says less.
    heads = HeadRules({"VP": "right VERB VP", "ADJP": "right ADJ ADJP"}, "right", "PUNCT")
    spacy_model = SpacyModel(
        "ja_core_news_md", "fdf8232b7991d367446799277bac44a3f808228ec9087e81196c78b975f1ac90"
    )
    bleu_tokenizer = "char"

    def fold(self, line: str) -> str:
        line = _HALF_WIDTH.sub(lambda kana: unicodedata.normalize("NFKC", kana[0]), line)
        return narrow_alphanumerics(clean(line))

    def estimate_words(self, line: str) -> float:
        rest, kana = han.KANA.subn(" ", line)
        return kana / _KANA_PER_WORD + super().estimate_words(rest)

    def symptoms(self, text: str, segmented: bool) -> Iterator[str]:
        if han.count_han(text) >= 50 and han.kana_share(text) < 0.05:
            yield "the source has hardly any kana; if it is Chinese, put `zh` in `corpus.languages`"
        yield from super().symptoms(text, segmented)

    def segmenter(self) -> Segmenter:
        return segment

    def project(self, words: Sequence[Word]) -> Tree:
        leading = {word.head for word in words if word.relation == "fixed"}
        return super().project([_refined(word, n in leading) for n, word in enumerate(words)])

    def spacy_parser(self, folder: Path, segmented: bool) -> Parser:
        from reorderlab.languages.japanese.spacy_parser import JapaneseSpacy

        return JapaneseSpacy(folder, segmented, self.project)


def _refined(word: Word, leads: bool) -> Word:
    """`leads` says that it begins a fixed expression."""
    if word.relation == "case" and not leads:
        return word._replace(tag=_PARTICLES.get(word.form, word.tag))
    if word.relation == "mark" and leads and word.form in ("て", "で"):
        return word._replace(tag="AUX", relation="aux")  # ている is a part of its verb.
    if word.relation == "mark" and word.tag == "PART":
        return word._replace(relation="compound")  # a suffix, such as 的
    return word
