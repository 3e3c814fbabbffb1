"""The explorer's data. A report holds the sentences whose order its systems disagree on most.

A system's explanations are JSON lines, one for each sentence; docs/report.md lists their fields.
"""

import base64
import gzip
import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from reorderlab.arrays import Array, Ragged, span_bounds
from reorderlab.io.lines import read_lines
from reorderlab.report.templates import render

RECORDS = 3_000
"""Explanations in one report, however many systems there are; under a kilobyte each."""
MOST_SENTENCES = 150
LONGEST = 30
"""Words in a sentence; longer ones always differ most, and cannot be read as a picture."""

Record = Mapping[str, Any]
Pair = tuple[str, str]


@dataclass(frozen=True)
class Explanations:
    """Every system's explanations of one test set."""

    test: str
    references: Sequence[Sequence[str]]
    """`references[k][i]` is reference `k` of sentence `i`, or is empty."""
    files: Mapping[str, Path]
    """By system."""


def explanation_page(records: Iterable[Record]) -> str:
    """The explorer alone, with one system's explanations of all these sentences."""
    sentences = [
        {"name": f"line {number}", "references": [], "systems": {"translation": record}}
        for number, record in enumerate(records, 1)
    ]
    return render("explain.html", explorer=pack(sentences), question="Why this order?")


def phrase_ranks(record: Record) -> list[int]:
    """For each source word, the place of its phrase in the output."""
    ranks = [0] * len(record["words"])
    for rank, phrase in enumerate(record["phrases"]):
        for word in phrase["source"]:
            ranks[word] = rank
    return ranks


def choose(ranks: Mapping[str, Ragged], pairs: Sequence[Pair], records: int) -> list[set[str]]:
    """For each sentence, the systems whose explanations to keep, about `records` in all.

    Half goes to sentences kept for all systems, so that any two can be compared; half to the
    sentences on which each of `pairs` differs most.
    """
    lengths = next(iter(ranks.values())).lengths
    # A sentence that some system segments otherwise has no word pairs in common.
    usable = np.all([rows.lengths == lengths for rows in ranks.values()], axis=0)
    usable &= (lengths > 0) & (lengths <= LONGEST)
    sentence, first, end = span_bounds(np.where(usable, lengths, 0))
    orders = {}
    for system, rows in ranks.items():
        start = rows.offsets[sentence]
        gaps = rows.values[start + end - 1] - rows.values[start + first]
        orders[system] = np.sign(gaps).astype(np.int8)

    def most_disputed(systems: Iterable[str], count: int) -> Array:
        votes = np.stack([orders[system] for system in systems])
        disputes = (votes > 0).sum(axis=0) * (votes < 0).sum(axis=0)
        per_word = np.bincount(sentence, disputes, len(lengths)) / np.maximum(1, lengths)
        best = np.argsort(-per_word, kind="stable")
        return np.extract(usable[best], best)[: min(max(1, count), MOST_SENTENCES)]

    kept: list[set[str]] = [set() for _ in lengths]
    pairs = [pair for pair in pairs if set(pair) <= set(ranks)]
    for number in most_disputed(ranks, records // (2 * len(ranks))):
        kept[number].update(ranks)
    for pair in pairs:
        for number in most_disputed(pair, records // (4 * len(pairs))):
            kept[number].update(pair)
    return kept


def select(explanations: Explanations, pairs: Sequence[Pair], records: int) -> list[Record]:
    """The chosen sentences of a test set, as the page's script reads them."""
    ranks = {
        system: Ragged.from_rows(phrase_ranks(json.loads(line)) for line in read_lines(path))
        for system, path in explanations.files.items()
    }
    kept = choose(ranks, pairs, records)
    found: dict[int, dict[str, Record]] = {i: {} for i, systems in enumerate(kept) if systems}
    for system, path in explanations.files.items():
        for number, (line, systems) in enumerate(zip(read_lines(path), kept, strict=True)):
            if system in systems:
                found[number][system] = json.loads(line, parse_float=_rounded)
    return [
        {
            "name": f"{explanations.test} {number + 1}",
            "references": [lines[number] for lines in explanations.references if lines[number]],
            "systems": systems,
        }
        for number, systems in found.items()
    ]


def pack(sentences: Sequence[Record], **more: object) -> str:
    """Gzipped JSON in base 64: small, and no text in it can be taken for markup."""
    data = json.dumps(
        {"sentences": sentences, **more},
        ensure_ascii=False,
        separators=(",", ":"),
        allow_nan=False,
    )
    return base64.b64encode(gzip.compress(data.encode(), 6, mtime=0)).decode()


def _rounded(number: str) -> float:
    return float(f"{float(number):.3g}")
