"""Translations and references, read from files of one sentence a line."""

import logging
import re
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from reorderlab.arrays import Array
from reorderlab.corpus.cells import is_json
from reorderlab.corpus.cleaning import split_references
from reorderlab.corpus.formats import recognize
from reorderlab.errors import UserError
from reorderlab.evaluate.symptoms import output_symptoms
from reorderlab.io.lines import STDIN, in_step, name_of, read_lines
from reorderlab.languages.pair import PAPERS, language

log = logging.getLogger(__name__)

_SAMPLE_LINES = 1000
_PLAIN_TEXT = "Give one sentence a line, as in an experiment's tests/ folder."
_FAIRSEQ = re.compile(r"[DHPST]-\d+\t")


def read_texts(
    translations: Sequence[Path], references: Sequence[Path], code: str = PAPERS[1]
) -> tuple[list[Sequence[str]], list[Sequence[str]]]:
    """The lines of each; all files must have equally many."""
    paths = [*translations, *references]
    if paths.count(STDIN) > 1:
        raise UserError("standard input can be read only once", "Give `-` for one file only.")
    for path in paths:
        _refuse_markup(path)
    files = [list(read_lines(path)) for path in paths]
    for path, read in zip(paths, files, strict=True):
        _refuse_records(path, read)
    rows = list(in_step(list(map(name_of, paths)), files))
    if not rows:
        raise UserError("the file is empty", "Give one sentence a line.", path=paths[0])
    texts: list[Sequence[str]] = list(zip(*rows, strict=True))
    outputs, wanted = texts[: len(translations)], texts[len(translations) :]
    if not any("\t" in line.strip() for line in outputs[0]):
        wanted = split_references(wanted)
    for path, lines in zip(translations, outputs, strict=True) if wanted else ():
        _warn(path, lines, wanted[0], code)
    return outputs, wanted


def read_translation(path: Path, reference: Sequence[str], test: str, code: str) -> list[str]:
    """A line for each line of the reference of `test`. Only blank lines may be left over."""
    _refuse_markup(path)
    lines, count = list(read_lines(path)), len(reference)
    _refuse_records(path, lines)
    if len(lines) < count or any(map(str.strip, lines[count:])):
        cause = f"it has {len(lines):,} lines, and {test} has {count:,} sentences"
        remedy = "Give a line for each, after any `part` or `limit`, as in the results' tests/."
        raise UserError(cause, remedy, path=path)
    _warn(path, lines[:count], reference, code)
    return lines[:count]


def _refuse_markup(path: Path) -> None:
    # It would count as matching words. A pipe cannot be looked at and then read.
    if path.is_file() and (kind := recognize(path, None)) != "text":
        raise UserError(f"the file is {kind}, not plain text", _PLAIN_TEXT, path=path)


def _refuse_records(path: Path, lines: Sequence[str]) -> None:
    head = lines[:_SAMPLE_LINES]
    if is_json(head):
        raise UserError("the file is JSON, not plain text", _PLAIN_TEXT, path=name_of(path))
    if 2 * sum(bool(_FAIRSEQ.match(line)) for line in head) > len(head):
        cause = "its lines start with an id such as H-0 and a tab, as fairseq's do"
        raise UserError(cause, "Sort them by id, and keep only the text.", path=name_of(path))


def _warn(path: Path, lines: Sequence[str], reference: Sequence[str], code: str) -> None:
    for symptom in output_symptoms(lines, reference, language(code)):
        log.warning("%s: %s", name_of(path), symptom)


def read_documents(path: Path, sentences: int) -> Array:
    """A number for each sentence's document, from a file of one name a line."""
    names = [line.strip() for line in read_lines(path)]
    remedy = "Give the name of each sentence's document, one a line."
    if len(names) != sentences:
        raise UserError(f"it has {len(names)} lines for {sentences} sentences", remedy, path=path)
    if "" in names:
        raise UserError(f"line {names.index('') + 1} is empty", remedy, path=path)
    return np.unique(names, return_inverse=True)[1]
