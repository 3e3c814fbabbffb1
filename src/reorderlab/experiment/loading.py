"""Loading the configuration: the papers' settings, the default ones, and the user's on top."""

from collections import Counter
from collections.abc import Mapping, Sequence
from functools import reduce
from pathlib import Path
from typing import Any

from reorderlab.errors import UserError, suggest
from reorderlab.experiment.config import HOME, OWN_CONFIG, Config, ExperimentSettings
from reorderlab.experiment.inheritance import merge, resolve
from reorderlab.experiment.kinds import check_table
from reorderlab.experiment.sweeps import with_swept_rows
from reorderlab.experiment.system import System
from reorderlab.experiment.validation import ConfigError, read_yaml, validate
from reorderlab.languages.pair import PAPERS
from reorderlab.report.published import without_published
from reorderlab.report.settings import CEILING, SweepPoint, TableSettings

MOST_TRANSLATIONS = 20_000


def load_experiment(
    files: Sequence[Path] = (), overrides: Mapping[str, Any] = {}, *, of_module: bool = False
) -> ExperimentSettings:
    """The shipped settings, then this folder's, then `files` in order, then `overrides`.

    The overrides `of_module` are its whole configuration: this folder's is another workflow's.
    """
    folder = HOME / "config"
    papers = sorted(folder.glob("papers/*.yaml"))
    rest = (folder / f"{name}.yaml" for name in ("extras", "names", "claims", "config"))
    shipped = [*papers, *rest]
    # Snakemake makes paths absolute; messages are shorter without.
    files = [p.relative_to(Path.cwd()) if p.is_relative_to(Path.cwd()) else p for p in files]
    here = [OWN_CONFIG] if OWN_CONFIG.exists() and not of_module else []
    layers = [*shipped, *here, *files]
    overriding = Path("the module's config" if of_module else "--config")
    # A section whose entries are all commented out changes nothing.
    read = [*map(read_yaml, layers), _with_nulls(overrides)]
    read = [
        {key: each for key, each in layer.items() if each is not None or key == "name"}
        for layer in read
    ]
    try:
        config = validate(Config, reduce(merge, read))
        if config.corpus.languages != PAPERS:
            read[: len(shipped)] = map(without_published, read[: len(shipped)])
            config = validate(Config, reduce(merge, read))
        validate(System, config.defaults, "defaults")
        own: dict[str, Any] = reduce(merge, read[len(shipped) :], {})
        tuning = {"tuning": config.tuning.model_dump(exclude_unset=True)}
        systems, swept = resolve(config.systems, merge(tuning, config.defaults), own)
        systems = {k: v.in_language(config.corpus.pair.source) for k, v in systems.items()}
        for name, table in config.tables.items():
            check_table(name, table)
        _check_size(config, systems, swept)
        _check_systems(config, systems, swept)
        tables = {
            name: _marked(with_swept_rows(name, _labelled(each, config), swept), systems)
            for name, each in config.tables.items()
        }
        config = config.model_copy(update={"tables": tables})
        given = [*files, overriding] if overrides else files
        experiment = ExperimentSettings(
            config, systems, swept, layers, given, set(own.get("tables", ()))
        )
        _check_report(experiment)
    except ConfigError as error:
        if _holds(overrides, error.keys):
            raise UserError(error.cause, error.remedy, path=overriding) from None
        raise error.locate(layers) from None
    return experiment


def _labelled(table: TableSettings, config: Config) -> TableSettings:
    labels = (row.label or config.naming(row.system).label for row in table.rows)
    rows = (row.model_copy(update={"label": n}) for row, n in zip(table.rows, labels, strict=True))
    return table.model_copy(update={"rows": tuple(rows)})


def _marked(table: TableSettings, systems: dict[str, System]) -> TableSettings:
    rows = []
    for row in table.rows:
        labels = {"label": row.label or row.system, "latex_label": row.latex_label}
        marked = {key: label + CEILING for key, label in labels.items() if label}
        rows.append(row.model_copy(update=marked) if systems[row.system].is_ceiling else row)
    return table.model_copy(update={"rows": tuple(rows)})


def _with_nulls(value: Any) -> Any:
    """Snakemake leaves the nested values of --config as strings."""
    if isinstance(value, Mapping):
        return {key: _with_nulls(each) for key, each in value.items()}
    return None if value == "null" else value


def _holds(values: Any, keys: Sequence[str | int]) -> bool:
    """Whether the value at these keys comes from `values`. A `corpus` is given whole."""
    if not isinstance(values, Mapping) or not keys or (keys[0] == "corpus" and "corpus" in values):
        return True
    return keys[0] in values and _holds(values[keys[0]], keys[1:])


def _check_size(config: Config, systems: dict[str, System], swept: dict[str, SweepPoint]) -> None:
    """Every system's jobs are planned, since any of its files may be asked for."""
    runs: Counter[str] = Counter()
    for name, system in systems.items():
        runs[swept[name].entry if name in swept else name] += system.tuning.runs
    jobs = runs.total() * len(config.corpus.tests) * config.decoding_shards
    if jobs > MOST_TRANSLATIONS:
        cause = (
            f"all the systems' runs, times the test sets and `decoding_shards`, come to {jobs:,} "
            f"translations, over the limit of {MOST_TRANSLATIONS:,}"
        )
        remedy = "Sweep fewer values, or give many `runs` only to the systems that need them."
        largest = max(runs, key=runs.__getitem__)
        where = ["systems", largest] if 2 * runs[largest] > runs.total() else ["tuning", "runs"]
        raise ConfigError(where, cause, remedy)


def _check_systems(
    config: Config, systems: dict[str, System], swept: dict[str, SweepPoint]
) -> None:
    named: list[tuple[list[str | int], str | None]] = []
    for name, table in config.tables.items():
        for number, row in enumerate(table.rows):
            named.append((["tables", name, "rows", number, "system"], row.system))
            named.append((["tables", name, "rows", number, "baseline"], row.baseline))
    for name, claim in config.claims.items():
        named.append((["claims", name, "system"], claim.system))
        named.append((["claims", name, "baseline"], claim.baseline))
        if claim.minus:
            named.append((["claims", name, "minus", "system"], claim.minus.system))
            named.append((["claims", name, "minus", "baseline"], claim.minus.baseline))
    for where, system in named:
        if not system or system in systems:
            continue
        if system not in config.systems:
            raise ConfigError(where, f"no system {system!r}", suggest(system, config.systems))
        if (where[0], where[-1]) != ("tables", "system"):
            own = ", ".join(name for name, point in swept.items() if point.entry == system)
            raise ConfigError(where, f"{system} is a sweep", f"Name one of its systems: {own}.")
    for name, claim in config.claims.items():
        if claim.metric == "work" and any(systems[each].outputs for each in claim.weights):
            cause = "the work of another program's search is not known"
            raise ConfigError(["claims", name, "metric"], cause, "Compare BLEU.")


def _check_report(experiment: ExperimentSettings) -> None:
    config = experiment.config
    if config.headline and config.headline not in config.tables:
        raise ConfigError(
            ["headline"], f"no table {config.headline!r}", suggest(config.headline, config.tables)
        )
    for number, name in enumerate(experiment.reported):
        if name not in config.tables:
            raise ConfigError(
                ["report", number], f"no table {name!r}", suggest(name, config.tables)
            )
        if missing := experiment.missing_set(config.tables[name]):
            cause = f"table {name!r} needs the {missing}"
            raise ConfigError(["report", number], cause, "Add it to `corpus`, or drop the table.")
