"""From the repository of laws to training, dev and test pairs, and a second domain."""

import json
import logging
import re
from collections.abc import Iterable, Iterator, Mapping
from itertools import chain
from pathlib import Path

import numpy as np

from reorderlab.arrays import Array
from reorderlab.builders.git import Repository
from reorderlab.builders.laws.articles import is_current, is_judicial, is_plausible, law_pairs
from reorderlab.builders.splits import Entry, fingerprint, hold_out, lot, unseen, write_part
from reorderlab.errors import UserError

log = logging.getLogger(__name__)

COMMIT = "0d26e6c7c759821bbb6465162ffe149af5aed203"

_REMEDY = "Set `corpus.laws_repository` to kong0107/mojLawSplitJSON, with its branch gh-pages."
_HELD_OUT_PAIRS = {"dev": 3000, "test": 10_000}
# A held-out law is lost to training whole, and a long one would dominate its set.
_LONGEST_HELD_OUT_LAW = 150
_HELD_OUT_WORDS = range(7, 61)
_HELD_OUT_SPREAD = 1.7
# Six English words say about as much as ten characters.
_NGRAM_CHARACTERS, _NGRAM_WORDS = 10, 6
_NEAR_COPY_SHARE = 0.5

Laws = Mapping[str, list[Entry]]


def build_laws(repository: str, folder: Path, commit: str = COMMIT) -> None:
    with Repository(repository, _REMEDY).local(commit, folder.parent, history=False) as clone:
        laws, second = _read(clone, commit)
    if not laws:
        raise UserError("no law has a translation", _REMEDY, path=repository)
    log.info("Found %d laws with a current translation", len(laws))
    common = _common_ngrams(laws)
    seen: set[str] = set()

    def held_out(entries: list[Entry]) -> list[Entry]:
        shuffled = sorted(entries, key=lambda entry: lot(entry.target))
        fit = (entry for entry in shuffled if _is_fit_to_test(entry, common))
        return list(unseen(fit, seen))[:_LONGEST_HELD_OUT_LAW]

    training = {name: entries for name, entries in laws.items() if name not in second}
    for part, chosen in hold_out(training, _HELD_OUT_PAIRS, _LONGEST_HELD_OUT_LAW, held_out):
        write_part(folder, part, chosen)
    # By turns from the longest, so that the two halves come out alike.
    ranked = sorted(second, key=lambda name: (-len(laws[name]), name))
    for part, names in {"other-test": ranked[::2], "other-dev": ranked[1::2]}.items():
        write_part(folder, part, [entry for name in names for entry in held_out(laws[name])])
    write_part(folder, "train", list(unseen(chain(*training.values()), seen)))


def _read(clone: Repository, commit: str) -> tuple[Laws, set[str]]:
    """Each law's pairs under its code, and the codes of the second domain."""
    sides = [clone.files(commit, folder) for folder in ("FalVMingLing", "Eng_FalVMingLing")]
    files = sorted(path for path in sides[0].keys() & sides[1].keys() if path.endswith(".json"))
    texts = (map(json.loads, clone.read([side[path] for path in files])) for side in sides)
    laws, second = {}, set()
    for path, chinese, english in zip(files, *texts, strict=True):
        name = path.removesuffix(".json")
        if is_current(chinese, english) and (pairs := list(law_pairs(chinese, english))):
            laws[name] = [Entry(*pair, name) for pair in pairs]
            if is_judicial(chinese):
                second.add(name)
    return laws, second


def _ngrams(entry: Entry) -> Iterator[list[int]]:
    """The hashes of each side's n-grams; a shorter side is one n-gram."""
    words = tuple(re.findall(r"\w+", entry.target.lower()))
    for units, n in ((fingerprint(entry.source), _NGRAM_CHARACTERS), (words, _NGRAM_WORDS)):
        yield [hash(units[start : start + n]) for start in range(max(len(units) - n, 0) + 1)]


def _common_ngrams(laws: Laws) -> Array:
    """Those that occur in two laws or more, sorted."""

    def of_law(entries: Iterable[Entry]) -> Array:
        return np.fromiter(set(chain(*chain(*map(_ngrams, entries)))), np.int64)

    ngrams = np.sort(np.concatenate([of_law(entries) for entries in laws.values()]))
    return np.asarray(ngrams[1:][ngrams[1:] == ngrams[:-1]])


def _is_fit_to_test(entry: Entry, common: Array) -> bool:
    """Laws are formulaic, so a sentence that is largely in any other law will not do."""
    if len(entry.target.split()) not in _HELD_OUT_WORDS:
        return False
    shares = (
        np.mean(np.searchsorted(common, side, "right") > np.searchsorted(common, side))
        for side in _ngrams(entry)
    )
    plausible = is_plausible(entry.source, entry.target, _HELD_OUT_SPREAD)
    return plausible and all(share <= _NEAR_COPY_SHARE for share in shares)
