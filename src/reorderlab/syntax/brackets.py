"""Reading bracketed trees, as treebanks and parsers write them."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

from reorderlab.errors import UserError
from reorderlab.io.lines import read_lines, split_words
from reorderlab.syntax.tree import MAX_DEPTH, Tree, unescape

_WRAPPERS = {"", "ROOT", "TOP"}
# Some parsers leave a bracket that is a word unescaped, as in (PU (), or as its own tag too: (( ().
_BARE = re.compile(r"\((?:PU ([()])|([()]) \2)\)")
_TOKEN = re.compile(r"[()]|[^ ()]+")
# Stanford's parser can print a score after each label, and CoreNLP marks what it skips.
_SCORE = re.compile(r"(\([^ ()]+) \[-?\d+\.\d+(?:E-?\d+)?\](?! ?\))")
_SKIPPED = "SENTENCE_SKIPPED_OR_UNPARSABLE"
_FUNCTION_TAGS = re.compile(r"(?<=[^-=])[-=].*")
# A line of a header starts with a tag, and holds nothing like the start of a tree.
_MARKUP = re.compile(r"<[/!?A-Za-z][^<>]*>(?!.*\((?:[A-Z][^ ()]* | ?\(|[^()]*$)).*")
_REMEDY = "Trees look like (NP (NN 金融) (NN 工作)), with -LRB- and -RRB- for brackets in words."


def read_trees(path: Path | None, encoding: str | None = None) -> Iterator[Tree | None]:
    """The trees of a file or of stdin. None is a failed parse or, between trees that each take
    one line, a blank line."""
    return (
        tree for _, tree in numbered_trees(read_lines(path, encoding), path or "standard input")
    )


def numbered_trees(
    lines: Iterable[str], path: Path | str | None
) -> Iterator[tuple[int, Tree | None]]:
    """What `read_trees` gives, each with the line on which it starts."""
    reader = _Reader(path)
    blanks: list[int] = []  # Whether they are sentences shows only when the next tree ends.
    spread = False
    for number, raw in enumerate(lines, 1):
        line = " ".join(split_words(raw))
        if not reader.open and not line:
            blanks.append(number)
        elif reader.open or not _MARKUP.fullmatch(line):
            for start, tree in reader.feed(line, number):
                spread = spread or start < number
                yield from ((blank, None) for blank in blanks if not spread)
                blanks.clear()
                yield start, tree
    if reader.open:
        raise reader.error("this tree is never closed", reader.start)
    yield from ((blank, None) for blank in blanks if not spread)


@dataclass(slots=True)
class _Bracket:
    label: str = ""
    children: list[Tree] = field(default_factory=list)
    words: list[str] = field(default_factory=list)
    nested: bool = False


class _Reader:
    """Takes lines, and gives each tree as its last bracket closes."""

    def __init__(self, path: Path | str | None) -> None:
        self.path = path
        self.open: list[_Bracket] = []
        self.start = 0

    def error(self, cause: str, line: int) -> UserError:
        return UserError(cause, _REMEDY, path=self.path, line=line)

    def feed(self, line: str, number: int) -> Iterator[tuple[int, Tree | None]]:
        line = _BARE.sub(lambda bare: "(PU -LRB-)" if "(" in bare.groups() else "(PU -RRB-)", line)
        for token in _TOKEN.findall("(())" if line == _SKIPPED else _SCORE.sub(r"\1", line)):
            if token == "(":
                self._begin(number)
            elif not self.open:
                raise self.error(f"{token[:20]!r} stands outside any tree", number)
            elif token == ")":
                bracket = self.open.pop()
                if bracket.words and bracket.nested:
                    raise self.error(f"the word {bracket.words[0][:20]!r} has no tag", number)
                nodes = _close(bracket)
                if self.open:
                    self.open[-1].children += nodes
                else:
                    yield self.start, _root(nodes)
            elif self.open[-1].label or self.open[-1].nested:
                self.open[-1].words.append(unescape(token))
            else:
                self.open[-1].label = token

    def _begin(self, number: int) -> None:
        if self.open:
            self.open[-1].nested = True
        else:
            self.start = number
        if len(self.open) >= MAX_DEPTH:
            remedy = "Look for a missing closing bracket, or split the sentence."
            cause = f"this tree is more than {MAX_DEPTH} levels deep"
            raise UserError(cause, remedy, path=self.path, line=self.start)
        self.open.append(_Bracket())


def _close(bracket: _Bracket) -> list[Tree]:
    """What a bracket adds to its parent: nothing if it holds no word, a wrapper's contents."""
    if bracket.label == "-NONE-":
        return []
    label = _FUNCTION_TAGS.sub("", bracket.label) if bracket.label[:1] != "-" else bracket.label
    if bracket.words:
        return [Tree(label, word=word) for word in bracket.words]
    if label in _WRAPPERS or not bracket.children:
        return bracket.children
    return [Tree(label, tuple(bracket.children))]


def _root(nodes: list[Tree]) -> Tree | None:
    if len(nodes) > 1:
        return Tree("FRAG", tuple(nodes))
    return nodes[0] if nodes else None
