"""TMX and WMT XML. The parser expands no entity from a DTD and fetches nothing."""

import re
from collections.abc import Iterator
from pathlib import Path
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from reorderlab.errors import UserError
from reorderlab.io.lines import one_line, read_blocks

_CHINESE = re.compile(r"(zh|zho|chi|cmn)(\b|_)", re.IGNORECASE)
_ENGLISH = re.compile(r"(en|eng)(\b|_)", re.IGNORECASE)
_TRADITIONAL = re.compile("tw|hk|hant", re.IGNORECASE)
# Inside a TMX segment these hold the original file's formatting codes, not text.
_CODES = {"bpt", "ept", "it", "ph", "ut"}


def read_tmx(path: Path, encoding: str | None) -> Iterator[tuple[str, str]]:
    """Each translation unit's Chinese and English; a language that it lacks is empty."""
    languages: set[str] = set()
    for unit in _elements(path, encoding, "tu"):
        texts = {_language(tuv): one_line(tuv.findtext("seg", "")) for tuv in unit.iter("tuv")}
        languages.update(texts)
        names = sorted(texts, key=lambda name: bool(_TRADITIONAL.search(name)))
        yield (
            next((texts[name] for name in names if _CHINESE.match(name)), ""),
            next((texts[name] for name in names if _ENGLISH.match(name)), ""),
        )
    if not (any(map(_CHINESE.match, languages)) and any(map(_ENGLISH.match, languages))):
        cause = f"its languages are {', '.join(sorted(languages)) or 'none'}"
        raise UserError(cause, "Export a memory with Chinese (zh) and English (en).", path=path)


def read_wmt(path: Path, encoding: str | None) -> Iterator[tuple[str, ...]]:
    """Each source segment with one reference for each translator, joined by segment id."""
    translators = sorted(
        {
            reference.get("translator", "")
            for document in _documents(path, encoding)
            for reference in document.iter("ref")
        }
    )
    if not translators:
        raise UserError("there is no <ref>", "Use the release that has references.", path=path)
    for document in _documents(path, encoding):
        sources = _segments(document.findall("src"), path)
        references = [
            _segments([r for r in document.iter("ref") if r.get("translator", "") == name], path)
            for name in translators
        ]
        for name, text in sources.items():
            yield (text, *(reference.get(name, "") for reference in references))


def wmt_documents(path: Path, encoding: str | None) -> Iterator[str]:
    """The document of each row of `read_wmt`."""
    for number, document in enumerate(_documents(path, encoding), 1):
        yield from [document.get("id", str(number))] * len(_segments(document.findall("src"), path))


def _documents(path: Path, encoding: str | None) -> Iterator[Element]:
    """Test suites are probes that WMT mixes in and leaves out of its scores."""
    return (doc for doc in _elements(path, encoding, "doc") if "testsuite" not in doc.attrib)


def _segments(parts: list[Element], path: Path) -> dict[str, str]:
    segments: dict[str, str] = {}
    for segment in (segment for part in parts for segment in part.iter("seg")):
        name = segment.get("id", str(len(segments) + 1))
        if name in segments:
            cause = f"a document has two segments with the id {name} ({segments[name][:20]}...)"
            raise UserError(cause, "Give each its own id.", path=path)
        segments[name] = one_line(segment.text or "")
    return segments


def _language(element: Element) -> str:
    return element.get("xml:lang") or element.get("lang", "")


def _elements(path: Path, encoding: str | None, tag: str) -> Iterator[Element]:
    """Stream the elements named `tag`, with the markup inside each <seg> flattened to text."""
    collector = _Collector(tag)
    parser = expat.ParserCreate("utf-8")  # the text has been decoded, whatever it declares

    def refuse(name: str, *_: object) -> None:
        cause = f"the entity &{name}; needs a DTD, and those are not read"
        remedy = "Write the characters themselves, and remove any <!ENTITY>."
        raise UserError(cause, remedy, path=path, line=parser.CurrentLineNumber)

    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = collector.start, collector.end
    parser.CharacterDataHandler = collector.data
    parser.EntityDeclHandler = parser.SkippedEntityHandler = refuse
    try:
        for number, block in enumerate(read_blocks(path, encoding)):
            parser.Parse(block if number else block.lstrip("\ufeff \t\r\n"), False)
            yield from collector.done
            collector.done.clear()
        parser.Parse("", True)
        yield from collector.done
    except expat.ExpatError as error:
        cause = f"malformed XML ({expat.ErrorString(error.code)})"
        remedy = "Repair it or export it again."
        raise UserError(cause, remedy, path=path, line=error.lineno) from None


class _Collector:
    """Builds one small tree at a time, so that a file of any size streams."""

    def __init__(self, tag: str) -> None:
        self.tag = tag
        self.done: list[Element] = []
        self.builder = TreeBuilder()
        self.depth = 0
        self.visible: list[bool] = []  # for an open <seg> and each element open inside it

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if self.visible:
            self.visible.append(self.visible[-1] and tag not in _CODES)
        elif self.depth or tag == self.tag:
            self.builder.start(tag, attributes)
            self.depth += 1
            self.visible = [True] if tag == "seg" else []

    def data(self, text: str) -> None:
        if self.visible and self.visible[-1]:
            self.builder.data(text)

    def end(self, tag: str) -> None:
        del self.visible[-1:]
        if self.depth and not self.visible:
            self.builder.end(tag)
            self.depth -= 1
            if not self.depth:
                self.done.append(self.builder.close())
                self.builder = TreeBuilder()
