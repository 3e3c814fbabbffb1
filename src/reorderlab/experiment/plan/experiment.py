"""Every artifact that an experiment can make, and the files of `results/` that come from them."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from contextlib import suppress
from functools import cached_property
from itertools import chain
from pathlib import Path
from typing import Any

from reorderlab.errors import UserError, suggest
from reorderlab.experiment import provenance
from reorderlab.experiment.artifacts import Artifact, Given, UserFile, as_json, closure, reachable
from reorderlab.experiment.config import ExperimentSettings
from reorderlab.experiment.kinds import KINDS, Row, Sources, is_of_order
from reorderlab.experiment.plan.contents import SUMMARIES, Contents
from reorderlab.experiment.plan.text import check_of
from reorderlab.experiment.validation import ConfigError
from reorderlab.report.settings import TableSettings, Trial


class Plan:
    def __init__(self, experiment: ExperimentSettings) -> None:
        self.experiment, self.config = experiment, experiment.config
        self.contents = Contents(experiment)
        self.systems = self.contents.plans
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
                    raise self.located(error) from None
                self.unplanned[name] = error

    @cached_property
    def published(self) -> dict[str, tuple[Artifact, str]]:
        """Each file that the results can hold, with the artifact and the file that it copies."""
        contents = self.contents
        listed = Artifact("score_list", self.config.name, results=self._all_results)
        summaries = zip(SUMMARIES, [listed, *[self._report] * 3], strict=True)
        found = {name: (artifact, name) for name, artifact in summaries}
        for name, table in contents.table_files(self.tables).items():
            found[name] = self.tables[table], f"table{Path(name).suffix}"
        for name, (artifact, file) in contents.trial_files(contents.trials(self.tables)).items():
            found[name] = artifact(), file
        for system in self.systems:
            for name, (artifact, file) in contents.system_files(system).items():
                with suppress(UserError):  # `refusal` gives it to whoever asks for the file.
                    found[name] = artifact(), file
        return {name: found[name] for name in sorted(found.keys() & contents.offered)}

    def refusal(self, name: str) -> UserError:
        """Why a file is not among the published ones."""
        try:
            for table, error in self.unplanned.items():
                if name in self.contents.table_files([table]):
                    raise error
            for system in self.systems.keys() & {Path(name).parent.name}:
                if source := self.contents.system_files(system).get(name):
                    source[0]()
        except UserError as error:
            return self.located(error)
        cause = f"the experiment makes no {self.experiment.folder / name}"
        return UserError(cause, suggest(name, self.published))

    def located(self, error: UserError) -> UserError:
        return error.locate(self.experiment.files) if isinstance(error, ConfigError) else error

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
        users = defaultdict(list)
        for path, artifact in self.artifacts.items():
            for each in artifact.inputs:
                users[each.path].append(path)
        return reachable(paths, users.__getitem__)

    def _results(
        self, trials: Iterable[Trial], ordered: Collection[Trial], aligned: bool = False
    ) -> list[Any]:
        """Every run of these trials. The `ordered` measure word order, by links if `aligned`."""
        return [
            self.systems[name].result(test, run, (name, test) in ordered, aligned)
            for name, test in dict.fromkeys(trials)
            for run in self.systems[name].runs
        ]

    def _table(self, name: str, table: TableSettings) -> Artifact:
        if sources := list(self._sources(name, table)):
            return Artifact("statistics_table", name, name=name, settings=table, sources=sources)
        trials, pools = self.contents.trials_of(table), self.contents.pools(table)
        aligned = any(self.systems[system].system.outputs for system, _ in trials)
        results = self._results(
            chain(trials, *pools), trials if is_of_order(table) else (), aligned
        )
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
        return self._results(self.contents.trials(self.experiment.reported), self.contents.ordered)

    def _origin(self, table: Artifact) -> Any:
        """The fields of `report.figures.TableOrigin`."""
        known, shown = self.experiment.swept, table.arguments["settings"].systems
        made_from = {k: v for k, v in table.arguments.items() if k in ("settings", "sources")}
        return as_json(
            made_from | {"swept": {name: known[name] for name in shown if name in known}}
        )

    @cached_property
    def _report(self) -> Artifact:
        reported = self.experiment.reported
        tables = {name: self.tables[name] for name in reported}
        if self.contents.claims and len(self.contents.with_rows(reported)) == len(reported):
            tables["claims"] = self._table("claims", TableSettings(title="Claims", kind="claims"))
        trials = self.contents.trials(reported)
        trained = (name for name, _ in trials if not self.systems[name].system.outputs)
        systems = {name: self.systems[name].record for name in trained}
        made_of = closure([*tables.values(), *(run["metrics"] for run in self._all_results)])
        files = [self.config.corpus.files(), *(self.systems[s].corpus.files() for s in systems)]
        plans, tests = [self.systems[name] for name in systems], [test for _, test in trials]
        shown = (name for each in reported for name in self.config.tables[each].systems)
        pair = self.config.corpus.pair
        return Artifact(
            "report",
            self.config.name,
            name=self.config.name,
            tables=tables,
            table_origins={name: self._origin(table) for name, table in tables.items()},
            results=self._all_results,
            systems=systems,
            tests={test: self.systems[name].test_text(test) for name, test in trials},
            config=self.config.model_dump(
                mode="json",
                exclude_defaults=True,
                exclude={"systems", "tables", "claims", "memory_mb", "n_best", "user", "headline"},
            ),
            about={
                "languages": f"{pair.source.name} to {pair.target.name}",
                "names": {
                    name: provenance.naming(self.experiment, name)
                    for name in (*shown, *(name for name, _ in trials))
                },
                "monotone": [name for name in systems if self.systems[name].system.is_monotone],
                "ceilings": [name for name in systems if self.systems[name].system.is_ceiling],
                "main_claims": [name for name, each in self.contents.claims.items() if each.main],
                "parsers": list(dict.fromkeys(map(provenance.parser_version, plans))),
            },
            origins=provenance.origins(plans[0], list(dict.fromkeys(tests))) if plans else [],
            input_hashes={str(path): UserFile(path).digest for path in chain(*files)},
            made_of=Given(sorted(map(str, made_of))),
        )
