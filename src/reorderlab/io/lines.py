"""The one reader and writer of text files, and the definition of a line and of white space."""

import codecs
import os
import re
import sys
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from io import BufferedIOBase, BufferedReader
from itertools import chain, zip_longest
from pathlib import Path
from typing import cast

from xopen import xopen

from reorderlab.errors import UserError
from reorderlab.io.atomic import atomic
from reorderlab.io.encoding import codec_name, detect

MAX_LINE_CHARACTERS = 10_000_000
STDIN = Path("-")

# A file, a member of a zip archive, or standard input.
Source = Path | zipfile.Path | None

_BLOCK_BYTES = 1 << 18
_UNPACK = "Unpack the archive and name a text file in it."
_WORD = re.compile(r"[^ \t\n\v\f\r\0]+")
# Other programs end a line at these. Here only LF does, so they become spaces.
_FALSE_BREAKS = "\r\v\f\x1c\x1d\x1e\x85\u2028\u2029"
_LEADING_MARKS = re.compile("^\ufeff+", re.MULTILINE)


def name_of(path: Source) -> str:
    return "standard input" if path is None or path == STDIN else str(path)


def split_words(line: str) -> list[str]:
    """Split at ASCII white space only, as aligners and KenLM do: a no-break space joins."""
    return line.split() if line.isprintable() else _WORD.findall(line)


def one_line(text: str) -> str:
    """A segment of a marked-up file, whose line breaks and indentation are only layout."""
    return " ".join(split_words(tidy(text)))


def read_lines(path: Source, encoding: str | None = None) -> Iterator[str]:
    """The lines of a file, or of standard input as they arrive, without their endings."""
    name, count, rest = name_of(path), 0, ""
    for block in read_blocks(path, encoding):
        text, ending, rest = (rest + block).rpartition("\n")
        if ending:
            lines = tidy(text + ending).split("\n")[:-1]
            _check_length(lines[0], name, count + 1)
            count += len(lines)
            yield from lines
        _check_length(rest, name, count + 1)
    if not count:
        _check_endings(rest, name)
    if rest.lstrip("\ufeff"):
        yield tidy(rest + "\n")[:-1]


def tidy(text: str) -> str:
    """Text in which only LF ends a line, and no line starts with a byte-order mark."""
    if "\r" in text:
        text = re.sub(r"(?<!\r)\r+\n", "\n", text)
    if "\ufeff" in text:
        text = _LEADING_MARKS.sub("", text)
    for character in _FALSE_BREAKS:
        text = text.replace(character, " ")
    return text


def _check_length(line: str, name: Path | str, number: int) -> None:
    if len(line) > MAX_LINE_CHARACTERS:
        _check_endings(line, name)
        cause = f"the line is longer than the limit of {MAX_LINE_CHARACTERS:,} characters"
        raise UserError(cause, "Put one sentence on each line.", path=name, line=number)


def _check_endings(line: str, name: Path | str) -> None:
    if "\r" in line.rstrip("\r"):
        cause = "lines end with a carriage return (CR) alone"
        remedy = r"Save the file with LF or CRLF endings, or convert it with tr '\r' '\n'."
        raise UserError(cause, remedy, path=name, line=1)


def read_blocks(path: Source, encoding: str | None = None) -> Iterator[str]:
    """A file's text, decompressed and decoded, in pieces that need not end with a line."""
    name, line, sample = name_of(path), 1, b""
    stated = codec_name(encoding) if encoding else None
    if encoding and not stated:
        raise UserError(f"unknown encoding {encoding!r}", "Try gb18030 or big5.", path=name)

    # ASCII reads the same in every encoding, so the choice waits for the first other line.
    blocks = _read_bytes(path)
    for block in blocks:
        sample += block
        plain, ending, rest = sample.rpartition(b"\n")
        if ending and plain.isascii() and b"\0" not in sample and b"<?xml" not in plain:
            line, sample = line + plain.count(b"\n") + 1, rest
            yield (plain + ending).decode("ascii")
        elif ending or len(sample) >= _BLOCK_BYTES:
            break

    codec = detect(sample, stated)
    decoder = codecs.getincrementaldecoder(codec)()
    try:
        for block in chain([sample], blocks):
            text = decoder.decode(block)
            line += text.count("\n")
            yield text
        yield decoder.decode(b"", final=True)
    except UnicodeDecodeError as error:
        line += error.object[: error.start].decode(codec, "replace").count("\n")
        cause = f"the bytes {error.object[error.start : error.end].hex(' ')} are not {codec}"
        remedy = (
            "Repair the line or save the file as UTF-8; another encoding needs "
            "the setting `encoding: big5` or the like, or a command's --encoding."
        )
        raise UserError(cause, remedy, path=name, line=line) from None


