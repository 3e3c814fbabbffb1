"""TMX and WMT XML. The parser expands no entity from a DTD and fetches nothing."""

import re
from collections.abc import Iterator
from pathlib import Path
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from reorderlab.errors import UserError
from reorderlab.io.lines import MAX_LINE_CHARACTERS, one_line, read_blocks
from reorderlab.languages.language import Language
from reorderlab.languages.pair import Pair

# Inside a TMX segment these hold the original file's formatting codes, not text.
_CODES = {"bpt", "ept", "it", "ph", "ut"}
# XML forbids these, yet tools that were given a manual line break write them.
_CONTROL = re.compile(
    r"[\x01-\x08\x0b\x0c\x0e-\x1f]|&#(x0*([1-8bcef]|1[\da-f])|0*([1-8]|1[124-9]|2\d|3[01]));", re.I
)


def read_tmx(path: Path, pair: Pair, encoding: str | None) -> Iterator[tuple[str, str]]:
    """Each translation unit's source and target; a language that it lacks is empty."""
    languages: set[str] = set()
    for unit in _elements(path, encoding, "tu"):
        if any(tuv.find("seg") is None and tuv.text for tuv in unit.iter("tuv")):
            raise UserError("a <tuv> has no <seg>", "Put each text inside a <seg>.", path=path)
        texts = {_language(tuv): one_line(tuv.findtext("seg", "")) for tuv in unit.iter("tuv")}
        languages.update(texts)
        yield _text_in(pair.source, texts), _text_in(pair.target, texts)
    if not all(any(map(each.has_tag, languages)) for each in (pair.source, pair.target)):
        cause = f"its languages are {', '.join(sorted(languages)) or 'none'}"
        wanted = " and ".join(f"{each.name} ({each.code})" for each in (pair.source, pair.target))
        remedy = f"Export a memory with {wanted}, or set `corpus.languages`."
        raise UserError(cause, remedy, path=path)


def _text_in(language: Language, texts: dict[str, str]) -> str:
    tags = sorted(texts, key=lambda tag: bool(re.search(language.rarer_tags, tag.lower())))
    return next((texts[tag] for tag in tags if language.has_tag(tag)), "")


def read_wmt(path: Path, pair: Pair, encoding: str | None) -> Iterator[tuple[str, ...]]:
    """Each source segment with one reference for each translator, joined by segment id."""
    count = max((len(references) for *_, references in _documents(path, pair, encoding)), default=0)
    if not count:
        both = f"{pair.source.name} and {pair.target.name}"
        cause = f"no document has both {both}, in its <src> and a <ref>"
        raise UserError(cause, "Use the release that has references.", path=path)
    for _, sources, references in _documents(path, pair, encoding):
        references += [{}] * (count - len(references))
        for name, text in sources.items():
            yield (text, *(reference.get(name, "") for reference in references))


def wmt_documents(path: Path, pair: Pair, encoding: str | None) -> Iterator[str]:
    """The document of each row of `read_wmt`."""
    for name, sources, _ in _documents(path, pair, encoding):
        yield from [name] * len(sources)


def _documents(
    path: Path, pair: Pair, encoding: str | None
) -> Iterator[tuple[str, dict[str, str], list[dict[str, str]]]]:
    """Each one's name, source and translations, whichever of them is its <src>."""

    def versions(document: Element, language: Language, usual: str) -> list[dict[str, str]]:
        found: dict[tuple[bool, str], list[Element]] = {}
        for part in (*document.iter("src"), *document.iter("ref")):
            if language.has_tag(_language(part)) if _language(part) else part.tag == usual:
                found.setdefault((part.tag == "ref", part.get("translator", "")), []).append(part)
        return [_segments(found[key], path) for key in sorted(found)]

    for number, document in enumerate(_elements(path, encoding, "doc"), 1):
        sources = versions(document, pair.source, "src")
        targets = versions(document, pair.target, "ref")
        # Test suites are probes that WMT mixes in and leaves out of its scores.
        if (
            "testsuite" not in document.attrib
            and sources
            and (targets or document.find("ref") is None)
        ):
            yield document.get("id", str(number)), sources[0], targets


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


def markup_blocks(path: Path, encoding: str | None) -> Iterator[str]:
    """A file's text, in pieces that end with a segment."""
    rest, line = "", 1
    for block in read_blocks(path, encoding):
        end = max(block.rfind("</seg"), block.rfind("</SEG"), block.rfind("</tu"))
        if end >= 0:
            yield (done := rest + block[:end])
            rest, line = block[end:], line + done.count("\n")
        elif len(rest := rest + block) > MAX_LINE_CHARACTERS:
            cause = f"a segment is longer than the limit of {MAX_LINE_CHARACTERS:,} characters"
            raise UserError(cause, "Put one sentence in each <seg>.", path=path, line=line)
    yield rest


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
        for number, block in enumerate(markup_blocks(path, encoding)):
            block = _CONTROL.sub(" ", block if number else block.lstrip("\ufeff \t\r\n"))
            parser.Parse(block, False)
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
            if tag == "ph":  # It stands for something between words, such as a line break.
                self.data(" ")
            self.visible.append(self.visible[-1] and tag not in _CODES)
        elif self.depth or tag == self.tag:
            self.builder.start(tag, attributes)
            self.depth += 1
            self.visible = [True] if tag == "seg" else []

    def data(self, text: str) -> None:
        if self.visible[-1] if self.visible else self.depth and text.strip():
            self.builder.data(text)

    def end(self, tag: str) -> None:
        del self.visible[-1:]
        if self.depth and not self.visible:
            self.builder.end(tag)
            self.depth -= 1
            if not self.depth:
                self.done.append(self.builder.close())
                self.builder = TreeBuilder()
