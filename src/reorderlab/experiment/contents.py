"""What an experiment compares, and the files of its results. No corpus is read to find them."""

from collections.abc import Iterable
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from reorderlab.experiment.config import Experiment
from reorderlab.experiment.kinds import KINDS
from reorderlab.report.pools import variance_pool
from reorderlab.report.settings import ClaimSettings, TableSettings, Trial


class Source(NamedTuple):
    """Where a file of the results is copied from."""

    stage: str
    file: str
    subject: str = ""
    """A table or a system."""
    test: str = ""
    run: int = 0


class Contents:
    def __init__(self, experiment: Experiment) -> None:
        self.experiment, self.config = experiment, experiment.config
        self.folder = experiment.folder

    @cached_property
    def targets(self) -> list[Path]:
        """What the default run makes."""
        return list(self.files(self.experiment.reported))

    def files(self, tables: list[str]) -> dict[Path, Source]:
        files = {"scores.tsv": Source("score_list", "scores.tsv")}
        files |= {name: Source("report", name) for name in ("report.html", "plots")}
        for name in tables:
            for suffix in ("tsv", "md", "tex"):
                files[f"tables/{name}.{suffix}"] = Source("table", f"table.{suffix}", name)
        for name, test in self.trials(tables):
            system, folder = self.experiment.systems[name], f"systems/{name}"
            for copy, file in [("source", "original"), ("reference1", "reference1")]:
                files[f"tests/{test}.{copy}.txt"] = Source("text", f"{file}.txt", name, test)
            for run in range(1, system.tuning.runs + 1):
                of = name, test, run
                files[f"{folder}/{test}.run{run}.txt"] = Source(
                    "translation", "translation.txt", *of
                )
                files[f"{folder}/weights.run{run}.json"] = Source("weights", "weights.json", *of)
            if system.lattices:
                files[f"{folder}/{test}.plf"] = Source("lattices", "lattices.plf", name, test)
        return {self.folder / path: source for path, source in files.items()}

    @property
    def systems(self) -> list[str]:
        """Those that the report needs."""
        tables = [self.config.tables[name] for name in self.experiment.reported]
        tried = [system for system, _ in self.trials(self.experiment.reported)]
        return list(dict.fromkeys([*tried, *(name for each in tables for name in each.systems)]))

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