def _read_bytes(path: Source) -> Iterator[bytes]:
    name, piped = name_of(path), path is None or path == STDIN
    with ExitStack() as stack:
        try:
            raw = stack.enter_context(path.open("rb")) if path and not piped else sys.stdin.buffer
            if isinstance(path, Path) and not piped:
                # A browser may unpack a file and keep its suffix. Unnamed, it is judged by content.
                raw = stack.enter_context(os.fdopen(raw.fileno(), "rb", closefd=False))
        except OSError as error:
            raise UserError(error.strerror or str(error), "Check the path.", path=name) from None
        try:
            stream = _unpacked(cast(BufferedReader, raw), name)
            read = stream.read1 if piped else stream.read
            block = read(_BLOCK_BYTES)
            if block.startswith((b"ustar\0", b"ustar  \0"), 257):
                raise UserError("the file is a tar archive", _UNPACK, path=name)
            if block.startswith((b"7z\xbc\xaf", b"Rar!\x1a")):
                raise UserError("the file is a 7z or RAR archive", _UNPACK, path=name)
            while block:
                yield block
                block = read(_BLOCK_BYTES)
        except UserError:
            raise
        except Exception as error:  # Each compression library has errors of its own.
            cause = f"the file is damaged or cut short ({error})"
            raise UserError(cause, "Copy or download it again.", path=name) from None


def _unpacked(raw: BufferedReader, name: Path | str) -> BufferedIOBase:
    if raw.peek(4).startswith(b"PK\3\4"):
        archive = zipfile.ZipFile(raw)
        files = [f for f in archive.infolist() if not re.search("/$|^__MACOSX/", f.filename)]
        if len(files) != 1 or files[0].flag_bits & 1:  # the flag means encrypted
            raise UserError("a zip archive must hold one text file", _UNPACK, path=name)
        return cast(BufferedIOBase, archive.open(files[0]))
    return cast(BufferedIOBase, xopen(raw, "rb", threads=0))


def read_parallel(*paths: Source, encoding: str | None = None) -> Iterator[tuple[str, ...]]:
    """The files' lines side by side. Only blank lines at the end may be left over."""
    return in_step(list(map(name_of, paths)), [read_lines(path, encoding) for path in paths])


def in_step(
    paths: Sequence[Path | str], columns: Sequence[Iterable[str]]
) -> Iterator[tuple[str, ...]]:
    """Zip what was read from `paths`, refusing columns of unequal length."""
    rows = zip_longest(*columns)
    for complete, row in enumerate(rows):
        if None not in row:
            yield row
            continue
        counts = [complete] * len(paths)
        for number, surplus in enumerate(chain([row], rows), complete + 1):
            for column, cell in enumerate(surplus):
                if cell and cell.strip():
                    counts[column] = number
        if max(counts) > complete:
            sizes = ", ".join(f"{p} has {n}" for p, n in zip(paths, counts, strict=True))
            cause = f"unequal numbers of lines: {sizes}"
            raise UserError(cause, "Line n of each file must belong to the same sentence.")


def write_lines(path: Path | None, lines: Iterable[str]) -> None:
    """Write UTF-8 with LF endings: a file all or nothing, standard output line by line."""
    if path is None:
        sys.stdout.flush()
        for line in lines:
            sys.stdout.buffer.write(f"{line}\n".encode())
            sys.stdout.buffer.flush()
        return
    with create(path) as stream:
        stream.writelines(f"{line}\n".encode() for line in lines)


@contextmanager
def create(path: Path) -> Iterator[BufferedIOBase]:
    """Write a file all or nothing, compressed if its name ends in `.gz`."""
    with ExitStack() as stack:
        draft = path if is_special(path) else stack.enter_context(atomic(path))
        stream = xopen(draft, "wb", threads=0) if path.suffix == ".gz" else draft.open("wb")
        yield cast(BufferedIOBase, stack.enter_context(stream))


def is_special(path: Path) -> bool:
    """A device, a pipe or a link, such as /dev/stdout, must be written to and not replaced."""
    return path.is_symlink() or (path.exists() and not path.is_file())
