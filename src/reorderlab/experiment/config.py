"""The experiment: the papers' settings, the default configuration, and the user's on top."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import reduce
from pathlib import Path
from typing import Annotated, Any, Literal, get_args

from pydantic import Field, NonNegativeInt, PositiveInt

from reorderlab.align.settings import Aligner
from reorderlab.corpus.settings import CorpusSettings, Name
from reorderlab.errors import UserError, suggest
from reorderlab.evaluate.settings import MetricSettings
from reorderlab.experiment.system import System, foreign_options
from reorderlab.experiment.validation import ConfigError, read_yaml, validate
from reorderlab.report.pools import VariancePool
from reorderlab.report.settings import ClaimSettings, TableSettings
from reorderlab.settings import Settings
from reorderlab.tune.settings import MERT_OPTIONS, TuningSettings

_PACKAGE = Path(__file__).resolve().parent.parent
HOME = _PACKAGE / "_workflow" if (_PACKAGE / "_workflow").is_dir() else _PACKAGE.parent.parent
"""Where the Snakefile and `config/` are: inside an installed package, or in the checkout."""
OWN_CONFIG = Path("config", "config.yaml")
"""The experiment of the folder that a command runs in."""
RESULTS = Path("results")

# A later value of these takes the place of an earlier one; other mappings merge key by key.
_REPLACED_WHOLE = {"corpus", "train", "reordering_models"}

Shards = Annotated[int, Field(gt=0, le=10_000)]


class Config(Settings):
    name: Name
    """Results go to `results/<name>/`."""
    corpus: CorpusSettings
    seed: NonNegativeInt = 1
    """Seeds alignment, word classes, sampling and tuning."""
    shards: Shards = 2
    """How many jobs share the parsing of the training corpus."""
    alignment_shards: Shards = 1
    """How many jobs share the parts of each direction's alignment; see `max_aligned_pairs`."""
    extraction_shards: Shards = 1
    """How many jobs share the extraction for each phrase table."""
    decoding_shards: Shards = 1
    """How many jobs share each translation of a test set."""
    memory_mb: PositiveInt = 2000
    """What counting phrases or n-grams may use; the rest waits on disk. It changes no result."""
    metrics: MetricSettings = MetricSettings()
    tuning: TuningSettings = TuningSettings()
    """For every system that does not say otherwise."""
    defaults: dict[str, Any] = {}
    """Options for every system that does not set or inherit them."""
    systems: dict[Name, dict[str, Any] | None] = {}
    tables: dict[Name, TableSettings] = {}
    claims: dict[Name, ClaimSettings] = {}
    variance_pool: VariancePool = "tables"
    """Whose runs help to estimate a comparison's tuning noise: the systems that share its tables,
    or all of the report, which every table then needs."""
    report: list[Name] | Literal["all"] = "all"
    """The tables to make; `all` is every table whose dev and test sets the corpus has."""


class Entry(System):
    """A system as the configuration gives it."""

    extends: str | None = None
    """The system whose options it starts from."""


@dataclass(frozen=True)
class Experiment:
    config: Config
    systems: dict[str, System]
    files: Sequence[Path]
    """The YAML files that it came from, to give errors a place."""
    given: list[Path]
    """Those of them that the command named, and `--config` if it had that."""

    @property
    def folder(self) -> Path:
        return RESULTS / self.config.name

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

    @property
    def reported(self) -> list[str]:
        report = self.config.report
        return self.possible if report == "all" else list(dict.fromkeys(report))


