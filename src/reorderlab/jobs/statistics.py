"""The tables that describe models, not translations."""

from pathlib import Path

from reorderlab import store
from reorderlab.jobs import STATISTICS, Job
from reorderlab.report.model_tables import TABLES
from reorderlab.report.settings import TableSettings


def statistics_table(
    job: Job, name: str, settings: TableSettings, sources: list[dict[str, Path]]
) -> None:
    rows = [{k: store.read_json(folder / STATISTICS) for k, folder in s.items()} for s in sources]
    TABLES[settings.kind](name, settings, rows).write(job.out)
