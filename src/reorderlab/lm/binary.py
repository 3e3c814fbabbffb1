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
# Hash slots for each n-gram. KenLM restores suffixes that pruning removed, and may need more.
_SPACE, _SPACE_IF_PRUNED = 1.5, 6.0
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
        cause = f"the KenLM model does not load ({_reason(error)})"
        raise UserError(cause, _REMEDY, path=binary) from None


def _build(arpa: Path, binary: Path) -> None:
    try:
        ngrams.build_binary(os.fsencode(arpa), os.fsencode(binary), _SPACE)
    except ValueError as error:
        if "probing_multiplier" not in str(error):
            raise
        ngrams.build_binary(os.fsencode(arpa), os.fsencode(binary), _SPACE_IF_PRUNED)


def _build_tidied(model: Path, binary: Path) -> None:
    with tempfile.TemporaryDirectory(prefix=".arpa-", dir=binary.parent) as folder:
        tidied = Path(folder) / "model.arpa"
        write_lines(tidied, _tidy(model))
        try:
            _build(tidied, binary)
        except ValueError as error:
            cause = f"not a usable ARPA model ({_reason(error)})"
            raise UserError(cause, _REMEDY, path=model, line=_line(tidied, error)) from None


def _tidy(model: Path) -> Iterator[str]:
    """The lines with tabs and spaces where KenLM wants them, and any preamble blanked."""
    started, order = False, 0
    for line in _lines(model):
        fields = [field for field in line.lstrip("\ufeff").replace("\t", " ").split(" ") if field]
        started = started or fields == ["\\data\\"]
        if not started and fields in (["iARPA"], ["qARPA"]):
            cause = f"this is IRSTLM's {fields[0]} format, whose numbers are not those of ARPA"
            raise UserError(cause, "Convert it with IRSTLM's compile-lm --text=yes.", path=model)
        if not started:
            yield ""
        elif order and len(fields) > order:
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


def _line(path: Path, error: Exception) -> int | None:
    """The line of the byte that KenLM's message names."""
    byte = re.search(r"Byte: (\d+)", str(error))
    if not byte:
        return None
    # KenLM stops in front of a bad number, but just after anything else.
    line, left = 1, int(byte[1]) - ("Could not parse" not in str(error))
    with path.open("rb") as stream:
        while left > 0 and (block := stream.read(min(left, 1 << 20))):
            line, left = line + block.count(b"\n"), left - len(block)
    return line


def _reason(error: Exception) -> str:
    """KenLM's message without the places in its source code and in our copy of the file."""
    message = re.sub(r"\A.* threw .*\n", "", str(error))
    message = re.sub(r" (at byte \d+|Byte: \d+|in \S*model\.arpa)", "", message)
    return " ".join(message.split())[:200].rstrip(".")
