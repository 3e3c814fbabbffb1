"""The `stanza` back end: Stanza's Chinese segmenter, tagger and constituency parser."""

from collections.abc import Iterator, Sequence
from typing import Any

from reorderlab.languages.chinese.gsd_tags import treebank_tag
from reorderlab.languages.chinese.segment import segment
from reorderlab.syntax.stanza_model import StanzaBackend
from reorderlab.syntax.tree import Tree, flat_tree


class StanzaParser(StanzaBackend):
    def segment(self, lines: Sequence[str]) -> list[list[str]]:
        proposals = zip(lines, super().segment(lines), strict=True)
        return [segment(line, words, {}) for line, words in proposals]

    def parse_words(self, sentences: Sequence[Sequence[str]]) -> list[Tree]:
        try:
            parsed = self._parser([list(words) for words in sentences]).sentences
        except AssertionError:  # Stanza drops a parse that is stuck, and then finds one too few.
            if len(sentences) == 1:
                return [flat_tree(sentences[0])]
            return [tree for words in sentences for tree in self.parse_words([words])]
        trees = []
        for words, sentence in zip(sentences, parsed, strict=True):
            tags = [word.xpos for word in sentence.words]
            root = _convert(sentence.constituency, zip(tags, words, strict=True))
            trees.append(
                root.children[0] if len(root.children) == 1 else root._replace(label="FRAG")
            )
        return trees


def _convert(node: Any, leaves: Iterator[tuple[str, str]]) -> Tree:
    following = [child.label for child in node.children[1:]] + [None]
    children = []
    for child, sister in zip(node.children, following, strict=True):
        if child.is_preterminal():
            tag, word = next(leaves)
            children.append(Tree(treebank_tag(tag, word, node.label, sister), word=word))
        else:
            children.append(_convert(child, leaves))
    return Tree(node.label, tuple(children))
