"""KenLM's binary format, which the decoder maps instead of parsing."""

import os
import re
import shutil
import tempfile
from collections.abc import Iterator
from io import IncrementalNewlineDecoder
from pathlib import Path

from reorderlab._native import ngrams
from reorderlab.errors import UserError
from reorderlab.io.atomic import atomic
from reorderlab.io.lines import read_blocks, write_lines

_MAGIC = b"mmap lm "
_NUMBER = re.compile(r"[-+]?(inf|[\d.]+(e[-+]?\d+)?)", re.IGNORECASE)
_REMEDY = "Give a complete ARPA or KenLM model of order 2 to 6, or make one with `reorderlab lm`."


def is_binary(path: Path) -> bool:
    """Whether the file starts as a KenLM binary does."""
    try:
        with path.open("rb") as stream:
            return stream.read(len(_MAGIC)) == _MAGIC
    except OSError as error:
        raise UserError(error.strerror or str(error), "Check the path.", path=path) from None


def binarize(model: Path, out: Path) -> None:
    """Turn an ARPA file into a probing binary, or check and copy a model that is binary already."""
    with atomic(out) as draft:
        if is_binary(model):
            _check(model)
            shutil.copyfile(model, draft)
            return
        try:
            _build(model, draft)
        except ValueError:
            # Copying a large file is slow, so only those that KenLM refuses are tidied.
            _build_tidied(model, draft)


def _check(binary: Path) -> None:
    try:
        ngrams.check_binary(os.fsencode(binary))
    except (ValueError, OSError) as error:
        cause = f"the KenLM model does not load ({str(error)[:200]})"
        raise UserError(cause, _REMEDY, path=binary) from None


def _build(arpa: Path, binary: Path) -> None:
    ngrams.build_binary(os.fsencode(arpa), os.fsencode(binary))


def _build_tidied(model: Path, binary: Path) -> None:
    with tempfile.TemporaryDirectory(prefix=".arpa-", dir=binary.parent) as folder:
        tidied = Path(folder) / "model.arpa"
        write_lines(tidied, _tidy(model))
        try:
            _build(tidied, binary)
        except ValueError as error:
            cause = f"not a usable ARPA model ({str(error)[:200]})"
            raise UserError(cause, _REMEDY, path=model) from None


def _tidy(model: Path) -> Iterator[str]:
    """The lines with tabs and spaces where KenLM wants them, and any preamble blanked."""
    started, order = False, 0
    words: set[str] = {"<unk>"}
    for number, line in enumerate(_lines(model), 1):
        fields = [field for field in line.lstrip("\ufeff").replace("\t", " ").split(" ") if field]
        started = started or fields == ["\\data\\"]
        if not started and fields in (["iARPA"], ["qARPA"]):
            cause = f"this is IRSTLM's {fields[0]} format, whose numbers are not those of ARPA"
            raise UserError(cause, "Convert it with IRSTLM's compile-lm --text=yes.", path=model)
        if not started:
            yield ""
        elif order and len(fields) > order:
            words.update(fields[1:2] if order == 1 else ())
            # KenLM would name a byte of the tidied copy, and not the user's line.
            if unknown := set(fields[1 : order + 1]) - words:
                cause = f"{min(unknown)} was not seen among the 1-grams"
                raise UserError(cause, _REMEDY, path=model, line=number)
            if not _NUMBER.fullmatch(fields[0]):
                raise UserError(f"{fields[0]} is no number", _REMEDY, path=model, line=number)
            yield "\t".join([fields[0], " ".join(fields[1 : order + 1]), *fields[order + 1 :]])
        else:
            if fields and (section := re.fullmatch(r"\\([0-9])-grams:", fields[0])):
                order = int(section[1])
            yield re.sub(" ?= ?", "=", " ".join(fields))  # IRSTLM pads its counts
    if not started:
        cause = "not a language model: it lacks the \\data\\ line of the ARPA format"
        raise UserError(cause, _REMEDY, path=model)


def _lines(model: Path) -> Iterator[str]:
    """Unlike `read_lines`, this keeps control characters: other toolkits take them for words."""
    endings, rest = IncrementalNewlineDecoder(None, translate=True), ""
    for block in read_blocks(model):
        *lines, rest = (rest + endings.decode(block)).split("\n")
        yield from lines
    yield rest
