"""What a process costs, and how two programs compare."""

import os
import shlex
import subprocess
import sys
import tempfile
from collections.abc import Callable, Mapping
from pathlib import Path
from statistics import median
from typing import NamedTuple

from reorderlab.experiment.artifacts import Recipe
from reorderlab.experiment.config import HOME

Row = dict[str, str | float]
"""A line of a benchmark's table."""

_HERE = Path(__file__).resolve().parent
_ENVIRONMENT = {
    # NumPy's idle threads would count as CPU time.
    **{f"{library}_NUM_THREADS": "1" for library in ("OMP", "OPENBLAS", "MKL")},
    "PYTHONPATH": str(_HERE.parent),
}


class Cost(NamedTuple):
    """Of a process and its children; the peak is that of the largest of them."""

    cpu_seconds: float
    wall_seconds: float
    peak_megabytes: float


def run(*command: object, stdin: Path | None = None, stdout: Path | None = None) -> Cost:
    words = list(map(str, command))
    with (
        tempfile.NamedTemporaryFile("r") as report,
        Path(stdin or os.devnull).open("rb") as source,
        Path(stdout or os.devnull).open("wb") as sink,
    ):
        launched = [sys.executable, "-I", "-S", str(_HERE / "launch.py"), report.name, *words]
        done = subprocess.run(
            launched,
            stdin=source,
            stdout=sink,
            stderr=subprocess.PIPE,
            env=os.environ | _ENVIRONMENT,
        )
        if done.returncode:
            errors = done.stderr[-2000:].decode(errors="replace")
            raise RuntimeError(f"{shlex.join(words)} failed:\n{errors}")
        return Cost(*map(float, report.read().split()))


def run_module(module: str, *arguments: object, stdout: Path | None = None) -> Cost:
    return run(sys.executable, "-m", module, *arguments, stdout=stdout)


def run_job(artifact: Path) -> Cost:
    """One job of the workflow, whose arguments lie beside `artifact`."""
    script = HOME / "workflow" / "scripts" / f"{Recipe.read(artifact).stage}.py"
    return run(sys.executable, script, artifact)


def compare(programs: Mapping[str, Callable[[], Cost]], repeats: int) -> list[Row]:
    """Run the programs in turn, so that all meet the same load. The first is the peer."""
    rounds = [[program() for program in programs.values()] for _ in range(repeats)]
    rows: list[Row] = []
    for column, name in enumerate(programs):
        ratios = [costs[0].cpu_seconds / costs[column].cpu_seconds for costs in rounds]
        rows.append(
            {
                "program": name,
                "CPU s": median(costs[column].cpu_seconds for costs in rounds),
                "peak MB": round(max(costs[column].peak_megabytes for costs in rounds)),
                "ratio": median(ratios),
                "least": min(ratios),
                "most": max(ratios),
            }
        )
    return rows
