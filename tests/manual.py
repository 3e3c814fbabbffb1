"""The manual's pages, as their code blocks and links."""

import re
from pathlib import Path
from typing import NamedTuple

from markdown_it import MarkdownIt

HOME = Path(__file__).resolve().parent.parent
PAGES = [HOME / "README.md", HOME / "config" / "README.md", *sorted(HOME.glob("docs/*.md"))]


class Block(NamedTuple):
    language: str
    code: str
    file: str | None
    """Where the paragraph before it says to save it."""


def _tokens(page):
    return MarkdownIt().enable("table").parse(page.read_text(encoding="utf-8"))


def blocks(page):
    prose = ""
    for token in _tokens(page):
        if token.type == "inline":
            prose = token.content
        elif token.type == "fence":
            named = re.search(r"(?:[Ss]ave\s+(?:this|it)\s+as|Replace)\s+`(.+?)`", prose)
            yield Block(token.info, token.content, named and named[1])
            prose = ""


def commands(page, folder):
    """Follow a page as a reader would: save its files into `folder`, and yield its commands."""
    for block in blocks(page):
        if block.file:
            (folder / block.file).write_text(block.code, encoding="utf-8")
        elif block.language in ("sh", "bash"):
            yield from (line.partition("  #")[0].strip() for line in block.code.splitlines())


def links(page):
    inner = (child for token in _tokens(page) for child in token.children or ())
    targets = (child.attrs.get("href") or child.attrs.get("src") for child in inner)
    return [target for target in targets if target and "://" not in target]


def anchors(page):
    """Those that GitHub gives to its headings."""
    tokens = _tokens(page)
    titles = (tokens[n + 1].content for n, t in enumerate(tokens) if t.type == "heading_open")
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}
