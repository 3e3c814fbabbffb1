"""Tabulate the statistics of models."""

from pathlib import Path

from reorderlab import store
from reorderlab.experiment.job import Job, run
from reorderlab.experiment.kinds import KINDS
from reorderlab.report.settings import TableSettings
from reorderlab.store import STATISTICS


def statistics_table(
    job: Job, name: str, settings: TableSettings, sources: list[dict[str, Path]]
) -> None:
    rows = [{k: store.read_json(folder / STATISTICS) for k, folder in s.items()} for s in sources]
    KINDS[settings.kind].make(name, settings, rows).write(job.out)


run(statistics_table)
