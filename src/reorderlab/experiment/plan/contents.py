"""What an experiment compares, and the files of its results. No corpus is read to find them."""

from collections.abc import Iterable
from functools import cached_property, partial
from itertools import chain
from pathlib import Path

from reorderlab.errors import UserError
from reorderlab.experiment.config import ExperimentSettings
from reorderlab.experiment.kinds import KINDS, is_of_order
from reorderlab.experiment.plan.outputs import plan_systems
from reorderlab.experiment.plan.system_files import Listing, Source, on_request, tested
from reorderlab.report.pools import variance_pool
from reorderlab.report.settings import ClaimSettings, TableSettings, Trial

SUMMARIES = ("scores.tsv", "report.html", "plots", "answer.txt")


class Contents:
    """Files go by their names within the experiment's folder of results."""

    def __init__(self, experiment: ExperimentSettings) -> None:
        self.experiment, self.config = experiment, experiment.config
        self.plans = plan_systems(experiment)

    @cached_property
    def targets(self) -> list[str]:
        """What the default run makes."""
        tables = self.experiment.reported
        return [*SUMMARIES, *self.table_files(tables), *self.trial_files(self.trials(tables))]

    @cached_property
    def offered(self) -> set[str]:
        """The targets, and the files that can be asked for."""
        tables = self.experiment.possible
        files = {*self.targets, *self.table_files(tables), *self.trial_files(self.trials(tables))}
        files.update(*map(self.system_files, self.plans))
        for name in files & self._within_results(self.experiment.own_files()):
            cause = "the configuration names this file, and the experiment writes it too"
            remedy = "Move it elsewhere, or give the experiment another `name`."
            raise UserError(cause, remedy, path=self.experiment.folder / name)
        return files

    def _within_results(self, paths: Iterable[Path]) -> set[str]:
        folder = self.experiment.folder.resolve()
        inside = (path for path in map(Path.resolve, paths) if path.is_relative_to(folder))
        return {str(path.relative_to(folder)) for path in inside}

    def table_files(self, tables: Iterable[str]) -> dict[str, str]:
        return {f"tables/{name}.{end}": name for name in tables for end in ("tsv", "md", "tex")}

    def trial_files(self, trials: Iterable[Trial]) -> dict[str, Source]:
        """The test sets, and what systems made of them."""
        files: dict[str, Source] = {}
        for name, test in trials:
            text = partial(self.plans[name].test_text, test)
            files[f"tests/{test}.source.txt"] = text, "original.txt"
            files[f"tests/{test}.reference1.txt"] = text, "reference1.txt"
            files |= self._placed(name, tested(self.plans[name], test))
        return files

    def system_files(self, name: str) -> dict[str, Source]:
        """All that can be asked of a system, whether or not a table has it."""

        def with_tau(test: str) -> bool:
            return bool(self.config.corpus.tests[test].alignment) or (name, test) in self.ordered

        return self._placed(name, on_request(self.plans[name], with_tau))

    def _placed(self, system: str, listing: Listing) -> dict[str, Source]:
        """Another program's translations may already be where their copy would go."""
        outputs = self.experiment.systems[system].outputs or {}
        given = self._within_results(chain(*outputs.values()))
        files = {f"systems/{system}/{name}": source for name, source in listing}
        return {name: source for name, source in files.items() if name not in given}

    @cached_property
    def ordered(self) -> set[Trial]:
        """Those of the report whose word order is measured."""
        reported, tables = self.experiment.reported, self.config.tables
        return set(self.trials(name for name in reported if is_of_order(tables[name])))

    @property
    def systems(self) -> list[str]:
        """Those that the report needs to be trained."""
        tables = [self.config.tables[name] for name in self.experiment.reported]
        tried = [system for system, _ in self.trials(self.experiment.reported)]
        names = dict.fromkeys([*tried, *(name for each in tables for name in each.systems)])
        return [name for name in names if not self.experiment.systems[name].outputs]

    def tests(self, table: TableSettings) -> list[str]:
        return list(table.tests or self.config.corpus.tests)

    def trials(self, tables: Iterable[str]) -> list[Trial]:
        trials = (trial for name in tables for trial in self.trials_of(self.config.tables[name]))
        return list(dict.fromkeys(trials))

    def trials_of(self, table: TableSettings) -> list[Trial]:
        if KINDS[table.kind].judges:
            return [trial for compared in self._comparisons(table) for trial in compared]
        systems = [] if KINDS[table.kind].sources else table.systems
        return [(system, test) for test in self.tests(table) for system in systems]

    def _comparisons(self, table: TableSettings) -> list[list[Trial]]:
        if KINDS[table.kind].judges:
            return [[(name, c.test) for name in c.weights] for c in self.claims.values() if c.test]
        return [
            [(table.baseline_of(row), test), (row.system, test)]
            for test in self.tests(table)
            for row in table.rows
            if row.system != table.baseline_of(row)
        ]

    def pools(self, table: TableSettings) -> list[list[Trial]]:
        """For each comparison with several runs, the systems that moderate its variance."""
        tables = list(map(self.trials_of, self.with_rows(self.config.tables)))
        report = self.trials(self.experiment.reported)
        return [
            variance_pool(compared, self.config.variance_pool, tables, report)
            for compared in self._comparisons(table)
            if any(self.experiment.systems[name].tuning.runs > 1 for name, _ in compared)
        ]

    def with_rows(self, names: Iterable[str]) -> list[TableSettings]:
        tables = (self.config.tables[name] for name in names)
        return [table for table in tables if not KINDS[table.kind].judges]

    @cached_property
    def claims(self) -> dict[str, ClaimSettings]:
        """The claims that the report's other tables bear on; without such tables, all."""
        tables = self.with_rows(self.experiment.reported)
        if self.experiment.reported and not tables:
            tables = self.with_rows(self.experiment.possible)
        trials = {trial for table in tables for trial in self.trials_of(table)}
        judged = {}
        for name, claim in self.config.claims.items():
            for test in [claim.test] if claim.test else self.config.corpus.tests:
                if {(system, test) for system in claim.weights} <= trials:
                    judged[name] = claim.model_copy(update={"test": test})
                    break
        return judged
