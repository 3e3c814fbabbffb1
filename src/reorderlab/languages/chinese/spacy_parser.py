"""The `spacy` back end: pkuseg's words, and spaCy's tags and dependencies, projected to phrases."""

import gc
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from spacy.tokens import Doc

from reorderlab.languages.chinese.outline import Outline
from reorderlab.languages.chinese.segment import segment
from reorderlab.languages.han import HAN
from reorderlab.syntax.backend import Parser, missing_model
from reorderlab.syntax.spacy_model import load_spacy
from reorderlab.syntax.tree import Tree

# The segmenter joins these, but the treebank that the tagger learnt from does not.
_PHRASES = """
    一个 一种 一次 一项 一点 一行 一家 一块 一部分 每个 每次 这种 这项 这次 那种 各种 各个 各项
    某种 多种 多次 此类 此项 该项 同一个 这是 不是 就是 而是 正是 这就 这不 都会 才能 只能
    还要 还有 并不 并没有 不要 不可 好的 是的 中将 中都 上都 意味着 年前 年后
"""
_ASCII = re.compile("[!-~]+")


class SpacyParser(Parser):
    def __init__(self, folder: Path, segmented: bool) -> None:
        super().__init__(segmented)
        unused = ["ner", "attribute_ruler", "senter", *["tokenizer"] * segmented]
        self._nlp = load_spacy(folder, unused)
        self._segmenter: Any = getattr(self._nlp.tokenizer, "pkuseg_seg", None)
        if not {"tagger", "parser"} <= set(self._nlp.pipe_names):
            raise missing_model(folder, "it lacks a tagger or a parser")
        if not segmented and self._segmenter is None:
            raise missing_model(folder, "it lacks a pkuseg segmenter")
        self._ranks = {} if segmented else self._frequency_ranks()
        gc.freeze()  # The collector would walk the model's million entries over and over.

    def _frequency_ranks(self) -> dict[str, int]:
        """The model lists its word vectors from the commonest word down."""
        vocabulary = self._nlp.vocab
        words = (vocabulary.strings[key] for key in vocabulary.vectors.key2row)
        left_out = set(_PHRASES.split())
        return {w: rank for rank, w in enumerate(words) if HAN.match(w) and w not in left_out}

    def segment(self, lines: Sequence[str]) -> list[list[str]]:
        # A Latin letter misleads the model about the Han characters beside it; a space does not.
        proposals = (self._segmenter.cut(_ASCII.sub(r" \g<0> ", line)) for line in lines)
        return [segment(*pair, self._ranks) for pair in zip(lines, proposals, strict=True)]

    def parse_words(self, sentences: Sequence[Sequence[str]]) -> list[Tree]:
        outlines = [Outline(words) for words in sentences]
        # Outside a memory zone, spaCy keeps every word that it has seen.
        with self._nlp.memory_zone():
            documents = [
                Doc(self._nlp.vocab, words=forms, sent_starts=[i == 0 for i in range(len(forms))])
                for outline in outlines
                for forms in outline.clauses()
            ]
            analyses = [
                [(token.tag_, token.head.i, token.dep_) for token in document]
                for document in self._nlp.pipe(documents)
            ]
        stream = iter(analyses)
        return [outline.tree(stream) for outline in outlines]
