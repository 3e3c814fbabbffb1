"""Which systems' runs help to estimate the tuning noise of a comparison."""

from collections.abc import Collection, Iterable
from typing import Literal

from reorderlab.report.settings import Trial

VariancePool = Literal["tables", "report"]


def variance_pool(
    compared: Collection[Trial],
    choice: VariancePool,
    tables: Iterable[Collection[Trial]],
    report: Collection[Trial],
) -> list[Trial]:
    """The pool of a comparison on one test set. It does not depend on the table that asks.

    With `tables`, it is what all tables that hold the compared systems have in common, so that no
    table needs a system that it does not show. The report as a whole counts as one of them.
    """
    pool = set(report)
    if choice == "tables":
        holding = [set(table) for table in (*tables, report) if set(compared) <= set(table)]
        pool = set.intersection(*holding) if holding else set()
    tests = {test for _, test in compared}
    return sorted({*compared, *(trial for trial in pool if trial[1] in tests)})
