"""The report's table of what each stage cost, from the benchmarks that Snakemake took."""

import ast
import csv
from collections.abc import Iterable
from pathlib import Path

import pandas as pd

from reorderlab.io.lines import read_lines
from reorderlab.report.table import Table

_NOTE = (
    "Seconds are summed over jobs, as each was last run; memory is that of the largest job. "
    "Snakemake samples CPU time and memory, so it misses up to 30 s at the end of a long job."
)


def costs_table(artifacts: Iterable[Path], scripts: Path) -> Table | None:
    """A stage is shown as the first sentence of its script, which is in the folder `scripts`."""
    stages: dict[str, list[dict[str, str]]] = {}
    for artifact in artifacts:
        if (benchmark := artifact.with_suffix(".cost.tsv")).exists():
            jobs = stages.setdefault(artifact.parent.name, [])
            jobs += csv.DictReader(read_lines(benchmark), delimiter="\t")
    if not stages:
        return None
    rows = [_row(_purpose(scripts / f"{stage}.py"), jobs) for stage, jobs in stages.items()]
    by_cost = pd.DataFrame(rows).sort_values("CPU s", ascending=False, kind="stable")
    total = pd.DataFrame([_row("all", [job for jobs in stages.values() for job in jobs])])
    return Table("costs", "Cost of each stage", pd.concat([by_cost, total]), [_NOTE])


def _row(stage: str, jobs: list[dict[str, str]]) -> dict[str, object]:
    figures = pd.DataFrame(jobs)[["cpu_time", "s", "max_rss"]].replace("NA", "0").astype(float)
    return {
        "stage": stage,
        "jobs": len(jobs),
        "CPU s": round(figures["cpu_time"].sum()),
        "wall s": round(figures["s"].sum()),
        "peak MB": round(figures["max_rss"].max()),
    }


def _purpose(script: Path) -> str:
    return (ast.get_docstring(ast.parse(script.read_bytes())) or script.stem).partition(".")[0]
