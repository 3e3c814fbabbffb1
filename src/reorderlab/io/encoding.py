"""Choosing the codec for a file: Unicode, GB18030, or the one that the user states."""

import codecs

# Files labelled with these often use characters that only the superset has.
_SUPERSETS = {"gb2312": "gb18030", "gbk": "gb18030", "big5": "cp950"}
_UNICODE = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]


def codec_name(encoding: str) -> str | None:
    """Python's name for the text encoding to read with, or None if there is no such encoding."""
    try:
        "a".encode(encoding)
    except (LookupError, ValueError):
        return None
    name = codecs.lookup(encoding).name
    return _SUPERSETS.get(name, name)


def _is_utf8(sample: bytes) -> bool:
    lines = sample.rpartition(b"\n")[0] or sample  # The sample may end inside a character.
    try:
        lines.decode()
    except UnicodeDecodeError:
        return False
    return not lines.isascii()


def detect(sample: bytes, stated: str | None) -> str:
    """The codec for a file that begins with `sample`.

    Unicode goes before `stated`, so one setting serves a Big5 source and its UTF-8 translation.
    """
    if b"\0" not in sample and _is_utf8(sample):  # Loading chardet takes each job 0.1 s.
        return "utf-8"
    import chardet

    # Big5 is listed so that it is not taken for GB18030. Read as UTF-8 it fails, with a remedy.
    choices = None if sample.startswith(b"<?xml") else [*_UNICODE, "gb18030", "big5"]
    found = chardet.detect(
        sample, include_encodings=choices, no_match_encoding="utf-8", compat_names=False
    )
    is_sure = found["confidence"] > 0.9  # of Unicode, or of what XML declares
    if is_sure or (found["encoding"] == "gb18030" and not stated):
        return codec_name(found["encoding"] or "") or "utf-8"
    return stated or "utf-8"
