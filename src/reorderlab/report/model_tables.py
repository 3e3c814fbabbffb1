"""Tables of statistics. Each row of the settings comes with the figures of its system's models."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import entr

from reorderlab.arrays import Array
from reorderlab.report.settings import RowSettings, TableSettings
from reorderlab.report.table import Table

Figures = Mapping[str, Any]
"""The statistics of several artifacts, by a name for each."""

_RESAMPLES = 1000
_WINDOWS = (5, 10, 15, 20)


def _table(name: str, settings: TableSettings, rows: Sequence[Figures], *notes: str) -> Table:
    given = [settings.note] if settings.note else []
    return Table(name, settings.title, pd.DataFrame(rows), [*given, *notes])


def _label(row: RowSettings) -> str:
    return row.label or row.system


def _beside_published(name: str, settings: TableSettings, columns: Sequence[Figures]) -> Table:
    """A row for each figure, and a column for each system."""
    figures = dict.fromkeys(figure for each in (*columns, settings.published) for figure in each)
    rows = [
        {"statistic": figure}
        | {_label(row): each.get(figure) for row, each in zip(settings.rows, columns, strict=True)}
        | {"published": settings.published.get(figure)}
        for figure in figures
    ]
    return _table(name, settings, rows, "Published figures are the paper's, on its own data.")


def orientation(name: str, settings: TableSettings, systems: Sequence[Figures]) -> Table:
    rows, listed = [], []
    for row, models in zip(settings.rows, systems, strict=True):
        # A model that an earlier row has is not shown again, unless the row has no other.
        new = {model: each for model, each in models.items() if each not in listed} or models
        for model, figures in new.items():
            label = _label(row) if len(models) == 1 else f"{_label(row)}: {model}"
            rows.append({"system": row.system, "model": label, "features": figures["features"]})
            listed.append(figures)
    rows.append({"model": "majority class"})

    sentences = [figures["sentences"] for figures in listed]
    count, merges = len(sentences[0]["merges"]), sum(sentences[0]["merges"])
    if not merges:
        note = "Too few sentences could be held out to test the models."
        frame = [
            row | dict.fromkeys(("accuracy", "log_loss", "precision", "recall")) for row in rows
        ]
        return replace(_table(name, settings, frame, note), hidden=["system"])
    totals = _resampled_totals(sentences)
    judged = [*map(_judgements, totals), _majority(totals[0])]
    for cells, values in zip(rows, judged, strict=True):
        if values is not judged[0]:
            for figure in ("accuracy", "log_loss"):
                values[f"{figure}_difference"] = values[figure] - judged[0][figure]
        for figure, draws in values.items():
            low, high = np.percentile(draws[1:], [2.5, 97.5])
            cells |= {figure: draws[0], f"{figure}_low": low, f"{figure}_high": high}
    notes = (
        "Each model is trained on its own system's examples, and all are tested on the same "
        f"{merges:,.0f} merges: every pair of neighbouring blocks in {count:,} held-out sentences "
        "of the first row. The intervals come from resampling those sentences.",
        "Precision and recall are of inversions. Under inversions is the share that a model "
        "expects; the majority class has the true share. Log loss is in nats, and the other "
        "figures are percentages. Differences are from the first row.",
    )
    hidden = ["system", "inversions_low", "inversions_high"]
    return replace(_table(name, settings, rows, *notes), hidden=hidden)


def _resampled_totals(models: Sequence[Figures]) -> list[dict[str, Array]]:
    """Each model's sums over the sentences as they are, and then over each resample of them.

    The merges of one sentence share their words, so they are far from independent. All models get
    the same resamples, which pairs their differences.
    """
    kept = np.flatnonzero(models[0]["merges"])
    draws = np.random.default_rng(0).multinomial(len(kept), [1 / len(kept)] * len(kept), _RESAMPLES)
    times = np.vstack([np.ones(len(kept)), draws])
    return [{key: times @ np.take(sums, kept) for key, sums in each.items()} for each in models]


def _judgements(totals: Mapping[str, Array]) -> dict[str, Array]:
    merges, found = totals["merges"], totals["found"]
    wrong = totals["predicted"] + totals["inverted"] - 2 * found
    return {
        "accuracy": 100 * (1 - wrong / merges),
        "log_loss": totals["loss"] / merges,
        "precision": 100 * found / np.maximum(totals["predicted"], 1),
        "recall": 100 * found / np.maximum(totals["inverted"], 1),
        "inversions": 100 * totals["expected"] / merges,
    }


def _majority(totals: Mapping[str, Array]) -> dict[str, Array]:
    """The best that one probability for every merge can do."""
    share = totals["inverted"] / totals["merges"]
    return {
        "accuracy": 100 * np.maximum(share, 1 - share),
        "log_loss": entr(share) + entr(1 - share),
        "inversions": 100 * share,
    }


def class_contexts(name: str, settings: TableSettings, systems: Sequence[Figures]) -> Table:
    rows = []
    for figures in (system["contexts"] for system in systems):
        for classes, (straight, inverted) in zip(
            figures["contexts"], figures["counts"], strict=True
        ):
            spelled = [f"{c}: {' '.join(figures['words'].get(str(c), []))}" for c in classes]
            slots = dict(zip(("T1L", "T1R", "T2L", "T2R"), spelled, strict=True))
            rows.append(slots | {"straight": straight, "inverted": inverted})
    legend = (
        "The first (L) and last (R) target word of the two blocks, in source order: each class "
        "with its commonest words. Contexts that are mostly inverted come first."
    )
    return _table(name, settings, rows, legend)


def labtg_statistics(name: str, settings: TableSettings, systems: Sequence[Figures]) -> Table:
    return _beside_published(name, settings, list(map(_model_sizes, systems)))


def _model_sizes(system: Figures) -> Figures:
    pairs, table = system["pairs"], system["phrase table"]
    sizes = {"sentence pairs": pairs["pairs"], "pairs without a parse": pairs["unparsed"]}
    sizes |= {"phrase pairs": table["phrase_pairs"], "source phrases": table["source_phrases"]}
    if "annotated_rules" in table:
        sizes["annotated rules"] = table["annotated_rules"]
        sizes["annotated source phrases"] = table["annotated_sources"]
        sizes["annotations per source phrase"] = (
            table["annotated_sources"] / table["source_phrases"]
        )
    for name, model in system.items():
        if name.startswith("model "):
            sizes["reordering examples"] = model["examples"]
            sizes[f"{name.removeprefix('model ')} features"] = model["features"]
    return sizes


def inversion_lengths(name: str, settings: TableSettings, systems: Sequence[Figures]) -> Table:
    columns = []
    for models in systems:
        counts = np.array(next(iter(models.values()))["inversion_lengths"])
        shares = {n: 100 * counts[: n + 1].sum() / max(counts.sum(), 1) for n in _WINDOWS}
        within = {f"within {n} words (%)": share for n, share in shares.items()}
        columns.append({"inverted examples": counts.sum(), **within})
    return _beside_published(name, settings, columns)


def patterns(name: str, settings: TableSettings, systems: Sequence[Figures]) -> Table:
    return _beside_published(name, settings, [each["lattices"]["patterns"] for each in systems])


def lattice_sizes(name: str, settings: TableSettings, systems: Sequence[Figures]) -> Table:
    labels, rows = list(map(_label, settings.rows)), []
    for data in systems[0]:
        nodes = {label: each[data]["nodes"] for label, each in zip(labels, systems, strict=True)}
        reduction = 100 * (1 - nodes[labels[-1]] / nodes[labels[0]])
        published = {f"published_{k}": settings.published.get(f"{data} {k}") for k in labels}
        rows.append({"set": data, **nodes, "reduction (%)": reduction, **published})
    return _table(name, settings, rows)
