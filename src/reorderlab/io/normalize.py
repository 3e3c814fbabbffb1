"""What happens to raw text on its way in: one form for each character, and single spaces."""

import re
import unicodedata

# Control characters, the soft hyphen, zero-width characters, marks of direction, and variation
# selectors.
_INVISIBLE = re.compile(
    "[\x01-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\xad\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff"
    "\ufe00-\ufe0f\U000e0100-\U000e01ef]"
)
_WIDE_ALPHANUMERIC = re.compile("[０-９Ａ-Ｚａ-ｚ]|(?<=[０-９0-9])(?:％|．(?=[０-９0-9]))")
_WIDE = re.compile("[！-～]")
_WIDTH_OFFSET = ord("Ａ") - ord("A")
_STRAIGHT_QUOTES = str.maketrans("‘’“”„", '\'\'"""')


def clean(line: str, keep: str = "") -> str:
    """Without invisible characters, but for those to `keep`."""
    if not (line.isascii() and line.isprintable()):
        line = _INVISIBLE.sub(lambda found: found[0] if found[0] in keep else "", line)
        line = line.replace("\0", " ")
    return unicodedata.normalize("NFC", " ".join(line.split()))


def narrow(line: str) -> str:
    """Fold every full-width form, punctuation included."""
    return line if line.isascii() else _WIDE.sub(_narrow, line)


def narrow_alphanumerics(line: str) -> str:
    """Fold full-width letters and numbers, but keep the punctuation, which the models read."""
    return _WIDE_ALPHANUMERIC.sub(_narrow, line)


def straighten(text: str) -> str:
    """Curly quotes as straight ones; the tokeniser knows `don't` but not `don’t`."""
    return text if text.isascii() else text.translate(_STRAIGHT_QUOTES)


def _narrow(match: re.Match[str]) -> str:
    return chr(ord(match[0]) - _WIDTH_OFFSET)
