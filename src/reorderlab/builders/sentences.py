"""Splitting paragraphs into sentences, for the corpora that are built from documents."""

import re

_CHINESE_SENTENCE = re.compile(r".+?(?:[。！？]+[”’」』）)]*|$)")
_ENGLISH_BREAK = re.compile(r"""[.!?]+["')”’]*\s+(?=["'(“‘]?[A-Z])""")
_ABBREVIATION = re.compile(r"\b(?:[A-Z]|e\.g|i\.e|vs|Mr|Mrs|Ms|Dr|Prof|St|No|Inc|Fig)$")


def chinese_sentences(paragraph: str) -> list[str]:
    return [text for found in _CHINESE_SENTENCE.findall(paragraph) if (text := found.strip())]


def english_sentences(paragraph: str) -> list[str]:
    sentences, begin = [], 0
    for gap in _ENGLISH_BREAK.finditer(paragraph):
        if not (gap[0][0] == "." and _ABBREVIATION.search(paragraph, begin, gap.start())):
            sentences.append(paragraph[begin : gap.end()].strip())
            begin = gap.end()
    return [text for text in (*sentences, paragraph[begin:].strip()) if text]


def pair_sentences(chinese: str, english: str) -> list[tuple[str, str]]:
    """A paragraph's sentences if both sides have as many, and otherwise the whole of it."""
    sources, targets = chinese_sentences(chinese), english_sentences(english)
    if len(sources) != len(targets):
        return [(chinese, english)]
    return list(zip(sources, targets, strict=True))
