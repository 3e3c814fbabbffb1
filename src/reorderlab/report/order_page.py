"""What `reorderlab order` shows: its table, and a page of the sentences that differ most."""

from collections.abc import Sequence
from itertools import combinations
from typing import Any

import numpy as np
import pandas as pd

from reorderlab.arrays import Text, unpack_links
from reorderlab.evaluate.order import count_swaps
from reorderlab.evaluate.word_order import Figures, Linked
from reorderlab.io.privacy import without_folders
from reorderlab.languages.pair import Codes
from reorderlab.report import display, explorer
from reorderlab.report.table import Table
from reorderlab.report.templates import render

_SHOWN = 60
"""Sentences for each pair of texts."""
_NOTES = {
    "monotonicity": "Monotonicity is 1 for the source's order, and -1 for its reverse.",
    "tau": "Tau is the same against the references' order.",
    "ribes": "RIBES, from 0 to 1, compares the order of the words shared with a reference.",
    "right_swaps_1_3": "Swaps are of two source words, so far apart. Right is the share of an "
    "output's swaps that the reference makes too. Missed is the share of the reference's that it "
    "does not make.",
    "unaligned": "Unaligned is the share of source words without a link. Only RIBES counts them, "
    "so distrust an output with many more than the others.",
}


def order_table(names: Sequence[str], outputs: Sequence[Figures]) -> Table:
    rows = []
    for figure in (key for key in outputs[0] if f"{key}_low" in outputs[0]):
        for name, each in zip(names, outputs, strict=True):
            count, total = each.get(f"{figure}_count"), each.get(f"{figure}_total")
            row = {"figure": display.heading(figure), "output": name, "share": each[figure]}
            row |= {f"share_{end}": each[f"{figure}_{end}"] for end in ("low", "high")}
            row["count"] = None if total is None else f"{count:,} of {total:,}"
            for end in ("difference", "difference_low", "difference_high"):
                row[f"share_{end}"] = each.get(f"{figure}_{end}")
            rows.append(row | {"p_value": each.get(f"{figure}_p")})
    notes = [note for figure, note in _NOTES.items() if figure in outputs[0]]
    if len(names) > 1:
        notes.append(f"Differences are from {names[0]}. Each p is for its own comparison alone.")
    return Table("order", "Word order", pd.DataFrame(rows), notes)


def order_page(
    lines: Sequence[str],
    source: Text,
    names: Sequence[str],
    outputs: Sequence[Linked],
    references: Sequence[Linked],
    languages: Codes,
) -> str:
    labels = [*without_folders(names), *(f"reference {k}" for k, _ in enumerate(references, 1))]
    texts = {str(number): each for number, each in enumerate([*outputs, *references])}
    places = {key: each.places(source) for key, each in texts.items()}
    lengths = source.ids.lengths
    readable = np.flatnonzero((lengths > 0) & (lengths <= explorer.LONGEST)).tolist()

    def most_different(one: str, other: str) -> list[int]:
        def distance(row: int) -> float:
            made, right, wanted = count_swaps(places[one][row], places[other][row]).sum(axis=0)
            return float(made + wanted - 2 * right) / int(lengths[row])

        return sorted(readable, key=distance, reverse=True)[: _SHOWN // len(texts) * 2 + 1]

    pairs = list(combinations(texts, 2))
    rows = {row for pair in pairs for row in most_different(*pair)} or set(readable[:_SHOWN])
    sentences = [
        {
            "name": f"line {row + 1}",
            "references": [],
            "systems": {
                key: _record(lines[row], source[row], each, row) | {"languages": languages}
                for key, each in texts.items()
            },
        }
        for row in sorted(rows)
    ]
    named = {key: {"label": label} for key, label in zip(texts, labels, strict=True)}
    data = explorer.pack(sentences, pairs=pairs, names=named, total=len(lines))
    return render("explain.html", explorer=data, question="Where do the orders differ?")


def _record(line: str, words: list[str], text: Linked, row: int) -> dict[str, Any]:
    """Each word of the translation is a phrase, of the source words that it is linked to."""
    sources, targets = unpack_links(text.links[row])
    phrases = [
        {"source": sources[targets == place].tolist(), "target": [word]}
        for place, word in enumerate(text.words[row])
    ]
    output = text.lines[row]
    return {"source": line, "words": words, "output": output, "phrases": phrases, "aligned": True}
