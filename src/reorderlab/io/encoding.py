"""Choosing the codec for a file."""

import codecs
import re

# Files labelled with these often use characters that only the superset has.
_SUPERSETS = {"gb2312": "gb18030", "gbk": "gb18030", "big5": "cp950"}
_DECLARATION = re.compile(rb"\s*<\?xml[^>]*encoding=[\"'](?!utf)([\w.-]+)", re.IGNORECASE)
_UNICODE = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
_PRIVATE_USE = re.compile("[\ue4c6-\ue765]")
_JUDGED_BYTES = 600
"""Few, so that damage further on is an error at its line, and does not change the choice."""


def codec_name(encoding: str) -> str | None:
    """Python's name for the text encoding to read with, or None if there is no such encoding."""
    try:
        "a".encode(encoding)
    except (LookupError, ValueError):
        return None
    name = codecs.lookup(encoding).name
    return _SUPERSETS.get(name, name)


def detect(sample: bytes, stated: str | None) -> str:
    """The codec for a file that begins with `sample`: Unicode, or else `stated` or GB18030.

    So one setting serves a Big5 source and its UTF-8 translation.
    """
    import chardet

    if declared := _DECLARATION.match(sample):
        stated = stated or codec_name(declared[1].decode())
    wide = b"\0" in sample
    judged = sample if wide else re.sub(rb"\A[\0-\x7f]*\n", b"", sample)[:_JUDGED_BYTES]
    found = chardet.detect(
        judged,
        include_encodings=[*_UNICODE, "gb18030"],
        no_match_encoding="utf-8",
        compat_names=False,
    )
    codec = found["encoding"] or "utf-8"
    if stated and (codec not in _UNICODE or found["confidence"] < 0.5 or not judged):
        return stated
    if codec == "gb18030" and _PRIVATE_USE.search(judged.decode(codec, "ignore")):
        return (
            "utf-8"  # Big5 passes for GB18030 but for this. Reading it then fails, with a remedy.
        )
    return codec
