"""The experiment: the papers' settings, the default configuration, and the user's on top."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import Field, NonNegativeInt, PositiveInt

from reorderlab.corpus.settings import CorpusSettings, Name
from reorderlab.errors import UserError, suggest
from reorderlab.evaluate.settings import MetricSettings
from reorderlab.experiment.inheritance import merge, resolve
from reorderlab.experiment.sweeps import with_swept_rows
from reorderlab.experiment.system import System
from reorderlab.experiment.validation import ConfigError, read_yaml, validate
from reorderlab.languages.pair import PAPERS
from reorderlab.report.pools import VariancePool
from reorderlab.report.published import without_published
from reorderlab.report.settings import ClaimSettings, Naming, SweepPoint, TableSettings
from reorderlab.settings import Settings
from reorderlab.tune.settings import TuningSettings

_PACKAGE = Path(__file__).resolve().parent.parent
HOME = _PACKAGE / "_workflow" if (_PACKAGE / "_workflow").is_dir() else _PACKAGE.parent.parent
"""Where the Snakefile and `config/` are: inside an installed package, or in the checkout."""
OWN_CONFIG = Path("config", "config.yaml")
"""The experiment of the folder that a command runs in."""
RESULTS = Path("results")

MOST_TRANSLATIONS = 20_000

Shards = Annotated[int, Field(gt=0, le=10_000)]


class Config(Settings):
    name: Name
    """Results go to `results/<name>/`."""
    corpus: CorpusSettings
    """The data."""
    seed: NonNegativeInt = 1
    """Seeds alignment, word classes, sampling and tuning."""
    shards: Shards = 2
    """How many jobs share the parsing of the training text."""
    alignment_shards: Shards = 1
    """How many jobs share each direction of word alignment. Each takes whole parts of
    `max_aligned_pairs`."""
    extraction_shards: Shards = 1
    """How many jobs share the extraction for each phrase table."""
    decoding_shards: Shards = 1
    """How many jobs share each translation of a test set."""
    memory_mb: PositiveInt = 2000
    """The memory for counting phrases or n-grams. The rest waits on disk, so it changes no
    result."""
    n_best: Annotated[int, Field(gt=0, le=100_000)] = 100
    """The most translations of a sentence in an n-best list in `results/`."""
    metrics: MetricSettings = MetricSettings()
    """How translations are scored."""
    tuning: TuningSettings = TuningSettings()
    """Tuning options for every system that does not set or inherit them."""
    defaults: dict[str, Any] = {}
    """Options for every system that does not set or inherit them."""
    systems: dict[Name, dict[str, Any] | None] = {}
    """Systems by name, beside the papers'."""
    tables: dict[Name, TableSettings] = {}
    """Tables by name, beside the papers'."""
    claims: dict[Name, ClaimSettings] = {}
    """Claims by name, beside the papers'."""
    variance_pool: VariancePool = "tables"
    """Whose runs help to estimate a comparison's tuning noise: the systems that share its tables,
    or all in the report."""
    report: list[Name] | Literal["all"] = "all"
    """The tables to make. `all` is every table that the corpus and the parser allow."""
    user: dict[str, Any] = {}
    """Any settings for your own rules, which read them as `config["user"]`."""

    def naming(self, system: str) -> Naming:
        entry = self.systems.get(system) or {}
        return Naming(**{key: entry.get(key) for key in Naming.model_fields})


@dataclass(frozen=True)
class ExperimentSettings:
    """The configuration, with every option of every system decided."""

    config: Config
    systems: dict[str, System]
    swept: dict[str, SweepPoint]
    """The values of those systems that come of a sweep. The tables of `config` have their rows."""
    files: Sequence[Path]
    """The YAML files that it came from, to give errors a place."""
    given: list[Path]
    """Those of them that the command named, and `--config` if it had that."""
    own_tables: set[str]
    """Those that the user has written or changed."""
    prefix: Path = Path()
    """The folder that holds `artifacts/` and `results/`. A Snakemake module may have its own."""

    @property
    def folder(self) -> Path:
        return self.prefix / RESULTS / self.config.name

    def own_files(self) -> list[Path]:
        """The user's files that the configuration names."""
        named = (path for system in self.systems.values() for path in system.own_files())
        return list(dict.fromkeys([*self.config.corpus.files(), *named]))

    def missing_set(self, table: TableSettings) -> str | None:
        """A dev or test set that the table needs and the corpus lacks."""
        corpus = self.config.corpus
        devs = {self.systems[name].dev for name in table.systems} - {None, *corpus.devs}
        tests = set(table.tests or ()) - set(corpus.tests)
        missing = [f"dev set {name!r}" for name in devs] + [f"test set {name!r}" for name in tests]
        return min(missing, default=None)

    @property
    def possible(self) -> list[str]:
        """The tables whose sets the corpus has."""
        return [name for name, table in self.config.tables.items() if not self.missing_set(table)]

    @cached_property
    def reported(self) -> list[str]:
        report = self.config.report
        return list(
            filter(self._suits, self.possible) if report == "all" else dict.fromkeys(report)
        )

    def _suits(self, name: str) -> bool:
        """A shipped table is left out of `all` if it lacks trees or claims. A user's is refused."""
        table = self.config.tables[name]
        lacks_trees = any(self.systems[each].option_without_trees for each in table.systems)
        lacks_claims = table.kind == "claims" and not self.config.claims
        return name in self.own_tables or not (lacks_trees or lacks_claims)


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
        _check_size(config, systems, swept)
        _check_systems(config, systems, swept)
        tables = {
            name: with_swept_rows(name, _labelled(each, config), swept)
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
    for number, name in enumerate(experiment.reported):
        if name not in config.tables:
            raise ConfigError(
                ["report", number], f"no table {name!r}", suggest(name, config.tables)
            )
        if missing := experiment.missing_set(config.tables[name]):
            cause = f"table {name!r} needs the {missing}"
            raise ConfigError(["report", number], cause, "Add it to `corpus`, or drop the table.")
