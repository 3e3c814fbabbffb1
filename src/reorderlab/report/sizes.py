"""The report's tables of the corpus and the models."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Protocol

import pandas as pd

from reorderlab import store
from reorderlab.evaluate.measures import Measures
from reorderlab.model import Parts
from reorderlab.report.bleu_tables import lengths_table
from reorderlab.report.results import ScoredRuns
from reorderlab.report.runs import Run
from reorderlab.report.sources import About
from reorderlab.report.table import Table
from reorderlab.store import STATISTICS


class Trained(Protocol):
    @property
    def training_text(self) -> Path: ...
    @property
    def pairs(self) -> Path: ...
    @property
    def parts(self) -> Parts: ...


def size_tables(
    systems: Mapping[str, Trained], results: Sequence[Run], about: About
) -> list[Table]:
    # Any system's words will do: all must be split into the same groups.
    translations = {trial.test: trial.translation for trial in reversed(results) if not trial.given}
    lengths = {t: store.load(folder, Measures).ranks.lengths for t, folder in translations.items()}

    corpus = _counts(next(iter(systems.values())))
    for test, words in lengths.items():
        corpus |= {f"{test}: sentences": len(words), f"{test}: source words": int(words.sum())}
    named = {about.distinct(name): system for name, system in systems.items()}
    runs = [
        replace(r.load(), system=about.distinct(r.system)) for r in results if r.test in lengths
    ]
    tables = [
        Table("corpus-size", "The corpus", pd.DataFrame(corpus.items(), columns=["what", "count"])),
        _model_sizes(named),
        _reordering_models(named),
        lengths_table("bleu-by-length", ScoredRuns(runs), lengths),
    ]
    return [table for table in tables if len(table.frame)]


def _counts(system: Trained) -> dict[str, int]:
    counts = store.read_json(system.training_text / "counts.json")
    used = store.read_json(system.pairs / STATISTICS)
    return {
        "training pairs read": counts["pairs"],
        **{f"dropped: {why.replace('_', ' ')}": n for why, n in counts["dropped"].items()},
        "dropped: no parse": used["unparsed"],
        "training pairs used": used["pairs"],
        "source words": used["source_words"],
        "target words": used["target_words"],
    }


def _model_sizes(systems: Mapping[str, Trained]) -> Table:
    users: dict[tuple[Path, ...], list[str]] = {}
    for name, system in systems.items():
        folders = (system.pairs, system.parts.phrase_table, *system.parts.language_models.values())
        users.setdefault(folders, []).append(name)
    rows = []
    for (pairs, phrase_table, *language_models), names in users.items():
        # A user's ready-made language model has no statistics.
        found = [folder / STATISTICS for folder in language_models]
        ngrams = [sum(store.read_json(path)["ngrams"]) for path in found if path.exists()]
        phrases = store.read_json(phrase_table / STATISTICS)
        rows.append(
            {
                "systems": _some(names),
                "training pairs": store.read_json(pairs / STATISTICS)["pairs"],
                "phrase pairs": phrases.get("phrase_pairs"),
                "annotated rules": phrases.get("annotated_rules"),
                "LM n-grams": sum(ngrams) if len(ngrams) == len(found) else None,
            }
        )
    return Table("model-sizes", "Phrase tables and language models", pd.DataFrame(rows))


def _reordering_models(systems: Mapping[str, Trained]) -> Table:
    users: dict[tuple[str, Path], list[str]] = {}
    for name, system in systems.items():
        for model in system.parts.reordering_models.items():
            users.setdefault(model, []).append(name)
    shown = ["examples", "used", "features"]
    rows = [
        {"systems": _some(names), "model": model, **{key: statistics.get(key) for key in shown}}
        for (model, folder), names in users.items()
        for statistics in [store.read_json(folder / STATISTICS)]
    ]
    note = "A model that used fewer examples than it found was trained on some whole sentences."
    return Table("reordering-models", "MaxEnt reordering models", pd.DataFrame(rows), [note])


def _some(names: list[str]) -> str:
    return "; ".join(names) if len(names) < 3 else f"{names[0]} and {len(names) - 1} others"