def load_experiment(files: Sequence[Path] = (), overrides: Mapping[str, Any] = {}) -> Experiment:
    """The shipped settings, then this folder's, then `files` in order, then `overrides`."""
    folder = HOME / "config"
    papers = sorted(folder.glob("papers/*.yaml"))
    shipped = [*papers, folder / "extras.yaml", folder / "claims.yaml", folder / "config.yaml"]
    # Snakemake makes paths absolute; messages are shorter without.
    files = [p.relative_to(Path.cwd()) if p.is_relative_to(Path.cwd()) else p for p in files]
    layers = [*shipped, *[OWN_CONFIG] * OWN_CONFIG.exists(), *files]
    # A section whose entries are all commented out changes nothing.
    read = [*map(read_yaml, layers), _with_nulls(overrides)]
    read = [
        {key: each for key, each in layer.items() if each is not None or key == "name"}
        for layer in read
    ]
    try:
        config = validate(Config, reduce(merge, read))
        validate(System, config.defaults, "defaults")
        own: dict[str, Any] = reduce(merge, read[len(shipped) :], {})
        systems = {name: _resolve(config, name, own) for name in config.systems}
        experiment = Experiment(
            config, systems, layers, [*files, *[Path("--config")] * bool(overrides)]
        )
        _check_names(experiment)
    except ConfigError as error:
        if _holds(overrides, error.keys):
            raise UserError(error.cause, error.remedy, path="--config") from None
        raise error.locate(layers) from None
    return experiment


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


def merge(earlier: Mapping[str, Any], later: Mapping[str, Any]) -> dict[str, Any]:
    merged = dict(earlier)
    for key, value in later.items():
        both = isinstance(value, Mapping) and isinstance(merged.get(key), Mapping)
        # One tool's keys say nothing of another's.
        whole = key in _REPLACED_WHOLE or (both and "command" in {*value, *merged[key]})
        merged[key] = merge(merged[key], value) if both and not whole else value
    return merged


def _resolve(config: Config, name: str, own: Mapping[str, Any]) -> System:
    """A system's own options over those that it extends, over the defaults.

    `own` is what the user has added to the shipped configuration.
    """
    chain = [name]
    while parent := validate(Entry, _entry(config, chain[-1]), "systems", chain[-1]).extends:
        where = ["systems", chain[-1], "extends"]
        if parent not in config.systems:
            raise ConfigError(where, f"no system {parent!r}", suggest(parent, config.systems))
        if parent in chain:
            raise ConfigError(where, f"{' extends '.join([*chain, parent])}", "Break the circle.")
        chain.append(parent)
    options = merge({"tuning": config.tuning.model_dump(exclude_unset=True)}, config.defaults)
    for ancestor in reversed(chain):
        options = merge(options, _entry(config, ancestor))

    if isinstance(tuning := options["tuning"], dict) and MERT_OPTIONS & tuning.keys():
        options["tuning"] = {"method": "mert"} | tuning

    # The papers' choices of symmetrisation give way to a corpus's own links. A user's do not.
    entries = [own.get("systems", {}).get(each) or {} for each in chain]
    if any("symmetrization" in entry for entry in [*entries, own.get("defaults", {})]):
        options["aligner"] = options.get("aligner") or "eflomal"
    if "symmetrization" in entries[0] and options["aligner"] not in get_args(Aligner):
        cause = "the links of this `aligner` are used as they are"
        raise ConfigError(["systems", name, "symmetrization"], cause, "Remove one of the two.")

    decoder = options.get("decoder", "btg")
    foreign = foreign_options(decoder)
    for option in sorted(foreign & set(_entry(config, name))):
        if options[option] != System.model_fields[option].default:
            cause = f"the {decoder} decoder has no such option"
            raise ConfigError(["systems", name, option], cause, "Remove it, or change `decoder`.")
    kept = {key: value for key, value in options.items() if key not in {*foreign, "extends"}}
    return validate(System, kept, "systems", name)


def _entry(config: Config, name: str) -> dict[str, Any]:
    return config.systems[name] or {}


def _check_names(experiment: Experiment) -> None:
    config = experiment.config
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
        if system and system not in config.systems:
            raise ConfigError(where, f"no system {system!r}", suggest(system, config.systems))
    for number, name in enumerate(experiment.reported):
        if name not in config.tables:
            raise ConfigError(
                ["report", number], f"no table {name!r}", suggest(name, config.tables)
            )
        if missing := experiment.missing_set(config.tables[name]):
            cause = f"table {name!r} needs the {missing}"
            raise ConfigError(["report", number], cause, "Add it to `corpus`, or drop the table.")
