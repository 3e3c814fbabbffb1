"""Every artifact that an experiment can make, and the files of `results/` that come from them."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import chain
from pathlib import Path
from typing import Any

from reorderlab.errors import UserError
from reorderlab.experiment.artifacts import Artifact, File, Given, as_json, closure
from reorderlab.experiment.config import Experiment
from reorderlab.experiment.contents import Contents, Source
from reorderlab.experiment.kinds import KINDS, Row, Sources
from reorderlab.experiment.system_plan import SystemPlan, check_of
from reorderlab.experiment.validation import ConfigError
from reorderlab.report.settings import TableSettings, Trial


class Plan:
    def __init__(self, experiment: Experiment) -> None:
        self.experiment, self.config = experiment, experiment.config
        self.contents = Contents(experiment)
        self.systems = {
            name: SystemPlan(self.config, name, system)
            for name, system in experiment.systems.items()
        }
        self.tables: dict[str, Artifact] = {}
        """Those of the report, and any other that could be made on request."""
        self.unplanned: dict[str, UserError] = {}
        """Why the others cannot be."""
        reported = experiment.reported
        for name in experiment.possible:
            try:
                self.tables[name] = self._table(name, self.config.tables[name])
            except UserError as error:
                if name in reported:
                    located = isinstance(error, ConfigError) and error.locate(experiment.files)
                    raise located or error from None
                self.unplanned[name] = error

    @cached_property
    def published(self) -> dict[Path, tuple[Artifact, str]]:
        """Each file that `results/` can hold, with the artifact and the name that it comes from."""
        files = self.contents.files(list(self.tables))
        return {path: (self._artifact(source), source.file) for path, source in files.items()}

    @cached_property
    def checks(self) -> list[Artifact]:
        """Of the corpus, and of the reported systems' own training text."""
        corpora = [self.config.corpus, *(self.systems[s].corpus for s in self.contents.systems)]
        trees = any(each.parser.backend == "trees" for each in self.experiment.systems.values())
        return [
            check_of(c, trees) for c in {each.model_dump_json(): each for each in corpora}.values()
        ]

    @cached_property
    def artifacts(self) -> dict[Path, Artifact]:
        return closure([*self.checks, *(artifact for artifact, _ in self.published.values())])

    def downstream(self, paths: set[Path]) -> set[Path]:
        """These artifacts, and all that are made from them."""
        found = set(paths)
        while more := {
            path
            for path, artifact in self.artifacts.items()
            if path not in found and any(each.path in found for each in artifact.inputs)
        }:
            found |= more
        return found

    def _artifact(self, source: Source) -> Artifact:
        stage, _, subject, test, run = source
        match stage:
            case "table":
                return self.tables[subject]
            case "text":
                return self.systems[subject].test_text(test)
            case "translation":
                return self.systems[subject].translation(test, run)
            case "weights":
                return self.systems[subject].weights(run)
            case "lattices":
                return self.systems[subject].lattices(self.systems[subject].test_trees(test))
            case "score_list":
                return Artifact(stage, self.config.name, results=self._all_results)
        return self._report

    def _results(self, trials: Iterable[Trial], ordered: Iterable[Trial] = ()) -> list[Any]:
        """The fields of `report.runs.Run` for every run; `ordered` ones measure word order."""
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
                "draws": plan.dev_text.name if plan.system.tuning.resample_dev else None,
            }
            for name, test in dict.fromkeys(trials)
            for plan in [self.systems[name]]
            for run in plan.runs
        ]

    def _table(self, name: str, table: TableSettings) -> Artifact:
        if sources := list(self._sources(name, table)):
            return Artifact("statistics_table", name, name=name, settings=table, sources=sources)
        trials, pools = self.contents.trials_of(table), self.contents.pools(table)
        results = self._results(chain(trials, *pools), trials if "tau" in table.columns else ())
        claims = self.contents.claims if KINDS[table.kind].judges else None
        return Artifact(
            "table", name, name=name, settings=table, results=results, pools=pools, claims=claims
        )

    def _sources(self, name: str, table: TableSettings) -> Iterator[Sources]:
        """What a table of statistics reads of each row's system."""
        if sources := KINDS[table.kind].sources:
            plans = [self.systems[row.system] for row in table.rows]
            for number, plan in enumerate(plans):
                try:
                    yield sources(Row(plan, plans[0], self.contents.tests(table)))
                except UserError as error:
                    raise ConfigError.at(["tables", name, "rows", number], error) from None

    @cached_property
    def _all_results(self) -> list[Any]:
        reported = self.experiment.reported
        ordered = [name for name in reported if "tau" in self.config.tables[name].columns]
        return self._results(self.contents.trials(reported), self.contents.trials(ordered))

    @cached_property
    def _report(self) -> Artifact:
        reported = self.experiment.reported
        tables = {name: self.tables[name] for name in reported}
        if self.contents.claims and len(self.contents.with_rows(reported)) == len(reported):
            tables["claims"] = self._table("claims", TableSettings(title="Claims", kind="claims"))
        trials = self.contents.trials(reported)
        systems = {name: self.systems[name].record for name, _ in trials}
        made_of = closure([*tables.values(), *(run["scores"] for run in self._all_results)])
        files = [self.config.corpus.files(), *(self.systems[s].corpus.files() for s in systems)]
        return Artifact(
            "report",
            self.config.name,
            name=self.config.name,
            tables=tables,
            layouts={
                name: as_json(
                    {k: v for k, v in table.arguments.items() if k in ("settings", "sources")}
                )
                for name, table in tables.items()
            },
            results=self._all_results,
            systems=systems,
            tests={test: self.systems[name].test_text(test) for name, test in trials},
            config=self.config.model_dump(
                mode="json",
                exclude_defaults=True,
                exclude={"systems", "tables", "claims", "memory_mb"},
            ),
            input_hashes={str(path): File(path).digest for path in chain(*files)},
            made_of=Given(sorted(map(str, made_of))),
        )
