"""From NICT's corpus of Wikipedia's Kyoto articles to training, dev and test pairs."""

import html
import logging
import re
import tarfile
from collections.abc import Iterable, Iterator, Mapping
from itertools import chain
from pathlib import Path, PurePosixPath

from reorderlab.builders.git import Repository
from reorderlab.builders.splits import Entry, hold_out, unseen, write_part
from reorderlab.errors import UserError
from reorderlab.languages.pair import Pair

log = logging.getLogger(__name__)

COMMIT = "e5fcb65f2101efa7ab05ade551d97f6c5af6db7b"

_LANGUAGES = ("ja", "en")
_REMEDY = "Set `corpus.kyoto_repository` to venali/BilingualCorpus, or to NICT's archive."
_ARTICLE = re.compile(r"[A-Z]{3}\d{5}\.xml")
# The third of each category is aligned by hand in the Kyoto Free Translation Task.
_ALIGNED_BY_HAND = "00003"
_HELD_OUT_PAIRS = {"dev": 1500, "test": 3000}
_LONGEST_HELD_OUT_ARTICLE = 60
_HELD_OUT_WORDS = range(5, 61)
# Patterns and not a parser, since one article is not well-formed XML.
_SENTENCE = re.compile(r"<sen\b.*?</sen>", re.DOTALL)
_JAPANESE = re.compile(r"<j>(.*?)</j>", re.DOTALL)
_CHECKED = re.compile(r'<e type="check"[^>]*>(.*?)</e>', re.DOTALL)


def build_kyoto(repository: str, folder: Path, commit: str = COMMIT) -> None:
    if (archive := Path(repository).expanduser()).is_file():
        articles = _read(_archived(archive))
    else:
        with Repository(repository, _REMEDY).local(commit, folder.parent, history=False) as clone:
            files = clone.files(commit, "wiki_corpus_2.01")
            files = {path: blob for path, blob in files.items() if _is_article(path)}
            articles = _read(zip(files, clone.read(list(files.values())), strict=True))
    if not articles:
        raise UserError("it has no translated article", _REMEDY, path=repository)
    log.info("Found %d articles", len(articles))
    for part, entries in _split(articles):
        write_part(folder, part, entries, _LANGUAGES)


def _split(articles: Mapping[str, list[Entry]]) -> Iterator[tuple[str, list[Entry]]]:
    """Sentences repeat across articles, so each goes to the first part that has it."""
    training, seen = dict(articles), set[str]()
    for name in filter(lambda name: name.endswith(_ALIGNED_BY_HAND), articles):
        list(unseen(training.pop(name), seen))

    def fit(entries: list[Entry]) -> Iterator[Entry]:
        return unseen((e for e in entries if len(e.target.split()) in _HELD_OUT_WORDS), seen)

    yield from hold_out(training, _HELD_OUT_PAIRS, _LONGEST_HELD_OUT_ARTICLE, fit)
    yield "train", list(unseen(chain(*training.values()), seen))


def _is_article(path: str) -> bool:
    return bool(_ARTICLE.fullmatch(PurePosixPath(path).name))


def _archived(path: Path) -> Iterator[tuple[str, str]]:
    try:
        with tarfile.open(path) as archive:
            for member in archive:
                if _is_article(member.name) and (file := archive.extractfile(member)):
                    yield member.name, file.read().decode("utf-8-sig", "replace")
    except (tarfile.TarError, EOFError, OSError):
        raise UserError("it is not a whole tar archive", _REMEDY, path=path) from None


def _read(files: Iterable[tuple[str, str]]) -> dict[str, list[Entry]]:
    """Each sentence has several drafts, of which the last checked one is final."""
    pair, articles = Pair.of(_LANGUAGES), {}
    for path, text in files:
        name, entries = PurePosixPath(path).stem, []
        for sentence in _SENTENCE.findall(text):
            japanese, drafts = _JAPANESE.search(sentence), _CHECKED.findall(sentence)
            if japanese and drafts:
                source = pair.source.fold(html.unescape(japanese[1]))
                entries.append(Entry(source, pair.target.fold(html.unescape(drafts[-1])), name))
        if entries := [entry for entry in entries if entry.source and entry.target]:
            articles[name] = entries
    return dict(sorted(articles.items()))
