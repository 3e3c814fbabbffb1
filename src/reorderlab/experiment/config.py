"""The top-level keys of the configuration, and an experiment with every option decided."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import Field, NonNegativeInt, PositiveInt

from reorderlab.corpus.settings import CorpusSettings, Name
from reorderlab.evaluate.settings import MetricSettings
from reorderlab.experiment.system import System
from reorderlab.report.pools import VariancePool
from reorderlab.report.settings import ClaimSettings, Naming, SweepPoint, TableSettings
from reorderlab.settings import Settings
from reorderlab.tune.settings import TuningSettings

_PACKAGE = Path(__file__).resolve().parent.parent
HOME = _PACKAGE / "_workflow" if (_PACKAGE / "_workflow").is_dir() else _PACKAGE.parent.parent
"""Where the Snakefile and `config/` are: inside an installed package, or in the checkout."""
OWN_CONFIG = Path("config", "config.yaml")
"""The experiment of the folder that a command runs in."""
RESULTS = Path("results")

_USUAL_HEADLINE = "combined"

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
    headline: Name | None = None
    """The table of the report that is made first, and printed. By default your own first, or else
    `combined`, or the first that `report` lists."""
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
        """A set that the table needs and the corpus lacks."""
        corpus = self.config.corpus
        for system in (self.systems[name] for name in table.systems):
            if not (system.outputs or system.train or corpus.train):
                return "set `train`"
            if not (system.outputs or system.dev or corpus.dev):
                return "set `dev`"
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

    @property
    def headline(self) -> list[str]:
        """That one table; none if the report is empty."""
        own = (name for name in self.reported if name in self.own_tables)
        usual = [_USUAL_HEADLINE] if self.config.report == "all" else []
        choices = [self.config.headline, *own, *usual, *self.reported]
        return [name for name in choices if name and name in self.reported][:1]

    def _suits(self, name: str) -> bool:
        """A shipped table is left out of `all` if it lacks trees or claims. A user's is refused."""
        table = self.config.tables[name]
        lacks_trees = any(self.systems[each].option_without_trees for each in table.systems)
        lacks_claims = table.kind == "claims" and not (
            self.config.claims and self.config.corpus.train
        )
        return name in self.own_tables or not (lacks_trees or lacks_claims)
