"""NIST's test sets: SGML, or XML of the same shape, seldom well-formed enough for a parser."""

import html
import re
from html.entities import html5
from pathlib import Path

from reorderlab.corpus.markup import markup_blocks
from reorderlab.errors import UserError
from reorderlab.io.lines import one_line

# A segment's text under its document's id and its own.
Segments = dict[tuple[str, str], str]

_TAG = re.compile(r"<(/?)(srcset|refset|tstset|doc|seg)(?=[\s/>])([^<>]*)>", re.IGNORECASE)
_ATTRIBUTE = re.compile(r"""\b(\w+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s/]+))""")
_LITERAL = re.compile(r"<!--(?:(?!<!--).)*?-->|<!\[CDATA\[((?:(?!<!\[).)*?)\]\]>", re.DOTALL)
_ENTITY = re.compile(r"&(#[0-9]{1,7};|#[xX][0-9a-fA-F]{1,6};|\w+;)")


def read_sgml(path: Path, encoding: str | None) -> list[Segments]:
    """The segments of each translator (`refid`, `sysid` or `site`), in the file's order."""
    text = _LITERAL.sub(_plain, "".join(markup_blocks(path, encoding)))

    def fault(cause: str, tag: re.Match[str]) -> UserError:
        line = text.count("\n", 0, tag.start()) + 1
        return UserError(cause, "Repair the markup.", path=path, line=line)

    translators: dict[tuple[int, str], Segments] = {}
    sets, system, document, count = 0, "", "", 0
    tags = _TAG.finditer(text)
    for tag in tags:
        name = tag[2].lower()
        values = {key.lower(): "".join(value) for key, *value in _ATTRIBUTE.findall(tag[3])}
        if tag[1]:
            if name == "seg":
                raise fault("</seg> without a <seg>", tag)
        elif name == "doc":
            system, count = values.get("sysid") or values.get("site", ""), 0
            document = values.get("docid") or values.get("id") or f"{document}+"
        elif name != "seg":
            sets, document = sets + 1, ""
        else:
            content = ""
            if not tag[3].endswith("/"):
                closing = next(tags, None)
                if closing is None or (closing[1] + closing[2]).lower() != "/seg":
                    raise fault("<seg> without a </seg>", tag)
                content = text[tag.end() : closing.start()]
            count += 1
            key = (document, values.get("id", str(count)).strip())
            segments = translators.setdefault((sets, system), {})
            if key in segments:
                raise fault(f"segment {key[1]} of document {document!r} occurs twice", tag)
            segments[key] = one_line(_ENTITY.sub(_unescape, content))
    return list(translators.values()) or [{}]


def _plain(literal: re.Match[str]) -> str:
    """CDATA as ordinary text, and a comment as its line breaks alone."""
    return "\n" * literal[0].count("\n") if literal[1] is None else html.escape(literal[1])


def _unescape(entity: re.Match[str]) -> str:
    """Only a whole entity: `html.unescape` alone would also take the `&copy` of `&copy=1`."""
    return html.unescape(entity[0]) if entity[1][0] == "#" else html5.get(entity[1], entity[0])
