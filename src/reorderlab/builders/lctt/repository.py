"""Finding the articles and their translations in LCTT's git history."""

import re
from collections.abc import Iterable, Iterator

from reorderlab.builders.git import Repository
from reorderlab.languages.han import count_han

_VIA = re.compile(r"^via\s*[:：]\s*[\[<]?https?://(?:www\.)?([^\s\]>#]+)", re.MULTILINE | re.I)
_ADDED = re.compile(r'^:\d+ \d+ \w+ (\w+) A\t.*\.md"?$', re.MULTILINE)
# An original may carry the name of the volunteer who claimed it, but no more Chinese than that.
_CLAIM_CHARACTERS = 10


def read_articles(clone: Repository, commit: str) -> tuple[dict[str, str], dict[str, str]]:
    """The translations and the originals as Markdown, each under the original's address."""
    files = clone.files(commit, "published")
    # An original was deleted once it had been translated, so only the history has it.
    options = ["--raw", "--root", "--no-abbrev", "--no-renames", "--full-history", "--format="]
    history = clone.git("log", *options, commit, "--", ":/sources").decode()

    translations = dict(_articles(clone, (files[path] for path in files if path.endswith(".md"))))
    originals: dict[str, str] = {}
    for address, text in _articles(clone, _ADDED.findall(history)):
        if count_han(text) <= _CLAIM_CHARACTERS:
            originals[address] = max(text, originals.get(address, ""), key=len)
    return translations, originals


def _articles(clone: Repository, blobs: Iterable[str]) -> Iterator[tuple[str, str]]:
    """Each blob's address, from its last `via:` line, and the text above that line."""
    for text in clone.read(sorted(set(blobs))):
        if lines := list(_VIA.finditer(text)):
            yield lines[-1][1].rstrip("/"), text[: lines[-1].start()]
