"""Translations and references, read from files of one sentence a line."""

import logging
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from reorderlab.arrays import Array
from reorderlab.corpus.cleaning import split_references
from reorderlab.corpus.formats import recognize
from reorderlab.errors import UserError
from reorderlab.io.lines import STDIN, name_of, read_lines, read_parallel
from reorderlab.languages.pair import PAPERS, language

log = logging.getLogger(__name__)

_SAMPLE_LINES = 1000


def read_texts(
    translations: Sequence[Path], references: Sequence[Path], code: str = PAPERS[1]
) -> tuple[list[Sequence[str]], list[Sequence[str]]]:
    """The lines of each; all files must have equally many."""
    paths = [*translations, *references]
    if paths.count(STDIN) > 1:
        raise UserError("standard input can be read only once", "Give `-` for one file only.")
    for path in paths:
        _refuse_markup(path)
    rows = list(read_parallel(*paths))
    if not rows:
        raise UserError("the file is empty", "Give one sentence a line.", path=paths[0])
    texts: list[Sequence[str]] = list(zip(*rows, strict=True))
    outputs, wanted = texts[: len(translations)], texts[len(translations) :]
    if not any("\t" in line.strip() for line in outputs[0]):
        wanted = split_references(wanted)
    for path, lines in zip(translations, outputs, strict=True):
        _warn(path, lines, wanted[0], code)
    return outputs, wanted


def read_translation(path: Path, reference: Sequence[str], test: str, code: str) -> list[str]:
    """A line for each line of the reference of `test`. Only blank lines may be left over."""
    _refuse_markup(path)
    lines, count = list(read_lines(path)), len(reference)
    if len(lines) < count or any(map(str.strip, lines[count:])):
        cause = f"it has {len(lines):,} lines, and {test} has {count:,} sentences"
        remedy = "Give a line for each, after any `part` or `limit`, as in the results' tests/."
        raise UserError(cause, remedy, path=path)
    _warn(path, lines, reference, code)
    return lines[:count]


def _refuse_markup(path: Path) -> None:
    # It would count as matching words. A pipe cannot be looked at and then read.
    if path.is_file() and (kind := recognize(path, None)) != "text":
        remedy = "Give one sentence a line, as in an experiment's tests/ folder."
        raise UserError(f"the file is {kind}, not plain text", remedy, path=path)


def _warn(path: Path, lines: Sequence[str], reference: Sequence[str], code: str) -> None:
    for symptom in _symptoms(lines[:_SAMPLE_LINES], reference[:_SAMPLE_LINES], code):
        log.warning("%s: %s", name_of(path), symptom)


def _symptoms(lines: Sequence[str], reference: Sequence[str], code: str) -> Iterator[str]:
    target = language(code)
    if not all(target.is_written("".join(text)) for text in (lines, reference)):
        remedy = "name another language by --language or `corpus.languages`"
        yield f"it or its reference is not {target.name}, yet is scored as that; {remedy}"
    ours, theirs = (
        2 * sum(line.endswith(" .") for line in text) > sum(line.endswith(".") for line in text)
        for text in (lines, reference)
    )
    if ours != theirs:
        which = (
            "it is tokenised and its reference is not"
            if ours
            else "only its reference is tokenised"
        )
        yield f"{which}, which spoils TER and can lower the others; give detokenised text"


def read_documents(path: Path, sentences: int) -> Array:
    """A number for each sentence's document, from a file of one name a line."""
    names = [line.strip() for line in read_lines(path)]
    remedy = "Give the name of each sentence's document, one a line."
    if len(names) != sentences:
        raise UserError(f"it has {len(names)} lines for {sentences} sentences", remedy, path=path)
    if "" in names:
        raise UserError(f"line {names.index('') + 1} is empty", remedy, path=path)
    return np.unique(names, return_inverse=True)[1]
