"""The kinds of table: what each reads, and what draws it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pkgutil import resolve_name
from typing import Any, NamedTuple

from reorderlab.errors import UserError, suggest
from reorderlab.experiment.artifacts import Artifact
from reorderlab.experiment.plan.system import SystemPlan
from reorderlab.experiment.plan.text import DEV
from reorderlab.experiment.validation import ConfigError
from reorderlab.report.settings import TableSettings

Sources = dict[str, Artifact]


class Row(NamedTuple):
    plan: SystemPlan
    first: SystemPlan
    """That of the table's first row."""
    tests: Sequence[str]


@dataclass(frozen=True)
class TableKind:
    table: str
    """The function of `reorderlab.report` that makes it. Planning does not wait for its import."""
    sources: Callable[[Row], Sources] | None = None
    """The artifacts whose statistics a row shows. A kind without them compares translations."""
    judges: bool = False
    """It has the experiment's claims in place of rows."""
    orders: bool = False
    """It needs the word order of each translation, and of the references."""
    marks: bool = False
    """It can mark the best scores and the significant differences."""
    plot: str | None = None
    columns: Callable[[TableSettings], list[str]] | None = None
    """What `show` may name, if that is known before the table is made."""

    def make(self, name: str, settings: TableSettings, *arguments: Any, **options: Any) -> Any:
        function = resolve_name(f"reorderlab.report.{self.table}")
        return function(name, settings, *arguments, **options).styled(settings)

    def draw(self, *arguments: Any) -> Any:
        return self.plot and resolve_name(f"reorderlab.report.{self.plot}")(*arguments)


def _models(row: Row) -> Sources:
    if not row.plan.reordering_models:
        raise UserError("this system has no MaxEnt model", "Choose one that has.")
    return row.plan.reordering_models


def _orientation(row: Row) -> Sources:
    if row.plan.system.train != row.first.system.train:
        cause = "the held-out pairs are the first row's, and this system has another `train`"
        raise UserError(cause, "Give it a table of its own.")
    return {name: row.plan.orientation(name, row.first) for name in _models(row)}


def _contexts(row: Row) -> Sources:
    arguments: Any = {"examples": row.plan.examples, "classes": row.plan.word_classes}
    return {"contexts": Artifact("class_contexts", "target", **arguments)}


def _model_sizes(row: Row) -> Sources:
    models = {f"model {name}": each for name, each in row.plan.reordering_models.items()}
    return {"pairs": row.plan.pairs, "phrase table": row.plan.phrase_table, **models}


def _patterns(row: Row) -> Sources:
    if not row.plan.patterns:
        raise UserError("this system has no lattices", "Give it `lattices: {}`.")
    return {"lattices": row.plan.lattices(DEV)}


def _lattices(row: Row) -> Sources:
    dev = {"dev": _patterns(row)["lattices"]}
    return dev | {test: row.plan.lattices(test) for test in row.tests}


KINDS = {
    "bleu": TableKind(
        "bleu_tables:bleu_table",
        marks=True,
        plot="figures:bleu_figures",
        columns=lambda table: table.bleu_columns,
    ),
    "tuners": TableKind("bleu_tables:tuners_table", marks=True, plot="figures:bleu_figures"),
    "swaps": TableKind("swaps:swaps_table", orders=True),
    "familiarity": TableKind("familiarity:familiarity_table"),
    "claims": TableKind("claims:claims_table", judges=True),
    "orientation": TableKind("model_tables:orientation", _orientation),
    "class-contexts": TableKind("model_tables:class_contexts", _contexts),
    "labtg-statistics": TableKind("model_tables:labtg_statistics", _model_sizes),
    "inversion-lengths": TableKind(
        "model_tables:inversion_lengths", _models, plot="figures:inversions_figure"
    ),
    "patterns": TableKind("model_tables:patterns", _patterns),
    "lattice-sizes": TableKind("model_tables:lattice_sizes", _lattices),
}


def is_of_order(table: TableSettings) -> bool:
    return KINDS[table.kind].orders or "tau" in table.figures


def check_table(name: str, table: TableSettings) -> None:
    """Refuse the settings that its kind cannot follow."""
    if not (kind := KINDS.get(table.kind)):
        cause = f"unknown kind {table.kind!r}"
        raise ConfigError(["tables", name, "kind"], cause, suggest(table.kind, KINDS))
    if not table.rows and not kind.judges:
        cause = "the table needs rows, such as `rows: [{system: mebtg}]`"
        raise ConfigError(["tables", name], cause)
    if (table.bold_best or table.mark_significance) and not kind.marks:
        cause = "`bold_best` and `mark_significance` are for tables of BLEU"
        raise ConfigError(["tables", name], cause)
    known = kind.columns(table) if kind.columns else table.show or []
    for column in table.show or ():
        if column not in known:
            cause = f"`show` has the unknown column {column!r}"
            raise ConfigError(["tables", name], cause, suggest(column, known))
