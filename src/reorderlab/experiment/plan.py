"""Everything that an experiment can make, and the files of `results/` that come from it."""

from collections.abc import Collection, Iterable
from contextlib import suppress
from functools import cached_property
from itertools import chain
from pathlib import Path
from typing import Any

from reorderlab.errors import UserError
from reorderlab.experiment.artifacts import Artifact, File, closure
from reorderlab.experiment.config import Experiment
from reorderlab.experiment.system_plan import SystemPlan, make
from reorderlab.experiment.validation import ConfigError
from reorderlab.report.pools import variance_pool
from reorderlab.report.settings import ClaimSettings, TableSettings, Trial

TABLE_FORMATS = ("tsv", "md", "tex")


class Plan:
    def __init__(self, experiment: Experiment) -> None:
        self.experiment, self.config = experiment, experiment.config
        self.folder = Path("results", self.config.name)
        self.systems = {
            name: SystemPlan(self.config, name, system)
            for name, system in experiment.systems.items()
        }
        self.tables: dict[str, Artifact] = {}
        """Those of the report, and any other that could be made on request."""
        try:
            for name, table in self.config.tables.items():
                if name in experiment.reported:
                    self.tables[name] = self._table(name, table)
                elif not experiment.missing_set(table):
                    with suppress(UserError):
                        self.tables[name] = self._table(name, table)
        except ConfigError as error:
            raise error.locate(experiment.files) from None

    @cached_property
    def published(self) -> dict[Path, tuple[Artifact, str]]:
        """Each file that `results/` can hold, with the artifact and the name that it comes from."""
        return self._files(self.tables)

    def targets(self) -> list[Path]:
        """What the default run makes."""
        return list(self._files(self.experiment.reported))

    @cached_property
    def artifacts(self) -> dict[Path, Artifact]:
        return closure(artifact for artifact, _ in self.published.values())

    @property
    def reported_systems(self) -> list[str]:
        tables = [self.config.tables[name] for name in self.experiment.reported]
        tried = [system for system, _ in self._trials(self.experiment.reported)]
        return list(dict.fromkeys([*tried, *(name for each in tables for name in each.systems)]))

    @cached_property
    def input_hashes(self) -> dict[str, str]:
        return {str(path): File(path).digest for path in self.config.corpus.files()}

    def _files(self, tables: Collection[str]) -> dict[Path, tuple[Artifact, str]]:
        files = {"scores.tsv": (self._score_list, "scores.tsv")}
        files |= {name: (self._report, name) for name in ("report.html", "plots")}
        for name in tables:
            files |= {
                f"tables/{name}.{f}": (self.tables[name], f"table.{f}") for f in TABLE_FORMATS
            }
        for name, test in self._trials(tables):
            plan, folder = self.systems[name], f"systems/{name}"
            files[f"tests/{test}.source.txt"] = plan.test_text(test), "original.txt"
            for run in plan.runs:
                files[f"{folder}/{test}.run{run}.txt"] = (
                    plan.translation(test, run),
                    "translation.txt",
                )
                files[f"{folder}/weights.run{run}.json"] = plan.weights(run), "weights.json"
            if plan.patterns:
                files[f"{folder}/{test}.plf"] = plan.lattices(plan.test_trees(test)), "lattices.plf"
        return {self.folder / path: source for path, source in files.items()}

    # Tables

    def _trials(self, tables: Iterable[str]) -> list[Trial]:
        trials = (trial for name in tables for trial in self._trials_of(self.config.tables[name]))
        return list(dict.fromkeys(trials))

    def _trials_of(self, table: TableSettings) -> list[Trial]:
        if table.kind == "claims":
            return [trial for compared in self._comparisons(table) for trial in compared]
        if table.kind not in ("bleu", "tuners"):
            return []
        tests = table.tests or self.config.corpus.tests
        return [(system, test) for test in tests for system in table.systems]

    def _comparisons(self, table: TableSettings) -> list[list[Trial]]:
        if table.kind == "claims":
            return [[(name, c.test) for name in c.weights] for c in self._claims.values() if c.test]
        return [
            [(table.baseline_of(row), test), (row.system, test)]
            for test in table.tests or self.config.corpus.tests
            for row in table.rows
            if row.system != table.baseline_of(row)
        ]

    def _pools(self, table: TableSettings) -> list[list[Trial]]:
        """For each comparison with several runs, the systems that moderate its variance."""
        tables = [self._trials_of(t) for t in self.config.tables.values() if t.kind != "claims"]
        report = self._trials(self.experiment.reported)
        return [
            variance_pool(compared, self.config.variance_pool, tables, report)
            for compared in self._comparisons(table)
            if any(len(self.systems[name].runs) > 1 for name, _ in compared)
        ]

    @cached_property
    def _claims(self) -> dict[str, ClaimSettings]:
        """The claims that the report's other tables bear on; without such tables, all."""
        tables = [self.config.tables[name] for name in self.experiment.reported]
        if tables and all(table.kind == "claims" for table in tables):
            tables = [t for t in self.config.tables.values() if not self.experiment.missing_set(t)]
        trials = {trial for t in tables if t.kind != "claims" for trial in self._trials_of(t)}
        judged = {}
        for name, claim in self.config.claims.items():
            for test in [claim.test] if claim.test else self.config.corpus.tests:
                if {(system, test) for system in claim.weights} <= trials:
                    judged[name] = claim.model_copy(update={"test": test})
                    break
        return judged

    def _results(self, trials: Iterable[Trial], ordered: Iterable[Trial] = ()) -> list[Any]:
        """The fields of `jobs.tables.Trial` for every run; `ordered` ones measure word order."""
        with_tau = set(ordered)
        return [
            {
                "system": name,
                "test": test,
                "run": run,
                "translation": plan.translation(test, run),
                "scores": plan.scores(test, run),
                "text": plan.test_text(test),
                "reference_links": plan.reference_links(test) if (name, test) in with_tau else None,
                "draws": plan.evaluation_text(plan.dev_set, dev=True).name
                if plan.system.tuning.resample_dev
                else None,
            }
            for name, test in dict.fromkeys(trials)
            for plan in [self.systems[name]]
            for run in plan.runs
        ]

    def _table(self, name: str, table: TableSettings) -> Artifact:
        if table.kind not in ("bleu", "tuners", "claims"):
            sources = [self._sources(name, table, row) for row in range(len(table.rows))]
            return make("statistics_table", name, name=name, settings=table, sources=sources)
        trials, pools = self._trials_of(table), self._pools(table)
        results = self._results(chain(trials, *pools), trials if "tau" in table.columns else ())
        claims = self._claims if table.kind == "claims" else None
        return make(
            "table", name, name=name, settings=table, results=results, pools=pools, claims=claims
        )

    def _sources(self, name: str, table: TableSettings, row: int) -> dict[str, Artifact]:
        """What a table of statistics reads of one row's system."""
        plan = self.systems[table.rows[row].system]
        where: list[str | int] = ["tables", name, "rows", row]
        if table.kind in ("orientation", "inversion-lengths") and not plan.reordering_models:
            raise ConfigError(where, "this system has no MaxEnt model", "Choose one that has.")
        if table.kind in ("patterns", "lattice-sizes") and not plan.patterns:
            raise ConfigError(where, "this system has no lattices", "Give it `lattices: {}`.")
        match table.kind:
            case "orientation":
                return plan.orientation(self.systems[table.rows[0].system])
            case "inversion-lengths":
                return plan.reordering_models
            case "class-contexts":
                arguments = {"examples": plan.examples, "classes": plan.word_classes}
                return {"contexts": make("class_contexts", "target", **arguments)}
            case "labtg-statistics":
                models = {f"model {name}": each for name, each in plan.reordering_models.items()}
                return {"pairs": plan.pairs, "phrase table": plan.phrase_table, **models}
            case "patterns":
                return {"lattices": plan.lattices(plan.dev_trees)}
        tests = table.tests or self.config.corpus.tests
        sets = {"dev": plan.dev_trees} | {test: plan.test_trees(test) for test in tests}
        return {name: plan.lattices(trees) for name, trees in sets.items()}

    # The whole experiment

    @cached_property
    def _all_results(self) -> list[Any]:
        reported = self.experiment.reported
        ordered = [name for name in reported if "tau" in self.config.tables[name].columns]
        return self._results(self._trials(reported), self._trials(ordered))

    @cached_property
    def _score_list(self) -> Artifact:
        return make("score_list", self.config.name, results=self._all_results)

    @cached_property
    def _report(self) -> Artifact:
        reported = self.experiment.reported
        tables = {name: self.tables[name] for name in reported}
        judged = any(self.config.tables[name].kind == "claims" for name in reported)
        if self._claims and not judged:
            tables["claims"] = self._table("claims", TableSettings(title="Claims", kind="claims"))
        trials = self._trials(reported)
        systems = {
            name: {
                "parts": plan.parts,
                "training_text": plan.training_text,
                "pairs": plan.pairs,
                "weights": [plan.weights(run) for run in plan.runs],
                "options": plan.system,
            }
            for name, _ in trials
            for plan in [self.systems[name]]
        }
        return make(
            "report",
            self.config.name,
            name=self.config.name,
            tables=tables,
            results=self._all_results,
            systems=systems,
            tests={test: self.systems[name].test_text(test) for name, test in trials},
            config=self.config.model_dump(
                mode="json",
                exclude_defaults=True,
                exclude={"systems", "tables", "claims", "memory_mb"},
            ),
            input_hashes=self.input_hashes,
        )
