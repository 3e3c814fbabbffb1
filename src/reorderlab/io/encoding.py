"""Telling a file's character encoding from a sample of its bytes."""

import codecs
import re

# UTF-32's marks come first, since one of them begins like UTF-16's.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
    "\ufeff".encode("gb18030"): "gb18030",
}
# Files labelled with these often use characters that only the superset has.
_SUPERSETS = {"gb2312": "gb18030", "gbk": "gb18030", "big5": "cp950"}
_DECLARATION = re.compile(rb"\s*<\?xml[^>]*encoding=[\"']([\w.-]+)")
_NON_ASCII = re.compile(r"([A-Za-z]?)([^\x00-\x7f])")


def codec_name(encoding: str) -> str | None:
    """Python's name for the text encoding to read with, or None if there is no such encoding."""
    try:
        "a".encode(encoding)
    except (LookupError, ValueError):
        return None
    name = codecs.lookup(encoding).name
    return _SUPERSETS.get(name, name)


def detect(sample: bytes, stated: str | None) -> str:
    """The codec for a file that begins with `sample`; UTF-8 when nothing else is plausible.

    A file that is plainly Unicode overrules `stated`, so that one setting serves a Big5 source
    and its UTF-8 translation.
    """
    for mark, codec in _MARKS.items():
        if sample.startswith(mark):
            return codec
    if unmarked := _unmarked_utf16(sample):
        return unmarked
    if declared := _DECLARATION.match(sample):
        stated = stated or codec_name(declared[1].decode())
        if stated and stated.startswith(("utf-16", "utf-32")):
            stated = None  # it was legible as ASCII, so the file has been converted since
        elif stated and sample.isascii():
            return stated
    text = sample.decode("utf-8", "replace")
    faults = text.count("\ufffd") - sample.count("\ufffd".encode())
    sound = len(text) - len(text.encode("ascii", "ignore")) - faults
    # A word or two of GBK can pass for UTF-8, but then it has no Latin letter and no Han.
    accidental = stated and not re.search("[A-Za-z\u2000-\uffff]", text)
    if sound >= 4 * faults and not accidental:
        return "utf-8"
    if stated:
        return {"utf-16": "utf-16-le", "utf-32": "utf-32-le"}.get(stated, stated)
    if _familiarity(sample, "gb18030") >= max(0.7, _familiarity(sample, "cp950")):
        return "gb18030"
    return "utf-8"


def _unmarked_utf16(sample: bytes) -> str | None:
    if b"\0" not in sample:
        return None
    for codec in ("utf-16-le", "utf-16-be"):
        text = sample.decode(codec, "ignore")
        if 8 * text.count("\n") > sample.count(b"\n") or text.startswith("<"):
            return codec
    return None


def _familiarity(sample: bytes, codec: str) -> float:
    """The share of non-ASCII characters that are everyday ones when read with this codec."""
    found = _NON_ASCII.findall(sample[:20_000].decode(codec, "replace"))
    return sum(_is_familiar(character, bool(letter)) for letter, character in found) / (
        len(found) or 1
    )


def _is_familiar(character: str, after_letter: bool) -> bool:
    if character == "\ufffd":
        return False
    code = character.encode("gb18030")
    # Four-byte codes are GB18030's own; the rows are GB2312's symbols, pinyin and common Han.
    if len(code) == 4 or (code[1] > 0xA0 and (code[0] in b"\xa1\xa2\xa3\xa8\xa9")):
        return True
    if code[1] > 0xA0 and 0xB0 <= code[0] <= 0xD7:
        return True
    # An accented Latin-1 letter and its neighbour can read as a traditional character.
    return not after_letter and b"\xa4\x40" <= character.encode("big5", "ignore") <= b"\xc6\x7e"
