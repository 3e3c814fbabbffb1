"""`report.html` and `plots/`, from the tables and from all that they were made of."""

import platform
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from importlib import metadata
from pathlib import Path
from typing import Any

import pandas as pd
import yaml

from reorderlab import store
from reorderlab.experiment.artifacts import ROOT
from reorderlab.experiment.stages import STAGES
from reorderlab.jobs import STATISTICS, Job
from reorderlab.jobs.figures import table_figures
from reorderlab.jobs.files import Measures, load_recipe, load_references
from reorderlab.jobs.tables import Trial
from reorderlab.model import Parts
from reorderlab.report.bleu_tables import lengths_table
from reorderlab.report.explorer import Explanations
from reorderlab.report.page import JobCost, Report, report_page
from reorderlab.report.results import Results
from reorderlab.report.table import Table
from reorderlab.settings import Settings

# The packages whose version can change a result.
_PACKAGES = [
    *("reorderlab", "snakemake", "numpy", "scipy", "spacy", "spacy-pkuseg", "stanza"),
    *("sil-thot", "liblinear-official", "sacremoses", "sacrebleu", "snowballstemmer"),
]


class SystemArtifacts(Settings):
    parts: Parts
    training_text: Path
    pairs: Path
    weights: list[Path]
    options: dict[str, Any]


def report(
    job: Job,
    name: str,
    tables: dict[str, Path],
    results: list[Trial],
    systems: dict[str, SystemArtifacts],
    tests: dict[str, Path],
    config: dict[str, Any],
    input_hashes: dict[str, str],
) -> None:
    plots = job.out / "plots"
    plots.mkdir()
    options = {system: each.options for system, each in systems.items()}
    sources = [*tables.values(), *(trial.scores for trial in results)]
    contents = Report(
        name=name,
        tables=[Table.read(folder) for folder in tables.values()],
        figures=table_figures(tables, options, plots),
        statistics=_statistics(systems, results) if results else [],
        tuning={
            system: [store.read_json(run / "weights.json")["curve"] for run in each.weights]
            for system, each in systems.items()
        },
        explanations=[_explanations(test, text, results) for test, text in tests.items()],
        config=yaml.safe_dump(
            config | {"systems": options},
            allow_unicode=True,
            sort_keys=False,
            default_flow_style=None,
        ),
        versions=_versions(),
        input_hashes=input_hashes,
        costs=_costs(sources),
    )
    (job.out / "report.html").write_text(report_page(contents, plots), encoding="utf-8")


def _explanations(test: str, text: Path, results: list[Trial]) -> Explanations:
    files = {
        trial.system: trial.translation / "explanations.jsonl.gz"
        for trial in results
        if (trial.test, trial.run) == (test, 1)
    }
    return Explanations(test, load_references(text), files)


def _statistics(systems: Mapping[str, SystemArtifacts], results: list[Trial]) -> list[Table]:
    # Any system's words will do: all must be split into the same groups.
    translations = {trial.test: trial.translation for trial in reversed(results)}
    lengths = {t: store.load(folder, Measures).ranks.lengths for t, folder in translations.items()}

    corpus = _counts(next(iter(systems.values())))
    for test, words in lengths.items():
        corpus |= {f"{test}: sentences": len(words), f"{test}: source words": int(words.sum())}
    tables = [
        Table("corpus-size", "The corpus", pd.DataFrame(corpus.items(), columns=["what", "count"])),
        _model_sizes(systems),
        _reordering_models(systems),
        lengths_table("bleu-by-length", Results([trial.load() for trial in results]), lengths),
    ]
    return [table for table in tables if len(table.frame)]


def _counts(system: SystemArtifacts) -> dict[str, int]:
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


def _model_sizes(systems: Mapping[str, SystemArtifacts]) -> Table:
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


def _reordering_models(systems: Mapping[str, SystemArtifacts]) -> Table:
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
    return ", ".join(names) if len(names) < 3 else f"{names[0]} and {len(names) - 1} others"


def _versions() -> dict[str, str]:
    versions = {"Python": platform.python_version()}
    for package in _PACKAGES:
        with suppress(metadata.PackageNotFoundError):
            versions[package] = metadata.version(package)
    return versions


def _costs(artifacts: Iterable[Path]) -> list[JobCost]:
    """Of these artifacts and of all that their recipes name, in the order of the stages."""
    known = {str(path.with_suffix("")) for path in ROOT.glob("*/*.json")}
    found, waiting = set(), list(map(str, artifacts))
    while waiting:
        if (name := waiting.pop()) in known and name not in found:
            found.add(name)
            waiting += _strings(load_recipe(Path(name)))
    costs = [Path(f"{name}.cost.json") for name in sorted(found)]
    return [
        JobCost(stage, **store.read_json(path))
        for stage in STAGES
        for path in costs
        if path.parent.name == stage and path.exists()
    ]


def _strings(value: object) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, dict | list):
        for each in value.values() if isinstance(value, dict) else value:
            yield from _strings(each)
