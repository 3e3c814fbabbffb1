"""Run one job, with all its output in a log."""

import argparse
import faulthandler
import fcntl
import gc
import importlib
import logging
import os
import resource
import shutil
import sys
import time
from contextlib import suppress
from pathlib import Path
from typing import IO

# Threads come from the workflow; NumPy's own would compete with other jobs and change sums.
for _library in ("OMP", "OPENBLAS", "MKL"):
    os.environ[f"{_library}_NUM_THREADS"] = "1"

from pydantic import validate_call  # noqa: E402

from reorderlab import store  # noqa: E402
from reorderlab.experiment.stages import STAGES  # noqa: E402
from reorderlab.io.atomic import atomic
from reorderlab.jobs import Job  # noqa: E402
from reorderlab.messages import guarded  # noqa: E402

log = logging.getLogger("reorderlab")


def run(artifact: Path, threads: int, memory_mb: int) -> None:
    with artifact.with_suffix(".json").open("r+") as recipe:
        if not (_waited_for_twin(recipe) and artifact.exists()):
            _make(artifact, threads, memory_mb)


def _waited_for_twin(recipe: IO[str]) -> bool:
    """A job can outlive a workflow that was killed, and still be making the same artifact."""
    with suppress(OSError):  # Some network file systems have no locks.
        try:
            fcntl.flock(recipe, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            log.info("Waiting for the same job of an earlier run")
            fcntl.flock(recipe, fcntl.LOCK_EX)
            return True
    return False


def _make(artifact: Path, threads: int, memory_mb: int) -> None:
    started = time.monotonic()
    recipe = store.read_json(artifact.with_suffix(".json"))
    module = importlib.import_module(f"reorderlab.jobs.{STAGES[recipe['stage']].module}")
    function = validate_call(getattr(module, recipe["stage"]))
    scratch = artifact.with_name(f".{artifact.name}.scratch")
    for abandoned in artifact.parent.glob(f".[0-9]*.{artifact.name}"):
        shutil.rmtree(abandoned, ignore_errors=True)
    with atomic(artifact) as out:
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

    with args.log.open("w") as file:
        os.dup2(file.fileno(), 1)
        os.dup2(file.fileno(), 2)
    faulthandler.enable()
    gc.set_threshold(100_000)  # Jobs make many small objects, and hardly any cycles.
    log.propagate = False  # Libraries that configure the root logger would double each line.
    return guarded(lambda: run(args.artifact, args.threads, args.memory_mb))


sys.exit(main())
