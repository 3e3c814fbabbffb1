"""What the report says of an experiment's systems, and of where its text and trees come from."""

from typing import Any

from reorderlab.corpus.settings import BUILTINS, ParallelSet
from reorderlab.experiment.config import ExperimentSettings
from reorderlab.experiment.plan.system import SystemPlan
from reorderlab.io.privacy import without_folders
from reorderlab.report.settings import CEILING, Naming, spell


def naming(experiment: ExperimentSettings, system: str) -> Naming:
    """Without its own, a system has its first row's label, and is described by what it changes."""
    config, point = experiment.config, experiment.swept.get(system)
    name = point.entry if point else system
    own, entry = config.naming(name), config.systems[name] or {}
    rows = (row for table in experiment.reported for row in config.tables[table].rows)
    in_tables = next((row.label for row in rows if row.system == system and row.label), name)
    label = point.label(own.label or name) if point else own.label or in_tables
    if experiment.systems[system].is_ceiling:
        label = label.removesuffix(CEILING) + CEILING
    if entry.get("outputs"):
        return Naming(label=label, description=own.description or "Another program's translations.")
    unsaid = {"extends", "sweep", *Naming.model_fields}
    changes = ", ".join(f"{key}: {spell(entry[key])}" for key in entry if key not in unsaid)
    parent = entry.get("extends")
    base = (config.naming(parent).label or parent) if parent else "The defaults"
    derived = f"{base}, with {changes}." if changes else f"{base}."
    return Naming(label=label, description=own.description or derived)


def origins(plan: SystemPlan, tests: list[str]) -> list[dict[str, Any]]:
    """The fields of `report.sources.Origin`, for each set that this system reads."""

    def origin(name: str, sets: list[Any], text: Any) -> dict[str, Any]:
        sources, terms = (dict.fromkeys(each) for each in zip(*map(_source, sets), strict=True))
        return {"name": name, "source": "; ".join(sources), "terms": "; ".join(terms), "text": text}

    corpus = plan.corpus
    return [
        origin("train", corpus.train, plan.training_text),
        origin("dev", [plan.dev_set], plan.dev_text),
        *(origin(test, [corpus.tests[test]], plan.test_text(test)) for test in tests),
    ]


def _source(chosen: ParallelSet) -> tuple[str, str]:
    if chosen.builtin:
        known = BUILTINS[chosen.builtin.partition("/")[0]]
        return known.source, known.terms
    if chosen.sacrebleu:
        return f"sacrebleu's {chosen.sacrebleu}", "its publisher's"
    return spell(str(chosen.source or chosen.file)), "not stated"


def parser_version(plan: SystemPlan) -> str:
    parser, source = plan.system.parser, plan.corpus.pair.source
    if parser.backend == "spacy" and not (parser.model or parser.command) and source.spacy_model:
        return f"spacy, with {source.spacy_model}"
    if parser.command:
        return str(without_folders(parser.command, parser.files))
    return f"{parser.backend}, with {spell(str(parser.model))}" if parser.model else parser.backend
