"""From LCTT's articles to training, dev and test pairs, and monolingual English."""

import logging
import re
from collections.abc import Callable, Iterator
from itertools import chain, islice
from pathlib import Path

from reorderlab.builders.git import Repository
from reorderlab.builders.lctt.align import Match, Paragraphs, align_articles
from reorderlab.builders.lctt.markdown import paragraphs
from reorderlab.builders.lctt.repository import read_articles
from reorderlab.builders.sentences import chinese_sentences, english_sentences
from reorderlab.builders.splits import Entry, fingerprint, lot, unseen, write_part
from reorderlab.errors import UserError
from reorderlab.io.lines import write_lines
from reorderlab.io.normalize import straighten
from reorderlab.languages.chinese.characters import normalize_chinese
from reorderlab.languages.english.language import normalize_english
from reorderlab.languages.han import count_han

log = logging.getLogger(__name__)

COMMIT = "4948360714403ebcefc3abff80dcc69ad706bf5d"

_HELD_OUT_PAIRS = {"dev": 1000, "test": 3000}
_HELD_OUT_PER_ARTICLE = 40  # so that no long article dominates
_LEAST_SCORE, _LEAST_HELD_OUT_SCORE = 2.0, 5.0
# An address, a translator's note that was not in brackets of its own, or a damaged character.
_DEBRIS = re.compile("://|译注|\ufffd")
_REMEDY = "Set `corpus.lctt_repository` to a full clone of LCTT/TranslateProject."


def build_lctt(repository: str, folder: Path, commit: str = COMMIT) -> None:
    with Repository(repository, _REMEDY).local(commit, folder.parent, history=True) as clone:
        translations, originals = read_articles(clone, commit)
    log.info("Found %d translations and %d originals", len(translations), len(originals))
    chinese = _split(translations, lambda text: chinese_sentences(normalize_chinese(text)))
    english = _split(originals, lambda text: english_sentences(straighten(normalize_english(text))))
    del translations, originals
    addresses = sorted(chinese.keys() & english.keys(), key=lot)
    if not addresses:
        remedy = "Use a full clone of LCTT/TranslateProject, not a shallow one."
        raise UserError("no translation has its original", remedy, path=repository)
    aligned = align_articles([(chinese[address], english[address]) for address in addresses])
    matches = dict(zip(addresses, aligned, strict=True))

    def pairs(address: str, *, held_out: bool) -> list[Entry]:
        found = _pairs(chinese[address], english[address], matches[address], held_out)
        return [Entry(*pair, address) for pair in found]

    seen: set[str] = set()
    waiting = iter(addresses)
    for part, size in _HELD_OUT_PAIRS.items():
        chosen: list[Entry] = []
        for address in islice(waiting, len(addresses) // 10):
            candidates = sorted(pairs(address, held_out=True), key=lambda pair: lot(pair[1]))
            room = min(_HELD_OUT_PER_ARTICLE, size - len(chosen))
            chosen += islice(unseen(candidates, seen), room)
            del english[address]  # nothing else of this article is used
            if len(chosen) == size:
                break
        write_part(folder, part, sorted(chosen, key=lambda pair: lot(pair[0])))
    training = (pair for address in waiting for pair in pairs(address, held_out=False))
    write_part(folder, "train", list(unseen(training, seen)))
    write_lines(folder / "monolingual.en", _leftovers(english, seen))


def _split(articles: dict[str, str], split: Callable[[str], list[str]]) -> dict[str, Paragraphs]:
    texts = (
        (address, list(filter(None, map(split, paragraphs(markdown)))))
        for address, markdown in articles.items()
    )
    return {address: text for address, text in texts if text}


def _pairs(
    chinese: Paragraphs, english: Paragraphs, matches: list[Match], held_out: bool
) -> Iterator[tuple[str, str]]:
    sources, targets = list(chain(*chinese)), list(chain(*english))
    for match in matches:
        source, target = sources[match.chinese], targets[match.english]
        if held_out:
            sure = match.settled and match.score >= _LEAST_HELD_OUT_SCORE
            fit = sure and 5 <= len(target.split()) <= 50
        else:
            fit = match.score >= _LEAST_SCORE
        if fit and count_han(source) and _is_prose(target) and not _DEBRIS.search(source):
            yield source, target


def _is_prose(english: str) -> bool:
    letters = sum(map(str.isalpha, english))
    damaged = _DEBRIS.search(english) or count_han(english)
    return 2 * letters > len(english) and len(english.split()) <= 80 and not damaged


def _leftovers(english: dict[str, Paragraphs], seen: set[str]) -> Iterator[str]:
    """The sentences that are in no pair, whether or not their article was translated."""
    for address in sorted(english):
        for sentence in chain(*english[address]):
            if _is_prose(sentence) and (key := fingerprint(sentence)) not in seen:
                seen.add(key)
                yield sentence
