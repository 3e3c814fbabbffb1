"""The running prose of one of LCTT's Markdown files."""

import html
import re
from collections.abc import Iterator

from reorderlab.languages.han import HAN

_FRONT_MATTER = re.compile(r"\A---\n.*?\n---\n", re.DOTALL)
_FENCE = re.compile(r"[\s>]*(```|~~~)[^`]*$")
_ITEM = re.compile(r"\s*(?:[*+-]\s+|\d+\\?[.)]\s+|\d+、(?!\d)\s*)|#+\s*")
# Link targets and headers such as `[#]: subject: ...`, table rows, rules and underlines.
_NOT_PROSE = re.compile(r"\s*(?:\[[^\]]*\]:|\||.*\|.*\||[-=*_ ]*$)")
_CODE = re.compile(r"`+([^`]+)`+")
_TARGET = r"(?:\((?:[^()]|\([^()]*\))*\)|\[[^\[\]]*\])"
_REMOVED = re.compile(
    rf"!\[[^\]]*\]{_TARGET}"  # an image
    r"|<rt>.*?</rt>|<rp>.*?</rp>|<sup>.*?</sup>|\[\[\d+\]\]\[\d+\]"  # a gloss, a footnote's mark
    r"|[（(]\s*(?:LCTT|译注|译者注|校对注)(?:[^（）()]|[（(][^（）()]*[）)])*[）)]"
    r"|</?(?:a|b|i|u|p|em|br|img|div|ruby|strong|span|code|kbd|sub|center|font)\b[^<>]*>"
)
_LINK = re.compile(rf"\[([^\[\]]*)\]{_TARGET}")
_EMPHASIS = re.compile(r"(?<!\\)\*+|~~|(?<![A-Za-z0-9\\])_+|(?<!\\)_+(?![A-Za-z0-9])")
_ESCAPE = re.compile(r"\\([^\w\s]|_)")
_HAN_GAP = re.compile(f"(?<={HAN.pattern}|[，。；：、！？]) (?={HAN.pattern}|[，。；：、！？])")


def paragraphs(markdown: str) -> list[str]:
    """Headings, list items and paragraphs as plain text, without code, tables or notes."""
    return [text for block in _blocks(markdown) if (text := _plain(" ".join(block)))]


def _blocks(markdown: str) -> Iterator[list[str]]:
    block: list[str] = []
    fenced = False
    for line in _FRONT_MATTER.sub("", markdown.replace("\r\n", "\n")).split("\n"):
        fence = bool(_FENCE.match(line))
        fenced ^= fence
        line = re.sub(r"^(?: {0,3}> ?)+", "", line)
        item = _ITEM.match(line)
        indented = line.startswith(("    ", "\t")) and not (item or block)
        skipped = fence or fenced or indented or _NOT_PROSE.match(line)
        if skipped or item:
            yield block
            block = []
        if skipped:
            continue
        if line.startswith("#"):
            yield [re.sub(r"^\d+\\?[.)、]\s*(?!\d)", "", line.strip("# "))]
        else:
            block.append(line[item.end() :] if item else line)
    yield block


def _plain(text: str) -> str:
    text = _LINK.sub(r"\1", _REMOVED.sub("", text))
    pieces = _CODE.split(text)  # code, at the odd places, stays as it is
    pieces[::2] = (html.unescape(_ESCAPE.sub(r"\1", _EMPHASIS.sub("", p))) for p in pieces[::2])
    return _HAN_GAP.sub("", " ".join("".join(pieces).split()))
