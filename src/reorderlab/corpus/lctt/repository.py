"""Finding the articles and their translations in LCTT's git history."""

import logging
import re
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from reorderlab.corpus.normalize import count_han
from reorderlab.errors import UserError

log = logging.getLogger(__name__)

_VIA = re.compile(r"^via\s*[:：]\s*[\[<]?https?://(?:www\.)?([^\s\]>#]+)", re.MULTILINE | re.I)
_ADDED = re.compile(r'^:\d+ \d+ \w+ (\w+) A\t.*\.md"?$', re.MULTILINE)
_LISTED = re.compile(r'^\d+ blob (\w+)\t.*\.md"?$', re.MULTILINE)
# An original may carry the name of the volunteer who claimed it, but no more Chinese than that.
_CLAIM_CHARACTERS = 10
_BLOBS_AT_ONCE = 1000


@contextmanager
def cloned(repository: str, scratch: Path) -> Iterator[Path]:
    """A local clone as it is, or a temporary clone of a URL."""
    if ":" not in repository or Path(repository).is_dir():
        yield Path(repository).expanduser()
        return
    with tempfile.TemporaryDirectory(prefix=".clone", dir=scratch) as folder:
        log.info("Cloning %s", repository)
        _git(repository, ["clone", "--bare", "--quiet", "--", repository, folder])
        yield Path(folder)


def read_articles(clone: Path, commit: str) -> tuple[dict[str, str], dict[str, str]]:
    """The translations and the originals as Markdown, each under the original's address."""
    here = ["-C", str(clone)]
    listing = _git(clone, [*here, "ls-tree", "-r", "--full-tree", commit, "published"]).decode()
    # An original was deleted once it had been translated, so only the history has it.
    options = ["--raw", "--root", "--no-abbrev", "--no-renames", "--full-history", "--format="]
    history = _git(clone, [*here, "log", *options, commit, "--", ":/sources"]).decode()

    translations = dict(_articles(clone, _LISTED.findall(listing)))
    originals: dict[str, str] = {}
    for address, text in _articles(clone, _ADDED.findall(history)):
        if count_han(text) <= _CLAIM_CHARACTERS:
            originals[address] = max(text, originals.get(address, ""), key=len)
    return translations, originals


def _articles(clone: Path, blobs: list[str]) -> Iterator[tuple[str, str]]:
    """Each blob's address, from its last `via:` line, and the text above that line."""
    blobs = sorted(set(blobs))
    for begin in range(0, len(blobs), _BLOBS_AT_ONCE):
        wanted = "".join(f"{blob}\n" for blob in blobs[begin : begin + _BLOBS_AT_ONCE])
        output, at = _git(clone, ["-C", str(clone), "cat-file", "--batch"], wanted), 0
        while at < len(output):
            start = output.index(b"\n", at) + 1
            if not (size := output[at:start].split()[-1]).isdigit():
                raise UserError("the clone lacks some files", "Make a full clone.", path=clone)
            at = start + int(size) + 1
            text = output[start : at - 1].decode("utf-8-sig", "replace")
            if lines := list(_VIA.finditer(text)):
                yield lines[-1][1].rstrip("/"), text[: lines[-1].start()]


def _git(repository: Path | str, arguments: list[str], stdin: str = "") -> bytes:
    try:
        done = subprocess.run(["git", *arguments], input=stdin.encode(), capture_output=True)
    except FileNotFoundError:
        raise UserError("building the lctt corpus needs git", "Install it.") from None
    if done.returncode:
        cause = done.stderr.decode(errors="replace").strip().partition("\n")[0]
        remedy = "Set `corpus.lctt_repository` to a full clone of LCTT/TranslateProject."
        raise UserError(f"git failed ({cause})", remedy, path=repository)
    return done.stdout
