"""Run one job, with its output in a log, and its progress and any failure on the terminal too."""

import argparse
import importlib
import logging
import os
import resource
import shutil
import sys
import time
import traceback
from pathlib import Path

# Threads come from the workflow; NumPy's own would compete with other jobs and change sums.
for _library in ("OMP", "OPENBLAS", "MKL"):
    os.environ[f"{_library}_NUM_THREADS"] = "1"

from pydantic import validate_call  # noqa: E402

from reorderlab import store  # noqa: E402
from reorderlab.cli import guarded  # noqa: E402
from reorderlab.experiment.stages import STAGES  # noqa: E402
from reorderlab.jobs import Job  # noqa: E402

_PROGRESS_SECONDS = 30


class _Terminal(logging.Handler):
    """Shows every warning, and now and then the progress of a long job."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self._stream, self._job, self._shown = os.fdopen(os.dup(2), "w"), name, time.monotonic()

    def emit(self, record: logging.LogRecord) -> None:
        if record.levelno >= logging.WARNING or time.monotonic() > self._shown + _PROGRESS_SECONDS:
            self.show(record.getMessage())

    def show(self, message: str) -> None:
        print(f"{self._job}: {message}", file=self._stream, flush=True)
        self._shown = time.monotonic()


def run(artifact: Path, threads: int, memory_mb: int) -> None:
    started = time.monotonic()
    recipe = store.read_json(artifact.with_suffix(".json"))
    module = importlib.import_module(f"reorderlab.jobs.{STAGES[recipe['stage']].module}")
    function = validate_call(getattr(module, recipe["stage"]))
    scratch = artifact.with_name(f".{artifact.name}.scratch")
    for abandoned in artifact.parent.glob(f".[0-9]*.{artifact.name}"):
        shutil.rmtree(abandoned, ignore_errors=True)
    with store.atomic(artifact) as out:
        out.mkdir()
        function(Job(out, scratch, threads, memory_mb), **recipe["arguments"])
        usage = resource.getrusage(resource.RUSAGE_SELF)
        cost = {
            "cpu_seconds": usage.ru_utime + usage.ru_stime,
            "wall_seconds": time.monotonic() - started,
            "peak_megabytes": usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3),
        }
        store.write_json(artifact.with_suffix(".cost.json"), cost)
    shutil.rmtree(scratch, ignore_errors=True)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("artifact", type=Path)
    parser.add_argument("--log", type=Path, required=True)
    parser.add_argument("--threads", type=int, default=1)
    parser.add_argument("--memory-mb", type=int, default=2000)
    args = parser.parse_args()

    terminal = _Terminal(f"{args.artifact.parent.name} {args.artifact.name}")
    with args.log.open("w") as log:
        os.dup2(log.fileno(), 1)
        os.dup2(log.fileno(), 2)
    logging.getLogger("reorderlab").addHandler(terminal)
    try:
        return guarded(lambda: run(args.artifact, args.threads, args.memory_mb), terminal.show)
    except Exception:
        terminal.show(traceback.format_exc())
        raise


sys.exit(main())
