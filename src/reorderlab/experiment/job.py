"""Running a script of `workflow/scripts/`: its arguments, its log, and a folder made whole."""

import faulthandler
import fcntl
import gc
import inspect
import logging
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any, NoReturn

from pydantic import validate_call
from threadpoolctl import threadpool_limits

from reorderlab.errors import UserError
from reorderlab.experiment.artifacts import File, Recipe
from reorderlab.experiment.stages import VERSIONS
from reorderlab.io.atomic import atomic, remove
from reorderlab.messages import guarded

log = logging.getLogger("reorderlab")


@dataclass(frozen=True)
class Job:
    artifact: Path
    out: Path
    """An empty folder, which becomes the artifact if the job succeeds."""
    threads: int = 1
    memory_mb: int = 2000

    @property
    def scratch(self) -> Path:
        """A folder that survives an interruption, and is removed on success."""
        return self.artifact.with_name(f".{self.artifact.name}.scratch")


def run(function: Callable[..., None]) -> NoReturn:
    """Call a script's function with a `Job`, and with its rule's inputs and params by name.

    They are converted to the types that it declares. Run by hand as `python SCRIPT ARTIFACT`, it
    gets the arguments of the artifact's recipe.
    """
    if rule := function.__globals__.get("snakemake"):
        artifact = Path(rule.output[0])
        limits = rule.threads, rule.resources.get("counting_mb", Job.memory_mb)
        given = {name: paths for name, paths in rule.input.items() if paths}
        # Snakemake reserves the names of a list's methods, so a rule writes `count_` for `count`.
        given |= {k.rstrip("_"): value for k, value in rule.params.items() if value is not None}
    else:
        artifact, limits = Path(sys.argv[1]), (Job.threads, Job.memory_mb)
        given = Recipe.read(artifact).arguments
    declared = inspect.signature(function).parameters
    arguments = {name: value for name, value in given.items() if name in declared}

    faulthandler.enable()
    gc.set_threshold(100_000)  # Jobs make many small objects, and hardly any cycles.
    threadpool_limits(1)  # NumPy's own threads would change its sums.
    sys.exit(logged(rule, lambda: _make(artifact, limits, validate_call(function), arguments)))


def logged(rule: Any, work: Callable[[], None]) -> int:
    """Do the work with all its output in the rule's log, and return an exit code."""
    if rule:
        with Path(rule.log[0]).open("w") as file:
            os.dup2(file.fileno(), 1)
            os.dup2(file.fileno(), 2)
    log.propagate = False  # Libraries that configure the root logger would double each line.
    return guarded(work)


def _make(
    artifact: Path, limits: tuple[int, int], function: Callable[..., None], arguments: Any
) -> None:
    recipe = Recipe.read(artifact)
    if recipe.version != VERSIONS[recipe.stage]:
        remedy = "Run again; with conda, run --conda-cleanup-envs first."
        raise UserError("another version of reorderlab planned this job", remedy)
    with artifact.with_suffix(".json").open("r+") as lock:
        if _waited_for_twin(lock) and artifact.exists():
            return
        for abandoned in artifact.parent.glob(f".[0-9]*.{artifact.name}"):
            remove(abandoned)
        with atomic(artifact) as out, unchanged(recipe.files):
            out.mkdir()
            job = Job(artifact, out, *limits)
            function(job, **arguments)
        remove(job.scratch)


def _waited_for_twin(lock: IO[str]) -> bool:
    """A job can outlive a workflow that was killed, and still be making the same artifact."""
    with suppress(OSError):  # Some network file systems have no locks.
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            log.info("Waiting for the same job of an earlier run")
            fcntl.flock(lock, fcntl.LOCK_EX)
            return True
    return False


@contextmanager
def unchanged(digests: dict[str, str]) -> Iterator[None]:
    """Refuse a user's file that is not what the artifact was named after, before or meanwhile."""
    files = {File(Path(path)): digest for path, digest in digests.items()}
    touched = {file: file.touched() for file in files}
    _refuse([file for file in files if file.digest != files[file]])
    yield
    _refuse([file for file in files if file.touched() != touched[file]])


def _refuse(changed: list[File]) -> None:
    if changed:
        cause = "the file has changed since the run began"
        raise UserError(cause, "Run the experiment again.", path=changed[0].path)
