"""The `trees` back end: the user's own trees, checked against the text that they belong to."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from reorderlab.errors import UserError
from reorderlab.io.lines import read_lines, split_words
from reorderlab.languages.language import Language
from reorderlab.parsing.conllu import is_conllu, numbered_conllu
from reorderlab.syntax.brackets import numbered_trees
from reorderlab.syntax.tree import Tree, flat_tree

# Some parsers write the brackets of either width as -LRB- and -RRB-.
_NARROW = str.maketrans("（）", "()")


def supplied_trees(
    path: Path,
    sentences: Iterable[tuple[int, str]],
    language: Language,
    encoding: str | None = None,
    *,
    segmented: bool = False,
) -> Iterator[Tree | None]:
    """What `Parser.parse` would give, taken from a file of trees.

    Each sentence is its position in its source file, ascending from 0, and its normalised text.
    The trees must have the text's characters and, if it is `segmented`, its words.
    """
    first = next(filter(str.strip, read_lines(path, encoding)), "")
    lines = read_lines(path, encoding)
    trees = enumerate(
        numbered_conllu(lines, path, language.project, segmented)
        if is_conllu(first)
        else numbered_trees(lines, path)
    )

    def comparable(text: str) -> str:
        return language.fold(text if segmented else text.replace(" ", "")).translate(_NARROW)

    remedy = "The file needs one tree for each source sentence, in order; (()) is a failed parse."
    for position, text in sentences:
        found = next((entry for place, entry in trees if place == position), None)
        if not text:
            yield None
            continue
        if found is None:
            raise UserError(f"there is no tree for sentence {position + 1}", remedy, path=path)
        line, tree = found
        if tree is None:
            yield flat_tree(split_words(text))
            continue
        spelled = language.normalize(" ".join(tree.words()))
        if comparable(spelled) != comparable(text):
            cause = f"the tree reads {spelled[:40]!r}, but sentence {position + 1} is {text[:40]!r}"
            raise UserError(cause, remedy, path=path, line=line)
        yield respell(tree, iter(text.replace(" ", "")), language)[0]


def respell(node: Tree, characters: Iterator[str], language: Language) -> list[Tree]:
    """Give the leaves the text's own characters. A word that was only white space goes."""
    if not node.children:
        words = split_words(language.fold(node.word))
        return [Tree(node.label, word="".join(next(characters, "") for _ in w)) for w in words]
    children = [new for child in node.children for new in respell(child, characters, language)]
    return [Tree(node.label, tuple(children))] if children else []
