"""Compare systems, with intervals and p-values."""

from reorderlab.experiment.job import Job, run
from reorderlab.experiment.kinds import KINDS
from reorderlab.report.results import ScoredRuns
from reorderlab.report.runs import Run
from reorderlab.report.settings import ClaimSettings, TableSettings


def table(
    job: Job,
    name: str,
    settings: TableSettings,
    results: list[Run],
    pools: list[list[tuple[str, str]]],
    claims: dict[str, ClaimSettings] | None = None,
) -> None:
    loaded = ScoredRuns([each.load() for each in results], pools)
    judged = {} if claims is None else {"claims": claims}
    KINDS[settings.kind].make(name, settings, results=loaded, **judged).write(job.out)


run(table)
