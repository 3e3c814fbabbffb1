"""Recognising a file's format, and joining a source with its translations."""

import re
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from reorderlab.corpus.cells import read_cells
from reorderlab.corpus.columns import Table, read_table
from reorderlab.corpus.markup import read_tmx, read_wmt, wmt_documents
from reorderlab.corpus.sgml import Segments, read_sgml
from reorderlab.errors import UserError
from reorderlab.io.lines import in_step, one_line, read_blocks, read_lines, read_parallel
from reorderlab.languages.language import Language
from reorderlab.languages.pair import Pair

# A source sentence and its translations, of which an absent one is empty.
Row = tuple[str, ...]

_HEAD_CHARACTERS = 100_000
_PROLOGUE = re.compile(r"(?:[\s\ufeff]|<\?.*?\?>|<!--.*?-->|<!DOCTYPE\s+(?=\w))*+<?", re.S | re.I)
_FORMATS = {
    "TMX": re.compile(r"tmx\b.*<(header|body|tu)\b", re.S),
    "WMT XML": re.compile(r"dataset\b.*<doc\b", re.S),
    "SGML": re.compile(r"(?=(mteval|srcset|refset|tstset|doc|seg)\b).*</seg>", re.S | re.I),
}


def recognize(path: Path, encoding: str | None) -> str:
    """The format, by content: "TMX", "WMT XML", "SGML", "zip" of several files, or "text"."""
    if len(_members(path)) > 1:
        return "zip"
    head = ""
    for block in read_blocks(path, encoding):
        if len(head := head + block) > _HEAD_CHARACTERS:
            break
    if not head.lstrip("\ufeff \t\r\n").startswith("<"):
        return "text"
    root = _PROLOGUE.sub("", head, count=1)
    return next((name for name, start in _FORMATS.items() if start.match(root)), "text")


def _members(path: Path) -> list[str]:
    if not zipfile.is_zipfile(path):
        return []
    with zipfile.ZipFile(path) as archive:
        return [name for name in archive.namelist() if not re.search("/$|^__MACOSX/", name)]


def read_file(
    path: Path, pair: Pair, encoding: str | None, columns: Sequence[int | str] = ()
) -> tuple[Table | None, Iterator[Row]]:
    """The rows of a file that holds both languages and, if it is a table, what they come from."""
    kind, members = recognize(path, encoding), _members(path)
    if (workbook := "xl/workbook.xml" in members) or kind == "text":
        return read_table(read_cells(path, pair, encoding, workbook), columns, pair, path)
    if columns:
        raise UserError(f"a {kind} file has no columns", "Remove `columns`.", path=path)
    match kind:
        case "TMX":
            return None, read_tmx(path, pair, encoding)
        case "WMT XML":
            return None, read_wmt(path, pair, encoding)
        case "zip":
            sides = [_member(path, members, language) for language in (pair.source, pair.target)]
            return None, read_parallel(*sides, encoding=encoding)
    remedy = "Name it as `source`, and its translations as `references` or `target`."
    raise UserError("an SGML file holds one language", remedy, path=path)


def _member(path: Path, members: list[str], language: Language) -> zipfile.Path:
    """OPUS ends the name of each side's file with its language."""
    found = [name for name in members if language.has_tag(name.rpartition(".")[2])]
    if len(found) != 1:
        cause = f"the archive has not just one file that ends in .{language.code}"
        raise UserError(cause, "Unpack the archive and name the text files in it.", path=path)
    return zipfile.Path(path, found[0])


def read_files(source: Path, translations: Sequence[Path], encoding: str | None) -> Iterator[Row]:
    """The rows of one file for each language: SGML joins SGML by id, anything else by position."""
    sources = _read_side(source, encoding)
    if len(sources) > 1:
        cause = f"it holds {len(sources)} versions of the text, as a file of references does"
        raise UserError(cause, "Name the source file as `source`.", path=source)
    keyed = sources[0] if isinstance(sources[0], dict) else None
    paths, columns = [source], [_texts(sources[0])]
    for path in translations:
        for version in _read_side(path, encoding):
            paths.append(path)
            if keyed is not None and isinstance(version, dict):
                columns.append(_join(keyed, version, source, path))
            else:
                columns.append(_texts(version))
    return in_step(paths, columns)


def marked_documents(path: Path, pair: Pair, encoding: str | None) -> list[str]:
    """The document of each source segment, in the formats that mark them."""
    match recognize(path, encoding):
        case "SGML":
            names = [document for document, _ in read_sgml(path, encoding)[0]]
        case "WMT XML":
            names = list(wmt_documents(path, pair, encoding))
        case _:
            names = []
    # These formats need a document, so a set that knows none is wrapped in a single one.
    return list(map(one_line, names)) if len(set(names)) > 1 else []


def _read_side(path: Path, encoding: str | None) -> Sequence[Segments | Iterator[str]]:
    match recognize(path, encoding):
        case "text":
            return [read_lines(path, encoding)]
        case "SGML":
            return read_sgml(path, encoding)
        case "zip":
            remedy = "Unpack it; or name it alone, as `file`, if it is a workbook or from OPUS."
            raise UserError("the archive holds several files", remedy, path=path)
        case other:
            raise UserError(f"{other} holds both languages", "Name it alone, as `file`.", path=path)


def _texts(version: Segments | Iterator[str]) -> Iterable[str]:
    return version.values() if isinstance(version, dict) else version


def _join(sources: Segments, version: Segments, source: Path, path: Path) -> list[str]:
    for document, segment in version:
        if (document, segment) not in sources:
            cause = f"segment {segment} of document {document!r} is not in {source}"
            raise UserError(cause, "Use the source and references of one test set.", path=path)
    return [version.get(key, "") for key in sources]
