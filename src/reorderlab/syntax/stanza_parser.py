"""The `stanza` back end: Stanza's Chinese segmenter, tagger and constituency parser."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from reorderlab.errors import UserError
from reorderlab.io.download import cache_folder, cached
from reorderlab.syntax.backend import Parser, missing_model
from reorderlab.syntax.gsd_tags import treebank_tag
from reorderlab.syntax.segment import segment
from reorderlab.syntax.tree import Tree, flat_tree

try:
    import stanza
    import torch
except ImportError as error:
    raise UserError(
        f"the parser `stanza` is not installed ({error})",
        "Install a CPU build of torch and then reorderlab's extra `stanza`, or use `spacy`.",
    ) from error

_LANGUAGE = "zh-hans"
_PROCESSORS = "tokenize,pos,constituency"


def standard_model() -> Path:
    name = f"stanza-{stanza.__resources_version__}-{_LANGUAGE}"

    def fetch(folder: Path) -> None:
        try:
            stanza.download(_LANGUAGE, str(folder), processors=_PROCESSORS, verbose=False)
        except Exception as error:  # Each of Stanza's HTTP clients has its own.
            remedy = (
                f"Run stanza.download({_LANGUAGE!r}, DIR) on a machine that reaches them and copy "
                f"DIR to {cache_folder() / name}, or use the parser `spacy`."
            )
            raise UserError(f"could not download Stanza's models ({error})", remedy) from error

    return cached(name, fetch)


class StanzaParser(Parser):
    def __init__(self, folder: Path, segmented: bool, gpu: bool = False) -> None:
        super().__init__(segmented)
        torch.set_num_threads(1)
        if not segmented:
            self._segmenter = _pipeline(folder, "tokenize", tokenize_no_ssplit=True, use_gpu=gpu)
        self._parser = _pipeline(folder, _PROCESSORS, tokenize_pretokenized=True, use_gpu=gpu)

    def segment(self, lines: Sequence[str]) -> list[list[str]]:
        documents = self._segmenter.bulk_process(list(lines))
        return [
            segment(line, _tokens(line, document), {})
            for line, document in zip(lines, documents, strict=True)
        ]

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


def _pipeline(folder: Path, processors: str, **options: bool) -> Any:
    try:
        return stanza.Pipeline(
            _LANGUAGE,
            str(folder),
            processors=processors,
            download_method=None,
            verbose=False,
            **options,
        )
    except Exception as error:  # A damaged file can fail anywhere in Stanza or torch.
        raise missing_model(folder, f"Stanza cannot load it ({error})") from error


def _tokens(line: str, document: Any) -> list[str]:
    """By their offsets, since Stanza replaces the text of a very long token."""
    return [line[token.start_char : token.end_char] for token in document.iter_tokens()]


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
