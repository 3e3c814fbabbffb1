"""Reading dependency trees in CoNLL-U, and projecting them to phrases."""

import re
from collections.abc import Iterable, Iterator, Sequence
from graphlib import CycleError, TopologicalSorter
from itertools import groupby
from pathlib import Path

from reorderlab.errors import UserError
from reorderlab.syntax.backend import MAX_WORDS
from reorderlab.syntax.tree import MAX_DEPTH, Tree, flat_tree
from reorderlab.syntax.universal import Projection
from reorderlab.syntax.words import Word, merged

_REMEDY = "CoNLL-U has a word a line, in ten columns, and a blank line after each sentence."
# Comments, multiword tokens and empty nodes.
_NO_WORD = re.compile(r"#|\d+[-.]\d+\t")
_MULTIWORD = re.compile(r"(\d{1,9})-(\d{1,9})\t([^\t]+)")


def is_conllu(first_line: str) -> bool:
    return first_line.startswith(("#", "1\t", "1-"))


def numbered_conllu(
    lines: Iterable[str], path: Path, project: Projection, segmented: bool
) -> Iterator[tuple[int, Tree | None]]:
    """Each sentence's tree, with the line on which it starts.

    Unless the text is `segmented`, a contraction such as `du` for `de le` is one word.
    """
    for filled, group in groupby(enumerate(lines, 1), lambda line: bool(line[1].strip())):
        block = list(group) if filled else []
        if rows := [(n, line.split("\t")) for n, line in block if not _NO_WORD.match(line)]:
            words = _words(rows, path)
            tokens = (_MULTIWORD.match(line) for _, line in reversed(block) if not segmented)
            for token in filter(None, tokens if len(words) <= MAX_WORDS else ()):
                words = _contracted(words, range(int(token[1]) - 1, int(token[2])), token[3])
            tree = project(words) if len(words) <= MAX_WORDS else None
            fits = tree and tree.depth() <= MAX_DEPTH
            yield rows[0][0], tree if fits else flat_tree(word.form for word in words)


def _words(rows: Sequence[tuple[int, list[str]]], path: Path) -> list[Word]:
    words = []
    for place, (number, cells) in enumerate(rows, 1):
        if len(cells) != 10 or cells[0] != str(place) or not cells[1]:
            raise UserError(f"expected word {place}", _REMEDY, path=path, line=number)
        if not cells[6].isdecimal() or int(cells[6]) > len(rows):
            cause = f"the head {cells[6]!r} is no word of the sentence"
            raise UserError(cause, _REMEDY, path=path, line=number)
        words.append(Word(cells[1], cells[3], (int(cells[6]) or place) - 1, cells[7], cells[4]))
    try:
        TopologicalSorter({int(cells[0]): [int(cells[6])] for _, cells in rows}).prepare()
    except CycleError:
        raise UserError("the heads form a circle", path=path, line=rows[0][0]) from None
    return words


def _contracted(words: list[Word], parts: range, form: str) -> list[Word]:
    if not 0 <= parts.start < parts.stop <= len(words):
        return words
    if "".join(words[part].form for part in parts) == form:
        return words
    words = merged(words, parts)
    words[parts.start] = words[parts.start]._replace(form=form)
    return words
