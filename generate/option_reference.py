"""Write docs/options.md, the reference of options, from the settings classes."""

from inspect import get_annotations
from pathlib import Path
from typing import Any, NamedTuple

import yaml
from pydantic.fields import FieldInfo
from pydantic_core import to_jsonable_python

from generate.descriptions import descriptions
from reorderlab.align.settings import AlignerCommand
from reorderlab.corpus.settings import (
    CorpusSettings,
    EvaluationSet,
    Monolingual,
    ParallelSet,
    TrainingSet,
)
from reorderlab.evaluate.settings import MetricSettings
from reorderlab.experiment.config import Config
from reorderlab.experiment.inheritance import Entry
from reorderlab.experiment.system import ReorderingModel, foreign_options
from reorderlab.lattice.settings import LatticeSettings
from reorderlab.report.settings import ClaimSettings, LatexSettings, RowSettings, TableSettings
from reorderlab.scorers.pairwise.settings import PairwiseSettings
from reorderlab.settings import Settings, ShortSettings
from reorderlab.syntax.settings import ParserSettings
from reorderlab.tune.settings import TuningSettings

DOC = Path(__file__).resolve().parent.parent / "docs" / "options.md"
OPENING = """\
<!-- Generated from the settings classes by `make generated`. -->
# Options

Every key of an experiment's YAML. [Configuration](configuration.md) shows how they fit together,
and [the primer](primer.md) explains the terms.
"""
BOUNDS = {
    "minimum": "at least",
    "exclusiveMinimum": "above",
    "maximum": "at most",
    "exclusiveMaximum": "below",
}


class Section(NamedTuple):
    title: str
    opening: str
    settings: type[Settings]
    only: set[str] | None = None


BTG, PHRASE_BASED = foreign_options("phrase-based"), foreign_options("btg")
SECTIONS = [
    Section("The experiment", "The shipped files give `name` and `corpus`, as `demo`.", Config),
    Section("The corpus", "See [Corpora](corpora.md).", CorpusSettings),
    Section(
        "Any set",
        "Give one of `source`, `file`, `builtin` and `sacrebleu`.",
        ParallelSet,
    ),
    Section("A training set", "It has the keys of [any set](#any-set), and:", TrainingSet),
    Section("A dev or test set", "It has the keys of [any set](#any-set), and:", EvaluationSet),
    Section("Monolingual text", "", Monolingual),
    Section(
        "Any system",
        "These go under a system's name. Most may also go under `defaults`.",
        Entry,
        set(Entry.model_fields) - BTG - PHRASE_BASED,
    ),
    Section("A BTG system", "", Entry, BTG),
    Section("A phrase-based system", "", Entry, PHRASE_BASED),
    Section("A reordering model", "See [Reordering features](templates.md).", ReorderingModel),
    Section("Lattices", "See [Reordering lattices](lattices.md).", LatticeSettings),
    Section("Pairwise", "See [the pairwise order model](pairwise.md).", PairwiseSettings),
    Section("The parser", "See [Parsers](parsers.md).", ParserSettings),
    Section("Your own aligner", "See [your own tools](tools.md).", AlignerCommand),
    Section("Tuning", "See [tuning](algorithms.md#tuning).", TuningSettings),
    Section("Metrics", "See [Statistics](statistics.md#metrics).", MetricSettings),
    Section("A table", "See [Tables](report.md#tables).", TableSettings),
    Section("A row", "", RowSettings),
    Section("LaTeX", "", LatexSettings),
    Section("A claim", "See [claims](statistics.md#claims-and-verdicts).", ClaimSettings),
]
LINKS = {
    each.settings.__name__: f"[{each.title.lower()}](#{each.title.lower().replace(' ', '-')})"
    for each in reversed(SECTIONS)
}


def values(schema: dict[str, Any]) -> list[str]:
    """The choices, bounds and sections that a JSON Schema allows, in words."""
    if name := schema.get("$ref", "").rpartition("/")[2]:
        return [LINKS[name]] if name in LINKS else []
    choices = schema.get("enum") or ([schema["const"]] if "const" in schema else [])
    bounds = [f"{words} {schema[key]:,}" for key, words in BOUNDS.items() if key in schema]
    inner = [*schema.get("anyOf", []), schema.get("items"), schema.get("additionalProperties")]
    found = (value for each in inner if isinstance(each, dict) for value in values(each))
    return list(dict.fromkeys([*(f"`{choice}`" for choice in choices), *bounds, *found]))


def short(value: object) -> object:
    """A default as a user would write it."""
    if isinstance(value, ShortSettings):
        return getattr(value, value.MAIN)
    if isinstance(value, dict):
        return {key: short(each) for key, each in value.items()}
    return None if isinstance(value, Settings) else value


def default(field: FieldInfo) -> str:
    if field.is_required():
        return "required"
    value = to_jsonable_python(short(field.get_default(call_default_factory=True)))
    if value in (None, "", [], {}):
        return ""
    if isinstance(value, str):
        return f"`{value}`"
    return f"`{yaml.safe_dump([value], default_flow_style=True).strip()[1:-1]}`"


def options(section: Section) -> list[str]:
    """A class's own options come before those that it inherits."""
    declared = (name for each in section.settings.mro() for name in get_annotations(each))
    known = section.only or set(section.settings.model_fields)
    if ParallelSet in section.settings.__bases__:
        known -= set(ParallelSet.model_fields)
    return [name for name in dict.fromkeys(declared) if name in known]


def table(section: Section) -> str:
    properties = section.settings.model_json_schema()["properties"]
    opening = section.opening
    if main := getattr(section.settings, "MAIN", None):
        opening += f" A value without keys stands for `{main}`."
    lines = [f"## {section.title}", ""]
    if opening:
        lines += [opening.strip(), ""]
    lines += ["|option|default|values|meaning|", "|---|---|---|---|"]
    meanings = descriptions(section.settings)
    for name in options(section):
        field = section.settings.model_fields[name]
        assert name in meanings, f"{section.settings.__name__}.{name} needs a docstring"
        cells = f"`{name}`", default(field), ", ".join(values(properties[name]))
        lines.append(f"|{'|'.join(cells)}|{' '.join(meanings[name].split())}|")
    return "\n".join(lines) + "\n"


def reference() -> str:
    return "\n".join([OPENING, *map(table, SECTIONS)])


if __name__ == "__main__":
    DOC.write_text(reference(), encoding="utf-8")
